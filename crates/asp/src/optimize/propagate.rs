//! Raises the lower bound as far as moving costs between neighbours can.
//!
//! Between two variables this is existential directional arc consistency (de Givry, Heras,
//! Zytnicki and Larrosa, 2005). It has three rules, which are applied until none changes anything:
//!
//! - Each value takes on the cost of its best remaining cell in each matrix.
//! - Costs are passed on towards the earlier variable, where those of several functions meet.
//! - If no value of a variable is free of cost with all its neighbours, they all pass theirs to it.

use super::Abort;
use super::network::{Arc, Network};
use super::store::Cost;

/// Steps between two reports to the budget.
const BATCH: usize = 4096;
const TRAIL_ENTRY_BYTES: u64 = 16;

impl Network {
    /// Follows up the changes to the variables of `part`, which shares no function with any other
    /// free variable. False if no solution can cost less than `limit`.
    pub(super) fn propagate(&mut self, part: &[usize], limit: Cost) -> Result<bool, Abort> {
        self.store.limit = limit;
        let is_open = self.store.slack() > 0 && self.apply_rules(part)?;
        if !is_open {
            self.store.shrunk.clear();
            self.store.raised.clear();
            self.stale_tables.clear();
            self.stale_variables.clear();
        }
        self.report()?;
        Ok(is_open)
    }

    /// Does the cheapest thing that is left to do, until nothing is. False at a dead end.
    fn apply_rules(&mut self, part: &[usize]) -> Result<bool, Abort> {
        // The bound at which all values were last held against the slack.
        let mut pruned_at = None;
        loop {
            let is_open = if pruned_at.is_none() {
                pruned_at = Some(self.store.bound());
                part.iter().all(|&variable| self.store.update(variable))
            } else if let Some(variable) = self.store.shrunk.pop() {
                self.after_shrinking(variable)?
            } else if let Some(variable) = self.store.raised.pop() {
                self.pass_costs_on(variable)
            } else if pruned_at != Some(self.store.bound()) {
                // The bound has risen, so values of any variable may have become too dear.
                pruned_at = None;
                true
            } else if let Some(table) = self.stale_tables.pop() {
                self.tables[table].project(&mut self.store, &mut self.scratch)
            } else if let Some(variable) = self.stale_variables.pop() {
                self.gather_costs(variable)
            } else {
                return Ok(true);
            };
            if !is_open {
                return Ok(false);
            }
            if self.store.steps > BATCH {
                self.report()?;
            }
        }
    }

    /// Tells the budget of the work that was done, and of the memory that the trail has taken.
    fn report(&mut self) -> Result<(), Abort> {
        if self.store.mark() > self.trail_room {
            let room = 2 * self.store.mark();
            self.memory.grow((room - self.trail_room) as u64 * TRAIL_ENTRY_BYTES)?;
            self.trail_room = room;
        }
        Ok(self.budget.work(std::mem::take(&mut self.store.steps))?)
    }

    fn is_settled(&self, variable: usize) -> bool {
        self.store.get(self.settled + variable) != 0
    }

    /// The first rule: its neighbours' values may have lost their best cells.
    fn after_shrinking(&mut self, variable: usize) -> Result<bool, Abort> {
        for &Arc { matrix, other } in &self.links[variable].arcs {
            let side = usize::from(other > variable);
            if !self.is_settled(other)
                && !self.matrices[matrix].project::<false>(side, &mut self.store, &mut self.gains)
            {
                return Ok(false);
            }
        }
        for &check in &self.links[variable].checks {
            if !self.checks[check].filter(&mut self.store, &self.domains)? {
                return Ok(false);
            }
        }
        for &table in &self.links[variable].tables {
            self.stale_tables.push(table);
        }
        if self.store.size(variable) == 1 {
            self.store.set(self.settled + variable, 1);
        } else {
            self.store.raised.push(variable);
        }
        Ok(true)
    }

    /// The second rule: its values have gained costs, which its earlier neighbours may take over.
    fn pass_costs_on(&mut self, variable: usize) -> bool {
        // With no slack, no value that is left has a cost.
        if self.is_settled(variable) || self.store.slack() == 1 {
            return true;
        }
        for &table in &self.links[variable].tables {
            self.stale_tables.push(table);
        }
        self.stale_variables.push(variable);
        for &Arc { matrix, other } in &self.links[variable].arcs {
            if self.is_settled(other) {
                continue;
            }
            if other > variable {
                self.stale_variables.push(other);
            } else if !self.matrices[matrix].project::<true>(0, &mut self.store, &mut self.gains) {
                return false;
            }
        }
        true
    }

    /// The third rule: unless one of its values is free of cost, it takes on its neighbours' costs.
    fn gather_costs(&mut self, variable: usize) -> bool {
        if self.is_settled(variable) || self.is_free_of_cost(variable, self.cheapest[variable]) {
            return true;
        }
        for position in 0..self.store.size(variable) {
            let value = self.store.domain(variable)[position];
            if value != self.cheapest[variable] && self.is_free_of_cost(variable, value) {
                self.cheapest[variable] = value;
                return true;
            }
        }
        for &Arc { matrix, other } in &self.links[variable].arcs {
            let side = usize::from(other < variable);
            if !self.is_settled(other)
                && !self.matrices[matrix].project::<true>(side, &mut self.store, &mut self.gains)
            {
                return false;
            }
        }
        true
    }

    /// Whether `value` has no cost, and goes at no cost with such a value of each earlier neighbour.
    /// The second rule has seen to that for the others.
    fn is_free_of_cost(&mut self, variable: usize, value: u32) -> bool {
        if self.store.costs(variable)[value as usize] != 0 {
            return false;
        }
        self.store.steps += self.links[variable].arcs.len();
        self.links[variable].arcs.iter().all(|&Arc { matrix, other }| {
            other > variable
                || self.store.get(self.settled + other) != 0
                || self.matrices[matrix].least::<true>(1, value, &self.store) == 0
        })
    }
}
