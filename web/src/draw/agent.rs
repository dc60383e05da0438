//! The panel for an agent: its variables, their domains, and its constraints.

use dpop_model::{AgentId, Instance, VarId};
use yew::prelude::*;

use super::action::Dispatch;
use super::edit::{Edit, Named, Selection};
use super::panel::{chips, edit, field, title};
use crate::widgets::{button, button_if, checkbox, element, note, renewed};

pub(super) fn view(instance: &Instance, agent: AgentId, dispatch: &Dispatch) -> Html {
    let variable = |id: VarId| {
        let name = instance[id].name.to_string();
        let rename = edit(dispatch, move |text| Edit::Rename(Named::Variable(id), text));
        html! {
            <div class="variable-row">
                { field(format!("Name of {name}"), name.clone(), rename) }
                <span aria-hidden="true">{ "∈" }</span>
                { field(format!("Domain of {name}"), instance[id].domain.to_string(), edit(dispatch, move |text| Edit::SetDomain(id, text))) }
                <button
                    aria-label={format!("Remove {name}")}
                    onclick={edit(dispatch, move |_| Edit::RemoveVariable(id))}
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
        title("Agent", instance, Selection::Agent(agent), Named::Agent(agent), dispatch),
        element("h3", "", "Variables and their domains"),
        element("div", "", own().map(variable).collect::<Html>()),
        note("A domain is a range such as 0..3, or a list such as red, green."),
        element(
            "div",
            "buttons small",
            button("Add variable", edit(dispatch, move |_| Edit::AddVariable(agent))),
        ),
        element("h3", "", "Constraints"),
        chips(instance, &Vec::from_iter(constraints.map(Selection::Constraint)), dispatch),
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
        let (id, ticked) = (VarId(index), scope.clone());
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
