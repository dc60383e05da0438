//! The two kinds of node of a factor graph, and what each computes.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_model::{AgentId, ConstraintId, Module, SeededRng, VarId};

use super::number::{Number, Vector, add_to, damp, normalized};
use crate::algorithms::common::gain::add;
use crate::algorithms::common::matrix::Matrix;
use crate::runtime::{Agent, AgentError};

/// One end of an edge of the factor graph. A factor is known by its first constraint.
#[derive(Clone)]
pub(super) struct Edge {
    pub variable: VarId,
    pub factor: ConstraintId,
    /// The agent at the other end.
    pub peer: AgentId,
    pub received: Vector,
    pub sent: Vector,
    /// The one sent before that. Its receiver is done with it, so its memory can hold the next.
    spare: Vector,
}

impl Edge {
    /// Makes the `new` vector, damped, the one that is sent.
    pub(super) fn renew(&mut self, new: &[Number], damping: f64) {
        let mixed = Rc::make_mut(&mut self.spare).iter_mut().zip(damp(new, &self.sent, damping));
        mixed.for_each(|(place, number)| *place = number);
        std::mem::swap(&mut self.sent, &mut self.spare);
    }
}

#[derive(Clone)]
pub(super) struct Variable {
    pub id: VarId,
    likings: Vector,
    /// In the order of their factors.
    pub edges: Vec<Edge>,
}

/// All constraints on the same variables, added up. Apart, they would make a cycle.
#[derive(Clone)]
pub(super) struct Factor {
    pub constraints: Rc<[ConstraintId]>,
    pub table: Rc<Matrix>,
    /// In the order of the table's variables.
    pub edges: Vec<Edge>,
}

/// An agent's variables, and the factors that it runs: those whose first variable is its own.
pub(super) fn nodes(
    Agent { module, budget, .. }: &Agent,
    luck: &mut SeededRng,
    most_noise: f64,
) -> Result<(Vec<Variable>, Vec<Factor>), AgentError> {
    let liking = |luck: &mut SeededRng| Number {
        gain: 0.0,
        liking: most_noise * luck.below(1 << 30) as f64 / f64::from(1 << 30),
    };
    let mut variable = |id: VarId| {
        let likings = (0..module.variables[&id].domain.size()).map(|_| liking(luck)).collect();
        Variable { id, likings, edges: Vec::new() }
    };
    let mut variables: Vec<_> = module.own_variables().into_iter().map(&mut variable).collect();
    let mut factors = Vec::new();
    for (scope, constraints) in by_scope(module) {
        let (owner, host) =
            (|id: VarId| module.variables[&id].owner, module.variables[&scope[0]].owner);
        let edge = |variable: VarId, peer: AgentId| {
            let size = module.variables[&variable].domain.size();
            let [received, sent, spare] = [(); 3].map(|()| vec![Number::default(); size].into());
            Edge { variable, factor: constraints[0], peer, received, sent, spare }
        };
        for id in &scope {
            if let Ok(at) = variables.binary_search_by_key(id, |variable| variable.id) {
                variables[at].edges.push(edge(*id, host));
            }
        }
        if host == module.agent {
            let table_of = |id: &ConstraintId| {
                Matrix::over(
                    &module.constraints[id],
                    &|id| &module.variables[&id].domain,
                    module.objective,
                    budget,
                )
            };
            let mut table = table_of(&constraints[0])?;
            for other in &constraints[1..] {
                table
                    .cells
                    .iter_mut()
                    .zip(table_of(other)?.cells)
                    .for_each(|(cell, more)| *cell = add(*cell, more));
            }
            let edges = scope.iter().map(|&id| edge(id, owner(id))).collect();
            factors.push(Factor { constraints: constraints.into(), table: Rc::new(table), edges });
        }
    }
    Ok((variables, factors))
}

/// The constraints of each factor, in the order of their first ones.
fn by_scope(module: &Module) -> Vec<(Vec<VarId>, Vec<ConstraintId>)> {
    let mut groups: BTreeMap<Vec<VarId>, Vec<ConstraintId>> = BTreeMap::new();
    for (&id, constraint) in &module.constraints {
        let mut scope = constraint.variables();
        scope.sort_unstable();
        groups.entry(scope).or_default().push(id);
    }
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_key(|(_, constraints)| constraints[0]);
    groups
}

impl Variable {
    pub(super) fn belief(&self) -> Vec<Number> {
        let mut belief = self.likings.to_vec();
        self.edges.iter().for_each(|edge| add_to(&mut belief, &edge.received));
        belief
    }

    /// For each factor, the sum of the vectors from all the others. That is not the belief less its
    /// own, because what is forbidden cannot be taken off again.
    pub(super) fn messages(&self) -> Vec<Vec<Number>> {
        let mut messages = Vec::new();
        let mut before = self.likings.to_vec();
        for edge in &self.edges {
            messages.push(before.clone());
            add_to(&mut before, &edge.received);
        }
        let mut after = vec![Number::default(); self.likings.len()];
        for (message, edge) in messages.iter_mut().zip(&self.edges).rev() {
            add_to(message, &after);
            add_to(&mut after, &edge.received);
        }
        messages.into_iter().map(normalized).collect()
    }
}

impl Factor {
    /// A cell with the vectors of all variables but that on the edge `to`.
    pub(super) fn total(&self, cell: usize, positions: &[usize], to: usize) -> Number {
        let others = self.edges.iter().zip(positions).enumerate().filter(|(at, _)| *at != to);
        others.fold(Number::of(self.table.cells[cell]), |total, (_, (edge, &value))| {
            total + edge.received[value]
        })
    }

    /// For each variable and each of its values, the best such total. It takes a row of the table at a
    /// time: the cells that differ only in the last variable.
    pub(super) fn messages(&self) -> Vec<Vec<Number>> {
        let sizes = &self.table.sizes;
        let last = self.edges.len() - 1;
        let mut messages: Vec<_> =
            sizes.iter().map(|&size| vec![Number::FORBIDDEN; size]).collect();
        let mut positions = vec![0; last];
        let mut totals = vec![Number::default(); sizes[last]];
        for row in self.table.cells.chunks(sizes[last]) {
            for (to, message) in messages.iter_mut().enumerate() {
                totals.iter_mut().zip(row).for_each(|(total, &cell)| *total = Number::of(cell));
                for at in (0..last).filter(|&at| at != to) {
                    let received = self.edges[at].received[positions[at]];
                    totals.iter_mut().for_each(|total| *total = *total + received);
                }
                if to == last {
                    message.iter_mut().zip(&totals).for_each(|(best, &it)| *best = best.max(it));
                } else {
                    add_to(&mut totals, &self.edges[last].received);
                    let best = &mut message[positions[to]];
                    *best = totals.iter().copied().fold(*best, Number::max);
                }
            }
            // On to the next row, like an odometer.
            for (position, &size) in positions.iter_mut().zip(sizes).rev() {
                *position = if *position + 1 < size { *position + 1 } else { 0 };
                if *position > 0 {
                    break;
                }
            }
        }
        messages
    }
}
