//! The panel for several agents and constraints, which changes them all at once.

use dpop_formats::Field;
use dpop_model::{ConstraintId, Instance, Preset, VarId};
use dpop_tutor::count;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::boxes::Boxes;
use super::edit::{Edit, Selection};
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
    let buttons = [
        button_if(!selected.is_empty(), "Remove them", edit(dispatch, move |_| removal.clone())),
        button("Done", on(dispatch, || Action::Select(Selection::Nothing))),
    ];
    let heading = [
        element("h2", "", format!("{} selected", selected.len())),
        element("div", "buttons small", Html::from_iter(buttons)),
    ];
    let ticks = |noun: &str, things: Vec<Selection>| {
        let tick = |&thing: &Selection| {
            checkbox(
                &name(instance, thing),
                selected.contains(&thing),
                &on(dispatch, move || Action::Toggle(thing)),
            )
        };
        let chips =
            element("div", "chips", things.iter().take(MAX_CHIPS).map(tick).collect::<Html>());
        let title = element("h3", "", count(things.len(), noun));
        let all = button(
            &format!("All {noun}s"),
            on(dispatch, move || Action::SelectSeveral(things.clone())),
        );
        Html::from_iter([element("div", "title forms small", Html::from_iter([title, all])), chips])
    };
    let is_owned = |&id: &VarId| selected.contains(&Selection::Agent(instance[id].owner));
    let is_selected = |&id: &ConstraintId| selected.contains(&Selection::Constraint(id));
    Html::from_iter([
        element("div", "title", Html::from_iter(heading)),
        note(&format!(
            "{} an agent or a constraint to add it, or to leave it out.",
            browser::click_or_tap()
        )),
        domain(instance, instance.variable_ids().filter(is_owned).collect(), boxes),
        fill(instance, instance.constraint_ids().filter(is_selected).collect(), dispatch),
        ticks("agent", instance.agent_ids().map(Selection::Agent).collect()),
        ticks("constraint", instance.constraint_ids().map(Selection::Constraint).collect()),
    ])
}

fn domain(instance: &Instance, variables: Vec<VarId>, boxes: &Boxes) -> Html {
    if variables.is_empty() {
        return Html::default();
    }
    let label = "Domain of all selected".to_owned();
    setting("Domain", boxes.text(instance, Field::Domain(variables), label))
}

/// Rules become tables first.
fn fill(instance: &Instance, constraints: Vec<ConstraintId>, dispatch: &Dispatch) -> Html {
    if constraints.is_empty() {
        return Html::default();
    }
    let has_wider = constraints.iter().any(|&id| instance[id].scope.len() > 1);
    let shared = instance[constraints[0]].pattern;
    let shared = shared.filter(|_| constraints.iter().all(|&id| instance[id].pattern == shared));
    let all: Vec<_> = constraints
        .into_iter()
        .map(|id| (id, instance[id].scope.len(), !instance[id].rules().is_empty()))
        .collect();
    let on_fill = edit(dispatch, move |preset: Preset| {
        let one = |&(id, arity, is_rule): &(ConstraintId, usize, bool)| {
            let preset = match preset {
                Preset::Random(seed) => Preset::Random(seed.wrapping_add(id.0 as u64)),
                Preset::Different | Preset::Equal if arity == 1 => return Vec::new(),
                _ => preset,
            };
            is_rule
                .then_some(Edit::Expand(id))
                .into_iter()
                .chain([Edit::Fill(id, preset)])
                .collect()
        };
        Edit::Each(all.iter().flat_map(one).collect())
    });
    element("div", "buttons small", fill_buttons(has_wider, shared, &on_fill))
}
