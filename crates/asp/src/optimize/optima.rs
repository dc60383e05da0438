//! Reads the best solutions off the buckets of an elimination.
//!
//! The variables choose in the reverse order of their elimination. Each then finds all others in its
//! bucket chosen already, and each of its best values leads to a best solution.

use super::dense::{Dense, add_up, own_costs};
use super::network::Network;
use super::store::{Cost, Store};
use crate::Limit;
use crate::budget::MemoryReservation;

/// A value is known by its *position* among those that its variable has left. The network must stay
/// as it was eliminated.
pub(super) struct Optima {
    /// What each best solution costs.
    pub cost: Cost,
    /// The variables, in the order in which they choose.
    pub order: Vec<usize>,
    /// By variable: its bucket.
    pub functions: Vec<Vec<Dense>>,
    pub too_dear: Cost,
    pub _room: MemoryReservation,
}

impl Optima {
    /// The value of each variable in one of them.
    pub(super) fn first(&self, store: &Store) -> Vec<u32> {
        let mut positions = vec![0; self.functions.len()];
        for &variable in &self.order {
            positions[variable] = self.best_positions(variable, &positions, store)[0];
        }
        let chosen = positions.into_iter().enumerate();
        chosen.map(|(variable, position)| store.domain(variable)[position]).collect()
    }

    /// Variables, each with a value that it has in none of them. Some such may be missed, since each
    /// variable counts on any combination of what the others in its bucket may have.
    pub(super) fn unused_values(&self, network: &Network) -> Result<Vec<(usize, u32)>, Limit> {
        let Network { store, budget, .. } = network;
        let mut unused = Vec::new();
        // By variable: the positions that it may have.
        let mut possible: Vec<Vec<usize>> = vec![Vec::new(); self.functions.len()];
        let mut positions = vec![0; self.functions.len()];
        for &variable in &self.order {
            let others = self.others_in_bucket(variable);
            let combinations: usize = others.iter().map(|&other| possible[other].len()).product();
            let mut is_used = vec![false; store.size(variable)];
            for combination in 0..combinations {
                budget.work(is_used.len() * self.functions[variable].len() + others.len())?;
                let mut rest = combination;
                for &other in &others {
                    positions[other] = possible[other][rest % possible[other].len()];
                    rest /= possible[other].len();
                }
                for position in self.best_positions(variable, &positions, store) {
                    is_used[position] = true;
                }
                if !is_used.contains(&false) {
                    break;
                }
            }
            for (position, &value) in store.domain(variable).iter().enumerate() {
                if is_used[position] {
                    possible[variable].push(position);
                } else {
                    unused.push((variable, value));
                }
            }
        }
        Ok(unused)
    }

    fn others_in_bucket(&self, variable: usize) -> Vec<usize> {
        let all = self.functions[variable].iter().flat_map(|function| &function.scope);
        let mut others: Vec<usize> = all.copied().filter(|&other| other != variable).collect();
        others.sort_unstable();
        others.dedup();
        others
    }

    /// The best positions for `variable`, when the others in its bucket have those at `positions`.
    fn best_positions(&self, variable: usize, positions: &[usize], store: &Store) -> Vec<usize> {
        let bucket = &self.functions[variable];
        // It comes last in each scope, so its cells follow the one for its first value.
        let position = |other: usize| if other == variable { 0 } else { positions[other] };
        let starts: Vec<usize> =
            bucket.iter().map(|function| function.cell(store, position)).collect();
        let mut sums = own_costs(variable, store);
        add_up(bucket, &starts, &mut sums, self.too_dear);
        let least = sums.iter().copied().fold(self.too_dear, Cost::min);
        let is_best = |&position: &usize| sums[position] == least && least < self.too_dear;
        (0..sums.len()).filter(is_best).collect()
    }
}
