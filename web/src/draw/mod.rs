//! Draw: the canvas on the left, and on the right whatever is selected, above the instance's text.

mod action;
mod agent;
mod boxes;
mod canvas;
mod constraint;
mod deeds;
mod edit;
mod fields;
mod formula;
mod grid;
mod habits;
mod history;
mod losses;
mod pairs;
mod panel;
mod problem;
mod remarks;
mod several;
mod state;
mod text;
mod typed_text;
mod typing;
mod unfinished;

use dpop_layout::Sketch;
use dpop_model::Instance;
use yew::prelude::*;

use crate::browser;
use crate::widgets::{Divider, button, button_if, element, maybe, on, renewed, toggle};
pub(crate) use action::Action;
use action::Dispatch;
use boxes::Boxes;
pub(crate) use edit::{Edit, Selection};
pub(crate) use state::State;
pub(crate) use typing::RuleKey;
pub(crate) use unfinished::LeftOut;

pub(crate) fn view(state: &State, magnification: f64, dispatch: &Dispatch) -> Html {
    let Some(document) = state.history.current() else { return Html::default() };
    let Some(instance) = document.instance() else {
        let parts = [
            element("strong", "", "This instance is too large to edit on the canvas."),
            element(
                "span",
                "",
                "Use File → Save, change the text in an editor, and open it again.",
            ),
        ];
        return element("main", "placeholder", Html::from_iter(parts));
    };
    let lineage = document.lineage;
    let selection = state.editing.selection;
    let several = state.editing.several.clone();
    let boxes = &Boxes::new(state, dispatch);
    let panel = match selection {
        _ if let Some(agents) = state.editing.to_connect => pairs::view(document, agents, dispatch),
        _ if let Some(selected) = &several => several::view(instance, selected, boxes),
        Selection::Nothing => problem::view(instance, boxes),
        Selection::Agent(id) => agent::view(instance, id, boxes),
        Selection::Constraint(id) => constraint::view(document, id, state.rule_box(), boxes),
    };
    let subject = format!("{lineage} {selection:?} {:?}", state.editing.to_connect);
    let panel = html! {
        <div key={subject} class="content" tabindex="-1">{ panel }</div>
    };
    let canvas = html! {
        <canvas::Canvas
            key={lineage}
            document={document.clone()}
            {selection}
            several={several.clone()}
            to_connect={state.editing.to_connect}
            {magnification}
            is_waiting={state.history.typed().is_some()}
            dispatch={dispatch.clone()}
        />
    };
    let add_agent = {
        let instance = instance.clone();
        maybe(dispatch, move |_| {
            Some(Action::Edit(Edit::AddAgent(Sketch::new(&instance).free_place())))
        })
    };
    let tools = [
        button("Add agent", add_agent),
        toggle(
            "Select several",
            several.is_some(),
            on(dispatch, move || match several {
                Some(_) => Action::Select(Selection::Nothing),
                None => Action::Toggle(Selection::Nothing),
            }),
        ),
        button_if(instance.agents.len() > 1, "Tidy up", on(dispatch, || Action::Arrange)),
        button_if(state.history.undoable().is_some(), "Undo", on(dispatch, || Action::Undo)),
        button_if(state.history.redoable().is_some(), "Redo", on(dispatch, || Action::Redo)),
        button_if(!document.is_blank(), "Clear", on(dispatch, || Action::New)),
    ];
    html! {
        <main class="draw">
            <div class="workspace">
                <section class="canvas" aria-label="Drawing">
                    { element("div", "toolbar", Html::from_iter(tools)) }
                    { renewed(canvas) }
                    { remarks::view(state, instance, dispatch) }
                    <Divider />
                </section>
                <section class="panel" aria-label="Properties">
                    { renewed(panel) }
                    { text::view(state, document, dispatch) }
                </section>
            </div>
            <section
                class="player run"
                aria-label="Run"
            >
                <p>{ hint(state, instance) }</p>
                <button
                    class="primary"
                    disabled={document.is_blank()}
                    onclick={on(dispatch, || Action::Run)}
                >
                    { "Run ▶" }
                </button>
            </section>
        </main>
    }
}

/// What to do next.
fn hint(state: &State, instance: &Instance) -> String {
    if state.history.typed().is_some_and(|typed| typed.fault.is_some()) {
        return "The text has an error. The drawing waits until that is mended.".to_owned();
    }
    let click = browser::click_or_tap();
    match (instance.agents.len(), instance.constraints.len()) {
        (0, _) => format!("{click} the canvas to add an agent."),
        (1, 0) => format!("{click} the canvas to add a second agent."),
        (_, 0) => "Drag one agent onto another to add a constraint.".to_owned(),
        _ => format!(
            "{click} to add an agent. Drag it onto another to add a constraint, or elsewhere to move it."
        ),
    }
}
