//! A table with a cell for every combination, with minus infinity in the forbidden ones.

use std::cell::OnceCell;

use dpop_asp::{Budget, MemoryReservation};
use dpop_model::{Constraint, Domain, Objective, VarId};

use super::cells::{combination, reserve_cells};
use super::form::{Best, Form, Join};
use super::gain::{Axis, FORBIDDEN, Gain, add, for_each_row};
use crate::runtime::AgentError;
use crate::table::Dimension;

/// The allowed cells are counted in blocks of this many, so that the n-th is found quickly.
const BLOCK: usize = 64;

pub(crate) struct Matrix {
    pub variables: Vec<VarId>,
    pub sizes: Vec<usize>,
    /// The last variable varies fastest.
    pub cells: Vec<Gain>,
    allowed: usize,
    /// The allowed cells before each block. Only a person who looks at the table needs it.
    allowed_before: OnceCell<Vec<usize>>,
    _charge: MemoryReservation,
}

impl Matrix {
    /// A matrix in which everything is forbidden.
    pub(crate) fn new(axes: &[Axis], budget: &Budget) -> Result<Self, AgentError> {
        let (variables, sizes): (_, Vec<_>) =
            axes.iter().map(|(id, domain)| (id, domain.size())).unzip();
        let (count, _charge) = reserve_cells(sizes.iter().copied(), budget)?;
        let mut cells = Vec::with_capacity(count);
        while cells.len() < count {
            cells.resize(count.min(cells.len() + (1 << 20)), FORBIDDEN);
            budget.check_time()?;
        }
        Ok(Self { variables, sizes, cells, allowed: 0, allowed_before: OnceCell::new(), _charge })
    }

    pub(crate) fn cell_of(&self, positions: &[usize]) -> usize {
        positions.iter().zip(&self.sizes).fold(0, |cell, (position, size)| cell * size + position)
    }

    /// Allows a cell.
    pub(crate) fn set(&mut self, positions: &[usize], gain: Gain) {
        let cell = self.cell_of(positions);
        self.allowed += usize::from(std::mem::replace(&mut self.cells[cell], gain) == FORBIDDEN);
    }

    /// A constraint, with its variables in ascending order.
    pub(crate) fn over<'a>(
        constraint: &Constraint,
        domain: &dyn Fn(VarId) -> &'a Domain,
        objective: Objective,
        budget: &Budget,
    ) -> Result<Self, AgentError> {
        let mut axes: Vec<Axis> =
            constraint.variables().into_iter().map(|id| (id, domain(id))).collect();
        axes.sort_by_key(|axis| axis.0);
        Self::of_constraint(constraint, &axes, objective, budget)
    }

    /// The cell for the `position` of each variable's value.
    #[inline]
    pub(crate) fn at(&self, position: impl Fn(VarId) -> usize) -> Gain {
        self.cells[self
            .variables
            .iter()
            .zip(&self.sizes)
            .fold(0, |cell, (&id, size)| cell * size + position(id))]
    }

    /// How far apart the cells for two successive values of a variable are. 0 if it is none of its
    /// own.
    pub(crate) fn stride(&self, variable: VarId) -> usize {
        let at = self.variables.iter().position(|&id| id == variable);
        at.map_or(0, |at| self.sizes[at + 1..].iter().product())
    }

    fn allowed_before(&self) -> &[usize] {
        let count = |before: &mut usize, block: &[Gain]| {
            Some(std::mem::replace(before, *before + count_allowed(block)))
        };
        self.allowed_before.get_or_init(|| self.cells.chunks(BLOCK).scan(0, count).collect())
    }
}

fn count_allowed(cells: &[Gain]) -> usize {
    cells.iter().filter(|&&gain| gain != FORBIDDEN).count()
}

