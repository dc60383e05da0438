//! The panel when nothing is selected.

use dpop_formats::Field;
use dpop_model::{Instance, Objective};
use dpop_tutor::count;
use yew::prelude::*;

use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::formula;
use super::panel::{chips, edit};
use crate::widgets::{Choice, setting};

pub(super) fn view(instance: &Instance, boxes: &Boxes) -> Html {
    let dispatch = &boxes.dispatch;
    let objectives = [
        (Objective::Max, "Maximize the total utility"),
        (Objective::Min, "Minimize the total cost"),
    ];
    let on_objective = edit(dispatch, Edit::SetObjective);
    let objective = Choice::new("Objective", &objectives, &instance.objective, on_objective);
    let agents: Vec<_> = instance.agent_ids().map(Selection::Agent).collect();
    let constraints: Vec<_> = instance.constraint_ids().map(Selection::Constraint).collect();
    html! {
        <>
            <h2>{ "The problem" }</h2>
            <p class="subtitle">
                { "Choose an agent to edit its domains, or a constraint to edit its utilities." }
            </p>
            { setting("Title", boxes.text(instance, Field::Title, "Title".to_owned())) }
            { objective.labelled_list() }
            <h3>{ count(agents.len(), "agent") }</h3>
            { chips(instance, &agents, dispatch) }
            <h3>{ count(constraints.len(), "constraint") }</h3>
            { formula::new_constraint(instance, None, boxes) }
            { chips(instance, &constraints, dispatch) }
        </>
    }
}
