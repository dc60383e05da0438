//! What an element of the canvas stands for, as its `data-target` attribute.

use dpop_engine::paint::Target;
use dpop_model::{AgentId, ConstraintId, VarId};
use web_sys::{Event, KeyboardEvent};

use crate::browser;

pub(super) fn attribute(target: Target) -> String {
    match target {
        Target::Agent(id) => id.0.to_string(),
        Target::DrawnAgent(id) => format!("agent {}", id.0),
        Target::Constraint(id) => format!("constraint {}", id.0),
        Target::Square(id, position) => format!("square {} {position}", id.0),
    }
}

/// The agent or constraint that `event` is aimed at.
pub(crate) fn target_of(event: &Event) -> Option<Target> {
    parse(&browser::closest(event, "[data-target]")?.get_attribute("data-target")?)
}

/// What Enter or Space presses. The page then makes nothing else of the key.
pub(crate) fn activated(event: &KeyboardEvent) -> Option<Target> {
    let target = target_of(event).filter(|_| matches!(event.key().as_str(), "Enter" | " "))?;
    event.prevent_default();
    Some(target)
}

fn parse(attribute: &str) -> Option<Target> {
    match attribute.split_once(' ') {
        None => Some(Target::Agent(AgentId(attribute.parse().ok()?))),
        Some(("agent", index)) => Some(Target::DrawnAgent(AgentId(index.parse().ok()?))),
        Some(("constraint", index)) => Some(Target::Constraint(ConstraintId(index.parse().ok()?))),
        Some(("square", place)) => {
            let (variable, position) = place.split_once(' ')?;
            Some(Target::Square(VarId(variable.parse().ok()?), position.parse().ok()?))
        }
        Some(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_target_is_read_as_it_was_written() {
        let agent = AgentId(7);
        for target in [
            Target::Agent(agent),
            Target::DrawnAgent(agent),
            Target::Constraint(ConstraintId(7)),
            Target::Square(VarId(7), 2),
        ] {
            assert_eq!(parse(&attribute(target)), Some(target));
        }
    }
}
