//! Bucket elimination (Dechter, 1999), which is DPOP done in one place.
//!
//! Each function lies in the *bucket* of its variable that is eliminated first. To eliminate a
//! variable is to add up its bucket, keep the best for each combination of the other variables, and
//! put that new function into a later bucket. Its time does not depend on luck, and grows only in
//! proportion along a chain or a strip, where a search would solve the same rest again and again.

use std::cmp::Reverse;

use super::dense::{Dense, add_up, own_costs};
use super::elimination_order::Plan;
use super::network::Network;
use super::optima::Optima;
use super::store::{Cost, Store};
use crate::Limit;

struct Buckets<'a> {
    network: &'a Network,
    /// By variable: when it is eliminated.
    turns: Vec<usize>,
    /// By variable: its bucket.
    functions: Vec<Vec<Dense>>,
    /// What leads to no solution. No cell holds more, so that no sum overflows.
    too_dear: Cost,
    /// The sum of the functions that have no variable left.
    constant: Cost,
}

/// The best solutions, if they cost less than `limit`. The network must have been propagated.
pub(super) fn eliminate(
    network: &Network,
    plan: &Plan,
    limit: Cost,
) -> Result<Option<Optima>, Limit> {
    let room = network.budget.charge(plan.bytes())?;
    let store = &network.store;
    let mut buckets = Buckets::new(network, plan, limit - store.bound());
    buckets.fill()?;
    for &variable in &plan.order {
        let left_behind = buckets.best_of(variable)?;
        buckets.add(left_behind);
    }
    if buckets.constant >= buckets.too_dear {
        return Ok(None);
    }
    Ok(Some(Optima {
        cost: store.bound() + buckets.constant,
        order: plan.order.iter().rev().copied().collect(),
        functions: buckets.functions,
        too_dear: buckets.too_dear,
        _room: room,
    }))
}

impl<'a> Buckets<'a> {
    fn new(network: &'a Network, plan: &Plan, too_dear: Cost) -> Self {
        let mut turns = vec![0; network.domains.len()];
        for (turn, &variable) in plan.order.iter().enumerate() {
            turns[variable] = turn;
        }
        let functions = network.domains.iter().map(|_| Vec::new()).collect();
        Self { network, turns, functions, too_dear, constant: 0 }
    }

    /// A function of those `variables` that have a choice, which allows nothing yet.
    fn blank(&self, variables: impl IntoIterator<Item = usize>) -> Dense {
        let store = &self.network.store;
        let mut scope: Vec<usize> =
            variables.into_iter().filter(|&variable| store.size(variable) > 1).collect();
        scope.sort_unstable_by_key(|&variable| Reverse(self.turns[variable]));
        scope.dedup();
        let count = scope.iter().map(|&variable| store.size(variable)).product();
        Dense { scope, cells: vec![self.too_dear; count] }
    }

    fn add(&mut self, function: Dense) {
        match function.scope.last() {
            Some(&first) => self.functions[first].push(function),
            None => self.constant = self.too_dear.min(self.constant + function.cells[0]),
        }
    }

    /// Adds the network's matrices and tables. One with a single free variable has passed all its
    /// costs on to that variable's values.
    fn fill(&mut self) -> Result<(), Limit> {
        let Network { matrices, tables, store, budget, .. } = self.network;
        for matrix in matrices {
            let [first, second] = matrix.variables();
            if store.size(first) == 1 || store.size(second) == 1 {
                continue;
            }
            let mut function = self.blank([first, second]);
            budget.work(function.cells.len())?;
            for (row, &one) in store.domain(first).iter().enumerate() {
                for (column, &other) in store.domain(second).iter().enumerate() {
                    let cell = function
                        .cell(store, |variable| if variable == first { row } else { column });
                    function.cells[cell] = self.too_dear.min(matrix.cost([one, other], store));
                }
            }
            self.add(function);
        }
        for table in tables {
            let mut function = self.blank(table.scope.iter().copied());
            if function.scope.len() < 2 {
                continue;
            }
            for (values, cost) in table.remaining_rows(store) {
                budget.work(values.len())?;
                if let Some(cell) = self.cell_of_row(&function, &table.scope, values) {
                    function.cells[cell] = cost.min(function.cells[cell]);
                }
            }
            self.add(function);
        }
        Ok(())
    }

    /// The cell of `function` in which these `variables` have these `values`, unless one is lost.
    fn cell_of_row(&self, function: &Dense, variables: &[usize], values: &[u32]) -> Option<usize> {
        let store = &self.network.store;
        let mut cell = 0;
        for (&variable, value) in variables.iter().zip(values) {
            let position = store.domain(variable).iter().position(|left| left == value)?;
            cell += position * function.stride(variable, store);
        }
        Some(cell)
    }

    /// For each combination of the other variables in its bucket, the best that `variable` can do.
    fn best_of(&self, variable: usize) -> Result<Dense, Limit> {
        let Network { store, budget, .. } = self.network;
        let bucket = &self.functions[variable];
        let all = bucket.iter().flat_map(|function| &function.scope).copied();
        let Dense { scope, mut cells } = self.blank(all.filter(|&other| other != variable));
        let mut wheels: Vec<Wheel> =
            scope.iter().map(|&other| Wheel::new(other, bucket, store)).collect();
        let own = own_costs(variable, store);
        let mut sums = own.clone();
        let mut starts = vec![0; bucket.len()];
        for cell in &mut cells {
            budget.work(own.len() * bucket.len().max(1))?;
            sums.copy_from_slice(&own);
            add_up(bucket, &starts, &mut sums, self.too_dear);
            *cell = sums.iter().copied().fold(self.too_dear, Cost::min);
            // Like an odometer: a wheel that has come round turns the one before it.
            for wheel in wheels.iter_mut().rev() {
                if wheel.turn(&mut starts) {
                    break;
                }
            }
        }
        Ok(Dense { scope, cells })
    }
}

/// One variable, as it goes through its values in all functions of a bucket at once.
struct Wheel {
    position: usize,
    size: usize,
    /// Its stride in each function.
    strides: Vec<usize>,
}

impl Wheel {
    fn new(variable: usize, bucket: &[Dense], store: &Store) -> Self {
        let strides = bucket.iter().map(|function| function.stride(variable, store)).collect();
        Self { position: 0, size: store.size(variable), strides }
    }

    /// Moves each function's cell on to the next value. False if that is the first one again.
    #[inline]
    fn turn(&mut self, cells: &mut [usize]) -> bool {
        let has_more = self.position + 1 < self.size;
        for (cell, stride) in cells.iter_mut().zip(&self.strides) {
            *cell = if has_more { *cell + stride } else { *cell - self.position * stride };
        }
        self.position = if has_more { self.position + 1 } else { 0 };
        has_more
    }
}
