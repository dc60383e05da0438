//! The costs of a function, ready for a network.

use std::rc::Rc;

use super::Abort;
use super::store::{Cost, FORBIDDEN, MAX_TOTAL};

/// The allowed rows of a function. Of two with the same values, the cheaper counts.
#[derive(Clone, Default)]
pub(super) struct Rows {
    /// The position of each variable's value in its domain, row after row.
    pub values: Vec<u32>,
    pub costs: Vec<Cost>,
}

#[derive(Clone)]
pub(super) struct Function {
    /// What was taken off all its costs to make the least 0.
    pub offset: Cost,
    /// Its greatest cost, with the offset taken off.
    pub worst: Cost,
    pub forbids: bool,
    pub form: Form,
}

#[derive(Clone)]
pub(super) enum Form {
    /// It allows nothing.
    Empty,
    /// A cell for each combination of at most two variables.
    Cells(Rc<[Cost]>),
    Rows(Rows),
}

/// Two variables get cells if those are at most so many, or are not nearly all forbidden.
const FEW_CELLS: usize = 1 << 12;

impl Function {
    /// `sizes` are those of its variables' domains.
    pub(super) fn new(sizes: &[usize], mut rows: Rows) -> Result<Self, Abort> {
        let (Some(&least), Some(&most)) = (rows.costs.iter().min(), rows.costs.iter().max()) else {
            return Ok(Self { offset: 0, worst: 0, forbids: true, form: Form::Empty });
        };
        if least <= -MAX_TOTAL || most >= MAX_TOTAL {
            return Err(Abort::Unsuited);
        }
        for cost in &mut rows.costs {
            *cost -= least;
        }
        let count = sizes.iter().fold(1, |count: usize, &size| count.saturating_mul(size));
        let forbids = rows.costs.len() != count;
        let is_dense = count <= FEW_CELLS.max(8 * rows.costs.len());
        let form = if sizes.len() < 2 || (sizes.len() == 2 && is_dense) {
            Form::Cells(rows.to_cells(sizes, count))
        } else {
            Form::Rows(rows)
        };
        Ok(Self { offset: least, worst: most - least, forbids, form })
    }
}

impl Rows {
    /// The cost of each of the `count` combinations of domains that have these `sizes`.
    fn to_cells(&self, sizes: &[usize], count: usize) -> Rc<[Cost]> {
        let mut cells = vec![FORBIDDEN; count];
        for (row, &cost) in self.costs.iter().enumerate() {
            // The row's values are the digits of its cell's number.
            let mut cell = 0;
            for (&value, size) in self.values[row * sizes.len()..].iter().zip(sizes) {
                cell = cell * size + value as usize;
            }
            cells[cell] = cost.min(cells[cell]);
        }
        cells.into()
    }
}
