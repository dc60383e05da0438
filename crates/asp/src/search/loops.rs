//! Finds the nodes that could be derived from each other in a circle, as in `p :- q. q :- p.`
//!
//! They are the strongly connected components of the graph in which each node points to its
//! premises. Only these nodes can be unfounded, so a program without loops needs no such check.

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
    /// For each node on a loop.
    places: FxHashMap<usize, Place>,
    _charge: Option<MemoryReservation>,
}

#[derive(Clone, Copy)]
struct Place {
    /// Its strongly connected component.
    component: usize,
    definition: usize,
}

/// A signal that a gate or an atom reads.
struct Wire {
    reader: usize,
    signal: Signal,
    weight: u64,
}

/// For an edge of the graph, and then for what the search keeps of an input.
const EDGE_BYTES: u64 = 96;

impl Loops {
    pub(crate) fn find(circuit: &Circuit, budget: &Budget) -> Result<Self, Limit> {
        let wires = wires(circuit);
        let charge = budget.charge(wires.len() as u64 * EDGE_BYTES)?;
        let mut loops = Self { _charge: Some(charge), ..Self::default() };
        for (component, nodes) in cyclic_components(&wires).into_iter().enumerate() {
            for node in nodes {
                loops.add_node(node.index(), component);
            }
        }
        for (node, gate) in circuit.gates() {
            if let Some(place) = loops.places.get(&node) {
                let definition = &mut loops.definitions[place.definition];
                definition.threshold = gate.threshold;
                definition.is_conjunction = gate.is_conjunction();
            }
        }
        for wire in wires {
            loops.add_input(wire);
        }
        Ok(loops)
    }

    /// Adds a node as if it were an atom, for which any one input is enough.
    fn add_node(&mut self, node: usize, component: usize) {
        self.places.insert(node, Place { component, definition: self.definitions.len() });
        self.definitions.push(Definition {
            node: Literal::new(node, true),
            inputs: Vec::new(),
            threshold: 1,
            is_conjunction: false,
        });
    }

    /// Adds `wire` to the definition of its reader, if that lies on a loop.
    fn add_input(&mut self, wire: Wire) {
        let Some(&reader) = self.places.get(&wire.reader) else { return };
        let inner = match self.place(wire.signal) {
            Some(place) if place.component == reader.component => Some(place.definition),
            _ => None,
        };
        let input = Input { literal: wire.signal.literal, weight: wire.weight, inner };
        self.definitions[reader.definition].inputs.push(input);
    }

    fn place(&self, signal: Signal) -> Option<Place> {
        self.places.get(&signal.premise()?).copied()
    }

    /// A number that is the same for signals that lie on a loop together. `None` off all loops.
    pub(crate) fn component(&self, signal: Signal) -> Option<usize> {
        self.place(signal).map(|place| place.component)
    }
}

fn wires(circuit: &Circuit) -> Vec<Wire> {
    let mut wires = Vec::new();
    for (reader, gate) in circuit.gates() {
        for &(signal, weight) in &gate.inputs {
            wires.push(Wire { reader, signal, weight });
        }
    }
    for rule in &circuit.rules {
        wires.push(Wire { reader: rule.head, signal: rule.body, weight: 1 });
    }
    wires
}

/// The groups of nodes that are each other's premises, directly or not.
fn cyclic_components(wires: &[Wire]) -> Vec<Vec<NodeIndex>> {
    let edges =
        wires.iter().filter_map(|wire| Some((wire.reader as u32, wire.signal.premise()? as u32)));
    let graph = DiGraph::<(), ()>::from_edges(edges);
    let mut components = petgraph::algo::kosaraju_scc(&graph);
    // Every node is in some component, but one that is alone is on a loop only if it reads itself.
    components.retain(|nodes| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]));
    components
}
