//! The constraint graph: two agents are neighbours if a constraint has a variable of each.

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{Dfs, Walker};
use rustc_hash::FxHashSet;

use crate::{AgentId, Instance};

/// Who is whose neighbour.
pub struct ConstraintGraph(UnGraph<(), ()>);

impl ConstraintGraph {
    /// The graph of `instance`.
    pub fn new(instance: &Instance) -> Self {
        let mut graph = UnGraph::default();
        let nodes: Vec<NodeIndex> = instance.agent_ids().map(|_| graph.add_node(())).collect();
        let mut seen = FxHashSet::default();
        for owners in instance.constraint_ids().map(|id| instance.owners(id)) {
            for (index, &a) in owners.iter().enumerate() {
                for &b in &owners[index + 1..] {
                    // Two agents have one edge, however many constraints they share.
                    if seen.insert((a, b)) {
                        graph.add_edge(nodes[a.0], nodes[b.0], ());
                    }
                }
            }
        }
        Self(graph)
    }

    /// The neighbours of `agent`, in declared order.
    pub fn neighbours(&self, agent: AgentId) -> Vec<AgentId> {
        let mut neighbours: Vec<_> =
            self.0.neighbors(NodeIndex::new(agent.0)).map(to_agent).collect();
        neighbours.sort_unstable();
        neighbours
    }

    /// Each pair of neighbours once, the earlier declared first.
    pub fn edges(&self) -> impl Iterator<Item = (AgentId, AgentId)> {
        self.0.raw_edges().iter().map(|edge| (to_agent(edge.source()), to_agent(edge.target())))
    }

    /// The agents that are connected to `agent`, itself included, in no particular order.
    pub fn component(&self, agent: AgentId) -> Vec<AgentId> {
        let search = Dfs::new(&self.0, NodeIndex::new(agent.0));
        search.iter(&self.0).map(to_agent).collect()
    }

    /// The groups of agents that are connected, all in declared order.
    pub fn components(&self) -> Vec<Vec<AgentId>> {
        let mut components = Vec::new();
        for nodes in petgraph::algo::kosaraju_scc(&self.0) {
            let mut agents: Vec<AgentId> = nodes.into_iter().map(to_agent).collect();
            agents.sort_unstable();
            components.push(agents);
        }
        components.sort_by_key(|agents| agents[0].0);
        components
    }
}

fn to_agent(node: NodeIndex) -> AgentId {
    AgentId(node.index())
}
