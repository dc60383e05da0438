//! Gives each back edge a lane beside the agents that it passes.

use dpop_model::AgentId;

use super::Forest;

/// Once back edges have passed this many agents in all, the longer ones get a plain arc.
const MAX_PASSED: usize = 20_000;

pub(super) struct Lanes {
    /// `None` for an edge that has none.
    pub of_edge: Vec<Option<usize>>,
    /// How many there are beside each agent.
    pub beside: Vec<usize>,
}

impl Lanes {
    /// Short back edges get the inner lanes.
    pub(super) fn new(forest: &Forest, edges: &[(AgentId, AgentId)]) -> Self {
        let length = |(a, b): (AgentId, AgentId)| forest.depths[a.0].abs_diff(forest.depths[b.0]);
        let mut back: Vec<usize> = (0..edges.len()).filter(|&at| length(edges[at]) > 1).collect();
        back.sort_by_key(|&at| length(edges[at]));
        let mut of_edge = vec![None; edges.len()];
        let mut beside = vec![0; forest.agents.len()];
        let mut passed = 0;
        for at in back {
            passed += length(edges[at]);
            if passed > MAX_PASSED {
                break;
            }
            let (upper, lower) = forest.upper_and_lower(edges[at].0, edges[at].1);
            let lane = forest.between(upper, lower).map(|agent| beside[agent]).max().unwrap_or(0);
            for agent in forest.between(upper, lower) {
                beside[agent] = lane + 1;
            }
            of_edge[at] = Some(lane);
        }
        Self { of_edge, beside }
    }
}
