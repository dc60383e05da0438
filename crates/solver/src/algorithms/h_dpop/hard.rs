//! The hard constraints that every H-DPOP agent may read, its own or not. This is the loss of
//! privacy that the paper points out.

use dpop_asp::Budget;
use dpop_model::{Constraint, ConstraintId, Domain, Instance, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algorithms::common::gain::for_each_row;
use crate::table::Dimension;

/// Each is filed under the first variable of its scope.
#[derive(Default)]
pub(super) struct HardConstraints(FxHashMap<VarId, Vec<(ConstraintId, Constraint)>>);

impl HardConstraints {
    /// The constraints that forbid at least one combination.
    pub(super) fn of(instance: &Instance) -> Self {
        let mut hard = Self::default();
        for id in instance.constraint_ids() {
            let variables = instance[id].variables();
            let axes: Vec<_> = variables.iter().map(|&id| (id, &instance[id].domain)).collect();
            let mut allowed = 0;
            let counted = for_each_row(
                &instance[id],
                &axes,
                instance.objective,
                &Budget::unlimited(),
                |_, _| {
                    allowed += 1;
                    Ok(())
                },
            );
            if counted.is_ok()
                && allowed < Domain::count_combinations(axes.iter().map(|axis| axis.1))
            {
                hard.0.entry(variables[0]).or_default().push((id, instance[id].clone()));
            }
        }
        hard
    }

    /// Those whose variables are all in `separator`: the paper's Γ.
    pub(super) fn inside(&self, separator: &[Dimension]) -> Vec<(ConstraintId, Constraint)> {
        let within: FxHashSet<VarId> = separator.iter().map(|column| column.id).collect();
        let candidates = separator.iter().filter_map(|column| self.0.get(&column.id)).flatten();
        candidates
            .filter(|(_, constraint)| constraint.scope.iter().all(|id| within.contains(id)))
            .cloned()
            .collect()
    }
}
