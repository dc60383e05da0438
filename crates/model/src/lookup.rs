//! Reads single cells of a constraint, even one whose table is too large to write out.

use dpop_asp::ast::{Atom, Head, Literal, Rule, Statement, Term};
use dpop_asp::{Budget, Error, Program, Relation, Signature, Value, ground};

use crate::module::{Definitions, inserted};
use crate::{ConstraintId, Domain, Instance, Objective, Utilities, VarId};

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
    /// The constraint's predicate, and all that defines it.
    Derived(Signature, Vec<Statement>, Objective),
}

impl Instance {
    /// Prepares to read the cells of a constraint.
    ///
    /// # Errors
    /// If its rules fail, or outgrow the budget.
    pub fn lookup(&self, id: ConstraintId, budget: &Budget) -> Result<Lookup, Error> {
        let constraint = &self[id];
        let scope = self[id].scope.clone();
        let is_large = Domain::count_combinations(&self.domains(&scope)) > MAX_TABULATED;
        let cells = if is_large && matches!(constraint.utilities, Utilities::Rules(_)) {
            let statements =
                Definitions::new(self).describe(inserted(scope.iter().copied()), &[id]);
            Cells::Derived(constraint.signature(), statements, self.objective)
        } else {
            let by_values: Vec<usize> = (1..=scope.len()).chain([0]).collect();
            Cells::Stored(self.table_of(id, budget)?.sorted_by(&by_values, budget)?)
        };
        Ok(Lookup { scope, cells })
    }
}

impl Lookup {
    /// The utility under `assignment`. `None` if that is forbidden, or misses part of the scope.
    ///
    /// # Errors
    /// If the rules fail, or outgrow the budget.
    pub fn utility(
        &self,
        assignment: &[(VarId, Value)],
        budget: &Budget,
    ) -> Result<Option<i64>, Error> {
        let value = |id: &VarId| Some(&assignment.iter().find(|(known, _)| known == id)?.1);
        let Some(values) = self.scope.iter().map(value).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        match &self.cells {
            Cells::Stored(table) => {
                let known = |column: usize| values.get(column.checked_sub(1)?).copied();
                let row = table.rows_starting_with(known).next();
                Ok(row.and_then(|row| table.value(row, 0).as_int()))
            }
            // cell(U) :- f(U,0,1).
            Cells::Derived(predicate, statements, objective) => {
                let cell = Signature::new("one cell", 1);
                let utility = Term::variable("U");
                let values = values.into_iter().cloned().map(Term::Value);
                let body = Atom::new(&predicate.name, [utility.clone()].into_iter().chain(values));
                let head = Head::Atom(Atom::new(&cell.name, [utility]));
                let mut statements = statements.clone();
                statements.push(Statement::Rule(Rule::new(head, vec![Literal::Positive(body)])));
                statements.push(Statement::Show(Some(cell.clone())));
                let grounding = ground(&Program { statements }, budget)?;
                let found = grounding.possible(&cell).into_iter().flat_map(Relation::rows);
                Ok(objective.best(found.filter_map(|row| row[0].as_int())))
            }
        }
    }
}