impl Form for Matrix {
    fn of_constraint(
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

    /// Counts through the separator like an odometer. Only the sums after the wheel that has
    /// turned are made anew.
    fn project(join: &Join<Self>) -> Result<Self, AgentError> {
        let separator = &join.columns[..join.width];
        let axes: Vec<Axis> = separator.iter().map(|column| (column.id, &column.domain)).collect();
        let mut result = Self::new(&axes, join.budget)?;
        let mut sums = Sums::new(join)?;
        let mut positions = vec![0; join.width];
        let mut level = 0;
        loop {
            join.budget.work(sums.choices)?;
            let best = sums.extend(&positions[..level]);
            // If all is forbidden already, the cells that start like this are right as they are.
            if best != FORBIDDEN && level < join.width {
                positions[level] = 0;
                level += 1;
                continue;
            }
            if best != FORBIDDEN {
                result.set(&positions, best);
            }
            let turns = |&wheel: &usize| positions[wheel] + 1 < result.sizes[wheel];
            let Some(wheel) = (0..level).rfind(turns) else { return Ok(result) };
            positions[wheel] += 1;
            level = wheel + 1;
        }
    }

    fn choose(join: &Join<Self>, given: &[usize]) -> Result<Option<Best>, AgentError> {
        let mut sums = Sums::new(join)?;
        let best = (0..=join.width).fold(FORBIDDEN, |_, level| sums.extend(&given[..level]));
        let complete = &sums.sums[join.width * sums.choices..];
        let mut winners = (0..sums.choices).filter(|&at| best != FORBIDDEN && complete[at] == best);
        let values = |first| [given, &combination(&sums.own_sizes, first)].concat();
        Ok(winners.next().map(|first| (values(first), 1 + winners.count())))
    }

    fn checks(join: &Join<Self>, constraints: usize) -> Option<u64> {
        Some(join.columns.iter().fold(constraints as u64, |all, column| {
            all.saturating_mul(column.domain.size() as u64)
        }))
    }

    fn weight(&self) -> (usize, u64) {
        (self.cells.len(), self.cells.len() as u64)
    }

    fn rows(&self) -> usize {
        self.allowed
    }

    fn row(&self, row: usize) -> (Vec<usize>, Gain) {
        let counts = self.allowed_before();
        let block = counts.partition_point(|&before| before <= row) - 1;
        let mut allowed =
            (block * BLOCK..self.cells.len()).filter(|&at| self.cells[at] != FORBIDDEN);
        let cell = allowed.nth(row - counts[block]).expect("there are that many rows");
        (combination(&self.sizes, cell), self.cells[cell])
    }

    fn find(&self, positions: &[usize]) -> Option<usize> {
        let cell = Some(self.cell_of(positions)).filter(|&cell| self.cells[cell] != FORBIDDEN)?;
        let block = cell / BLOCK;
        Some(self.allowed_before()[block] + count_allowed(&self.cells[block * BLOCK..cell]))
    }
}

/// A matrix as part of a join. Its cell is the sum of a separator's offset and a choice's.
struct Term<'a> {
    cells: &'a [Gain],
    /// For each of its separator variables: the column, and how far apart its values' cells are.
    strides: Vec<(usize, usize)>,
    /// The offset of each choice of the agent's own values.
    offsets: Vec<usize>,
}

/// For each length of a start of the separator, and each of the agent's choices: the sum of the
/// matrices that need no more of the separator than that.
struct Sums<'a> {
    own_sizes: Vec<usize>,
    choices: usize,
    /// By the length that they need.
    terms: Vec<Vec<Term<'a>>>,
    sums: Vec<Gain>,
    _charge: MemoryReservation,
}

impl<'a> Sums<'a> {
    fn new(join: &Join<'a, Matrix>) -> Result<Self, AgentError> {
        let own = &join.columns[join.width..];
        let own_sizes: Vec<usize> = own.iter().map(|column| column.domain.size()).collect();
        let lists = join.width + 1 + join.terms.len();
        let (cells, _charge) =
            reserve_cells(own_sizes.iter().copied().chain([lists]), join.budget)?;
        let choices = cells / lists;
        let mut terms: Vec<Vec<Term>> = (0..=join.width).map(|_| Vec::new()).collect();
        for matrix in &join.terms {
            join.budget.work(choices)?;
            let stride =
                |column: &Dimension| Some(matrix.stride(column.id)).filter(|&stride| stride > 0);
            let strides: Vec<(usize, usize)> =
                (0..join.width).filter_map(|at| Some((at, stride(&join.columns[at])?))).collect();
            let offsets = own.iter().fold(vec![0], |offsets, column| {
                let stride = stride(column).unwrap_or(0);
                let size = column.domain.size();
                offsets
                    .iter()
                    .flat_map(|start| (0..size).map(move |at| start + at * stride))
                    .collect()
            });
            let needed = strides.last().map_or(0, |(at, _)| at + 1);
            terms[needed].push(Term { cells: &matrix.cells, strides, offsets });
        }
        Ok(Self { own_sizes, choices, terms, sums: vec![0; (join.width + 1) * choices], _charge })
    }

    /// Makes the sums for `start` from those for its start, which is one shorter. Gives the best.
    fn extend(&mut self, start: &[usize]) -> Gain {
        let at = start.len() * self.choices;
        if let Some(earlier) = at.checked_sub(self.choices) {
            self.sums.copy_within(earlier..at, at);
        }
        let sums = &mut self.sums[at..at + self.choices];
        for Term { cells, strides, offsets } in &self.terms[start.len()] {
            let base: usize = strides.iter().map(|&(column, stride)| start[column] * stride).sum();
            for (sum, offset) in sums.iter_mut().zip(offsets) {
                *sum = add(*sum, cells[base + offset]);
            }
        }
        sums.iter().copied().fold(FORBIDDEN, Gain::max)
    }
}
