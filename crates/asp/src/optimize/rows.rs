//! The rows of a clause's head, each with the best sum that it can have.
//!
//! The head's variables are bound first, by plain backtracking. For each of their bindings that
//! the bound does not rule out, `search` finds the best that the other variables can do.

use super::search::{Choice, Search};
use super::store::Cost;
use super::sum::Sum;
use super::translate::{Translated, translate};
use super::{Abort, Goal};
use crate::ast::Fold;
use crate::compile::{Argument, Clause, Var};
use crate::join::{Database, Query, select};
use crate::{Preference, Value};

pub(crate) struct BestRows {
    search: Search,
    head: Vec<Cell>,
    /// The network's variables that are in the head.
    wanted: Vec<usize>,
    /// The sum is the cost, with the network's offset, times this.
    sign: i64,
    limit: Cost,
    is_given: bool,
    /// Each choice whose alternative is still to come, with the store's mark from before it.
    choices: Vec<(Choice, usize)>,
    has_begun: bool,
    /// By variable of the clause: its number in the network, if it is there.
    numbers: Vec<Option<usize>>,
    /// The order in which the rows are to come, if it matters.
    preference: Option<Preference>,
}

enum Cell {
    Fixed(Value),
    Searched(usize),
    Total,
}

/// With more combinations of the head left than this, it pays to make sure that a row is among them.
const MANY_ROWS: f64 = 10_000.0;
/// A head of more variables than this is worth an elimination of so many steps for each.
const LONG_HEAD: usize = 32;
const STEPS_PER_VARIABLE: u64 = 200_000;

impl BestRows {
    /// `None` if there is plainly no row. The clause has a head, and no aggregate or open atom.
    pub(crate) fn new(
        clause: &Clause,
        goal: &Goal,
        database: &Database,
    ) -> Result<Option<Self>, Abort> {
        let Clause { head: Some(head), body, variables, .. } = clause else {
            return Err(Abort::Unsuited);
        };
        let Some(selected) = select(Query::new(body, *variables, &[]), database)? else {
            return Ok(None);
        };
        let is_total = |variable: Var| variable == goal.total && !goal.is_given;
        let wanted: Vec<Var> =
            head.variables().filter(|&v| selected.fixed[v].is_none() && !is_total(v)).collect();
        let given = if goal.is_given {
            let total = selected.fixed[goal.total].as_ref().and_then(Value::as_int);
            Some(total.ok_or(Abort::Unsuited)?)
        } else {
            None
        };
        let sign = if goal.fold == Fold::Min { 1 } else { -1 };
        let sum = Sum::new(body, &selected, goal, database)?;
        let Some(Translated { network, numbers }) =
            translate(&selected.atoms, sum, &wanted, *variables, sign, &database.budget)?
        else {
            return Ok(None);
        };
        // A variable of the head that is only computed has no values to go through.
        if wanted.iter().any(|&variable| numbers[variable].is_none()) {
            return Err(Abort::Unsuited);
        }
        let most = match given {
            Some(total) => {
                let cost = i128::from(total) * i128::from(sign) - i128::from(network.offset);
                // A total that is worse than any is as good a limit as the next one.
                cost.clamp(-1, i128::from(network.worst) + 1) as Cost
            }
            None => network.worst,
        };
        let mut cells = Vec::new();
        for argument in &head.arguments {
            cells.push(match *argument {
                Argument::Value(ref value) => Cell::Fixed(value.clone()),
                Argument::Variable(variable) if is_total(variable) => Cell::Total,
                Argument::Variable(variable) => match &selected.fixed[variable] {
                    Some(value) => Cell::Fixed(value.clone()),
                    None => {
                        Cell::Searched(numbers[variable].expect("what the head wants is searched"))
                    }
                },
            });
        }
        let mut wanted: Vec<usize> =
            wanted.iter().filter_map(|&variable| numbers[variable]).collect();
        wanted.sort_unstable();
        wanted.dedup();
        Ok(Some(Self {
            search: Search::new(network),
            head: cells,
            wanted,
            sign,
            limit: most + 1,
            is_given: goal.is_given,
            choices: Vec::new(),
            has_begun: false,
            numbers,
            preference: None,
        }))
    }

    /// The value of a variable of the clause in the best solution that was found last.
    pub(crate) fn best_value(&self, variable: Var) -> Option<&Value> {
        let number = self.numbers[variable]?;
        let position = self.search.last_solution[number]?;
        Some(&self.search.network.domains[number][position as usize])
    }

