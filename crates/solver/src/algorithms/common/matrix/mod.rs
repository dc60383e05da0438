//! A table with a cell for every combination, with minus infinity in the forbidden ones.

mod join;

use std::cell::OnceCell;

use dpop_asp::{Budget, MemoryReservation};
use dpop_model::{Constraint, ConstraintId, Module, Objective, VarId};

use super::cells::{combination, reserve_cells};
use super::gain::{Axis, FORBIDDEN, Gain, axes_in, for_each_row};
use super::message::Rows;
use super::phases::Weight;
use crate::runtime::AgentError;

/// The allowed cells are counted in blocks of this many, so that the n-th is found quickly.
const BLOCK: usize = 64;
/// A new matrix is filled so many cells at a time, with a look at the clock in between.
const CELLS_AT_ONCE: usize = 1 << 20;

pub(crate) struct Matrix {
    pub variables: Vec<VarId>,
    /// The size of each variable's domain.
    pub sizes: Vec<usize>,
    /// The last variable varies fastest.
    pub cells: Vec<Gain>,
    /// How many cells are not forbidden.
    allowed: usize,
    /// The allowed cells before each block. Only a person who looks at the table needs it.
    allowed_before: OnceCell<Vec<usize>>,
    _charge: MemoryReservation,
}

impl Matrix {
    /// A matrix in which everything is forbidden.
    pub(crate) fn new(axes: &[Axis], budget: &Budget) -> Result<Self, AgentError> {
        let variables = axes.iter().map(|(id, _)| *id).collect();
        let sizes: Vec<usize> = axes.iter().map(|(_, domain)| domain.size()).collect();
        let (count, mut charge) = reserve_cells(sizes.iter().copied(), budget)?;
        charge.grow((size_of::<Self>() + 2 * size_of_val(&sizes[..])) as u64)?;
        let mut cells = Vec::with_capacity(count);
        while cells.len() < count {
            cells.resize(count.min(cells.len() + CELLS_AT_ONCE), FORBIDDEN);
            budget.work(count.min(CELLS_AT_ONCE))?;
        }
        Ok(Self {
            variables,
            sizes,
            cells,
            allowed: 0,
            allowed_before: OnceCell::new(),
            _charge: charge,
        })
    }

    /// A constraint, with its variables in the order of `axes`.
    pub(crate) fn of_constraint(
        constraint: &Constraint,
        axes: &[Axis],
        objective: Objective,
        budget: &Budget,
    ) -> Result<Self, AgentError> {
        let mut matrix = Self::new(axes, budget)?;
        for_each_row(constraint, axes, objective, budget, |positions, gain| {
            matrix.set(positions, gain);
            Ok(())
        })?;
        Ok(matrix)
    }

    /// One of a module's constraints, with its variables in ascending order.
    pub(crate) fn over(
        module: &Module,
        id: ConstraintId,
        budget: &Budget,
    ) -> Result<Self, AgentError> {
        Self::of_constraint(
            &module.constraints[&id],
            &axes_in(module, id),
            module.objective,
            budget,
        )
    }

    /// The number of the cell for these positions of its variables' values.
    pub(crate) fn cell_of(&self, positions: &[usize]) -> usize {
        let mut cell = 0;
        for (position, size) in positions.iter().zip(&self.sizes) {
            cell = cell * size + position;
        }
        cell
    }

    /// Each variable with the position that its value has in this cell.
    pub(crate) fn values_in(&self, cell: usize) -> impl Iterator<Item = (VarId, usize)> {
        self.variables.iter().copied().zip(combination(&self.sizes, cell))
    }

    /// Allows a cell.
    pub(crate) fn set(&mut self, positions: &[usize], gain: Gain) {
        let cell = self.cell_of(positions);
        self.allowed += usize::from(self.cells[cell] == FORBIDDEN);
        self.cells[cell] = gain;
    }

    /// The gain for the `position` of each variable's value.
    #[inline]
    pub(crate) fn at(&self, position: impl Fn(VarId) -> usize) -> Gain {
        let mut cell = 0;
        for (&id, size) in self.variables.iter().zip(&self.sizes) {
            cell = cell * size + position(id);
        }
        self.cells[cell]
    }

    /// How far apart the cells for two successive values of a variable are. It is 0 if the matrix
    /// does not depend on that variable.
    pub(crate) fn stride(&self, variable: VarId) -> usize {
        match self.variables.iter().position(|&id| id == variable) {
            Some(axis) => self.sizes[axis + 1..].iter().product(),
            None => 0,
        }
    }

    /// In a message, every cell is a row and one value, forbidden or not.
    pub(crate) fn weight(&self) -> Weight {
        Weight { rows: self.cells.len(), size: self.cells.len() as u64 }
    }

    fn allowed_before(&self) -> &[usize] {
        self.allowed_before.get_or_init(|| {
            let mut counts = Vec::new();
            let mut so_far = 0;
            for block in self.cells.chunks(BLOCK) {
                counts.push(so_far);
                so_far += count_allowed(block);
            }
            counts
        })
    }
}

fn count_allowed(cells: &[Gain]) -> usize {
    cells.iter().filter(|&&gain| gain != FORBIDDEN).count()
}

impl Rows for Matrix {
    fn count(&self) -> usize {
        self.allowed
    }

    fn row(&self, row: usize) -> (Vec<usize>, Gain) {
        let counts = self.allowed_before();
        let block = counts.partition_point(|&before| before <= row) - 1;
        let mut allowed =
            (block * BLOCK..self.cells.len()).filter(|&cell| self.cells[cell] != FORBIDDEN);
        let cell = allowed.nth(row - counts[block]).expect("there are that many rows");
        (combination(&self.sizes, cell), self.cells[cell])
    }

    fn find(&self, positions: &[usize]) -> Option<usize> {
        let cell = self.cell_of(positions);
        if self.cells[cell] == FORBIDDEN {
            return None;
        }
        let block = cell / BLOCK;
        Some(self.allowed_before()[block] + count_allowed(&self.cells[block * BLOCK..cell]))
    }
}
