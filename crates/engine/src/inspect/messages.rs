//! What an agent has sent and received so far, and what it is waiting for.

use dpop_model::AgentId;
use dpop_solver::{AgentStatus, Snapshot, Step, StepKind};
use dpop_tutor::{count, describe_status, list, row_noun};

use super::{Inspector, heading, note};
use crate::wire::Section;

const MAX_MESSAGES: usize = 200;

impl Inspector {
    pub(super) fn messages(&self, agent: AgentId, now: &Snapshot, so_far: &[Step]) -> Vec<Section> {
        let algorithm = self.run.options.algorithm;
        let line = |(position, step): (usize, &Step)| {
            let (from, _) = step.kind.message()?;
            let to = step.receivers();
            let other = if from == agent {
                format!("to {}", list(to.iter().map(|&one| self.name(one))))
            } else {
                to.contains(&agent).then(|| format!("from {}", self.name(from)))?
            };
            let text = match &step.kind {
                StepKind::Util { rows, .. } => {
                    format!("UTIL {other}: {}", count(*rows, row_noun(algorithm)))
                }
                StepKind::Program { size, .. } => {
                    format!("UTIL {other}: a program of {}", count(*size, "value"))
                }
                StepKind::Operation { message, .. } => format!("{} {other}", message.as_ref()?),
                StepKind::Value { values, .. } => {
                    format!("VALUE {other}: {}", count(values.len(), "value"))
                }
                _ => format!("Token {other}"),
            };
            Some((position, text))
        };
        let mut steps: Vec<_> = so_far.iter().enumerate().filter_map(line).collect();
        let earlier = steps.drain(..steps.len().saturating_sub(MAX_MESSAGES)).count();
        let activity = now.status(agent, &self.run.graph.neighbours(agent), algorithm);
        let status = match &activity {
            AgentStatus::WaitingForUtil(children) => format!(
                "waiting for UTIL from {}",
                list(children.iter().map(|&one| self.name(one)))
            ),
            _ => describe_status(&activity, |other| self.name(other)),
        };
        let mut sections = vec![heading(format!("Now: {status}"))];
        sections.extend(
            (earlier > 0).then(|| note(format!("After {}:", count(earlier, "earlier message")))),
        );
        if so_far.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. })) {
            sections
                .push(note("The messages of the steps that the trace leaves out are not listed."));
        }
        sections.push(if steps.is_empty() {
            note("It has sent and received nothing yet.")
        } else {
            Section::Steps(steps)
        });
        sections
    }
}
