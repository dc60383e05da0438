//! A ground program as a circuit with one kind of gate.
//!
//! A gate is on if the weights of its inputs that are on reach its threshold. That covers "all
//! of these" for a body, "any of these" for the rules of an atom, and the bounds of aggregates.

use std::cmp::Reverse;
use std::ops::Not;

use petgraph::graph::DiGraph;

use crate::budget::MemoryReservation;
use crate::{Budget, Limit};

/// A node of the circuit, or its negation. The atoms are the first nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Signal {
    pub(super) node: usize,
    pub(super) positive: bool,
}

impl Signal {
    pub(crate) fn atom(node: usize) -> Self {
        Self { node, positive: true }
    }

    pub(crate) fn inverted_if(self, invert: bool) -> Self {
        Self { positive: self.positive != invert, ..self }
    }
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        self.inverted_if(true)
    }
}

#[derive(Clone, Default)]
pub(super) struct Gate {
    /// Heaviest first. No weight is negative.
    pub inputs: Vec<(Signal, i128)>,
    pub threshold: i128,
}

/// One reason for an atom: its `body` is on, and the atoms in `needs` have reasons of their own.
pub(super) struct Support {
    pub head: usize,
    pub body: Signal,
    pub needs: Vec<usize>,
}

pub(crate) struct Circuit {
    pub(super) atoms: usize,
    /// The gate of each node. An atom's gate is "any of its rules applies".
    pub(super) gates: Vec<Gate>,
    /// For each node: the gates that read it, with which sign and weight.
    pub(super) readers: Vec<Vec<(usize, bool, i128)>>,
    /// The signals that the integrity constraints force on.
    pub(super) required: Vec<Signal>,
    /// Empty unless some atoms could support each other in a circle.
    pub(super) supports: Vec<Support>,
    charge: MemoryReservation,
}

const NODE_BYTES: u64 = 160;
const INPUT_BYTES: u64 = 96;

pub(crate) struct Builder(Circuit);

impl Builder {
    pub(crate) fn new(atoms: usize, budget: &Budget) -> Result<Self, Limit> {
        let charge = budget.charge(atoms as u64 * NODE_BYTES)?;
        let mut gates = vec![Gate { inputs: Vec::new(), threshold: 1 }; atoms];
        // The node after the atoms has a threshold of 0, and so is always on.
        gates.push(Gate::default());
        let (readers, required, supports) = Default::default();
        Ok(Self(Circuit { atoms, gates, readers, required, supports, charge }))
    }

    pub(crate) fn constant(&self, on: bool) -> Signal {
        Signal { node: self.0.atoms, positive: on }
    }

    pub(crate) fn at_least(
        &mut self,
        mut threshold: i128,
        weighted: impl Iterator<Item = (Signal, i64)>,
    ) -> Result<Signal, Limit> {
        let mut inputs = Vec::new();
        for (signal, weight) in weighted.map(|(signal, weight)| (signal, i128::from(weight))) {
            // Losing w when a signal is on equals gaining w when it is off, from w lower down.
            threshold -= weight.min(0);
            inputs.push((signal.inverted_if(weight < 0), weight.abs()));
        }
        match inputs[..] {
            _ if threshold <= 0 => return Ok(self.constant(true)),
            [(only, weight)] if weight >= threshold => return Ok(only),
            _ => {}
        }
        self.0.charge.grow(NODE_BYTES + inputs.len() as u64 * INPUT_BYTES)?;
        inputs.sort_by_key(|&(_, weight)| Reverse(weight));
        self.0.gates.push(Gate { inputs, threshold });
        Ok(Signal { node: self.0.gates.len() - 1, positive: true })
    }

    pub(crate) fn all(&mut self, signals: Vec<Signal>) -> Result<Signal, Limit> {
        self.at_least(signals.len() as i128, signals.into_iter().map(|signal| (signal, 1)))
    }

    pub(crate) fn any(&mut self, signals: Vec<Signal>) -> Result<Signal, Limit> {
        self.at_least(1, signals.into_iter().map(|signal| (signal, 1)))
    }

    /// `:- body.`
    pub(crate) fn forbid(&mut self, body: Vec<Signal>) -> Result<(), Limit> {
        let body = self.all(body)?;
        self.0.required.push(!body);
        self.0.charge.grow(INPUT_BYTES)
    }

    /// `head :- body.`, or `{ head } :- body.`
    pub(crate) fn rule(
        &mut self,
        head: usize,
        choice: bool,
        mut body: Vec<Signal>,
    ) -> Result<(), Limit> {
        let is_atom = |signal: &&Signal| signal.positive && signal.node < self.0.atoms;
        let needs = body.iter().filter(is_atom).map(|signal| signal.node).collect();
        // A choice rule applies only if its head was in fact chosen.
        body.extend(choice.then_some(Signal::atom(head)));
        let body = self.all(body)?;
        self.0.gates[head].inputs.push((body, 1));
        self.0.supports.push(Support { head, body, needs });
        self.0.charge.grow(2 * INPUT_BYTES)
    }

    pub(crate) fn finish(self) -> Circuit {
        let mut circuit = self.0;
        circuit.readers = vec![Vec::new(); circuit.gates.len()];
        for (node, gate) in circuit.gates.iter().enumerate() {
            for &(input, weight) in &gate.inputs {
                circuit.readers[input.node].push((node, input.positive, weight));
            }
        }
        let edges = circuit.supports.iter().flat_map(|support| {
            support.needs.iter().map(|&needed| (needed as u32, support.head as u32))
        });
        if petgraph::algo::toposort(&DiGraph::<(), ()>::from_edges(edges), None).is_ok() {
            circuit.supports = Vec::new();
        }
        circuit
    }
}
