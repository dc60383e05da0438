//! A few words on what an agent is doing.

use dpop_model::AgentId;
use dpop_solver::Activity;

use crate::words::count;

/// Such as "waiting for UTIL from a2". `name` gives an agent's name.
pub fn describe_activity(activity: &Activity, name: impl Fn(AgentId) -> String) -> String {
    match activity {
        Activity::Unvisited => "not visited yet".to_owned(),
        Activity::HoldingToken => "has the token".to_owned(),
        Activity::WaitingForToken(child) => format!("waiting for the token from {}", name(*child)),
        Activity::WaitingForUtil(children) => match children[..] {
            [only] => format!("waiting for UTIL from {}", name(only)),
            _ => format!("waiting for {}", count(children.len(), "UTIL message")),
        },
        Activity::ReadyForUtil => "ready to compute its table".to_owned(),
        Activity::Computing => "computing its table".to_owned(),
        Activity::WaitingForValue(parent) => format!("waiting for VALUE from {}", name(*parent)),
        Activity::ReadyToChoose => "ready to choose".to_owned(),
        Activity::Done => "done".to_owned(),
    }
}
