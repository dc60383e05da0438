//! A ground program as a circuit with one kind of gate.
//!
//! A gate is on if the weights of its inputs that are on reach its threshold. That covers "all
//! of these" for a body, "any of these" for a tuple's conditions, and the bounds of aggregates.

use std::cmp::Reverse;
use std::ops::Not;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::literal::Literal;
use crate::budget::MemoryReservation;
use crate::{Budget, Limit};

/// A node of the circuit, or its negation. The nodes are the atoms, one that is always on, and
/// then the gates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Signal {
    pub(super) literal: Literal,
    /// Whether it stands under no `not`. Then whatever relies on it must be derived after it.
    pub(super) is_premise: bool,
}

impl Signal {
    pub(crate) fn atom(node: usize) -> Self {
        Self { literal: Literal::new(node, true), is_premise: true }
    }

    /// Its node, unless it stands under a `not`.
    pub(super) fn premise(self) -> Option<usize> {
        if self.is_premise { Some(self.literal.variable()) } else { None }
    }
}

/// Default negation, so `!!a` is `not not a`: on whenever `a` is, but no premise.
impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        Self { literal: !self.literal, is_premise: false }
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Gate {
    /// Heaviest first.
    pub inputs: Vec<(Signal, u64)>,
    pub threshold: i128,
}

/// `head :- body.`, or `{ head } :- body.`
pub(super) struct Rule {
    pub head: usize,
    pub body: Signal,
    pub is_choice: bool,
}

pub(crate) struct Circuit {
    pub(super) atoms: usize,
    /// Equal gates are one. Each comes after those that it reads.
    gates: IndexSet<Gate, FxBuildHasher>,
    pub(super) rules: Vec<Rule>,
    /// For each integrity constraint, the literals of which one must hold.
    pub(super) constraints: Vec<Vec<Literal>>,
    budget: Budget,
    charge: MemoryReservation,
}

const NODE_BYTES: u64 = 96;
const INPUT_BYTES: u64 = 24;

impl Circuit {
    pub(crate) fn new(atoms: usize, budget: &Budget) -> Result<Self, Limit> {
        let circuit = Self {
            atoms,
            gates: IndexSet::default(),
            rules: Vec::new(),
            constraints: Vec::new(),
            budget: budget.clone(),
            charge: budget.charge(0)?,
        };
        circuit.check_size()?;
        Ok(circuit)
    }

    fn check_size(&self) -> Result<(), Limit> {
        if self.nodes() < Literal::MAX_VARIABLES {
            Ok(())
        } else {
            Err(self.budget.out_of_memory())
        }
    }

    pub(super) fn nodes(&self) -> usize {
        self.atoms + 1 + self.gates.len()
    }

    /// Each gate with its node.
    pub(super) fn gates(&self) -> impl DoubleEndedIterator<Item = (usize, &Gate)> {
        (self.atoms + 1..self.nodes()).zip(&self.gates)
    }

    pub(crate) fn constant(&self, on: bool) -> Signal {
        Signal { literal: Literal::new(self.atoms, on), is_premise: false }
    }

    /// A signal that is on if the weights of the signals that are on reach `threshold`.
    pub(crate) fn at_least(
        &mut self,
        mut threshold: i128,
        weighted: impl Iterator<Item = (Signal, i64)>,
    ) -> Result<Signal, Limit> {
        let mut inputs = Vec::new();
        for (signal, weight) in weighted {
            // Losing w when a signal is on equals gaining w when it is off, from w lower down.
            threshold -= i128::from(weight.min(0));
            let signal = if weight < 0 { !signal } else { signal };
            let weight = weight.unsigned_abs();
            if signal.literal == self.constant(true).literal {
                threshold -= i128::from(weight);
            } else if signal.literal != self.constant(false).literal && weight > 0 {
                inputs.push((signal, weight));
            }
        }
        let gate = Gate { inputs, threshold };
        if threshold <= 0 {
            return Ok(self.constant(true));
        }
        if gate.total() < threshold {
            return Ok(self.constant(false));
        }
        match gate.inputs[..] {
            [(only, _)] => Ok(only),
            _ => self.add_gate(gate),
        }
    }

    pub(crate) fn all(&mut self, signals: Vec<Signal>) -> Result<Signal, Limit> {
        self.at_least(signals.len() as i128, signals.into_iter().map(|signal| (signal, 1)))
    }

    pub(crate) fn any(&mut self, signals: Vec<Signal>) -> Result<Signal, Limit> {
        self.at_least(1, signals.into_iter().map(|signal| (signal, 1)))
    }

    /// A gate that only repeats `signal`, but that lies on every loop through one of `premises`.
    pub(crate) fn relying_on(
        &mut self,
        signal: Signal,
        premises: &[Signal],
    ) -> Result<Signal, Limit> {
        let inputs = premises.iter().map(|&premise| (premise, 0)).chain([(signal, 1)]).collect();
        self.add_gate(Gate { inputs, threshold: 1 })
    }

    fn add_gate(&mut self, mut gate: Gate) -> Result<Signal, Limit> {
        gate.inputs.sort_unstable_by_key(|&(signal, weight)| (Reverse(weight), signal));
        let bytes = NODE_BYTES + gate.inputs.len() as u64 * INPUT_BYTES;
        let (index, is_new) = self.gates.insert_full(gate);
        if is_new {
            self.charge.grow(bytes)?;
        }
        self.check_size()?;
        Ok(Signal::atom(self.atoms + 1 + index))
    }

    /// `:- body.`
    pub(crate) fn forbid(&mut self, body: &[Signal]) -> Result<(), Limit> {
        self.constraints.push(body.iter().map(|signal| !signal.literal).collect());
        self.charge.grow(3 * INPUT_BYTES + 4 * body.len() as u64)
    }

    /// `head :- body.`, or `{ head } :- body.`
    pub(crate) fn rule(
        &mut self,
        head: usize,
        is_choice: bool,
        body: Vec<Signal>,
    ) -> Result<(), Limit> {
        let body = self.all(body)?;
        self.rules.push(Rule { head, body, is_choice });
        self.charge.grow(2 * INPUT_BYTES)
    }
}

impl Gate {
    pub(super) fn total(&self) -> i128 {
        self.inputs.iter().map(|&(_, weight)| i128::from(weight)).sum()
    }

    fn least_weight(&self) -> i128 {
        self.inputs.last().map_or(0, |&(_, weight)| weight.into())
    }

    /// Whether it needs all of its inputs.
    pub(super) fn is_conjunction(&self) -> bool {
        self.total() - self.least_weight() < self.threshold
    }

    /// Whether any input is enough.
    pub(super) fn is_disjunction(&self) -> bool {
        self.least_weight() >= self.threshold
    }
}
