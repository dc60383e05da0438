//! A condition with too many combinations to list. It has its say once just one of its variables
//! has a choice left.

use super::Abort;
use super::formula::Formula;
use super::store::Store;
use crate::relation::Dictionary;

pub(super) struct Check {
    pub scope: Vec<usize>,
    pub formula: Formula,
    /// One more than the number of dead ends that it has caused.
    pub weight: u64,
}

impl Check {
    /// Drops the values of that variable with which it does not hold. False at a dead end.
    pub(super) fn filter(
        &mut self,
        store: &mut Store,
        domains: &[Dictionary],
    ) -> Result<bool, Abort> {
        let mut free = self.scope.iter().copied().filter(|&variable| store.size(variable) > 1);
        // With no choice left at all, any variable will do to test the one combination.
        let last = free.next().unwrap_or(self.scope[0]);
        if free.next().is_some() {
            return Ok(true);
        }
        store.steps += store.size(last) * self.scope.len();
        for tried in 0..store.size(last) {
            let value_of = |variable: usize| {
                let position = if variable == last { tried } else { 0 };
                &domains[variable][store.domain(variable)[position] as usize]
            };
            if !self.formula.holds(&value_of)? {
                store.forbid(last, store.domain(last)[tried]);
            }
        }
        let is_open = store.update(last);
        if !is_open {
            self.weight += 1;
        }
        Ok(is_open)
    }
}
