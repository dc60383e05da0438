//! The panel for several agents and constraints, which changes them all at once.

use dpop_formats::Field;
use dpop_model::{ConstraintId, Instance, Preset, VarId};
use dpop_tutor::count;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::formula;
use super::panel::{MAX_CHIPS, edit, fill_buttons, name};
use crate::browser;
use crate::widgets::{button, button_if, checkbox, element, note, on, setting};

/// Later things go first, and constraints before agents, so that no removal renumbers another.
pub(super) fn removal(selected: &[Selection]) -> Edit {
    let mut selected = selected.to_vec();
    selected.sort_unstable();
    Edit::Each(selected.into_iter().rev().map(Edit::Remove).collect())
}

pub(super) fn view(instance: &Instance, selected: &[Selection], boxes: &Boxes) -> Html {
    let dispatch = &boxes.dispatch;
    let removal = removal(selected);
    let remove = edit(dispatch, move |_| removal.clone());
    let advice = format!(
        "{} an agent or a constraint to add it, or to leave it out.",
        browser::click_or_tap()
    );
    let is_owned = |&id: &VarId| selected.contains(&Selection::Agent(instance[id].owner));
    let is_selected = |&id: &ConstraintId| selected.contains(&Selection::Constraint(id));
    let constraints: Vec<ConstraintId> = instance.constraint_ids().filter(is_selected).collect();
    let all_agents = instance.agent_ids().map(Selection::Agent).collect();
    let all_constraints = instance.constraint_ids().map(Selection::Constraint).collect();
    html! {
        <>
            <div class="title">
                <h2>{ format!("{} selected", selected.len()) }</h2>
                <div class="buttons small">
                    { button_if(!selected.is_empty(), "Remove them", remove) }
                    { button("Done", on(dispatch, || Action::Select(Selection::Nothing))) }
                </div>
            </div>
            { note(&advice) }
            { domain(instance, instance.variable_ids().filter(is_owned).collect(), boxes) }
            { formula::of_constraints(instance, constraints.clone(), boxes) }
            { fill(instance, constraints, dispatch) }
            { ticks(instance, "agent", all_agents, selected, dispatch) }
            { ticks(instance, "constraint", all_constraints, selected, dispatch) }
        </>
    }
}

/// A check box for each of the `things` of one kind, and a button that selects them all.
fn ticks(
    instance: &Instance,
    noun: &str,
    things: Vec<Selection>,
    selected: &[Selection],
    dispatch: &Dispatch,
) -> Html {
    let mut ticks = Vec::new();
    for &thing in things.iter().take(MAX_CHIPS) {
        let toggle = on(dispatch, move || Action::Toggle(thing));
        ticks.push(checkbox(&name(instance, thing), selected.contains(&thing), &toggle));
    }
    let title = count(things.len(), noun);
    let select_all = on(dispatch, move || Action::SelectSeveral(things.clone()));
    html! {
        <>
            <div class="title forms small">
                <h3>{ title }</h3>
                { button(&format!("All {noun}s"), select_all) }
            </div>
            <div class="chips">{ for ticks }</div>
        </>
    }
}

fn domain(instance: &Instance, variables: Vec<VarId>, boxes: &Boxes) -> Html {
    if variables.is_empty() {
        return Html::default();
    }
    let label = "Domain of all selected".to_owned();
    setting("Domain", boxes.text(instance, Field::Domain(variables), label))
}

/// What filling needs to know of a selected constraint.
struct Target {
    id: ConstraintId,
    arity: usize,
    is_rule: bool,
}

/// The buttons that fill all these constraints.
fn fill(instance: &Instance, constraints: Vec<ConstraintId>, dispatch: &Dispatch) -> Html {
    if constraints.is_empty() {
        return Html::default();
    }
    let has_wider = constraints.iter().any(|&id| instance[id].scope.len() > 1);
    let first_pattern = instance[constraints[0]].pattern;
    let is_shared = constraints.iter().all(|&id| instance[id].pattern == first_pattern);
    let shared_pattern = if is_shared { first_pattern } else { None };
    let mut targets = Vec::new();
    for id in constraints {
        let constraint = &instance[id];
        targets.push(Target {
            id,
            arity: constraint.scope.len(),
            is_rule: !constraint.rules().is_empty(),
        });
    }
    let on_fill = edit(dispatch, move |preset| filling(&targets, preset));
    element("div", "buttons small", fill_buttons(has_wider, shared_pattern, &on_fill))
}

fn filling(targets: &[Target], preset: Preset) -> Edit {
    let mut edits = Vec::new();
    for target in targets {
        let preset = match preset {
            // Each table gets numbers of its own.
            Preset::Random(seed) => Preset::Random(seed.wrapping_add(target.id.0 as u64)),
            // One variable has nothing to be compared with.
            Preset::Different | Preset::Equal if target.arity == 1 => continue,
            Preset::Different | Preset::Equal | Preset::Zero => preset,
        };
        // Only a table can be filled.
        if target.is_rule {
            edits.push(Edit::Expand(target.id));
        }
        edits.push(Edit::Fill(target.id, preset));
    }
    Edit::Each(edits)
}
