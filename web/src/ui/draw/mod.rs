//! Draw: the canvas on the left, and on the right whatever is selected, above the instance's text.

mod agent;
mod canvas;
mod constraint;
mod grid;
mod hub;
mod problem;
mod text;

use dpop_formats::Mode;
use dpop_model::Instance;
use yew::prelude::*;

use super::widgets::{Field, button, button_if, element, note, setting};
use super::{Dispatch, maybe, on, renewed};
use crate::state::{Action, Edit, Named, Selection, Sketch, State};

/// A list of more things than this is cut short. The rest can be chosen on the canvas.
const MAX_CHIPS: usize = 150;

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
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
    let (lineage, selection) = (document.lineage, state.editing.selection);
    let panel = match selection {
        Selection::Nothing => problem::view(instance, dispatch),
        Selection::Agent(id) => agent::view(instance, id, dispatch),
        Selection::Constraint(id) => constraint::view(document, id, state.rule_box(), dispatch),
    };
    let panel = html! {
        <div key={format!("{lineage} {selection:?}")} class="content" tabindex="-1">{ panel }</div>
    };
    let magnification = state.look.magnification();
    let canvas = html! {
        <canvas::Canvas
            key={lineage}
            document={document.clone()}
            {selection}
            {magnification}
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
        button_if(instance.agents.len() > 1, "Tidy up", on(dispatch, || Action::Arrange)),
        button_if(state.history.can_undo(), "Undo", on(dispatch, || Action::Undo)),
        button_if(state.history.can_redo(), "Redo", on(dispatch, || Action::Redo)),
        button_if(!document.is_blank(), "Clear", on(dispatch, || Action::New)),
    ];
    html! {
        <main class="draw">
            <div class="workspace">
                <section class="canvas" aria-label="Drawing">
                    { element("div", "toolbar", Html::from_iter(tools)) }
                    { renewed(canvas) }
                </section>
                <section class="panel" aria-label="Properties">
                    { renewed(panel) }
                    { text::view(state, document, dispatch) }
                </section>
            </div>
            if let Some(remark) = &state.editing.remark {
                <div
                    class={classes!("remark", remark.is_refusal.then_some("refusal"))}
                    role="alert"
                >
                    <pre tabindex="0">{ &remark.text }</pre>
                    { button("Dismiss", on(dispatch, || Action::DismissRemark)) }
                </div>
            }
            <section
                class="player run"
                aria-label="Run"
            >
                <p>{ hint(instance) }</p>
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

/// What to do next.
fn hint(instance: &Instance) -> &'static str {
    match (instance.agents.len(), instance.constraints.len()) {
        (0, _) => "Click the canvas to add an agent.",
        (1, 0) => "Click the canvas to add a second agent.",
        (_, 0) => "Drag one agent onto another to add a constraint.",
        _ => {
            "Click to add an agent. Drag it onto another to add a constraint, or elsewhere to move it."
        }
    }
}

/// A handler that makes an edit.
fn edit<Event>(dispatch: &Dispatch, edit: impl Fn(Event) -> Edit + 'static) -> Callback<Event> {
    dispatch.reform(move |event| Action::Edit(edit(event)))
}

/// A button for each of these things, which selects it.
fn chips(instance: &Instance, things: &[Selection], dispatch: &Dispatch) -> Html {
    let chip = |&thing: &Selection| {
        button(&name(instance, thing), on(dispatch, move || Action::Select(thing)))
    };
    let more = (things.len() > MAX_CHIPS).then(|| note("… and more, on the canvas."));
    element("div", "chips", things.iter().take(MAX_CHIPS).map(chip).chain(more).collect::<Html>())
}

fn name(instance: &Instance, thing: Selection) -> String {
    match thing {
        Selection::Agent(id) => instance[id].name.to_string(),
        Selection::Constraint(id) => instance[id].name.to_string(),
        Selection::Nothing => String::new(),
    }
}

fn field(label: String, value: String, on_commit: Callback<String>) -> Html {
    html! { <Field {label} {value} {on_commit} /> }
}

/// The title of a selected thing, the buttons that remove and leave it, and its name to edit.
fn title(
    kind: &str,
    instance: &Instance,
    thing: Selection,
    named: Named,
    dispatch: &Dispatch,
) -> Html {
    let (name, noun) = (name(instance, thing), kind.to_lowercase());
    let buttons = [
        button(&format!("Remove {noun}"), edit(dispatch, move |_| Edit::Remove(thing))),
        button("Done", on(dispatch, || Action::Select(Selection::Nothing))),
    ];
    let heading = [
        element("h2", "", format!("{kind} {name}")),
        element("div", "buttons small", Html::from_iter(buttons)),
    ];
    let rename = field(
        format!("Name of the {noun}"),
        name,
        edit(dispatch, move |text| Edit::Rename(named, text)),
    );
    Html::from_iter([element("div", "title", Html::from_iter(heading)), setting("Name", rename)])
}
