//! Finds the nodes that could be derived from each other in a circle, as in `p :- q. q :- p.`

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Signal};
use super::literal::Literal;
use crate::budget::MemoryReservation;
use crate::{Budget, Limit};

/// When a node that lies on a loop is derived. An atom is, if the body of any of its rules is.
pub(super) struct Definition {
    pub node: Literal,
    pub inputs: Vec<Input>,
    pub threshold: i128,
    pub is_conjunction: bool,
}

pub(super) struct Input {
    pub literal: Literal,
    pub weight: u64,
    /// Its own definition, if it is a premise on a loop with the node that reads it.
    pub inner: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Loops {
    pub(super) definitions: Vec<Definition>,
    /// For each node on a loop: its strongly connected component, and its definition.
    places: FxHashMap<usize, (usize, usize)>,
    _charge: Option<MemoryReservation>,
}

/// For an edge of the graph, and then for what the search keeps of an input.
const EDGE_BYTES: u64 = 96;

impl Loops {
    pub(crate) fn find(circuit: &Circuit, budget: &Budget) -> Result<Self, Limit> {
        let of_gates = circuit.gates().flat_map(|(node, gate)| {
            gate.inputs.iter().map(move |&(signal, weight)| (node, signal, weight))
        });
        let of_rules = circuit.rules.iter().map(|rule| (rule.head, rule.body, 1));
        let inputs: Vec<(usize, Signal, u64)> = of_gates.chain(of_rules).collect();
        let mut loops = Self {
            _charge: Some(budget.charge(inputs.len() as u64 * EDGE_BYTES)?),
            ..Self::default()
        };
        let edges = inputs
            .iter()
            .filter_map(|&(node, input, _)| Some((node as u32, input.premise()? as u32)));
        let graph = DiGraph::<(), ()>::from_edges(edges);
        let is_loop =
            |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        for (component, nodes) in
            petgraph::algo::kosaraju_scc(&graph).into_iter().filter(is_loop).enumerate()
        {
            for node in nodes.into_iter().map(NodeIndex::index) {
                loops.places.insert(node, (component, loops.definitions.len()));
                let node = Literal::new(node, true);
                let inputs = Vec::new();
                loops.definitions.push(Definition {
                    node,
                    inputs,
                    threshold: 1,
                    is_conjunction: false,
                });
            }
        }
        for (node, gate) in circuit.gates() {
            if let Some(&(_, at)) = loops.places.get(&node) {
                loops.definitions[at].threshold = gate.threshold;
                loops.definitions[at].is_conjunction = gate.is_conjunction();
            }
        }
        for (node, signal, weight) in inputs {
            let Some(&(component, at)) = loops.places.get(&node) else { continue };
            let inner =
                loops.place(signal).filter(|place| place.0 == component).map(|place| place.1);
            loops.definitions[at].inputs.push(Input { literal: signal.literal, weight, inner });
        }
        Ok(loops)
    }

    fn place(&self, signal: Signal) -> Option<(usize, usize)> {
        self.places.get(&signal.premise()?).copied()
    }

    /// A number that is the same for signals that lie on a loop together. `None` off all loops.
    pub(crate) fn component(&self, signal: Signal) -> Option<usize> {
        self.place(signal).map(|place| place.0)
    }
}
