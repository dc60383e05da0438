//! An ABT agent's view of the higher agents, and its reason against each of its own choices.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_model::{AgentId, ConstraintId};

use crate::algorithms::common::gain::FORBIDDEN;
use crate::algorithms::common::local::{Local, Positions};

/// Roughly what a map takes, and what each of its entries adds.
const MAP_BYTES: usize = 300;
const ENTRY_BYTES: usize = 64;

/// The values of some agents, the highest agent first.
pub(super) type Nogood = BTreeMap<AgentId, Positions>;

/// Where an objection comes from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// One of the agent's own constraints forbids the choice.
    Constraint(ConstraintId),
    /// This lower agent has sent a NOGOOD.
    Message(AgentId),
}

/// The higher agents' values that rule a choice out.
#[derive(Clone)]
pub(super) struct Objection {
    pub values: Rc<Nogood>,
    pub origin: Origin,
}

#[derive(Clone)]
pub(super) struct Store {
    /// What it believes the higher agents to hold.
    pub view: BTreeMap<AgentId, Positions>,
    /// At most one for each choice. Each agrees with the view.
    pub objections: Vec<Option<Objection>>,
}

impl Store {
    pub(super) fn new(choices: usize) -> Self {
        Self { view: BTreeMap::new(), objections: vec![None; choices] }
    }

    /// Enters an agent's values in the view, and drops the objections that rest on its old ones.
    pub(super) fn enter(&mut self, agent: AgentId, values: Positions) {
        for slot in &mut self.objections {
            slot.take_if(|objection| {
                objection.values.get(&agent).is_some_and(|old| *old != values)
            });
        }
        self.view.insert(agent, values);
    }

    /// Takes an agent out of the view, and drops the objections that name it.
    pub(super) fn forget(&mut self, agent: AgentId) {
        for slot in &mut self.objections {
            slot.take_if(|objection| objection.values.contains_key(&agent));
        }
        self.view.remove(&agent);
    }

    /// Whether the view has no other values for any agent in the nogood.
    pub(super) fn agrees_with(&self, nogood: &Nogood) -> bool {
        nogood.iter().all(|(agent, values)| self.view.get(agent).is_none_or(|seen| seen == values))
    }

    /// Whether nothing rules the choice out. A constraint that does becomes its objection. `checks`
    /// counts the cells that are read.
    pub(super) fn is_free(&mut self, choice: usize, local: &Local, checks: &mut usize) -> bool {
        if self.objections[choice].is_some() {
            return false;
        }
        let mut positions = local.first_view();
        for values in self.view.values() {
            local.see(&mut positions, values);
        }
        for term in &local.terms {
            // A constraint cannot object until the view has all its agents.
            if !term.others.iter().all(|other| self.view.contains_key(other)) {
                continue;
            }
            *checks += 1;
            if term.cell(&positions, choice) == FORBIDDEN {
                let blamed = term.others.iter().map(|&other| (other, self.view[&other].clone()));
                let values = Rc::new(blamed.collect());
                let origin = Origin::Constraint(term.id);
                self.objections[choice] = Some(Objection { values, origin });
                return false;
            }
        }
        true
    }

    /// Roughly the memory of its view and its objections.
    pub(super) fn bytes(&self) -> usize {
        let nogoods = self.objections.iter().flatten().map(|objection| &*objection.values);
        let maps = nogoods.chain([&self.view]).map(|map| MAP_BYTES + ENTRY_BYTES * map.len());
        maps.sum::<usize>() + size_of_val(&self.objections[..])
    }

    /// The values in all objections together. If every choice has an objection, that is a nogood.
    pub(super) fn resolve(&self) -> Nogood {
        let mut nogood = Nogood::new();
        for objection in self.objections.iter().flatten() {
            for (&agent, values) in objection.values.iter() {
                nogood.insert(agent, values.clone());
            }
        }
        nogood
    }
}
