//! A few words on what an agent is doing.

use dpop_model::AgentId;
use dpop_solver::AgentStatus;

use crate::words::count;

/// Such as "waiting for UTIL from a2". `name` gives an agent's name.
pub fn describe_status(status: &AgentStatus, name: impl Fn(AgentId) -> String) -> String {
    match status {
        AgentStatus::Unvisited => "not visited yet".to_owned(),
        AgentStatus::HoldingToken => "has the token".to_owned(),
        AgentStatus::WaitingForToken(child) => {
            format!("waiting for the token from {}", name(*child))
        }
        AgentStatus::WaitingForUtil(children) => match children[..] {
            [only] => format!("waiting for UTIL from {}", name(only)),
            _ => format!("waiting for {}", count(children.len(), "UTIL message")),
        },
        AgentStatus::ReadyForUtil => "ready to compute its table".to_owned(),
        AgentStatus::Computing => "computing its table".to_owned(),
        AgentStatus::WaitingForReply(message, children) => match children[..] {
            [only] => format!("waiting for a {message} from {}", name(only)),
            _ => format!("waiting for {}", count(children.len(), message)),
        },
        AgentStatus::Asked(message) => format!("asked for a {message}"),
        AgentStatus::WaitingForValue(parent) => format!("waiting for VALUE from {}", name(*parent)),
        AgentStatus::ReadyToChoose => "ready to choose".to_owned(),
        AgentStatus::Done => "done".to_owned(),
        AgentStatus::Listening => "listening".to_owned(),
    }
}
