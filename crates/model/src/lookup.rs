//! Reads single cells of a constraint, even one whose table is too large to write out.

use dpop_asp::{Budget, Error, Relation, Value};

use crate::definitions::Definitions;
use crate::{ConstraintId, Derivation, Instance, Utilities, VarId};

/// Rules over more combinations than this are evaluated for each cell that is asked for.
const MAX_TABULATED: usize = 20_000;

/// One constraint, ready to have its cells read.
pub struct Lookup {
    scope: Vec<VarId>,
    cells: Cells,
}

enum Cells {
    /// Sorted by the values.
    Stored(Relation),
    Derived(Derivation),
}

impl Instance {
    /// Prepares to read the cells of a constraint.
    ///
    /// # Errors
    /// If its rules fail, or outgrow the budget.
    pub fn lookup(&self, id: ConstraintId, budget: &Budget) -> Result<Lookup, Error> {
        let constraint = &self[id];
        let is_large = self.count_cells(id) > MAX_TABULATED;
        if is_large && matches!(constraint.utilities, Utilities::Rules(_)) {
            let statements = Definitions::new(self).describe_constraint(id).into();
            let derivation = Derivation::new(constraint, statements, self.objective);
            return Ok(Lookup {
                scope: constraint.scope.clone(),
                cells: Cells::Derived(derivation),
            });
        }
        Lookup::of_table(&constraint.scope, &self.table_of(id, budget)?, budget)
    }
}

impl Lookup {
    /// Prepares to read the cells of a `table` over the variables in `scope`.
    ///
    /// # Errors
    /// If its rows, sorted by their values, outgrow the budget.
    pub fn of_table(scope: &[VarId], table: &Relation, budget: &Budget) -> Result<Self, Error> {
        // Column 0 is the utility, and it goes last.
        let by_values: Vec<usize> = (1..=scope.len()).chain([0]).collect();
        Ok(Self {
            scope: scope.to_vec(),
            cells: Cells::Stored(table.sorted_by(&by_values, budget)?),
        })
    }

    /// The utility under `assignment`. `None` if that is forbidden, or misses part of the scope.
    ///
    /// # Errors
    /// If the rules fail, or outgrow the budget.
    pub fn utility(
        &self,
        assignment: &[(VarId, Value)],
        budget: &Budget,
    ) -> Result<Option<i64>, Error> {
        let mut values = Vec::with_capacity(self.scope.len());
        for id in &self.scope {
            match assignment.iter().find(|(assigned, _)| assigned == id) {
                Some((_, value)) => values.push(value),
                None => return Ok(None),
            }
        }
        match &self.cells {
            Cells::Stored(table) => {
                // Column 0 is the utility, which is not known.
                let known = |column: usize| values.get(column.checked_sub(1)?).copied();
                let row = table.rows_starting_with(known).next();
                Ok(row.and_then(|row| table.value(row, 0).as_int()))
            }
            Cells::Derived(derivation) => {
                let mut utilities = Vec::new();
                derivation.for_each_row(assignment, budget, |_, utility| {
                    utilities.push(utility);
                    Ok(())
                })?;
                Ok(derivation.objective.best(utilities))
            }
        }
    }
}
