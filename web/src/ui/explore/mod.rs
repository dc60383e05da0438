//! Explore: the graph on the left, the inspector on the right, and the player below.

mod canvas;
mod inspector;
mod player;
mod sections;
mod toolbar;

use dpop_formats::Mode;
use dpop_solver::Phase;
use yew::prelude::*;

use super::{Dispatch, on};
use crate::state::{Action, Progress, State};

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let (canvas, inspector) = match state.stage() {
        Some(stage) => {
            let scene = stage.scene(state.cursor.step, state.layout);
            let query = state.cursor.query(&stage.recording.events);
            (
                canvas::view(&scene, query.agent, dispatch),
                inspector::view(state, stage, &scene.snapshot, dispatch),
            )
        }
        None => (
            html! { <div class="placeholder">{ without_run(state, dispatch) }</div> },
            Html::default(),
        ),
    };
    html! {
        <main class="explore">
            <section class="canvas" aria-label="Graph">
                { toolbar::view(state, dispatch) }
                { canvas }
            </section>
            <section class="panel" aria-label="Inspector">{ inspector }</section>
            { player::view(state, dispatch) }
        </main>
    }
}

fn without_run(state: &State, dispatch: &Dispatch) -> Html {
    match (state.history.current(), &state.progress) {
        (None, _) => Html::default(),
        (Some(document), _) if document.is_blank() => html! {
            <>
                <strong>{ "There is nothing to solve yet." }</strong>
                <button onclick={on(dispatch, || Action::SetMode(Mode::Draw))}>
                    { "Draw some agents" }
                </button>
            </>
        },
        (_, Progress::Failed(heading, details)) => html! {
            <>
                <strong role="alert">{ *heading }</strong>
                <pre>{ details }</pre>
                <button onclick={on(dispatch, || Action::Retry)}>{ "Solve again" }</button>
            </>
        },
        _ => html! {
            <div class="solving">
                <progress aria-label="Solving" />
                <strong>{ "Solving…" }</strong>
                <button onclick={on(dispatch, || Action::Stop)}>{ "Stop" }</button>
            </div>
        },
    }
}

/// The CSS class that gives an element the colour of a phase.
fn phase_class(phase: Phase) -> &'static str {
    match phase {
        Phase::Tree => "phase-tree",
        Phase::Util => "phase-util",
        Phase::Value => "phase-value",
    }
}
