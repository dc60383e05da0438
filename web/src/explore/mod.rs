//! Explore: the graph on the left, the inspector on the right, and the player below.

mod action;
mod agent;
mod bound;
mod canvas;
mod colour;
mod cursor;
mod inspector;
mod legend;
mod marks;
mod message;
mod player;
mod pseudocode;
mod sections;
mod start;
mod state;
mod table;
mod toolbar;
mod why;
mod wide;

use dpop_asp::format_bytes;
use dpop_engine::Subject;
use dpop_solver::Progress;
use dpop_solver::Topology;
use dpop_tutor::{count, group_digits};
use yew::prelude::*;

use crate::document::Document;
use crate::widgets::{Divider, button, element, on};
use action::Dispatch;
pub(crate) use action::{Action, Delivery};
pub(crate) use canvas::Canvas;
pub(crate) use colour::phase_class;
pub(crate) use cursor::{Grain, Move};
pub(crate) use state::{RunState, State};

pub(crate) fn view(
    state: &State,
    document: Option<&Document>,
    (magnification, is_phone): (f64, bool),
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
                    selected={Vec::from_iter(query.focus.agent)}
                    earlier_cost={state.earlier_cost}
                    on_pick={dispatch.reform(|agent| Action::Move(Move::Inspect(agent)))}
                />
            };
            (canvas, inspector::view(state, run, &query, dispatch))
        }
        None => (
            element(
                "div",
                "placeholder",
                Html::from_iter([
                    without_run(state, document, dispatch),
                    wide::view(state, dispatch),
                ]),
            ),
            Html::default(),
        ),
    };
    let now = state.run().map(|run| (&run.recording, state.cursor.step));
    let is_in_a_table = state.cursor.shows_constraints()
        || now.is_some_and(|(all, step)| Subject::of(&all.steps[step].kind).is_in_a_table());
    // These algorithms have short tables, and put their numbers on the graph.
    let marks_the_graph = now.map(|(all, _)| all.descriptor()).is_some_and(|algorithm| {
        algorithm.tables.is_none() && algorithm.topology != Topology::Line
    });
    let class = classes!(
        "explore",
        is_in_a_table.then_some("about-a-table"),
        marks_the_graph.then_some("with-marks")
    );
    html! {
        <main {class}>
            <div class="workspace">
                <section class="canvas" aria-label="Graph">
                    if !is_phone { { toolbar::view(state, dispatch) } }
                    if now.is_some() { { wide::view(state, dispatch) } }
                    { canvas }
                    if let Some((all, step)) = now.filter(|_| state.shows_pseudocode) {
                        <pseudocode::Pseudocode algorithm={all.algorithm} line={all.steps[step].line} />
                    }
                    <Divider />
                </section>
                <section class="panel" aria-label="Inspector">{ inspector }</section>
            </div>
            { player::view(state, is_phone, dispatch) }
        </main>
    }
}

/// The controls that a phone keeps in its sheet.
pub(crate) fn controls(state: &State, dispatch: &Dispatch) -> Html {
    Html::from_iter([toolbar::view(state, dispatch), player::extras(state, dispatch)])
}

fn without_run(state: &State, document: Option<&Document>, dispatch: &Dispatch) -> Html {
    match (document, &state.run_state) {
        (None, _) => Html::default(),
        (Some(document), _) if document.is_blank() => Html::from_iter([
            element("strong", "", "There is nothing to solve yet."),
            button("Draw some agents", on(dispatch, || Action::Draw)),
        ]),
        (_, RunState::Failed(heading, details)) => html! {
            <>
                <strong role="alert">{ *heading }</strong>
                { element("pre", "", details.as_str()) }
                { button("Solve again", on(dispatch, || Action::Retry)) }
            </>
        },
        (_, RunState::Solving(progress)) => solving(progress.as_ref(), dispatch),
        _ => solving(None, dispatch),
    }
}

fn solving(progress: Option<&Progress>, dispatch: &Dispatch) -> Html {
    let details =
        progress.map(|Progress { tables, agents, rows, working, messages, memory, .. }| {
            if *messages > 0 {
                return format!(
                    "Searching: {} so far. Memory: {}.",
                    count(messages, "message"),
                    format_bytes(*memory)
                );
            }
            let work = working
                .as_ref()
                .map_or(String::new(), |name| format!("{name} is computing its table. "));
            let tables = group_digits(tables);
            let rows = group_digits(rows);
            format!(
                "{work}Done: {tables} of {}, with {rows} rows. Memory: {}.",
                count(*agents, "table"),
                format_bytes(*memory)
            )
        });
    // The bar runs by itself until there is a share to show.
    let done = progress.filter(|progress| progress.tables > 0);
    html! {
        <div class="solving">
            <strong role="status">{ "Solving…" }</strong>
            <progress
                aria-label="Tables done"
                max={done.map(|it| it.agents.to_string())}
                value={done.map(|it| it.tables.to_string())}
            />
            { element("p", "note", details.unwrap_or_default()) }
            { button("Stop", on(dispatch, || Action::Stop)) }
        </div>
    }
}
