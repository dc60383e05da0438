//! The panel when nothing is selected.

use dpop_model::{Instance, Objective};
use dpop_tutor::count;
use yew::prelude::*;

use super::{chip, edit};
use crate::state::{Edit, Selection};
use crate::ui::Dispatch;
use crate::ui::widgets::{Field, select};

pub(super) fn view(instance: &Instance, dispatch: &Dispatch) -> Html {
    let objectives = vec![
        (Objective::Max, "Maximize the total utility".to_owned()),
        (Objective::Min, "Minimize the total cost".to_owned()),
    ];
    let agents = instance
        .agent_ids()
        .map(|id| chip(instance[id].name.to_string(), Selection::Agent(id), dispatch));
    let constraints = instance
        .constraint_ids()
        .map(|id| chip(instance[id].name.to_string(), Selection::Constraint(id), dispatch));
    html! {
        <>
            <h2>{ "The problem" }</h2>
            <p class="subtitle">
                { "Choose an agent to edit its domains, or a constraint to edit its utilities." }
            </p>
            <label class="setting">
                <span>{ "Title" }</span>
                <Field
                    label="Title"
                    value={instance.title.clone().unwrap_or_default()}
                    on_commit={edit(dispatch, Edit::SetTitle)}
                />
            </label>
            <label class="setting">
                <span>{ "Objective" }</span>
                { select("Objective", objectives, &instance.objective, edit(dispatch, Edit::SetObjective)) }
            </label>
            <h3>{ count(instance.agents.len(), "agent") }</h3>
            <div class="chips">{ for agents }</div>
            <h3>{ count(instance.constraints.len(), "constraint") }</h3>
            <div class="chips">{ for constraints }</div>
        </>
    }
}
