//! The memory that a tree's tables are certain to need.
//!
//! A matrix has a cell for every combination. Facts and diagrams have a row only for each that is
//! allowed, so their size is certain only where no constraint forbids anything.

use std::cell::OnceCell;

use dpop_asp::Budget;
use dpop_model::{ConstraintId, Instance, Utilities};

use super::tree::Measured;
use crate::algorithms::forbids_something;
use crate::descriptor::{Descriptor, TableForm};

/// The least that a row takes. While facts are collected, each takes twice that.
const ROW_BYTES: f64 = 8.0;
/// A rule over more combinations is not expanded just to see whether it forbids one.
const MAX_EXPANDED: usize = 20_000;

/// Tells whether the tables of one algorithm on one instance fit in a budget.
pub(super) struct Needs<'a> {
    form: Option<TableForm>,
    instance: &'a Instance,
    budget: &'a Budget,
    /// By constraint: whether it is known to allow everything. Most runs need not ask.
    is_soft: OnceCell<Vec<bool>>,
}

impl<'a> Needs<'a> {
    pub(super) fn new(descriptor: &Descriptor, instance: &'a Instance, budget: &'a Budget) -> Self {
        Self { form: descriptor.tables, instance, budget, is_soft: OnceCell::new() }
    }

    /// The bytes that the tables of `tree` need at least, if those are more than the limit.
    pub(super) fn excess(&self, tree: &Measured) -> Option<f64> {
        let memory = self.budget.memory() as f64;
        if 2.0 * ROW_BYTES * tree.total_rows() <= memory {
            return None;
        }
        // Every table is kept until the run ends.
        let bytes = match self.form? {
            TableForm::Matrix => ROW_BYTES * tree.total_rows(),
            // Any hard constraint may prune a diagram, also one from another branch.
            TableForm::Diagram if !self.is_soft().contains(&false) => ROW_BYTES * tree.total_rows(),
            TableForm::Facts => {
                let full = tree.rows_of_full_tables(self.is_soft());
                let largest = full.iter().copied().fold(0.0, f64::max);
                ROW_BYTES * full.iter().sum::<f64>().max(2.0 * largest)
            }
            TableForm::Diagram
            | TableForm::FactsOrRules
            | TableForm::BoundedMatrix
            | TableForm::RowByRow(_) => 0.0,
        };
        if bytes > memory { Some(bytes) } else { None }
    }

    fn is_soft(&self) -> &[bool] {
        self.is_soft.get_or_init(|| {
            let mut large: Vec<_> = self.instance.constraint_ids().collect();
            large.retain(|&id| self.instance.count_cells(id) > MAX_EXPANDED);
            // If a rule fails, nothing is known of the rules, and the run itself reports the failure.
            let expanded = self.instance.with_tables_except(&large, self.budget);
            let instance = expanded.as_ref().map_or(self.instance, |(expanded, _)| expanded);
            let is_soft = |id: ConstraintId| {
                matches!(instance[id].utilities, Utilities::Table(_))
                    && forbids_something(instance, id, self.budget) == Ok(false)
            };
            instance.constraint_ids().map(is_soft).collect()
        })
    }
}
