//! Draw: the canvas on the left, and a panel for whatever is selected on the right.

mod agent;
mod canvas;
mod constraint;
mod problem;

use dpop_formats::Mode;
use yew::prelude::*;

use super::{Dispatch, on, renewed};
use crate::state::{Action, Edit, Selection, Sketch, State};
use crate::ui::maybe;

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let Some(document) = state.history.current() else { return Html::default() };
    let Some(instance) = document.instance() else {
        return html! {
            <main class="placeholder">
                <strong>{ "This instance is too large to edit on the canvas." }</strong>
                <span>
                    { "Use File → Save, change the text in an editor, and open it again." }
                </span>
            </main>
        };
    };
    let panel = match state.selection {
        Selection::Nothing => problem::view(instance, dispatch),
        Selection::Agent(id) => agent::view(instance, id, dispatch),
        Selection::Constraint(id) => constraint::view(instance, id, dispatch),
    };
    let (lineage, selection) = (document.lineage, state.selection);
    let panel =
        html! { <div key={format!("{lineage} {selection:?}")} class="content">{ panel }</div> };
    let canvas = html! {
        <canvas::Canvas
            key={lineage}
            document={document.clone()}
            {selection}
            dispatch={dispatch.clone()}
        />
    };
    let add_agent = {
        let document = document.clone();
        maybe(dispatch, move |_| {
            Some(Action::Edit(Edit::AddAgent(Sketch::new(document.instance()?).free_place())))
        })
    };
    html! {
        <main class="draw">
            <section class="canvas" aria-label="Drawing">
                <div class="toolbar">
                    <button onclick={add_agent}>{ "Add agent" }</button>
                    <button
                        disabled={!state.history.can_undo()}
                        onclick={on(dispatch, || Action::Undo)}
                    >
                        { "Undo" }
                    </button>
                    <button
                        disabled={!state.history.can_redo()}
                        onclick={on(dispatch, || Action::Redo)}
                    >
                        { "Redo" }
                    </button>
                    <button disabled={document.is_blank()} onclick={on(dispatch, || Action::New)}>
                        { "Clear" }
                    </button>
                </div>
                { renewed(canvas) }
            </section>
            <section class="panel" aria-label="Properties">
                { renewed(panel) }
                if let Some(remark) = &state.remark {
                    <div
                        class={classes!("remark", remark.is_refusal.then_some("refusal"))}
                        role="alert"
                    >
                        <pre>{ &remark.text }</pre>
                        <button onclick={on(dispatch, || Action::DismissRemark)}>
                            { "Dismiss" }
                        </button>
                    </div>
                }
            </section>
            <section class="player run" aria-label="Run">
                <p>
                    { "Click the canvas to add an agent. Drag one agent onto another to add a constraint, or anywhere else to move it." }
                </p>
                <button
                    class="primary"
                    disabled={document.is_blank()}
                    onclick={on(dispatch, || Action::SetMode(Mode::Explore))}
                >
                    { "Run ▶" }
                </button>
            </section>
        </main>
    }
}

/// A handler that makes an edit.
fn edit<Event>(dispatch: &Dispatch, edit: impl Fn(Event) -> Edit + 'static) -> Callback<Event> {
    dispatch.reform(move |event| Action::Edit(edit(event)))
}

/// A button that selects something.
fn chip(text: String, selection: Selection, dispatch: &Dispatch) -> Html {
    html! {
        <button class="chip" onclick={on(dispatch, move || Action::Select(selection))}>
            { text }
        </button>
    }
}

/// The title of a selected thing, with the buttons that leave and remove it.
fn title(kind: &str, name: String, selection: Selection, dispatch: &Dispatch) -> Html {
    html! {
        <div class="title">
            <h2>{ format!("{kind} {name}") }</h2>
            <button onclick={edit(dispatch, move |_| Edit::Remove(selection))}>
                { format!("Remove {}", kind.to_lowercase()) }
            </button>
            <button onclick={on(dispatch, || Action::Select(Selection::Nothing))}>
                { "Done" }
            </button>
        </div>
    }
}
