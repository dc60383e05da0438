//! Edits to the utilities of a table. An edit that fails changes nothing.

use dpop_asp::{Budget, Relation, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Constraint, ConstraintId, Decimal, Domain, EditError, Instance, Name, Objective, Pattern,
    Utilities,
};
use crate::{MAX_CELLS, SeededRng};

/// A table as a map from combinations to utilities. Forbidden ones are absent.
type Cells = FxHashMap<Vec<Value>, i64>;

/// A way to fill a whole table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// Allows just the combinations whose values all differ. Those keep their utilities.
    Different,
    /// Allows just the combinations whose values are all the same. Those keep their utilities.
    Equal,
    /// Allows everything, with whole numbers from 0 to 9 that follow from this seed.
    Random(u64),
    /// Allows everything, with the utility 0.
    Zero,
}

impl Preset {
    /// The pattern that it gives a table.
    pub fn pattern(self) -> Option<Pattern> {
        match self {
            Self::Different => Some(Pattern::Different),
            Self::Equal => Some(Pattern::Equal),
            Self::Random(_) | Self::Zero => None,
        }
    }
}

impl Instance {
    /// The utility of each allowed combination of a table. `None` for a rule.
    pub fn cells(&self, constraint: ConstraintId) -> Option<FxHashMap<Vec<Value>, i64>> {
        let Utilities::Table(table) = &self[constraint].utilities else { return None };
        Some(table.rows().filter_map(|row| Some((row[1..].to_vec(), row[0].as_int()?))).collect())
    }

    /// Sets one cell of a table; `None` forbids it. The instance gains decimals if it needs them.
    /// A table that now allows something outside its pattern no longer has the pattern.
    ///
    /// # Errors
    /// If the number cannot be held exactly, or the constraint has rules.
    pub fn set_utility(
        &mut self,
        constraint: ConstraintId,
        values: Vec<Value>,
        utility: Option<Decimal>,
    ) -> Result<(), EditError> {
        self.set_utilities(constraint, vec![(values, utility)])
    }

    /// Like [`Instance::set_utility`], for many cells at once.
    ///
    /// # Errors
    /// If a number cannot be held exactly, or the constraint has rules.
    pub fn set_utilities(
        &mut self,
        constraint: ConstraintId,
        changes: Vec<(Vec<Value>, Option<Decimal>)>,
    ) -> Result<(), EditError> {
        let mut edited = self.clone();
        let places = changes.iter().filter_map(|change| change.1).map(Decimal::places).max();
        edited.widen_decimals(places.unwrap_or(0))?;
        let mut cells = edited.editable_cells(constraint)?;
        for (values, utility) in changes {
            match utility {
                None => cells.remove(&values),
                Some(utility) => {
                    let exact = utility.scaled(edited.decimals).filter(|_| !utility.was_rounded());
                    cells.insert(values, exact.ok_or(EditError::UtilityOutOfRange)?)
                }
            };
        }
        let pattern = &mut edited.constraints[constraint.0].pattern;
        pattern.take_if(|pattern| !cells.keys().all(|values| pattern.allows(values)));
        edited.store(constraint, cells);
        *self = edited;
        Ok(())
    }

    /// Fills a table by a preset.
    ///
    /// # Errors
    /// If the table is too large to fill in, or is given by rules.
    pub fn fill(&mut self, constraint: ConstraintId, preset: Preset) -> Result<(), EditError> {
        let before = self.editable_cells(constraint)?;
        let unit = 10i64.pow(self.decimals);
        let mut rng = SeededRng::new(if let Preset::Random(seed) = preset { seed } else { 0 });
        let pattern = preset.pattern();
        let cell = |values: Vec<Value>| {
            let utility = match (pattern, preset) {
                (Some(pattern), _) if !pattern.allows(&values) => return None,
                (Some(_), _) => before.get(&values).copied().unwrap_or(0),
                (None, Preset::Random(_)) => rng.below(10) as i64 * unit,
                (None, _) => 0,
            };
            Some((values, utility))
        };
        let all = combinations(self.domains(&self[constraint].scope), &self[constraint].name)?;
        self.store(constraint, all.filter_map(cell).collect());
        self.constraints[constraint.0].pattern = pattern;
        Ok(())
    }

    /// Replaces a constraint's rules by the table that they give.
    ///
    /// # Errors
    /// If the table is too large to edit, or the rules fail or outgrow the budget.
    pub fn expand(&mut self, constraint: ConstraintId, budget: &Budget) -> Result<(), EditError> {
        let name = &self[constraint].name;
        drop(combinations(self.domains(&self[constraint].scope), name)?);
        let table = self
            .table_of(constraint, budget)
            .map_err(|error| EditError::NotExpanded(error.message()))?;
        self.constraints[constraint.0].utilities = Utilities::Table(table);
        Ok(())
    }

    /// Changes the direction of optimization. What is forbidden stays forbidden.
    pub fn set_objective(&mut self, objective: Objective) {
        let mark = std::mem::replace(&mut self.objective, objective).forbidden();
        let signatures: FxHashSet<_> = self.constraints.iter().map(Constraint::signature).collect();
        for atom in
            self.atoms_mut().filter(|atom| atom.signatures().all(|one| signatures.contains(&one)))
        {
            let utilities = [&mut atom.arguments]
                .into_iter()
                .chain(&mut atom.alternatives)
                .filter_map(|list| list.first_mut());
            utilities
                .filter(|term| term.value().as_ref() == Some(&mark))
                .for_each(|term| *term = objective.forbidden().into());
        }
        for id in self.constraint_ids() {
            if let Some(cells) = self.cells(id) {
                self.store(id, cells);
            }
        }
    }

    fn editable_cells(&self, constraint: ConstraintId) -> Result<Cells, EditError> {
        let by_rules = || EditError::DefinedByRules(self[constraint].name.to_string());
        self.cells(constraint).ok_or_else(by_rules)
    }

    pub(crate) fn store(&mut self, constraint: ConstraintId, cells: Cells) {
        self.constraints[constraint.0].utilities = table(self[constraint].scope.len(), cells);
    }
}

pub(crate) fn combinations(
    domains: Vec<Domain>,
    name: &Name,
) -> Result<impl Iterator<Item = Vec<Value>> + use<>, EditError> {
    if Domain::count_combinations(&domains) > MAX_CELLS {
        return Err(EditError::TableTooLarge(name.to_string()));
    }
    Ok(Domain::combinations(domains))
}

pub(crate) fn table(columns: usize, cells: Cells) -> Utilities {
    let rows =
        cells.into_iter().map(|(values, utility)| [vec![Value::Int(utility)], values].concat());
    let relation = Relation::from_rows(1 + columns, rows, &Budget::unlimited());
    Utilities::Table(relation.expect("the cells are in memory already"))
}
