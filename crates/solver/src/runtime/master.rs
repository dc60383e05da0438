//! The paper's `master`. It stands in for leader election: it scores the agents and appoints the
//! root of each component. After that it takes no part.

use dpop_model::{AgentId, ConstraintGraph, Heuristic};

/// What `master` tells one agent.
pub(crate) struct Briefing {
    pub is_root: bool,
    /// Its neighbours, the highest score first.
    pub neighbours: Vec<AgentId>,
    /// The number of its component.
    pub component: usize,
}

/// The briefing of each agent. The `picks` come before all others, in their order. Where the
/// heuristic ties, those in `favoured` come first, and then the one that was declared first.
pub(crate) fn brief(
    graph: &ConstraintGraph,
    heuristic: Heuristic,
    picks: &[AgentId],
    favoured: &[AgentId],
) -> Vec<Briefing> {
    let components = graph.components();
    let agents = (0..components.iter().map(Vec::len).sum()).map(AgentId);
    let mut briefings: Vec<Briefing> = agents
        .map(|agent| Briefing { is_root: false, neighbours: graph.neighbours(agent), component: 0 })
        .collect();
    let [picks, favours] = [picks, favoured].map(|list| {
        let mut ranks = vec![list.len(); briefings.len()];
        list.iter().enumerate().rev().for_each(|(rank, agent)| ranks[agent.0] = rank);
        ranks
    });
    // The lower its place, the more an agent is preferred.
    let place = |(briefing, favour): (&Briefing, usize)| match heuristic {
        Heuristic::MaxDegree => (briefings.len() - briefing.neighbours.len(), favour),
        Heuristic::MinDegree => (briefing.neighbours.len(), favour),
        Heuristic::Declared => (0, 0),
    };
    let places: Vec<_> = picks.into_iter().zip(briefings.iter().zip(favours).map(place)).collect();
    for (component, agents) in components.iter().enumerate() {
        let root = agents.iter().copied().min_by_key(|agent| places[agent.0]);
        for &agent in agents {
            let briefing = &mut briefings[agent.0];
            // They are in declared order, which the sort keeps among equals.
            briefing.neighbours.sort_by_key(|&other| places[other.0]);
            briefing.is_root = Some(agent) == root;
            briefing.component = component;
        }
    }
    briefings
}
