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
    let own = || instance.variable_ids().filter(|&id| instance[id].owner == agent);
    let constraints: Vec<Selection> = instance
        .constraint_ids()
        .filter(|&id| instance.owners(id).contains(&agent))
        .map(Selection::Constraint)
        .collect();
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
    html! {
        <>
            { title("Agent", instance, Selection::Agent(agent), Field::Agent(agent), boxes) }
            <h3>{ "Variables and their domains" }</h3>
            <div>{ for own().map(|id| variable_row(instance, id, boxes)) }</div>
            { note("A domain is a range such as 0..3, or a list such as red, green.") }
            <div class="buttons small">
                { button("Add variable", edit(dispatch, move |_| Edit::AddVariable(agent))) }
            </div>
            <h3>{ "Constraints" }</h3>
            { chips(instance, &constraints, dispatch) }
            { renewed(picker) }
        </>
    }
}

fn variable_row(instance: &Instance, id: VarId, boxes: &Boxes) -> Html {
    let name = instance[id].name.to_string();
    let remove = once(&boxes.dispatch, move || Action::Edit(Edit::RemoveVariable(id)));
    html! {
        <div class="variable-row">
            { boxes.text(instance, Field::Variable(id), format!("Name of {name}")) }
            <span aria-hidden="true">{ "∈" }</span>
            { boxes.text(instance, Field::Domain(vec![id]), format!("Domain of {name}")) }
            <button aria-label={format!("Remove {name}")} onclick={remove}>{ "✕" }</button>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PickerProps {
    /// The names of all variables.
    names: Vec<String>,
    /// The variable that is ticked to begin with.
    first: Option<VarId>,
    dispatch: Dispatch,
}

/// Adds a constraint on any number of variables.
#[component]
fn ScopePicker(PickerProps { names, first, dispatch }: &PickerProps) -> Html {
    let scope = use_state(|| first.as_slice().to_vec());
    let ticks = names.iter().enumerate().map(|(index, name)| tick(VarId(index), name, &scope));
    let chosen = (*scope).clone();
    let add = button_if(
        !scope.is_empty(),
        "Add constraint",
        edit(dispatch, move |_| Edit::AddConstraint(chosen.clone())),
    );
    html! {
        <fieldset class="picker">
            <legend>{ "A new constraint, on one variable or several" }</legend>
            <div class="chips">{ for ticks }</div>
            { element("div", "buttons small", add) }
        </fieldset>
    }
}

/// The check box of one variable. The scope has its variables in the order in which they are ticked.
fn tick(id: VarId, name: &str, scope: &UseStateHandle<Vec<VarId>>) -> Html {
    let is_ticked = scope.contains(&id);
    let scope = scope.clone();
    let on_change = Callback::from(move |is_wanted: bool| {
        let mut changed = (*scope).clone();
        changed.retain(|&other| other != id);
        if is_wanted {
            changed.push(id);
        }
        scope.set(changed);
    });
    checkbox(name, is_ticked, &on_change)
}
