//! The board of variables and values: in the graph's place, or as a small picture in the panel.

use std::rc::Rc;

use dpop_engine::paint::Target;
use dpop_engine::{Board, RunView};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::cursor::Move;
use super::state::State;
use super::trial::Try;
use crate::widgets::{self, Exhibit, Gesture, Painting, Viewport, activated, maybe, target_of};

impl State {
    /// Whether the panel has room for the board, and the canvas does not show it already.
    pub(super) fn has_board_in_panel(&self, run: &RunView) -> bool {
        !self.shows_board
            && run.recording.problem.board.as_ref().is_some_and(|board| board.is_small())
    }

    /// Whether the step on screen is a result that begins with its board.
    pub(super) fn leads_with_board(&self, run: &RunView) -> bool {
        self.has_board_in_panel(run) && run.is_solved_at(self.cursor.step)
    }
}

pub(super) fn canvas(board: &Board, magnification: f64, dispatch: &Dispatch) -> Html {
    let exhibit = Rc::new(Exhibit { picture: board.picture(), headline: String::new() });
    html! {
        <Viewport
            label={board.spoken()}
            bounds={board.bounds()}
            agents={board.points()}
            {magnification}
            wanted={board.wanted()}
            legible_scale={Board::legible_scale(magnification)}
            follows=true
            largest_scale=1.8
            legend={Html::from("A row for each variable, and a column for each value.")}
            on_gesture={maybe(dispatch, on_gesture)}
        >
            <g class="board animated" onkeydown={maybe(dispatch, on_key)}><Painting {exhibit} /></g>
        </Viewport>
    }
}

pub(super) fn still(board: &Board, dispatch: &Dispatch) -> Html {
    let onclick = maybe(dispatch, |event: MouseEvent| target_of(&event).and_then(action_for));
    html! {
        <div class="diagram board" role="group" aria-label={board.spoken()} {onclick} onkeydown={maybe(dispatch, on_key)}>
            { widgets::still(board.still()) }
        </div>
    }
}

fn on_gesture(gesture: Gesture) -> Option<Action> {
    if let Gesture::Click(Some(target), _) = gesture { action_for(target) } else { None }
}

fn on_key(event: KeyboardEvent) -> Option<Action> {
    activated(&event).and_then(action_for)
}

fn action_for(target: Target) -> Option<Action> {
    match target {
        Target::Square(variable, position) => Some(Action::Try(Try::Set(variable, position))),
        Target::Agent(agent) => Some(Action::Move(Move::Inspect(agent))),
        Target::DrawnAgent(_) | Target::Constraint(_) => None,
    }
}
