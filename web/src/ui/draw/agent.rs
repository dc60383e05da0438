//! The panel for an agent: its variables, their domains, and its constraints.

use dpop_model::{AgentId, Instance, VarId};
use yew::prelude::*;

use super::{chip, edit, title};
use crate::state::{Action, Edit, Selection};
use crate::ui::widgets::Field;
use crate::ui::{Dispatch, renewed};

pub(super) fn view(instance: &Instance, agent: AgentId, dispatch: &Dispatch) -> Html {
    let variable = |id: VarId| {
        let name = instance[id].name.to_string();
        html! {
            <div class="setting" key={name.clone()}>
                <span class="mono">{ &name }</span>
                <Field
                    label={format!("Domain of {name}")}
                    value={instance[id].domain.to_string()}
                    on_commit={edit(dispatch, move |text| Edit::SetDomain(id, text))}
                />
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
    let chips = constraints
        .map(|id| chip(instance[id].name.to_string(), Selection::Constraint(id), dispatch));
    html! {
        <>
            { title("Agent", instance[agent].name.to_string(), Selection::Agent(agent), dispatch) }
            <h3>{ "Variables and their domains" }</h3>
            <div>{ for own().map(variable) }</div>
            <p class="note">{ "Type a range such as 0..3, or a list such as red, green." }</p>
            <button onclick={edit(dispatch, move |_| Edit::AddVariable(agent))}>
                { "Add variable" }
            </button>
            <h3>{ "Constraints" }</h3>
            <div class="chips">{ for chips }</div>
            { renewed(picker) }
        </>
    }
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
    let checkbox = |(index, name): (usize, &String)| {
        let (id, scope) = (VarId(index), scope.clone());
        let checked = scope.contains(&id);
        let onchange = move |_| {
            scope.set(
                scope
                    .iter()
                    .copied()
                    .filter(|&other| other != id)
                    .chain((!checked).then_some(id))
                    .collect(),
            )
        };
        html! { <label class="chip"><input type="checkbox" {checked} {onchange} />{ name }</label> }
    };
    let chosen = (*scope).clone();
    html! {
        <fieldset>
            <legend>{ "A new constraint on" }</legend>
            <div class="chips">{ for names.iter().enumerate().map(checkbox) }</div>
            <button
                disabled={scope.is_empty()}
                onclick={dispatch.reform(move |_| Action::Edit(Edit::AddConstraint(chosen.clone())))}
            >
                { "Add constraint" }
            </button>
        </fieldset>
    }
}
