//! The board of variables and values: in the graph's place, or as a small picture in the panel.

use std::rc::Rc;

use dpop_engine::Board;
use dpop_engine::paint::Target;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::cursor::Move;
use super::trial::Try;
use crate::widgets::{self, Exhibit, Gesture, Painting, Viewport, activated, maybe, target_of};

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
