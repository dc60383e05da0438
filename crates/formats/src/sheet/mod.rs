//! Utilities that are pasted from a spreadsheet.
//!
//! A table is shown as a grid: a column for each value of its last variable, and a row for each
//! combination of the others. Pasted text may be that grid or a part of it, with or without its
//! labels, or a list with one combination and its number on each line.

mod numbers;
mod paste;
mod split;

use dpop_asp::Value;
use dpop_model::{ConstraintId, Decimal, Domain, Instance, Variable};

use numbers::Numbers;
use paste::{Paste, Placed};
use split::split;

/// The last variable gets the grid's columns if it has at most this many values.
const MAX_COLUMNS: usize = 12;

/// Cells with their new utilities. `None` forbids.
type Changes = Vec<(Vec<Value>, Option<Decimal>)>;

/// How a constraint's table is laid out as a grid.
pub struct Sheet<'a> {
    instance: &'a Instance,
    variables: Vec<&'a Variable>,
    /// How many of the variables label the rows. The last one labels the columns, if any is left.
    down: usize,
}

impl<'a> Sheet<'a> {
    /// The grid of `constraint`.
    pub fn new(instance: &'a Instance, constraint: ConstraintId) -> Self {
        let variables: Vec<_> =
            instance[constraint].scope.iter().map(|&id| &instance[id]).collect();
        let across = variables.last().is_some_and(|last| last.domain.size() <= MAX_COLUMNS);
        Self { instance, down: variables.len() - usize::from(across), variables }
    }

    /// The variables that label the rows.
    fn down(&self) -> &[&'a Variable] {
        &self.variables[..self.down]
    }

    /// The variable that labels the columns. Without one there is a single column.
    fn across(&self) -> Option<&'a Variable> {
        self.variables.get(self.down).copied()
    }

    /// What stands above the rows' labels, and then above each column.
    pub fn headings(&self) -> Vec<String> {
        let columns = match self.across() {
            Some(last) => last
                .domain
                .values()
                .map(|value| format!("{} = {}", last.name, value.plain()))
                .collect(),
            None => vec![self.instance.objective.noun().to_owned()],
        };
        self.down().iter().map(|variable| variable.name.to_string()).chain(columns).collect()
    }

    /// The values that a row stands for.
    pub fn row_labels(&self, row: usize) -> Vec<String> {
        self.combination((row, 0))[..self.down].iter().map(Value::plain).collect()
    }

    /// The numbers of rows and columns.
    pub fn size(&self) -> (usize, usize) {
        let rows = Domain::count_combinations(self.down().iter().map(|variable| &variable.domain));
        (rows, self.across().map_or(1, |variable| variable.domain.size()))
    }

    /// The combination at a row and a column.
    pub fn combination(&self, (mut row, column): (usize, usize)) -> Vec<Value> {
        let mut values = Vec::new();
        if let Some(last) = self.across() {
            values.push(last.domain.value(column));
        }
        // A row's number has a digit for each variable, and the last changes fastest.
        for Variable { domain, .. } in self.down().iter().rev() {
            values.insert(0, domain.value(row % domain.size()));
            row /= domain.size();
        }
        values
    }

    /// The row and the column of a combination. `None` if the grid does not have it.
    pub fn place(&self, values: &[Value]) -> Option<(usize, usize)> {
        if values.len() != self.variables.len() {
            return None;
        }
        let mut row = 0usize;
        for (Variable { domain, .. }, value) in self.down().iter().zip(values) {
            row = row.checked_mul(domain.size())?.checked_add(domain.position(value)?)?;
        }
        match self.across() {
            Some(last) => Some((row, last.domain.position(values.last()?)?)),
            None => Some((row, 0)),
        }
    }

    /// Reads what was typed into one cell. `None` forbids.
    ///
    /// # Errors
    /// If it is no number, and nothing that forbids.
    pub fn read_cell(&self, text: &str) -> Result<Option<Decimal>, String> {
        Numbers::new(self.instance.objective, [text], false).read(text)
    }

    /// Reads text that was pasted into the cell at `target`. Labels say where their numbers go. Bare
    /// numbers start at that cell, unless they fill the whole grid.
    ///
    /// # Errors
    /// Names the cause, and the line and column of the pasted text.
    pub fn read(&self, text: &str, target: (usize, usize)) -> Result<Changes, String> {
        let (_, columns) = self.size();
        let (lines, has_semicolons) = split(text, columns)?;
        let cells = lines.iter().flat_map(|line| &line.cells).map(String::as_str);
        let numbers = Numbers::new(self.instance.objective, cells, has_semicolons);
        let paste = Paste { sheet: self, numbers: &numbers };
        let mut changes = Changes::new();
        for Placed { values, line, column } in paste.place(&lines, target)? {
            let utility = numbers.read(line.cell(column));
            changes.push((values, utility.map_err(|error| line.fault(column, &error))?));
        }
        if changes.is_empty() {
            return Err("the pasted text has no numbers".to_owned());
        }
        Ok(changes)
    }
}
