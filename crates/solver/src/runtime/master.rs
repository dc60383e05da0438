//! The paper's `master`. It stands in for leader election: it scores the agents and appoints the
//! root of each component. After that it takes no part.

use dpop_model::{AgentId, ConstraintGraph, Heuristic};

/// What `master` tells one agent.
pub(crate) struct Briefing {
    /// Whether it starts the depth-first search of its component.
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
    let count = components.iter().map(Vec::len).sum();
    let pick_ranks = ranks_in(picks, count);
    let favour_ranks = ranks_in(favoured, count);
    let mut briefings = Vec::with_capacity(count);
    let mut preferences = Vec::with_capacity(count);
    for agent in 0..count {
        let neighbours = graph.neighbours(AgentId(agent));
        let pick = pick_ranks[agent];
        let favour = favour_ranks[agent];
        preferences.push(match heuristic {
            // The narrow order comes as picks, and where there is none, this tree is the narrowest.
            Heuristic::MaxDegree | Heuristic::Narrow => {
                Preference { pick, score: count - neighbours.len(), favour }
            }
            Heuristic::MinDegree => Preference { pick, score: neighbours.len(), favour },
            Heuristic::Declared => Preference { pick, score: 0, favour: 0 },
        });
        briefings.push(Briefing { is_root: false, neighbours, component: 0 });
    }

    for (component, agents) in components.iter().enumerate() {
        let root = agents.iter().copied().min_by_key(|agent| preferences[agent.0]);
        for &agent in agents {
            let briefing = &mut briefings[agent.0];
            // They are in declared order, which the sort keeps among equals.
            briefing.neighbours.sort_by_key(|other| preferences[other.0]);
            briefing.is_root = Some(agent) == root;
            briefing.component = component;
        }
    }
    briefings
}

/// The least is visited first. Each field decides only where those before it are equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Preference {
    pick: usize,
    score: usize,
    favour: usize,
}

/// For each of `count` agents, its first position in `list`. Those that are not in it come last.
fn ranks_in(list: &[AgentId], count: usize) -> Vec<usize> {
    let mut ranks = vec![list.len(); count];
    for (rank, agent) in list.iter().enumerate() {
        ranks[agent.0] = ranks[agent.0].min(rank);
    }
    ranks
}
