//! The functions that elimination works on, and their sums.

use super::store::{Cost, Store};

/// A function with a cell for each combination of the values that its variables have left. A value
/// is known by its position among those.
pub(super) struct Dense {
    /// The variable that is eliminated first comes last, and varies fastest.
    pub scope: Vec<usize>,
    pub cells: Vec<Cost>,
}

impl Dense {
    /// The number of the cell in which each variable has the value at this `position`.
    pub(super) fn cell(&self, store: &Store, position: impl Fn(usize) -> usize) -> usize {
        self.scope
            .iter()
            .fold(0, |cell, &variable| cell * store.size(variable) + position(variable))
    }

    /// How far apart the cells of two successive values are. It is 0 for a variable that it lacks.
    pub(super) fn stride(&self, variable: usize, store: &Store) -> usize {
        self.cell(store, |other| usize::from(other == variable))
    }
}

/// What each value that `variable` has left costs by itself.
pub(super) fn own_costs(variable: usize, store: &Store) -> Vec<Cost> {
    store.domain(variable).iter().map(|&value| store.costs(variable)[value as usize]).collect()
}

/// Adds to `sums` the cells of a bucket's functions, beginning in each at one of `starts`. No sum
/// becomes more than `too_dear`.
#[inline]
pub(super) fn add_up(bucket: &[Dense], starts: &[usize], sums: &mut [Cost], too_dear: Cost) {
    for (function, &start) in bucket.iter().zip(starts) {
        for (sum, cell) in sums.iter_mut().zip(&function.cells[start..]) {
            *sum = too_dear.min(*sum + cell);
        }
    }
}
