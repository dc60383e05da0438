//! Words for UTIL messages that are programs.

use dpop_model::AgentId;
use dpop_solver::{ProgramCosts, ProgramPart, Run};

use super::Narrator;
use crate::Narration;
use crate::words::{self, agree, count, large_count, list};

impl Narrator<'_> {
    pub(super) fn defer(&self, agent: AgentId, max_rows: u64, is_too_much_work: bool) -> Narration {
        let name = self.name(agent);
        let instance = &self.run.instance;
        let sizes = self.separator_of(agent).iter().map(|&id| instance[id].domain.size() as f64);
        let most = large_count(sizes.product(), "row");
        let bound = count(max_rows, "row");
        let cause = if is_too_much_work {
            format!("{name}'s table is too much work.")
        } else {
            format!("{name}'s table does not fit in {bound}.")
        };
        let why = if is_too_much_work {
            format!(", and the steps that max-rows allows for {bound} are used up")
        } else {
            String::new()
        };
        Narration::new(
            cause,
            format!("It could have {most}{why}. So {name} will send the rules that define it."),
        )
    }

    pub(super) fn program(&self, child: AgentId, parent: AgentId, size: u64) -> Narration {
        let from = self.name(child);
        let to = self.name(parent);
        let instance = &self.run.instance;
        let parts = self
            .run
            .notebook(child)
            .programs
            .program_message()
            .map_or(&[][..], |program| program.parts());
        let authors: Vec<_> =
            parts.iter().filter(|part| !part.is_table()).map(ProgramPart::agent).collect();
        let disclosed = self.run.disclosed(child, parent);
        let disclosure = match disclosed.len() {
            0 => format!("{to} knew all its constraints already."),
            _ => format!(
                "It discloses {} to {to}.",
                list(disclosed.iter().map(|&id| instance[id].name.to_string()))
            ),
        };
        Narration::new(
            format!("{from} sends {to} a program in place of its table."),
            format!(
                "It has the rules of {} and what they read: {} in all. {disclosure}",
                words::agents(instance, &authors),
                count(size, "value")
            ),
        )
    }
}

/// What sending programs cost in a run that could send them.
pub fn describe_costs(run: &Run) -> Option<String> {
    let costs = run.program_costs().filter(|_| run.descriptor().sends_programs())?;
    let ProgramCosts { programs, disclosed_constraints: disclosed, .. } = costs;
    Some(format!(
        "{programs} of {} {}, the largest has {}, and {disclosed} of {} {} disclosed. The busiest agent does {}% of the work.",
        count(run.metrics.messages.of("UTIL"), "UTIL message"),
        agree(programs as usize, "is a program", "are programs"),
        count(run.metrics.util_size_largest, "value"),
        count(run.instance.constraints.len(), "constraint"),
        agree(disclosed as usize, "is", "are"),
        costs.busiest_percent(),
    ))
}
