//! Edits to the utilities of a table. An edit that fails changes nothing.

use dpop_asp::{Budget, Relation, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Constraint, ConstraintId, Decimal, Domain, EditError, Instance, Name, Objective, Pattern,
    Utilities,
};
use crate::{MAX_CELLS, SeededRng};

/// A table as a map from combinations to utilities. Forbidden ones are absent.
pub(crate) type Cells = FxHashMap<Vec<Value>, i64>;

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
        let places = changes.iter().filter_map(|(_, utility)| *utility).map(Decimal::places).max();
        edited.widen_decimals(places.unwrap_or(0))?;
        let mut cells = edited.editable_cells(constraint)?;
        for (values, utility) in changes {
            let Some(utility) = utility else {
                cells.remove(&values);
                continue;
            };
            match utility.scaled(edited.decimals) {
                Some(stored) if !utility.was_rounded() => cells.insert(values, stored),
                _ => return Err(EditError::UtilityOutOfRange),
            };
        }
        let pattern = &mut edited.constraints[constraint.0].pattern;
        pattern.take_if(|pattern| !cells.keys().all(|values| pattern.allows(values)));
        edited.constraints[constraint.0].formula = None;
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
        let Constraint { name, scope, .. } = &self[constraint];
        let mut cells = Cells::default();
        for values in combinations(self.domains(scope), name)? {
            if pattern.is_some_and(|pattern| !pattern.allows(&values)) {
                continue;
            }
            let utility = match preset {
                Preset::Different | Preset::Equal => before.get(&values).copied().unwrap_or(0),
                Preset::Random(_) => rng.below(10) as i64 * unit,
                Preset::Zero => 0,
            };
            cells.insert(values, utility);
        }
        self.store(constraint, cells);
        self.constraints[constraint.0].pattern = pattern;
        self.constraints[constraint.0].formula = None;
        Ok(())
    }

    /// Replaces a constraint's rules by the table that they give.
    ///
    /// # Errors
    /// If the table is too large to edit, or the rules fail or outgrow the budget.
    pub fn expand(&mut self, constraint: ConstraintId, budget: &Budget) -> Result<(), EditError> {
        let name = &self[constraint].name;
        check_size(&self.domains(&self[constraint].scope), name)?;
        let table = self
            .table_of(constraint, budget)
            .map_err(|error| EditError::NotExpanded(error.message()))?;
        self.constraints[constraint.0].utilities = Utilities::Table(table);
        self.constraints[constraint.0].formula = None;
        Ok(())
    }

    /// Changes the direction of optimization. What is forbidden stays forbidden.
    pub fn set_objective(&mut self, objective: Objective) {
        let old_mark = self.objective.forbidden();
        self.objective = objective;
        let signatures: FxHashSet<_> = self.constraints.iter().map(Constraint::signature).collect();
        for atom in self.atoms_mut() {
            if !atom.signatures().all(|signature| signatures.contains(&signature)) {
                continue;
            }
            for arguments in atom.argument_lists_mut() {
                if let Some(utility) = arguments.first_mut()
                    && utility.value().as_ref() == Some(&old_mark)
                {
                    *utility = objective.forbidden().into();
                }
            }
        }
        // Storing a table's cells drops its rows with the old mark, and a missing row forbids.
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

/// Refuses the table called `name` if it has too many cells to edit.
fn check_size(domains: &[Domain], name: &Name) -> Result<(), EditError> {
    if Domain::count_combinations(domains) > MAX_CELLS {
        return Err(EditError::TableTooLarge(name.to_string()));
    }
    Ok(())
}

/// The combinations of the table called `name`, unless they are too many to edit.
pub(crate) fn combinations(
    domains: Vec<Domain>,
    name: &Name,
) -> Result<impl Iterator<Item = Vec<Value>> + use<>, EditError> {
    check_size(&domains, name)?;
    Ok(Domain::combinations(domains))
}

/// The table of these cells, over so many variables.
pub(crate) fn table(columns: usize, cells: Cells) -> Utilities {
    let rows =
        cells.into_iter().map(|(values, utility)| [vec![Value::Int(utility)], values].concat());
    let relation = Relation::from_rows(1 + columns, rows, &Budget::unlimited());
    Utilities::Table(relation.expect("the cells are in memory already"))
}
