//! The two kinds of node of a factor graph, and what each computes.

use std::rc::Rc;

use dpop_model::{AgentId, ConstraintId, VarId};

use super::number::{Number, Vector, add_to, add_to_each, damp, normalize};
use super::table::Table;
use crate::algorithms::common::gain::Gain;
use crate::algorithms::common::matrix::Matrix;

/// Which way a vector goes along an edge.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    /// A Q message.
    ToFactor,
    /// An R message.
    ToVariable,
}

/// One end of an edge of the factor graph. A factor is known by its first constraint.
#[derive(Clone)]
pub(super) struct Edge {
    pub variable: VarId,
    pub factor: ConstraintId,
    /// The agent at the other end.
    pub peer: AgentId,
    /// The latest vector from the other end.
    pub received: Vector,
    /// The latest vector to the other end.
    pub sent: Vector,
    /// The vector before `sent`. Its receiver is done with it, so its memory can hold the next.
    spare: Vector,
}

impl Edge {
    /// An edge that has carried only zeros. The variable has `size` values.
    pub(super) fn new(variable: VarId, factor: ConstraintId, peer: AgentId, size: usize) -> Self {
        let zeros = || vec![Number::default(); size].into();
        Self { variable, factor, peer, received: zeros(), sent: zeros(), spare: zeros() }
    }

    /// Makes the `new` vector, damped, the one that is sent.
    pub(super) fn renew(&mut self, new: &[Number], damping: f64) {
        let places = Rc::make_mut(&mut self.spare).iter_mut();
        for (place, number) in places.zip(damp(new, &self.sent, damping)) {
            *place = number;
        }
        std::mem::swap(&mut self.sent, &mut self.spare);
    }

    /// Whether the vector that was sent last is further than `tolerance` from the one before.
    pub(super) fn has_changed(&self, tolerance: f64) -> bool {
        self.sent.iter().zip(&*self.spare).any(|(new, old)| new.distance(*old) > tolerance)
    }
}

/// Roughly the memory of some edges, with their three vectors each.
pub(super) fn edge_bytes<'a>(edges: impl IntoIterator<Item = &'a Edge>) -> usize {
    edges.into_iter().map(|edge| 200 + 3 * size_of_val(&*edge.sent)).sum()
}

#[derive(Clone)]
pub(super) struct Variable {
    pub id: VarId,
    /// A tiny number for each value, which breaks ties.
    pub likings: Vector,
    /// In the order of their factors.
    pub edges: Vec<Edge>,
}

/// All constraints on the same variables, added up. Apart, they would make a cycle.
#[derive(Clone)]
pub(super) struct Factor {
    pub constraints: Rc<[ConstraintId]>,
    pub table: Rc<Table>,
    /// In the order of the table's variables.
    pub edges: Vec<Edge>,
}

impl Variable {
    /// The sum of the vectors from all its factors.
    pub(super) fn belief(&self) -> Vec<Number> {
        let mut belief = self.likings.to_vec();
        for edge in &self.edges {
            add_to(&mut belief, &edge.received);
        }
        belief
    }

    /// Q, before damping: for each factor, the sum of the vectors from all the others.
    pub(super) fn messages(&self) -> Vec<Vec<Number>> {
        // The belief less the factor's own vector will not do, because what is forbidden cannot be
        // taken off again. So one pass adds the vectors before each edge, and another those after.
        let mut messages = Vec::new();
        let mut before = self.likings.to_vec();
        for edge in &self.edges {
            messages.push(before.clone());
            add_to(&mut before, &edge.received);
        }
        let mut after = vec![Number::default(); self.likings.len()];
        for (message, edge) in messages.iter_mut().zip(&self.edges).rev() {
            add_to(message, &after);
            normalize(message);
            add_to(&mut after, &edge.received);
        }
        messages
    }
}

impl Factor {
    /// A cell plus what the variables have sent for its values, which are at these `positions`. The
    /// variable on the edge `to` is left out.
    pub(super) fn total(&self, cell: Gain, positions: &[usize], to: usize) -> Number {
        let mut total = Number::of(cell);
        for (place, edge) in self.edges.iter().enumerate() {
            if place != to {
                total = total + edge.received[positions[place]];
            }
        }
        total
    }

    /// R, before damping: for each variable and each of its values, the best [`Factor::total`] among
    /// the cells with that value.
    pub(super) fn messages(&self) -> Vec<Vec<Number>> {
        let mut messages: Vec<_> =
            self.edges.iter().map(|edge| vec![Number::FORBIDDEN; edge.sent.len()]).collect();
        match &*self.table {
            Table::Dense(matrix) => self.take_best_of_matrix(matrix, &mut messages),
            Table::Sparse(rows) => {
                for (positions, &gain) in &rows.gains {
                    for (to, message) in messages.iter_mut().enumerate() {
                        let best = &mut message[positions[to]];
                        *best = best.max(self.total(gain, positions, to));
                    }
                }
            }
        }
        messages
    }

    /// Max-Sum spends most of its time here, so this takes a row of the matrix at a time: the cells
    /// that differ only in the last variable.
    fn take_best_of_matrix(&self, matrix: &Matrix, messages: &mut [Vec<Number>]) {
        let sizes = &matrix.sizes;
        let last = self.edges.len() - 1;
        // The values that the other variables have in the row.
        let mut positions = vec![0; last];
        let mut totals = vec![Number::default(); sizes[last]];
        for row in matrix.cells.chunks(sizes[last]) {
            for (to, message) in messages.iter_mut().enumerate() {
                for (total, &cell) in totals.iter_mut().zip(row) {
                    *total = Number::of(cell);
                }
                for other in (0..last).filter(|&other| other != to) {
                    add_to_each(&mut totals, self.edges[other].received[positions[other]]);
                }
                if to == last {
                    // The row has one cell for each of the receiver's values.
                    for (best, &total) in message.iter_mut().zip(&totals) {
                        *best = best.max(total);
                    }
                } else {
                    // The whole row is about one of the receiver's values.
                    add_to(&mut totals, &self.edges[last].received);
                    let best = &mut message[positions[to]];
                    *best = totals.iter().copied().fold(*best, Number::max);
                }
            }
            advance(&mut positions, sizes);
        }
    }
}

/// Moves on to the next combination of values, like an odometer.
fn advance(positions: &mut [usize], sizes: &[usize]) {
    for (position, &size) in positions.iter_mut().zip(sizes).rev() {
        *position += 1;
        if *position < size {
            return;
        }
        *position = 0;
    }
}
