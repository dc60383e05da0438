//! Works out which combination each pasted cell belongs to.

use dpop_asp::Value;
use dpop_model::{Decimal, Variable};

use super::Sheet;
use super::numbers::Numbers;
use super::split::Line;

/// A combination, and the line and column that have its number.
pub(super) struct Placed<'l> {
    pub values: Vec<Value>,
    pub line: &'l Line,
    pub column: usize,
}

/// How lines with one combination each are laid out.
struct List {
    /// The column of each variable, and then of the number.
    columns: Vec<usize>,
    /// How many lines the header takes.
    header: usize,
}

type Placing<'l> = Result<Vec<Placed<'l>>, String>;

pub(super) struct Paste<'a> {
    pub sheet: &'a Sheet<'a>,
    pub numbers: &'a Numbers,
}

impl Paste<'_> {
    /// There is at least one line. `target` is the row and the column that were pasted into.
    pub(super) fn place<'l>(&self, mut lines: &'l [Line], target: (usize, usize)) -> Placing<'l> {
        while lines.len() > 1 && self.is_title(&lines[0], width(lines)) {
            lines = &lines[1..];
        }
        if let Some(list) = self.as_list(lines) {
            return self.list(&lines[list.header..], &list.columns);
        }
        if let Some(turned) = self.turned(lines) {
            let mut placed = Paste { sheet: &turned, ..*self }.grid(lines, (0, 0))?;
            for cell in &mut placed {
                cell.values.reverse();
            }
            return Ok(placed);
        }
        // A table of one variable may come as a column.
        let (rows, columns) = self.sheet.size();
        let (_, target_column) = target;
        let start = if lines.len() == columns { 0 } else { target_column };
        if rows == 1 && width(lines) == 1 && start + lines.len() <= columns {
            let mut placed = Vec::new();
            for (position, line) in (start..).zip(lines) {
                placed.push(Placed {
                    values: self.sheet.combination((0, position)),
                    line,
                    column: 0,
                });
            }
            return Ok(placed);
        }
        self.grid(lines, target)
    }

    fn is_word(&self, cell: &str) -> bool {
        !self.numbers.accepts(cell) && !cell.starts_with(|c: char| c.is_numeric() || c == '-')
    }

    fn is_label(&self, cell: &str) -> bool {
        self.sheet.variables.iter().any(|variable| label(variable, cell).is_some())
    }

    /// Words alone on their line, or an empty line above a wide table.
    fn is_title(&self, line: &Line, width: usize) -> bool {
        match line.filled() {
            0 => line.cells.len() < width,
            filled => filled == 1 && self.is_word(line.cell(0)) && !self.is_label(line.cell(0)),
        }
    }

    /// Whether the line ends in all the values of `variable`, in any order.
    fn lists_values(&self, line: &Line, variable: &Variable) -> bool {
        let cells = line.cells.iter().rev().take(variable.domain.size());
        let labels: Vec<Value> = cells.filter_map(|cell| label(variable, cell)).collect();
        variable.domain.values().all(|value| labels.contains(&value))
    }

    /// The grid with rows and columns swapped, if the header fits only that way.
    fn turned(&self, lines: &[Line]) -> Option<Sheet<'_>> {
        let [first, last] = self.sheet.variables[..] else { return None };
        let is_turned = lines.len() > 1
            && lines.len() == 1 + last.domain.size()
            && self.runs_across(lines, first)
            && !self.runs_across(lines, last);
        if !is_turned {
            return None;
        }
        Some(Sheet { instance: self.sheet.instance, variables: vec![last, first], down: 1 })
    }

    /// Whether the first line has a corner, and then the values of `variable`.
    fn runs_across(&self, lines: &[Line], variable: &Variable) -> bool {
        width(lines) == 1 + variable.domain.size() && self.lists_values(&lines[0], variable)
    }

    /// `None` if the lines are no list.
    fn as_list(&self, lines: &[Line]) -> Option<List> {
        let variables = &self.sheet.variables;
        let first = &lines[0];
        let width = width(lines);
        if width != variables.len() + 1 {
            return None;
        }
        // A header that names each variable may have them in any order.
        let named =
            |variable: &&Variable| first.cells.iter().position(|cell| names(variable, cell));
        if let Some(mut columns) = variables.iter().map(named).collect::<Option<Vec<_>>>() {
            columns.push((0..width).find(|column| !columns.contains(column))?);
            return Some(List { columns, header: 1 });
        }
        let has_header = first.cells.iter().all(|cell| self.is_word(cell) && !self.is_label(cell));
        let header = usize::from(has_header);
        let is_list = lines[header..].iter().all(|line| line.filled() == 0 || self.is_entry(line));
        // Lines that could as well be the grid are the grid.
        let (rows, columns) = self.sheet.size();
        let is_labelled = lines.len() == rows && width == self.sheet.down + columns;
        let could_be_grid = is_labelled || (lines.len() <= rows && width <= columns);
        if !is_list || (could_be_grid && !has_header) {
            return None;
        }
        Some(List { columns: (0..width).collect(), header })
    }

    /// Whether a line starts with a value of each variable.
    fn is_entry(&self, line: &Line) -> bool {
        let mut variables = self.sheet.variables.iter().enumerate();
        variables.all(|(column, variable)| label(variable, line.cell(column)).is_some())
    }

    fn list<'l>(&self, lines: &'l [Line], columns: &[usize]) -> Placing<'l> {
        let variables = &self.sheet.variables;
        let mut placed = Vec::new();
        for line in lines.iter().filter(|line| line.filled() > 0) {
            let mut values = Vec::new();
            for (variable, &column) in variables.iter().zip(columns) {
                values.push(line.label(variable, column)?);
            }
            placed.push(Placed { values, line, column: columns[variables.len()] });
        }
        Ok(placed)
    }

    /// How many columns at the left are labels, and whether the first line is.
    fn margins(&self, lines: &[Line]) -> (usize, bool) {
        let down = self.sheet.down;
        let (rows, columns) = self.sheet.size();
        let width = width(lines);
        let first = &lines[0];
        let last = lines[lines.len() - 1].cell(0);
        let left = match down {
            // A table of one variable has no row labels, but may have a caption such as "cost".
            0 => usize::from(width == columns + 1 && self.is_word(last)),
            _ if width == down + columns => down,
            _ if width > down && self.is_word(last) && self.is_label(last) => down,
            _ => 0,
        };
        let has_header = match self.sheet.across() {
            None => first.cells.iter().skip(left).all(|cell| self.is_word(cell)),
            Some(across) => {
                let is_named = |cell: &String| self.is_word(cell) && label(across, cell).is_some();
                let has_corner = left > 0 && !self.is_label(first.cell(0));
                first.cells.iter().skip(left).any(is_named)
                    || ((lines.len() == rows + 1 || has_corner) && self.lists_values(first, across))
            }
        };
        (left, has_header && lines.len() > 1)
    }

    fn grid<'l>(&self, lines: &'l [Line], target: (usize, usize)) -> Placing<'l> {
        let (target_row, target_column) = target;
        let sheet = self.sheet;
        let (rows, columns) = self.sheet.size();
        let width = width(lines);
        let (left, has_header) = self.margins(lines);
        let row_labels = &sheet.down()[..left.min(sheet.down)];
        let column_labels = sheet.across().filter(|_| has_header);
        let body = &lines[usize::from(has_header)..];
        // A block of the grid's full height or width starts at its edge.
        let top = if body.len() == rows { 0 } else { target_row };
        let start = if width - left == columns { 0 } else { target_column };
        if (row_labels.is_empty() && top + body.len() > rows)
            || (column_labels.is_none() && start + width - left > columns)
        {
            let high = body.len();
            let wide = width - left;
            return Err(format!(
                "the pasted block is {high} by {wide}, which does not fit from this cell into a \
                 grid of {rows} by {columns}"
            ));
        }
        let mut placed = Vec::new();
        let is_gap = |line: &Line| !row_labels.is_empty() && line.filled() == 0;
        for (row, line) in (top..).zip(body).filter(|(_, line)| !is_gap(line)) {
            if line.cells.len() < width {
                return Err(line.fault(line.cells.len(), "this line is shorter than the others"));
            }
            for column in left..width {
                let mut values = sheet.combination((row, (start + column - left) % columns));
                for (index, variable) in row_labels.iter().enumerate() {
                    values[index] = line.label(variable, index)?;
                }
                if let Some(across) = column_labels {
                    values[sheet.down] = lines[0].label(across, column)?;
                }
                placed.push(Placed { values, line, column });
            }
        }
        Ok(placed)
    }
}

