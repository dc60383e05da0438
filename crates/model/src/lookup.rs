//! Reads single cells of a constraint, even one whose table is too large to write out.

use dpop_asp::ast::{Atom, Literal, Rule, Statement, Term};
use dpop_asp::{Budget, Error, Program, Relation, Signature, Value, ground};

use crate::definitions::Definitions;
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
    Derived(Derivation),
}

/// What it takes to derive one cell from a constraint's rules.
struct Derivation {
    predicate: Signature,
    /// All that defines the predicate.
    statements: Vec<Statement>,
    objective: Objective,
}

impl Instance {
    /// Prepares to read the cells of a constraint.
    ///
    /// # Errors
    /// If its rules fail, or outgrow the budget.
    pub fn lookup(&self, id: ConstraintId, budget: &Budget) -> Result<Lookup, Error> {
        let constraint = &self[id];
        let scope = constraint.scope.clone();
        let is_large = Domain::count_combinations(&self.domains(&scope)) > MAX_TABULATED;
        let cells = if is_large && matches!(constraint.utilities, Utilities::Rules(_)) {
            Cells::Derived(Derivation {
                predicate: constraint.signature(),
                statements: Definitions::new(self).describe_constraint(id),
                objective: self.objective,
            })
        } else {
            // Column 0 is the utility, and it goes last.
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
            Cells::Derived(derivation) => derivation.utility(&values, budget),
        }
    }
}

impl Derivation {
    /// The best utility that the rules give these values.
    ///
    /// ```text
    /// cell(U) :- f(U,0,1).
    /// ```
    fn utility(&self, values: &[&Value], budget: &Budget) -> Result<Option<i64>, Error> {
        // No file can spell this name, so it collides with none.
        let cell = Signature::new("one cell", 1);
        let mut arguments = vec![Term::variable("U")];
        arguments.extend(values.iter().map(|&value| Term::from(value.clone())));
        let head = Atom::new(&cell.name, [Term::variable("U")]);
        let body = [Literal::positive(Atom::new(&self.predicate.name, arguments))];

        let mut statements = self.statements.clone();
        statements.push(Statement::Rule(Rule::new(head, body)));
        statements.push(Statement::show(cell.clone()));
        let grounding = ground(&Program { statements }, budget)?;
        let Some(found) = grounding.possible(&cell) else { return Ok(None) };
        Ok(self.objective.best(found.rows().filter_map(|row| row[0].as_int())))
    }
}
