//! Scores the values that the user tries by hand. Like the observer of a local search, it looks
//! each constraint up in the instance.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use dpop_asp::{Budget, Clock, Error};
use dpop_formats::Attempt;
use dpop_model::{ConstraintId, Domain, Instance, Lookup, Objective, Utilities, VarId};
use dpop_tutor::Tally;

use crate::view::ClashTable;
use crate::wire::{Score, ScoreTerm};

const MEMORY: u64 = 256 << 20;
const SECONDS: f64 = 10.0;
/// A constraint with more combinations is read only at the values that are tried. Its worst utility
/// is then unknown, so it clashes only where it forbids.
const MAX_SURVEYED: usize = 20_000;
/// An instance with more combinations, or more constraints, is scored only once the user asks for it.
const MAX_UNASKED: usize = 200_000;
const MAX_UNASKED_CONSTRAINTS: usize = 500;
/// The most cells that are read to find out whether one change would help.
const MAX_PROBED: usize = 20_000;

/// Whether scoring takes too little time to be noticed.
pub(crate) fn is_quick_to_score(instance: &Instance) -> bool {
    if instance.constraints.len() > MAX_UNASKED_CONSTRAINTS {
        return false;
    }
    let mut all_cells: usize = 0;
    for id in instance.constraint_ids() {
        let cells = instance.count_cells(id);
        if cells > MAX_SURVEYED {
            return false;
        }
        all_cells += cells;
    }
    all_cells <= MAX_UNASKED
}

/// What scoring may cost.
pub(crate) fn budget(clock: &Clock) -> Budget {
    Budget::new(MEMORY, Some((SECONDS, clock.clone())))
}

/// An instance whose constraints are ready to be read.
pub(crate) struct Scorer {
    instance: Instance,
    /// By constraint.
    tables: Vec<Table>,
}

struct Table {
    variables: Vec<VarId>,
    lookup: Lookup,
    /// The utilities that occur, with `None` for forbidden. It is empty if it was not surveyed.
    utilities: BTreeSet<Option<i64>>,
}

impl Scorer {
    pub(crate) fn new(instance: &Instance, budget: &Budget) -> Result<Self, Error> {
        let mut wide: Vec<ConstraintId> = instance.constraint_ids().collect();
        wide.retain(|&id| instance.count_cells(id) > MAX_SURVEYED);
        wide.retain(|&id| matches!(instance[id].utilities, Utilities::Rules(_)));
        let (instance, _) = instance.with_tables_except(&wide, budget)?;
        let mut tables = Vec::new();
        for id in instance.constraint_ids() {
            tables.push(Table::new(&instance, id, budget)?);
        }
        Ok(Self { instance, tables })
    }

    /// Whether both assignments of `attempt` have a value for each variable.
    pub(crate) fn accepts(&self, attempt: &Attempt) -> bool {
        let sizes: Vec<_> = self.instance.variables.iter().map(|it| it.domain.size()).collect();
        attempt.suits(&sizes)
    }

    pub(crate) fn score(&self, mut attempt: Attempt, budget: &Budget) -> Result<Score, Error> {
        let instance = &self.instance;
        let mut terms = Vec::new();
        let mut tally = Tally::default();
        for (constraint, table) in instance.constraints.iter().zip(&self.tables) {
            let utility = table.utility(instance, &attempt.values, budget)?;
            tally.add(utility);
            terms.push(ScoreTerm {
                name: constraint.name.to_string(),
                variables: table.variables.clone(),
                utility,
                clashes: table.is_clash(utility, instance.objective),
                stake: table.stake(),
                only_forbids: table.only_forbids(),
            });
        }

        let mut best =
            self.tally(&self.tables.iter().collect::<Vec<_>>(), &attempt.best, budget)?;
        if tally.compare(best, instance.objective) == Ordering::Greater {
            best = tally;
            attempt.best.clone_from(&attempt.values);
        }
        let variables = instance.variables.iter().zip(&attempt.values);
        Ok(Score {
            values: variables.map(|(variable, &at)| variable.domain.value(at).plain()).collect(),
            terms,
            tally,
            best,
            is_stuck: self.is_stuck(&attempt.values, budget)?,
            start: dpop_solver::start_text(instance, &attempt.values),
            attempt,
        })
    }

