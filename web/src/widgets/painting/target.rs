//! What an element of the canvas stands for, as its `data-target` attribute.

use dpop_engine::paint::Target;
use dpop_model::{AgentId, ConstraintId};
use web_sys::Event;

use crate::browser;

pub(super) fn attribute(target: Target) -> String {
    match target {
        Target::Agent(id) => id.0.to_string(),
        Target::DrawnAgent(id) => format!("agent {}", id.0),
        Target::Constraint(id) => format!("constraint {}", id.0),
    }
}

/// The agent or constraint that `event` is aimed at.
pub(crate) fn target_of(event: &Event) -> Option<Target> {
    parse(&browser::closest(event, "[data-target]")?.get_attribute("data-target")?)
}

fn parse(attribute: &str) -> Option<Target> {
    match attribute.split_once(' ') {
        None => Some(Target::Agent(AgentId(attribute.parse().ok()?))),
        Some(("agent", index)) => Some(Target::DrawnAgent(AgentId(index.parse().ok()?))),
        Some(("constraint", index)) => Some(Target::Constraint(ConstraintId(index.parse().ok()?))),
        Some(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_target_is_read_as_it_was_written() {
        let agent = AgentId(7);
        for target in
            [Target::Agent(agent), Target::DrawnAgent(agent), Target::Constraint(ConstraintId(7))]
        {
            assert_eq!(parse(&attribute(target)), Some(target));
        }
    }
}
