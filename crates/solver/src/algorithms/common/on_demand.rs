//! A constraint that is read cell by cell, because a matrix of it would be mostly forbidden cells, or
//! mostly cells that nobody asks for.

use dpop_asp::{Budget, Diagnostic, Error, Value};
use dpop_model::{
    Constraint, ConstraintId, Derivation, Domain, Instance, Lookup, Module, Objective, Utilities,
    VarId,
};

use super::cells::combination;
use super::gain::{Axis, FORBIDDEN, Gain, LARGEST_DERIVED, axes_in, for_each_row, oriented};

/// A matrix of at most so many cells is always worth making.
const SMALL_MATRIX: usize = 1 << 16;
/// A larger one is made only if at least one cell in so many has a row.
const LEAST_DENSITY: usize = 8;
/// A rule is expanded if it has at most so many *lines*: combinations of all variables but one. An
/// agent reads one line in a round, so with more, most would never be read.
const FEW_LINES: usize = 4096;
/// The steps that may go into finding the best cell of a rule.
const BEST_CELL_STEPS: u64 = 200_000;

pub(crate) struct OnDemand {
    /// Its variables in ascending order, each with its domain.
    variables: Vec<(VarId, Domain)>,
    constraint: Constraint,
    objective: Objective,
    source: Source,
}

enum Source {
    Rows(Lookup),
    Rules(Derivation),
}

/// Some cells of a constraint.
pub(crate) struct Cells {
    pub gains: Vec<Gain>,
    /// The undefined operations on the way to them.
    pub warnings: Vec<Diagnostic>,
}

/// Whether a table has too few rows to be worth a matrix of so many `cells`.
pub(crate) fn is_sparse(constraint: &Constraint, cells: usize) -> bool {
    let Utilities::Table(table) = &constraint.utilities else { return false };
    cells > SMALL_MATRIX.max(table.len().saturating_mul(LEAST_DENSITY))
}

/// The constraints that a local search leaves as rules.
pub(crate) fn wide_rules(instance: &Instance) -> Vec<ConstraintId> {
    let mut wide = Vec::new();
    for id in instance.constraint_ids().filter(|&id| !instance[id].rules().is_empty()) {
        let longest =
            instance[id].scope.iter().map(|&variable| instance[variable].domain.size()).max();
        if instance.count_cells(id) / longest.unwrap_or(1) > FEW_LINES {
            wide.push(id);
        }
    }
    wide
}

impl OnDemand {
    /// `None` if this constraint is better made a matrix.
    pub(crate) fn new(
        module: &Module,
        id: ConstraintId,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        let constraint = &module.constraints[&id];
        let axes = axes_in(module, id);
        let cells = Domain::count_combinations(axes.iter().map(|&(_, domain)| domain));
        let source = match &constraint.utilities {
            Utilities::Rules(_) => Source::Rules(Derivation::new(
                constraint,
                module.statements.clone(),
                module.objective,
            )),
            Utilities::Table(table) if is_sparse(constraint, cells) => {
                Source::Rows(Lookup::of_table(&constraint.scope, table, budget)?)
            }
            Utilities::Table(_) => return Ok(None),
        };
        Ok(Some(Self {
            variables: axes.into_iter().map(|(id, domain)| (id, domain.clone())).collect(),
            constraint: constraint.clone(),
            objective: module.objective,
            source,
        }))
    }

    /// Its best cell. For a rule that may be too much work to find, and then this is `FORBIDDEN`.
    pub(crate) fn best(&self, module: &Module, budget: &Budget) -> Result<Gain, Error> {
        if let Source::Rules(rules) = &self.source {
            let best = rules.best(&module.variables, BEST_CELL_STEPS, budget)?;
            return Ok(best.map_or(FORBIDDEN, |utility| oriented(self.objective, utility)));
        }
        let axes: Vec<Axis> = self.variables.iter().map(|(id, domain)| (*id, domain)).collect();
        let mut best = FORBIDDEN;
        for_each_row(&self.constraint, &axes, self.objective, budget, |_, gain| {
            best = best.max(gain);
            Ok(())
        })?;
        Ok(best)
    }

    /// The cell for each combination of the `free` variables, of which the last varies fastest.
    /// Each other variable has the value at its `position`.
    pub(crate) fn cells(
        &self,
        free: &[Axis],
        position: impl Fn(VarId) -> usize,
        budget: &Budget,
    ) -> Result<Cells, Error> {
        let mut held = Vec::new();
        for (id, domain) in &self.variables {
            if free.iter().all(|(other, _)| other != id) {
                held.push((*id, domain.value(position(*id))));
            }
        }
        let sizes: Vec<usize> = free.iter().map(|(_, domain)| domain.size()).collect();
        let mut cells =
            Cells { gains: vec![FORBIDDEN; sizes.iter().product()], warnings: Vec::new() };
        budget.work(cells.gains.len() * self.variables.len())?;
        match &self.source {
            Source::Rows(rows) => {
                let mut values = held;
                for (cell, gain) in cells.gains.iter_mut().enumerate() {
                    let positions = free.iter().zip(combination(&sizes, cell));
                    values.extend(
                        positions.map(|(&(id, domain), position)| (id, domain.value(position))),
                    );
                    if let Some(utility) = rows.utility(&values, budget)? {
                        *gain = oriented(self.objective, utility);
                    }
                    values.truncate(values.len() - free.len());
                }
            }
            Source::Rules(rules) => {
                cells.warnings = rules.for_each_row(&held, budget, |values, utility| {
                    if let Some(cell) = self.cell_of(values, free) {
                        cells.gains[cell] = cells.gains[cell].max(self.gain_of(utility)?);
                    }
                    Ok(())
                })?;
            }
        }
        Ok(cells)
    }

    /// The number of the combination that the `free` variables have among the scope's `values`.
    /// `None` if one is outside its domain.
    fn cell_of(&self, values: &[Value], free: &[Axis]) -> Option<usize> {
        let mut cell = 0;
        for (id, domain) in free {
            let column = self.constraint.scope.iter().position(|other| other == id)?;
            cell = cell * domain.size() + domain.position(&values[column])?;
        }
        Some(cell)
    }

    fn gain_of(&self, utility: i64) -> Result<Gain, Diagnostic> {
        if utility.unsigned_abs() < LARGEST_DERIVED {
            return Ok(oriented(self.objective, utility));
        }
        let name = &self.constraint.name;
        let error = format!(
            "the rules of `{name}` give {utility}, which is too large for a rule that stays a rule"
        );
        Err(Diagnostic::error(error, self.constraint.span())
            .help("its numbers must stay below 2^44, unless the facts encoding is chosen"))
    }
}
