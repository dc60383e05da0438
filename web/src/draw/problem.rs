//! The panel when nothing is selected.

use dpop_model::{Instance, Objective};
use dpop_tutor::count;
use yew::prelude::*;

use super::action::Dispatch;
use super::edit::{Edit, Selection};
use super::panel::{chips, edit, field};
use crate::widgets::{Choice, element, setting};

pub(super) fn view(instance: &Instance, dispatch: &Dispatch) -> Html {
    let objectives = [
        (Objective::Max, "Maximize the total utility"),
        (Objective::Min, "Minimize the total cost"),
    ];
    let title = instance.title.clone().unwrap_or_default();
    Html::from_iter([
        element("h2", "", "The problem"),
        element(
            "p",
            "subtitle",
            "Choose an agent to edit its domains, or a constraint to edit its utilities.",
        ),
        setting("Title", field("Title".to_owned(), title, edit(dispatch, Edit::SetTitle))),
        Choice::new(
            "Objective",
            &objectives,
            &instance.objective,
            edit(dispatch, Edit::SetObjective),
        )
        .labelled_list(),
        element("h3", "", count(instance.agents.len(), "agent")),
        chips(instance, &Vec::from_iter(instance.agent_ids().map(Selection::Agent)), dispatch),
        element("h3", "", count(instance.constraints.len(), "constraint")),
        chips(
            instance,
            &Vec::from_iter(instance.constraint_ids().map(Selection::Constraint)),
            dispatch,
        ),
    ])
}