    /// Has the search try this value first for a variable of the clause.
    pub(crate) fn suggest(&mut self, variable: Var, value: &Value) {
        if let Some(number) = self.numbers[variable]
            && let Ok(position) = self.search.network.domains[number].binary_search(value)
        {
            self.search.last_solution[number] = Some(position as u32);
        }
    }

    /// Has the rows come in this order, and not in the one that is quickest.
    pub(crate) fn order_by(&mut self, preference: Preference) {
        self.preference = Some(preference);
    }

    /// Whether some condition is too wide to prune by before the very end.
    pub(crate) fn has_wide_conditions(&self) -> bool {
        !self.search.network.checks.is_empty()
    }

    /// How many rows there will be, if that is plain because nothing is forbidden.
    pub(crate) fn count(&self) -> Option<f64> {
        if self.is_given || self.search.network.forbids { None } else { Some(self.combinations()) }
    }

    /// How many combinations of values the variables of the head have left.
    fn combinations(&self) -> f64 {
        self.wanted
            .iter()
            .map(|&variable| self.search.network.store.size(variable) as f64)
            .product()
    }

    /// It must not be asked again after the last row.
    pub(crate) fn next(&mut self) -> Result<Option<Vec<Value>>, Abort> {
        while self.next_binding()? {
            let Some(cost) = self.search.minimize(self.limit)? else { continue };
            // With a sum that is better than the given one, there is no telling whether that can be had too.
            if self.is_given && cost + 1 < self.limit {
                return Err(Abort::Unsuited);
            }
            return Ok(Some(self.head.iter().map(|cell| self.value_of(cell, cost)).collect()));
        }
        Ok(None)
    }

    /// What a cell of the head holds under the current binding, whose least cost is `cost`.
    fn value_of(&self, cell: &Cell, cost: Cost) -> Value {
        let network = &self.search.network;
        match *cell {
            Cell::Fixed(ref value) => value.clone(),
            Cell::Searched(variable) => {
                let only = network.store.domain(variable)[0];
                network.domains[variable][only as usize].clone()
            }
            Cell::Total => Value::Int((cost + network.offset) * self.sign),
        }
    }

    /// The variable of the head to bind next, and its value. `None` once all are bound.
    fn pick(&self) -> Option<Choice> {
        let Some(preference) = &self.preference else { return self.search.pick(&self.wanted) };
        let network = &self.search.network;
        for (column, cell) in self.head.iter().enumerate() {
            if let Cell::Searched(variable) = *cell
                && network.store.size(variable) > 1
            {
                let rank =
                    |value: &u32| preference(column, &network.domains[variable][*value as usize]);
                let value = network.store.domain(variable).iter().copied().min_by_key(rank)?;
                return Some(Choice { variable, value });
            }
        }
        None
    }

    /// Gives the head's variables their next values that the bound does not rule out.
    fn next_binding(&mut self) -> Result<bool, Abort> {
        let is_first = !self.has_begun;
        self.has_begun = true;
        // A later call leaves the previous binding as it would a dead end.
        let mut is_open = is_first && self.begin()?;
        loop {
            if is_open {
                let Some(choice) = self.pick() else {
                    return Ok(true);
                };
                let store = &mut self.search.network.store;
                self.choices.push((choice, store.mark()));
                store.assign(choice.variable, choice.value);
                is_open = self.search.propagate(self.limit)?;
            } else {
                let Some((choice, mark)) = self.choices.pop() else { return Ok(false) };
                self.search.network.store.undo(mark);
                self.search.network.store.forbid(choice.variable, choice.value);
                is_open = self.search.propagate(self.limit)? && self.may_have_row()?;
            }
        }
    }

    /// Rules out what it can before any variable is bound. False if there is no row.
    fn begin(&mut self) -> Result<bool, Abort> {
        let mut is_open = self.search.propagate(self.limit)?;
        if is_open && self.is_given && self.wanted.len() > LONG_HEAD {
            let steps = STEPS_PER_VARIABLE * self.wanted.len() as u64;
            is_open = self.search.keep_to_best_values(self.limit, steps)?;
            self.wanted.retain(|&variable| self.search.network.store.size(variable) > 1);
        }
        Ok(is_open && self.may_have_row()?)
    }

    /// Few bindings reach a given total, and plain backtracking is slow to see that none does. So
    /// where many are left, the search looks first. The values of its solution are then tried first.
    fn may_have_row(&mut self) -> Result<bool, Abort> {
        if !self.is_given || self.combinations() <= MANY_ROWS {
            return Ok(true);
        }
        Ok(self.search.minimize(self.limit)?.is_some())
    }
}
