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
            agents: successors(&old.agents, &new.agents, |one| &one.name),
            variables: successors(&old.variables, &new.variables, |one| &one.name),
            constraints: successors(&old.constraints, &new.constraints, |one| &one.name),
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
    let places: FxHashMap<_, _> = new.iter().map(|one| &name(one).term).zip(0..).collect();
    let mut found: Vec<_> = old.iter().map(|one| places.get(&name(one).term).copied()).collect();
    if old.len() == new.len() {
        let mut is_taken = vec![false; new.len()];
        found.iter().flatten().for_each(|&at| is_taken[at] = true);
        for at in (0..old.len()).filter(|&at| !is_taken[at]) {
            found[at].get_or_insert(at);
        }
    }
    found
}
