//! Which part of an instance has become which, after an edit.

use rustc_hash::FxHashMap;

use crate::{AgentId, ConstraintId, Instance, Name, VarId};

/// Two versions of an instance. A part lives on as the one of its name, or else as one with a new
/// name in its place.
pub struct Succession<'a> {
    /// The version before the edit.
    pub old: &'a Instance,
    /// The version after it.
    pub new: &'a Instance,
    agents: Vec<Option<usize>>,
    variables: Vec<Option<usize>>,
    constraints: Vec<Option<usize>>,
}

impl<'a> Succession<'a> {
    /// Matches the parts of `old` with those of `new`.
    pub fn new(old: &'a Instance, new: &'a Instance) -> Self {
        Self {
            old,
            new,
            agents: successors(&old.agents, &new.agents, |agent| &agent.name),
            variables: successors(&old.variables, &new.variables, |variable| &variable.name),
            constraints: successors(&old.constraints, &new.constraints, |constraint| {
                &constraint.name
            }),
        }
    }

    /// What an old agent is now. `None` if it is gone.
    pub fn agent(&self, id: AgentId) -> Option<AgentId> {
        (*self.agents.get(id.0)?).map(AgentId)
    }

    /// What an old variable is now. `None` if it is gone.
    pub fn variable(&self, id: VarId) -> Option<VarId> {
        (*self.variables.get(id.0)?).map(VarId)
    }

    /// What an old constraint is now. `None` if it is gone.
    pub fn constraint(&self, id: ConstraintId) -> Option<ConstraintId> {
        (*self.constraints.get(id.0)?).map(ConstraintId)
    }
}

/// For each of `old`, its position in `new`.
fn successors<T>(old: &[T], new: &[T], name: fn(&T) -> &Name) -> Vec<Option<usize>> {
    let places: FxHashMap<_, _> = new.iter().map(|part| &name(part).term).zip(0..).collect();
    let mut found: Vec<_> = old.iter().map(|part| places.get(&name(part).term).copied()).collect();
    // If no part came or went, one whose name is gone was renamed in its place.
    if old.len() == new.len() {
        let mut is_taken = vec![false; new.len()];
        for &position in found.iter().flatten() {
            is_taken[position] = true;
        }
        for (position, successor) in found.iter_mut().enumerate() {
            if successor.is_none() && !is_taken[position] {
                *successor = Some(position);
            }
        }
    }
    found
}
