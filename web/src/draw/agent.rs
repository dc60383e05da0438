//! The panel for an agent: its variables, their domains, and its constraints.

use dpop_formats::Field;
use dpop_model::{AgentId, Instance, VarId};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::panel::{chips, edit, title};
use crate::widgets::{button, button_if, checkbox, element, note, once, renewed};

pub(super) fn view(instance: &Instance, agent: AgentId, boxes: &Boxes) -> Html {
    let dispatch = &boxes.dispatch;
    let variable = |id: VarId| {
        let name = instance[id].name.to_string();
        html! {
            <div class="variable-row">
                { boxes.text(instance, Field::Variable(id), format!("Name of {name}")) }
                <span aria-hidden="true">{ "∈" }</span>
                { boxes.text(instance, Field::Domain(vec![id]), format!("Domain of {name}")) }
                <button
                    aria-label={format!("Remove {name}")}
                    onclick={once(dispatch, move || Action::Edit(Edit::RemoveVariable(id)))}
                >
                    { "✕" }
                </button>
            </div>
        }
    };
    let own = || instance.variable_ids().filter(|&id| instance[id].owner == agent);
    let constraints = instance.constraint_ids().filter(|&id| instance.owners(id).contains(&agent));
    let names: Vec<String> =
        instance.variables.iter().map(|variable| variable.name.to_string()).collect();
    let picker = html! {
        <ScopePicker
            key={instance.variables.len()}
            {names}
            first={own().next()}
            dispatch={dispatch.clone()}
        />
    };
    Html::from_iter([
        title("Agent", instance, Selection::Agent(agent), Field::Agent(agent), boxes),
        element("h3", "", "Variables and their domains"),
        element("div", "", own().map(variable).collect::<Html>()),
        note("A domain is a range such as 0..3, or a list such as red, green."),
        element(
            "div",
            "buttons small",
            button("Add variable", edit(dispatch, move |_| Edit::AddVariable(agent))),
        ),
        element("h3", "", "Constraints"),
        chips(instance, &constraints.map(Selection::Constraint).collect::<Vec<_>>(), dispatch),
        renewed(picker),
    ])
}

#[derive(Properties, PartialEq)]
struct PickerProps {
    /// Of all variables.
    names: Vec<String>,
    /// The one that is ticked to begin with.
    first: Option<VarId>,
    dispatch: Dispatch,
}

/// Adds a constraint on any number of variables.
#[component]
fn ScopePicker(PickerProps { names, first, dispatch }: &PickerProps) -> Html {
    let scope = use_state(|| Vec::from_iter(*first));
    let tick = |(index, name): (usize, &String)| {
        let id = VarId(index);
        let ticked = scope.clone();
        let on_change = move |wanted: bool| {
            ticked.set(
                ticked
                    .iter()
                    .copied()
                    .filter(|&other| other != id)
                    .chain(wanted.then_some(id))
                    .collect(),
            )
        };
        checkbox(name, scope.contains(&id), &on_change.into())
    };
    let chosen = (*scope).clone();
    let add = button_if(
        !scope.is_empty(),
        "Add constraint",
        edit(dispatch, move |_| Edit::AddConstraint(chosen.clone())),
    );
    html! {
        <fieldset class="picker">
            <legend>{ "A new constraint, on one variable or several" }</legend>
            { element("div", "chips", names.iter().enumerate().map(tick).collect::<Html>()) }
            { element("div", "buttons small", add) }
        </fieldset>
    }
}
