//! Explore: the graph on the left, the inspector on the right, and the player below.

mod action;
mod bound;
mod canvas;
mod cursor;
mod headline;
mod inspector;
mod legend;
mod placeholder;
mod player;
mod pseudocode;
mod sections;
mod start;
mod state;
mod table;
mod timeline;
mod toolbar;
mod why;
mod wide;

use dpop_engine::{Recording, Subject};
use dpop_solver::Topology;
use yew::prelude::*;

use crate::document::Document;
use crate::widgets::Divider;
use action::Dispatch;
pub(crate) use action::{Action, Delivery};
pub(crate) use canvas::Canvas;
pub(crate) use cursor::{Grain, Move};
use pseudocode::Pseudocode;
pub(crate) use state::{RunState, State};

pub(crate) fn view(
    state: &State,
    document: Option<&Document>,
    magnification: f64,
    is_phone: bool,
    dispatch: &Dispatch,
) -> Html {
    let (canvas, inspector) = match state.run() {
        Some(run) => {
            let query = state.cursor.query(&run.recording.steps);
            let canvas = html! {
                <Canvas
                    run={run.clone()}
                    step={query.step}
                    framing={state.framing}
                    {magnification}
                    selected={query.focus.agent.into_iter().collect::<Vec<_>>()}
                    earlier_cost={state.earlier_cost}
                    on_pick={dispatch.reform(|agent| Action::Move(Move::Inspect(agent)))}
                />
            };
            (canvas, inspector::view(state, run, &query, dispatch))
        }
        None => (placeholder::view(state, document, dispatch), Html::default()),
    };
    let recording = state.run().map(|run| &run.recording);
    let step = state.cursor.step;
    let is_in_a_table = state.cursor.shows_constraints()
        || recording.is_some_and(|all| Subject::of(&all.steps[step].kind).is_in_a_table());
    let is_sent_far = is_phone && state.run().is_some_and(|run| run.sends_far(step));
    let class = classes!(
        "explore",
        is_in_a_table.then_some("about-a-table"),
        recording.is_some_and(marks_the_graph).then_some("with-marks"),
        is_sent_far.then_some("sent-far")
    );
    html! {
        <main {class}>
            <div class="workspace">
                <section class="canvas" aria-label="Graph">
                    if !is_phone { { toolbar::view(state, dispatch) } }
                    { canvas }
                    if let Some(recording) = recording.filter(|_| state.shows_pseudocode) {
                        <Pseudocode algorithm={recording.algorithm} line={recording.steps[step].line} />
                    }
                    <Divider />
                </section>
                <section class="panel" aria-label="Inspector">
                    if recording.is_some() { { wide::view(state, dispatch) } }
                    { inspector }
                </section>
            </div>
            { player::view(state, is_phone, dispatch) }
        </main>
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
