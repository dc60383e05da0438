//! The hard constraints that every H-DPOP agent may read, its own or not. This is the loss of
//! privacy that the paper points out.

use dpop_asp::Budget;
use dpop_model::{Constraint, ConstraintId, Instance, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algorithms::common::diagram::Filters;
use crate::algorithms::common::gain::forbids_something;
use crate::table::Dimension;

/// The constraints of an instance that forbid at least one combination.
pub(super) struct HardConstraints {
    by_first_variable: FxHashMap<VarId, Vec<(ConstraintId, Constraint)>>,
}

impl HardConstraints {
    pub(super) fn of(instance: &Instance) -> Self {
        let mut by_first_variable: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for id in instance.constraint_ids() {
            let constraint = &instance[id];
            if forbids_something(instance, id, &Budget::unlimited()) == Ok(true) {
                let first = constraint.variables()[0];
                by_first_variable.entry(first).or_default().push((id, constraint.clone()));
            }
        }
        Self { by_first_variable }
    }

    /// Those whose variables are all in `separator`: the paper's Γ.
    pub(super) fn inside(&self, separator: &[Dimension]) -> Filters {
        let within: FxHashSet<VarId> = separator.iter().map(|column| column.id).collect();
        let mut inside = Filters::new();
        for column in separator {
            let Some(candidates) = self.by_first_variable.get(&column.id) else { continue };
            for (id, constraint) in candidates {
                if constraint.scope.iter().all(|variable| within.contains(variable)) {
                    inside.push((*id, constraint.clone()));
                }
            }
        }
        inside
    }
}
