//! What an agent has sent and received so far, and what it is waiting for.

use dpop_model::AgentId;
use dpop_solver::{AgentStatus, Snapshot, Step, StepKind, row_noun};
use dpop_tutor::{count, describe_status};

use super::{Inspector, heading, note};
use crate::wire::Section;

/// Only the latest so many are listed.
const MAX_MESSAGES: usize = 200;

impl Inspector {
    pub(super) fn messages(&self, agent: AgentId, now: &Snapshot, so_far: &[Step]) -> Vec<Section> {
        let mut lines = Vec::new();
        for (position, step) in so_far.iter().enumerate() {
            if let Some(line) = self.describe_message(agent, step) {
                lines.push((position, line));
            }
        }
        let mut sections = vec![heading(format!("Now: {}", self.activity(agent, now)))];
        let earlier = lines.len().saturating_sub(MAX_MESSAGES);
        if earlier > 0 {
            lines.drain(..earlier);
            sections.push(note(format!("After {}:", count(earlier, "earlier message"))));
        }
        if so_far.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. })) {
            sections
                .push(note("The messages of the steps that the trace leaves out are not listed."));
        }
        if lines.is_empty() {
            sections.push(note("It has sent and received nothing yet."));
        } else {
            sections.push(Section::Steps(lines));
        }
        sections
    }

    /// Such as `UTIL to a1: 2 rows`. `None` unless `agent` sends or receives a message in `step`.
    fn describe_message(&self, agent: AgentId, step: &Step) -> Option<String> {
        let (sender, _) = step.kind.message()?;
        let direction = if sender == agent {
            format!("to {}", self.agent_list(step.receivers()))
        } else if step.receivers().contains(&agent) {
            format!("from {}", self.name(sender))
        } else {
            return None;
        };
        Some(match &step.kind {
            StepKind::Util { rows, .. } => {
                format!("UTIL {direction}: {}", count(*rows, row_noun(self.run.options.algorithm)))
            }
            StepKind::Program { size, .. } => {
                format!("UTIL {direction}: a program of {}", count(*size, "value"))
            }
            StepKind::Operation { message, .. } => format!("{} {direction}", message.as_ref()?),
            StepKind::Value { values, .. } => {
                format!("VALUE {direction}: {}", count(values.len(), "value"))
            }
            StepKind::TokenDown { .. } | StepKind::TokenUp { .. } => format!("Token {direction}"),
            _ => return None,
        })
    }

    fn activity(&self, agent: AgentId, now: &Snapshot) -> String {
        let neighbours = self.run.graph.neighbours(agent);
        let status = now.status(agent, &neighbours, self.run.options.algorithm);
        // Unlike a label on the graph, the inspector has room to name all the children.
        if let AgentStatus::WaitingForUtil(children) = &status {
            return format!("waiting for UTIL from {}", self.agent_list(children));
        }
        describe_status(&status, |other| self.name(other))
    }
}
