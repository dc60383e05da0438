//! What only programs written against 0.1.0 use.
#![expect(deprecated)]

use dpop_model::{AgentId, Algorithm, Instance, VarId};
use dpop_solver::{
    Act, Activity, AgentStatus, Cpa, Event, Outcome, Phase, Reason, Run, StepKind, descriptor,
};
use serde::{Deserialize, Serialize};

use crate::practice::Practice;
use crate::{RunStatus, describe_status, facts_of, list};

/// How a run of a comparison ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::Display)]
#[strum(serialize_all = "lowercase")]
#[deprecated(note = "use `RunStatus`")]
pub enum Status {
    /// With the optimum.
    Optimal,
    /// With the proof that there is no solution.
    Infeasible,
    /// At a limit.
    Limit,
    /// With an error.
    Error,
}

impl Status {
    /// The status of a run with this outcome.
    pub fn of(outcome: &Outcome) -> Self {
        match outcome {
            Outcome::Optimal { .. } => Self::Optimal,
            Outcome::Infeasible { .. } => Self::Infeasible,
            Outcome::Limit { .. } => Self::Limit,
        }
    }
}

impl From<RunStatus> for Status {
    /// A run that ends without a proof counts as stopped.
    fn from(status: RunStatus) -> Self {
        match status {
            RunStatus::Optimal => Self::Optimal,
            RunStatus::Infeasible => Self::Infeasible,
            RunStatus::Feasible | RunStatus::Unknown | RunStatus::Limit => Self::Limit,
            RunStatus::Error => Self::Error,
        }
    }
}

impl From<Status> for RunStatus {
    fn from(status: Status) -> Self {
        match status {
            Status::Optimal => Self::Optimal,
            Status::Infeasible => Self::Infeasible,
            Status::Limit => Self::Limit,
            Status::Error => Self::Error,
        }
    }
}

impl Practice {
    /// The events of its run with the learner's values, and the position of the last that may be shown.
    #[deprecated(note = "use `Practice::steps`")]
    pub fn story(&self) -> (Vec<Event>, usize) {
        let ((steps, shown), mut events) = (self.steps(), self.run().events.clone());
        for (event, step) in events.iter_mut().zip(steps) {
            if let Event::Choose { values, .. } | Event::Value { values, .. } = event
                && let StepKind::Choose { values: own, .. } | StepKind::Value { values: own, .. } =
                    step.kind
            {
                *values = own;
            }
        }
        (events, shown)
    }
}

/// Such as "waiting for UTIL from a2". `name` gives an agent's name.
#[deprecated(note = "use `describe_status`")]
pub fn describe_activity(activity: &Activity, name: impl Fn(AgentId) -> String) -> String {
    let status = match activity.clone() {
        Activity::Unvisited => AgentStatus::Unvisited,
        Activity::HoldingToken => AgentStatus::HoldingToken,
        Activity::WaitingForToken(child) => AgentStatus::WaitingForToken(child),
        Activity::WaitingForUtil(children) => AgentStatus::WaitingForUtil(children),
        Activity::ReadyForUtil => AgentStatus::ReadyForUtil,
        Activity::Computing => AgentStatus::Computing,
        Activity::Listening => AgentStatus::Listening,
        Activity::WaitingForValue(parent) => AgentStatus::WaitingForValue(parent),
        Activity::ReadyToChoose => AgentStatus::ReadyToChoose,
        Activity::Done => AgentStatus::Done,
        Activity::WaitingForGood(children) => AgentStatus::WaitingForReply("GOOD".into(), children),
        Activity::Asked => AgentStatus::Asked("GOOD".into()),
    };
    describe_status(&status, name)
}

/// The name of a phase under `algorithm`, and what may follow that where there is room.
#[deprecated(note = "use `Descriptor::phases`")]
pub fn describe_phase(algorithm: Algorithm, phase: Phase) -> (&'static str, &'static str) {
    let own = descriptor(algorithm).phases.iter().find(|own| own.role == phase);
    own.map_or(("", ""), |own| (own.name, own.direction))
}

/// The facts that are sent or derived in `event`, one to a line.
#[deprecated(note = "use `facts_of`")]
pub fn step_facts<'a>(run: &'a Run, event: &Event) -> impl Iterator<Item = String> + 'a {
    facts_of(run, &event.into())
}

/// The name of the message that is sent in `act`.
#[deprecated(note = "`StepKind::Operation` has it")]
pub fn message_name(act: Act) -> &'static str {
    match act {
        Act::Ask => "ASK",
        Act::Good => "GOOD",
        Act::Order => "ORDER",
        Act::Extend | Act::Backtrack => "CPA",
        Act::Bound => "FB_CPA",
        Act::Estimate => "FB_ESTIMATE",
        Act::Solution => "NEW_SOLUTION",
        Act::Terminate => "TERMINATE",
        Act::Prove | Act::Prune | Act::Discard => "",
    }
}

/// The partial assignment that a step of AFB is about.
#[deprecated(note = "use `Run::explain`")]
pub fn cpa_of(reason: &Reason) -> Option<&Cpa> {
    match reason {
        Reason::Chosen { cpa, .. }
        | Reason::Estimated { cpa, .. }
        | Reason::Hopeless { cpa, .. }
        | Reason::Stuck { cpa, .. }
        | Reason::Stale { cpa, .. }
        | Reason::Finished(Some(cpa)) => Some(cpa),
        _ => None,
    }
}

/// Such as `x1 = 0 and x2 = 1`, from the positions of the values in their domains.
#[deprecated(note = "use `assignment`")]
pub fn describe_positions(instance: &Instance, values: &[(VarId, usize)]) -> String {
    list(values.iter().map(|&(id, at)| {
        format!("{} = {}", instance[id].name, instance[id].domain.value(at).plain())
    }))
}

/// A loss in the user's units. `None` is infinite.
#[deprecated(note = "use `render`")]
pub fn describe_loss(instance: &Instance, loss: Option<i64>) -> String {
    loss.map_or("∞".to_owned(), |loss| instance.format_utility(loss))
}