    /// For each constraint, which of its combinations clash.
    pub(crate) fn clash_tables(&self, budget: &Budget) -> Result<Vec<ClashTable>, Error> {
        let instance = &self.instance;
        let mut all = Vec::new();
        for table in &self.tables {
            let cells = table.cells(instance, budget)?;
            let clashes = cells.iter().map(|&it| table.is_clash(it, instance.objective)).collect();
            all.push(ClashTable { variables: table.variables.clone(), clashes });
        }
        Ok(all)
    }

    fn tally(
        &self,
        tables: &[&Table],
        positions: &[usize],
        budget: &Budget,
    ) -> Result<Tally, Error> {
        let mut tally = Tally::default();
        for table in tables {
            tally.add(table.utility(&self.instance, positions, budget)?);
        }
        Ok(tally)
    }

    /// Whether no change of one value is better. It is `false` if that is too much work to find out.
    fn is_stuck(&self, positions: &[usize], budget: &Budget) -> Result<bool, Error> {
        let instance = &self.instance;
        let mut touching: Vec<Vec<&Table>> = vec![Vec::new(); positions.len()];
        let mut cells: usize = 0;
        for table in &self.tables {
            for &id in &table.variables {
                touching[id.0].push(table);
                cells = cells.saturating_add(instance[id].domain.size());
            }
        }
        if cells > MAX_PROBED || self.tables.iter().any(|table| table.utilities.is_empty()) {
            return Ok(false);
        }

        let mut changed = positions.to_vec();
        for id in instance.variable_ids().filter(|id| !touching[id.0].is_empty()) {
            let now = self.tally(&touching[id.0], positions, budget)?;
            for other in 0..instance[id].domain.size() {
                changed[id.0] = other;
                let then = self.tally(&touching[id.0], &changed, budget)?;
                if then.compare(now, instance.objective) == Ordering::Greater {
                    return Ok(false);
                }
            }
            changed[id.0] = positions[id.0];
        }
        Ok(true)
    }
}

impl Table {
    fn new(instance: &Instance, id: ConstraintId, budget: &Budget) -> Result<Self, Error> {
        let variables = instance[id].variables();
        let lookup = instance.lookup(id, budget)?;
        let mut table = Self { variables, lookup, utilities: BTreeSet::new() };
        if instance.count_cells(id) <= MAX_SURVEYED {
            table.utilities.extend(table.cells(instance, budget)?);
        }
        Ok(table)
    }

    /// The utility of each combination, in the order of [`Domain::combinations`].
    fn cells(&self, instance: &Instance, budget: &Budget) -> Result<Vec<Option<i64>>, Error> {
        let mut cells = Vec::new();
        for values in Domain::combinations(instance.domains(&self.variables)) {
            let assignment: Vec<_> = self.variables.iter().copied().zip(values).collect();
            budget.work(self.variables.len())?;
            cells.push(self.lookup.utility(&assignment, budget)?);
        }
        Ok(cells)
    }

    /// Its cell, when all variables have the values at these `positions`.
    fn utility(
        &self,
        instance: &Instance,
        positions: &[usize],
        budget: &Budget,
    ) -> Result<Option<i64>, Error> {
        let mut assignment = Vec::new();
        for &id in &self.variables {
            assignment.push((id, instance[id].domain.value(positions[id.0])));
        }
        self.lookup.utility(&assignment, budget)
    }

    /// Whether `utility` is forbidden, or is the worst that two variables can do to each other. A wish
    /// that is not met, or a reward that a group misses, is no clash.
    fn is_clash(&self, utility: Option<i64>, objective: Objective) -> bool {
        if utility.is_none() {
            return true;
        }
        // Where something is forbidden, that is the worst.
        if self.variables.len() != 2 || self.utilities.len() < 2 || self.utilities.contains(&None) {
            return false;
        }
        let worst = match objective {
            Objective::Max => self.utilities.first(),
            Objective::Min => self.utilities.last(),
        };
        worst == Some(&utility)
    }

    fn stake(&self) -> Option<i64> {
        let has_two = self.utilities.len() == 2 && self.utilities.contains(&Some(0));
        if has_two { self.utilities.iter().flatten().copied().find(|&it| it != 0) } else { None }
    }

    fn only_forbids(&self) -> bool {
        !self.utilities.is_empty() && self.utilities.iter().flatten().all(|&utility| utility == 0)
    }
}
