//! Adds up a join of matrices, to project it or to find the best choice in it.
//!
//! A *choice* is a combination of the agent's own values. A *prefix* is the values of the first few
//! variables of the separator. Successive combinations of the separator share a long prefix, so
//! the sums for each prefix are kept, and a matrix is added as soon as its variables have values.

use std::rc::Rc;

use dpop_asp::{Budget, MemoryReservation};
use dpop_model::{Constraint, Objective};

use super::Matrix;
use crate::algorithms::common::cells::{combination, reserve_cells};
use crate::algorithms::common::gain::{FORBIDDEN, Gain, add, axes, axes_of};
use crate::algorithms::common::join::{Best, Join};
use crate::runtime::AgentError;

impl Join<Matrix> {
    /// Adds a constraint, as a matrix.
    pub(crate) fn add_constraint(
        &mut self,
        constraint: &Constraint,
        objective: Objective,
        budget: &Budget,
    ) -> Result<(), AgentError> {
        let axes = axes_of(constraint, &self.columns);
        let matrix = Matrix::of_constraint(constraint, &axes, objective, budget)?;
        self.add(Rc::new(matrix));
        Ok(())
    }

    /// The paper's ⊥: for each combination of the separator, the sum that the best choice gives.
    pub(crate) fn project(&self, budget: &Budget) -> Result<Rc<Matrix>, AgentError> {
        let mut result = Matrix::new(&axes(self.separator()), budget)?;
        let mut sums = Sums::new(self, budget)?;
        // The positions count like an odometer, of which only the first `length` wheels are set.
        let mut positions = vec![0; self.width];
        let mut length = 0;
        loop {
            budget.work(sums.choices)?;
            let best = sums.extend(&positions[..length]);
            // If the prefix is forbidden, the cells that start with it are right as they are.
            if best != FORBIDDEN {
                if length < self.width {
                    positions[length] = 0;
                    length += 1;
                    continue;
                }
                result.set(&positions, best);
            }
            let can_turn = |&wheel: &usize| positions[wheel] + 1 < result.sizes[wheel];
            let Some(wheel) = (0..length).rfind(can_turn) else { return Ok(Rc::new(result)) };
            positions[wheel] += 1;
            length = wheel + 1;
        }
    }

    /// The paper's argmax: the first best choice, when the separator has the `given` values.
    pub(crate) fn best_choice(&self, given: &[usize], budget: &Budget) -> Result<Best, AgentError> {
        let mut sums = Sums::new(self, budget)?;
        let mut best = FORBIDDEN;
        for length in 0..=self.width {
            best = sums.extend(&given[..length]);
        }
        if best == FORBIDDEN {
            return Ok(Best::NONE);
        }
        let totals = &sums.sums[self.width * sums.choices..];
        let first = totals.iter().position(|&total| total == best).expect("some total is the best");
        let ties = totals.iter().filter(|&&total| total == best).count();
        let positions = [given, &combination(&sums.own_sizes, first)].concat();
        Ok(Best::new(&self.columns, positions, ties))
    }

    /// The constraint checks in a projection: a cell of each of so many `constraints` for each row
    /// of the join. The count ignores that sums are kept or skipped.
    pub(crate) fn checks(&self, constraints: usize) -> u64 {
        let sizes = self.columns.iter().map(|column| column.domain.size() as u64);
        sizes.fold(constraints as u64, u64::saturating_mul)
    }
}

/// A matrix as part of a join. The number of its cell is an offset for the separator's values plus
/// an offset for the choice.
struct Term<'a> {
    cells: &'a [Gain],
    /// For each of its separator variables: the column, and how far apart its values' cells are.
    strides: Vec<(usize, usize)>,
    /// The offset of each choice.
    offsets: Vec<usize>,
}

impl<'a> Term<'a> {
    fn new(matrix: &'a Matrix, join: &Join<Matrix>) -> Self {
        let mut strides = Vec::new();
        for (index, column) in join.separator().iter().enumerate() {
            let stride = matrix.stride(column.id);
            if stride > 0 {
                strides.push((index, stride));
            }
        }
        let mut offsets = vec![0];
        for column in join.own() {
            let stride = matrix.stride(column.id);
            let size = column.domain.size();
            let mut longer = Vec::with_capacity(offsets.len() * size);
            for offset in offsets {
                longer.extend((0..size).map(|position| offset + position * stride));
            }
            offsets = longer;
        }
        Self { cells: &matrix.cells, strides, offsets }
    }

    /// The length of the shortest prefix that has all its separator variables.
    fn needed_length(&self) -> usize {
        self.strides.last().map_or(0, |(column, _)| column + 1)
    }
}

/// The running sums of a join.
struct Sums<'a> {
    own_sizes: Vec<usize>,
    /// How many choices there are.
    choices: usize,
    /// Indexed by the length of prefix that they need.
    terms: Vec<Vec<Term<'a>>>,
    /// For each length of prefix, and each choice: the sum of the terms that need no longer one.
    sums: Vec<Gain>,
    _charge: MemoryReservation,
}

impl<'a> Sums<'a> {
    fn new(join: &'a Join<Matrix>, budget: &Budget) -> Result<Self, AgentError> {
        let own_sizes: Vec<usize> = join.own().iter().map(|column| column.domain.size()).collect();
        // The sums for each length, and the offsets of each term, are lists over all choices.
        let lengths = join.width + 1;
        let lists = lengths + join.terms.len();
        let (cells, _charge) = reserve_cells(own_sizes.iter().copied().chain([lists]), budget)?;
        let choices = cells / lists;
        let mut terms: Vec<Vec<Term>> = (0..lengths).map(|_| Vec::new()).collect();
        for matrix in &join.terms {
            budget.work(choices)?;
            let term = Term::new(matrix, join);
            terms[term.needed_length()].push(term);
        }
        Ok(Self { own_sizes, choices, terms, sums: vec![0; lengths * choices], _charge })
    }

    /// Makes the sums for `prefix` from those for the prefix that is one shorter, which must have
    /// been made before. Gives the best of them.
    fn extend(&mut self, prefix: &[usize]) -> Gain {
        let start = prefix.len() * self.choices;
        if let Some(shorter) = start.checked_sub(self.choices) {
            self.sums.copy_within(shorter..start, start);
        }
        let sums = &mut self.sums[start..start + self.choices];
        for Term { cells, strides, offsets } in &self.terms[prefix.len()] {
            let base: usize = strides.iter().map(|&(column, stride)| prefix[column] * stride).sum();
            for (sum, offset) in sums.iter_mut().zip(offsets) {
                *sum = add(*sum, cells[base + offset]);
            }
        }
        sums.iter().copied().fold(FORBIDDEN, Gain::max)
    }
}
