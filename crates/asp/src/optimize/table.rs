//! A cost function of any number of variables, as a list of its allowed rows.
//!
//! Rows that have become impossible are swapped behind the others, so each look at the table is
//! shorter than the last, and backtracking has only a count to restore.

use super::store::{Cost, FORBIDDEN, Store};

pub(super) struct Table {
    /// In ascending order.
    pub scope: Vec<usize>,
    /// A value for each variable, row after row.
    values: Vec<u32>,
    costs: Vec<Cost>,
    /// The rows, of which those that are still possible come first.
    rows: Vec<u32>,
    /// The place in the store of the number of rows that are still possible.
    remaining: usize,
    /// For each variable, the place in the store of the amounts that were moved to its values.
    moved: Vec<usize>,
    /// One more than the number of dead ends that it has caused.
    pub weight: u64,
}

/// Room to work in.
#[derive(Default)]
pub(super) struct Scratch {
    totals: Vec<Cost>,
    least: Vec<Cost>,
}

impl Table {
    pub(super) fn new(
        scope: Vec<usize>,
        values: Vec<u32>,
        costs: Vec<Cost>,
        store: &mut Store,
    ) -> Self {
        let moved = scope.iter().map(|&variable| store.allocate(store.size(variable), 0)).collect();
        let rows = (0..costs.len() as u32).collect();
        let remaining = store.allocate(1, costs.len() as Cost);
        Self { scope, values, costs, rows, remaining, moved, weight: 1 }
    }

    /// Adds up each remaining row with the costs of its values, and deals those totals out again:
    /// each value of the first variable gets the best that it has, then the second's, and so on.
    /// False at a dead end.
    pub(super) fn project(&mut self, store: &mut Store, scratch: &mut Scratch) -> bool {
        let Scratch { totals, least } = scratch;
        let is_open = self.drop_rows(store, totals) && self.deal_out(store, totals, least);
        if !is_open {
            self.weight += 1;
        }
        is_open
    }

    /// The values of each row that may still be possible, and what is left of its cost.
    pub(super) fn remaining_rows(&self, store: &Store) -> impl Iterator<Item = (&[u32], Cost)> {
        self.rows[..store.get(self.remaining) as usize].iter().map(move |&row| {
            let values = &self.values[row as usize * self.scope.len()..][..self.scope.len()];
            let places =
                self.moved.iter().zip(values).map(|(moved, &value)| moved + value as usize);
            let moved: Cost = places.map(|place| store.get(place)).sum();
            (values, self.costs[row as usize] - moved)
        })
    }

    /// What a row costs together with its values. `None` if one of those is lost.
    #[inline]
    fn total(&self, row: usize, store: &Store) -> Option<Cost> {
        let values = &self.values[row * self.scope.len()..];
        let mut total = self.costs[row];
        for ((&variable, moved), &value) in self.scope.iter().zip(&self.moved).zip(values) {
            let cost = store.costs(variable)[value as usize];
            if cost >= FORBIDDEN {
                return None;
            }
            // What this table has moved to the value is still in the row's own cost.
            total = total + cost - store.get(moved + value as usize);
        }
        Some(total)
    }

    /// Drops the rows that cost too much, and puts the total of each other one into `totals`.
    fn drop_rows(&mut self, store: &mut Store, totals: &mut Vec<Cost>) -> bool {
        let before = store.get(self.remaining) as usize;
        let slack = store.slack();
        let mut remaining = before;
        totals.clear();
        store.steps += before * self.scope.len();
        while totals.len() < remaining {
            let row = self.rows[totals.len()] as usize;
            match self.total(row, store) {
                Some(total) if total < slack => totals.push(total),
                _ => {
                    remaining -= 1;
                    self.rows.swap(totals.len(), remaining);
                }
            }
        }
        if remaining < before {
            store.set(self.remaining, remaining as Cost);
        }
        remaining > 0
    }

    /// Gives each value the least of the `totals` of its rows, and takes that off them.
    fn deal_out(&self, store: &mut Store, totals: &mut [Cost], least: &mut Vec<Cost>) -> bool {
        let mut changed = Vec::new();
        // A variable with one value can only pass its cost on to the bound, so all are left to the others.
        let is_free = |variable: usize, store: &Store| store.size(variable) > 1;
        let any_free = self.scope.iter().any(|&variable| is_free(variable, store));
        for (column, (&variable, &moved)) in self.scope.iter().zip(&self.moved).enumerate() {
            if any_free && !is_free(variable, store) {
                continue;
            }
            let value_in =
                |row: u32| self.values[row as usize * self.scope.len() + column] as usize;
            let room = store.domain(variable).iter().max().map_or(0, |&last| last as usize + 1);
            least.clear();
            least.resize(room, FORBIDDEN);
            for (&row, &total) in self.rows.iter().zip(&*totals) {
                least[value_in(row)] = total.min(least[value_in(row)]);
            }
            for (&row, total) in self.rows.iter().zip(&mut *totals) {
                *total -= least[value_in(row)];
            }
            store.steps += 2 * totals.len();
            let mark = store.mark();
            for position in 0..store.size(variable) {
                let value = store.domain(variable)[position];
                let new = least[value as usize];
                let old = store.costs(variable)[value as usize];
                if new == FORBIDDEN {
                    // No remaining row has this value.
                    store.forbid(variable, value);
                } else if new != old {
                    store.add(moved + value as usize, new - old);
                    store.add_cost(variable, value, new - old);
                }
            }
            if store.mark() > mark {
                changed.push(variable);
            }
        }
        changed.into_iter().all(|variable| store.raise(variable))
    }
}
