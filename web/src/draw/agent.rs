//! The panel for an agent: its variables, their domains, and its constraints.

use dpop_formats::Field;
use dpop_model::{AgentId, Instance, VarId};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::formula;
use super::panel::{chips, edit, title};
use crate::browser;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, button_if, checkbox, element, focus_first, once, renewed};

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
            <Variables
                rows={own().map(|id| variable_row(instance, id, boxes)).collect::<Vec<_>>()}
                on_add={edit(dispatch, move |()| Edit::AddVariable(agent))}
            />
            <h3>{ "Constraints" }</h3>
            { formula::new_constraint(instance, own().next(), boxes) }
            { chips(instance, &constraints, dispatch) }
            { renewed(picker) }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct VariablesProps {
    rows: Vec<Html>,
    on_add: Callback<()>,
}

/// The rows of an agent's variables, and the button that adds one.
#[component]
fn Variables(VariablesProps { rows, on_add }: &VariablesProps) -> Html {
    let root = use_node_ref();
    let was_asked = use_mut_ref(|| false);
    use_effect_with(rows.len(), {
        let root = root.clone();
        let was_asked = was_asked.clone();
        move |_| {
            // A new variable is there to be named. On a touch screen the keys would cover it.
            if was_asked.take() && browser::has_mouse() {
                focus_first(&root, ".variable-row:last-child input");
            }
        }
    });
    let add = on_add.reform(move |_| *was_asked.borrow_mut() = true);
    html! {
        <>
            <div ref={root}>{ for rows.iter().cloned() }</div>
            <p class="note">{ "A domain is a range such as 0..3, or a list such as red, green. " }{ manual::link(Topic::Domain) }</p>
            { element("div", "buttons small", button("Add variable", add)) }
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
            <legend>{ "Or tick the variables of a new constraint" }</legend>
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