fn width(lines: &[Line]) -> usize {
    lines.iter().map(|line| line.cells.len()).max().unwrap_or(0)
}

fn names(variable: &Variable, text: &str) -> bool {
    let text = text.trim().to_lowercase();
    [variable.name.to_string(), variable.name.term.plain()]
        .iter()
        .any(|name| name.to_lowercase() == text)
}

/// The value of `variable` that `text` stands for, such as `red` or `x1 = red`.
fn label(variable: &Variable, text: &str) -> Option<Value> {
    let text = match text.split_once('=') {
        Some((name, value)) if names(variable, name) => value.trim(),
        _ => text,
    };
    let whole = Decimal::parse(text).filter(|number| number.places() == 0);
    let spellings = [
        whole.and_then(|number| number.scaled(0)).map(Value::Int),
        dpop_asp::parse_value(text).filter(|value| value.as_int().is_none()),
        Some(Value::text(text)),
        Some(Value::constant(&text.to_lowercase())),
    ];
    spellings.into_iter().flatten().find(|value| variable.domain.position(value).is_some())
}

impl Line {
    fn label(&self, variable: &Variable, column: usize) -> Result<Value, String> {
        let text = self.cell(column);
        let fault = || self.fault(column, &format!("“{text}” is not a value of {}", variable.name));
        label(variable, text).ok_or_else(fault)
    }
}
