//! The panel when nothing is selected.

use dpop_formats::Field;
use dpop_model::{Instance, Objective};
use dpop_tutor::count;
use yew::prelude::*;

use super::boxes::Boxes;
use super::edit::{Edit, Selection};
use super::panel::{chips, edit};
use crate::widgets::{Choice, element, setting};

pub(super) fn view(instance: &Instance, boxes: &Boxes) -> Html {
    let dispatch = &boxes.dispatch;
    let objectives = [
        (Objective::Max, "Maximize the total utility"),
        (Objective::Min, "Minimize the total cost"),
    ];
    Html::from_iter([
        element("h2", "", "The problem"),
        element(
            "p",
            "subtitle",
            "Choose an agent to edit its domains, or a constraint to edit its utilities.",
        ),
        setting("Title", boxes.text(instance, Field::Title, "Title".to_owned())),
        Choice::new(
            "Objective",
            &objectives,
            &instance.objective,
            edit(dispatch, Edit::SetObjective),
        )
        .labelled_list(),
        element("h3", "", count(instance.agents.len(), "agent")),
        chips(instance, &instance.agent_ids().map(Selection::Agent).collect::<Vec<_>>(), dispatch),
        element("h3", "", count(instance.constraints.len(), "constraint")),
        chips(
            instance,
            &instance.constraint_ids().map(Selection::Constraint).collect::<Vec<_>>(),
            dispatch,
        ),
    ])
}
