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
        let mut sources = Vec::new();
        for source in filters.chain(self.sources(agent)) {
            sources.push((source, self.variables_of(source)));
        }
        let mut own = self.notebook(agent).module().own_variables();
        own.retain(|id| sources.iter().any(|(_, variables)| variables.contains(id)));

        // A depth-first search, with the positions of the values of the first few own variables.
        let mut positions: Vec<usize> = Vec::new();
        let mut found = Vec::new();
        while found.len() < most {
            let mut choice = Vec::new();
            for (&id, &position) in own.iter().zip(&positions) {
                choice.push((id, self.instance[id].domain.value(position)));
            }
            let assignment = [given, &choice].concat();
            let undecided = &own[choice.len()..];
            let mut forbidden_by = Vec::new();
            for (source, variables) in &sources {
                let is_decided = !variables.iter().any(|id| undecided.contains(id));
                if is_decided && self.utility_of(*source, &assignment)?.is_none() {
                    forbidden_by.push(*source);
                }
            }
            if forbidden_by.is_empty() {
                if undecided.is_empty() {
                    // This choice is complete and allowed, so the row is not missing.
                    return None;
                }
                positions.push(0);
            } else {
                found.push(DeadEnd { choice, forbidden_by });
                if !self.backtrack(&mut positions, &own) {
                    break;
                }
            }
        }
        Some(found)
    }

    /// Moves on to the next value of the last variable that has one left. Tells whether any has.
    fn backtrack(&self, positions: &mut Vec<usize>, variables: &[VarId]) -> bool {
        while let Some(position) = positions.pop() {
            let variable = variables[positions.len()];
            if position + 1 < self.instance[variable].domain.size() {
                positions.push(position + 1);
                return true;
            }
        }
        false
    }
}
