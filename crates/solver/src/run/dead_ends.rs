//! Why a row is missing from a table: where each of the agent's choices runs into a hard constraint.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};

use super::Run;
use crate::table::Source;

/// A choice that cannot be completed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeadEnd {
    /// Values for the first few of the agent's variables. None, if the separator alone is at fault.
    pub choice: Vec<(VarId, Value)>,
    /// The constraints and children's tables that have no number for them.
    pub forbidden_by: Vec<Source>,
}

impl Run {
    /// Tries the agent's choices in domain order, with its separator at `given`, and returns the
    /// first `most` dead ends. `None` if some choice is allowed, or it is too much work to tell.
    pub fn dead_ends(
        &self,
        agent: AgentId,
        given: &[(VarId, Value)],
        most: usize,
    ) -> Option<Vec<DeadEnd>> {
        let filters = self.notebook(agent).tables.filters().iter().copied().map(Source::Constraint);
        let sources: Vec<_> =
            filters.chain(self.sources(agent)).map(|one| (one, self.variables_of(one))).collect();
        let mut own = self.notebook(agent).module().own_variables();
        own.retain(|id| sources.iter().any(|(_, variables)| variables.contains(id)));
        let mut positions = Vec::<usize>::new();
        let mut found = Vec::new();
        while found.len() < most {
            let value = |(&id, &at): (&VarId, &usize)| (id, self.instance[id].domain.value(at));
            let choice: Vec<_> = own.iter().zip(&positions).map(value).collect();
            let assignment = [given, &choice].concat();
            let undecided = &own[choice.len()..];
            let mut forbidden_by = Vec::new();
            for (source, variables) in &sources {
                if !variables.iter().any(|id| undecided.contains(id))
                    && self.utility_of(*source, &assignment)?.is_none()
                {
                    forbidden_by.push(*source);
                }
            }
            if forbidden_by.is_empty() {
                undecided.first()?;
                positions.push(0);
                continue;
            }
            found.push(DeadEnd { choice, forbidden_by });
            // On to the next value of the last variable that has one left.
            while let Some(at) = positions.pop() {
                if at + 1 < self.instance[own[positions.len()]].domain.size() {
                    positions.push(at + 1);
                    break;
                }
            }
            if positions.is_empty() {
                break;
            }
        }
        Some(found)
    }
}
