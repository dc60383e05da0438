//! The picture of an instance in Draw.

use dpop_layout::Sketch;
use dpop_model::{AgentId, ConstraintId, Instance, VarId};
use dpop_tutor::count;

use super::agent::DrawnAgent;
use super::hub::Hub;
use super::picture::{Picture, Thing};

/// With more agents than this, the drawing is seen from afar and names fill their circles.
const MAX_NEAR: usize = 9;

/// What stands out in Draw.
#[derive(Default)]
pub struct Selected {
    /// The agents that are selected, or are about to be connected.
    pub agents: Vec<AgentId>,
    /// The constraints that are selected.
    pub constraints: Vec<ConstraintId>,
}

impl Picture {
    /// `instance`, laid out as `sketch`. Its `hard` constraints are marked.
    pub fn of_sketch(
        instance: &Instance,
        sketch: &Sketch,
        hard: &[ConstraintId],
        selected: &Selected,
    ) -> Self {
        let mut hubs = Vec::with_capacity(sketch.hubs.len());
        for place in &sketch.hubs {
            hubs.push(Thing::Hub(Hub::new(instance, place, hard, &selected.constraints)).into());
        }
        let owned = instance.variables_by_owner();
        let mut agents = Vec::with_capacity(sketch.points.len());
        for id in instance.agent_ids() {
            let name = instance[id].name.to_string();
            let agent = DrawnAgent {
                id,
                content: content(instance, &name, &owned[id.0]),
                name,
                point: sketch.points[id.0],
                is_selected: selected.agents.contains(&id),
                is_far: sketch.points.len() > MAX_NEAR,
            };
            agents.push(Thing::DrawnAgent(agent).into());
        }
        Self { layers: vec![hubs, agents] }
    }
}

/// What stands below the `name` of an agent that owns these `variables`.
fn content(instance: &Instance, name: &str, variables: &[VarId]) -> Option<String> {
    match *variables {
        [only] => {
            let variable = instance[only].name.to_string();
            if variable == name || variable.is_empty() { None } else { Some(variable) }
        }
        _ => Some(count(variables.len(), "var")),
    }
}
