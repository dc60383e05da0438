//! Explore: the graph on the left, the inspector on the right, and the player below.

mod action;
mod board;
mod bound;
mod canvas;
mod cursor;
mod first_step;
mod headline;
mod inspector;
mod legend;
mod options_menu;
mod placeholder;
mod player;
mod pseudocode;
mod sections;
mod state;
mod table;
mod timeline;
mod toolbar;
mod trial;
mod trial_panel;
mod why;
mod wide;

use std::rc::Rc;

use dpop_engine::{Recording, RunView, Subject};
use dpop_solver::Topology;
use yew::prelude::*;

use crate::document::Document;
use crate::widgets::Divider;
use action::Dispatch;
pub(crate) use action::{Action, Delivery};
pub(crate) use canvas::Canvas;
pub(crate) use cursor::{Grain, Move};
use pseudocode::Pseudocode;
pub(crate) use state::{RunState, STOPPED, State};
pub(crate) use trial::{Trial, Try};

pub(crate) fn view(
    state: &State,
    document: Option<&Document>,
    magnification: f64,
    is_phone: bool,
    dispatch: &Dispatch,
) -> Html {
    let is_first_screen = document.is_some_and(|document| state.is_first_screen(document));
    let (canvas, inspector) = match state.run_on_screen() {
        Some(run) => (
            picture(state, run, magnification, dispatch),
            inspector::view(state, run, is_first_screen, dispatch),
        ),
        None => (placeholder::view(state, document, dispatch), Html::default()),
    };
    let recording = state.run_on_screen().map(|run| &run.recording);
    let step = state.cursor.step;
    let is_in_a_table = state.cursor.shows_constraints()
        || recording.is_some_and(|all| Subject::of(&all.steps[step].kind).is_in_a_table());
    let is_sent_far = is_phone && state.run().is_some_and(|run| run.sends_far(step));
    let class = classes!(
        "explore",
        document.is_none().then_some("starting"),
        is_first_screen.then_some("first-screen"),
        (step == 0).then_some("at-start"),
        (state.is_trying() && !is_in_a_table).then_some("trying"),
        is_in_a_table.then_some("about-a-table"),
        recording.is_some_and(marks_the_graph).then_some("with-marks"),
        is_sent_far.then_some("sent-far")
    );
    html! {
        <main {class}>
            <div class="workspace">
                <section class="canvas" aria-label="Graph">
                    if !is_phone && !is_first_screen { { toolbar::view(state, dispatch) } }
                    { canvas }
                    if let Some(recording) = recording.filter(|_| state.shows_pseudocode) {
                        <Pseudocode algorithm={recording.algorithm} line={recording.steps[step].line} />
                    }
                    if !is_first_screen { <Divider /> }
                </section>
                <section class="panel" aria-label="Inspector">
                    if recording.is_some() { { wide::view(state, dispatch) } }
                    { inspector }
                </section>
            </div>
            if !is_first_screen { { player::view(state, is_phone, dispatch) } }
        </main>
    }
}

/// The graph, or the board in its place.
fn picture(state: &State, run: &Rc<RunView>, magnification: f64, dispatch: &Dispatch) -> Html {
    let step = state.cursor.step;
    let is_trying = state.is_trying();
    // The values stay in view while the user looks inside an agent.
    let score = state.trial.score().filter(|_| step == 0);
    // The first values come in a moment, and the agents would jump if they were drawn without.
    let is_unanswered = score.is_none() && state.trial.failure().is_none();
    if step == 0 && is_unanswered && run.recording.problem.is_quick_to_score {
        return Html::default();
    }
    if state.shows_board
        && let Some(board) = score.map_or_else(|| run.board(step), |score| run.board_trying(score))
    {
        return board::canvas(&board, magnification, dispatch);
    }
    let on_pick = dispatch.reform(move |agent| {
        if is_trying { Action::Try(Try::Click(agent)) } else { Action::Move(Move::Inspect(agent)) }
    });
    let inspected = state.cursor.query(&run.recording.steps).focus.agent;
    html! {
        <Canvas
            run={run.clone()}
            {step}
            score={score.cloned()}
            framing={state.framing}
            {magnification}
            selected={inspected.into_iter().collect::<Vec<_>>()}
            earlier_cost={state.earlier_cost}
            {on_pick}
        />
    }
}

/// The controls that a phone keeps in its sheet.
pub(crate) fn controls(state: &State, dispatch: &Dispatch) -> Html {
    // Below its graph, a phone has no room for the key.
    let key = state.run().map_or(Vec::new(), |run| run.key(state.cursor.step, state.framing, true));
    html! {
        <>
            { toolbar::view(state, dispatch) }
            { player::extras(state, dispatch) }
            <p class="legend">{ for key.iter().map(legend::mark) }</p>
        </>
    }
}

/// Whether the algorithm has short tables, and puts its numbers on the graph.
fn marks_the_graph(recording: &Recording) -> bool {
    let algorithm = recording.descriptor();
    algorithm.tables.is_none() && algorithm.topology != Topology::Line
}
