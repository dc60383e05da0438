//! Phase 1: a distributed depth-first search. One token travels through the component, carrying
//! the list of agents that it has visited.

use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use crate::runtime::Agent;
use crate::trace::{Line, Phase, Stage, StepKind};

/// This phase, for the descriptor of each algorithm that begins with it.
pub(crate) const PHASE: Phase = Phase {
    name: "Pseudo-tree",
    direction: "",
    stage: Stage::Arrange,
    pseudocode: &[
        Line::new("start the token if root, and otherwise wait for it", &["root"]),
        Line::new("pseudo-parents ← the visited neighbours, except the parent", &["back-edges"]),
        Line::new("pass the token to each unvisited neighbour, a child", &["visit"]),
        Line::new("return the token to the parent", &["return"]),
    ],
};

/// A `tree` message. It is handed on and never copied, so a long chain costs no more than its length.
#[derive(Default)]
struct Token {
    /// Each visited agent, with its position in the list.
    visited: FxHashMap<AgentId, usize>,
}

/// Where an agent stands in the pseudo-tree.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    pub parent: Option<AgentId>,
    pub pseudo_parents: Vec<AgentId>,
    /// In the order visited.
    pub children: Vec<AgentId>,
    /// The position on the visited list of itself, its parent and its pseudo-parents.
    pub ranks: FxHashMap<AgentId, usize>,
    /// Only for a root: the position of every agent on the list that the token brought back.
    pub visited: FxHashMap<AgentId, usize>,
}

/// The paper's `generate_tree` and `depth_first_search`.
pub(crate) async fn generate_tree(Agent { board, briefing, .. }: &Agent) -> Place {
    let me = board.me;
    let (parent, mut token) = if briefing.is_root {
        board.step(StepKind::RootAppointed { agent: me }).await;
        (None, Token::default())
    } else {
        let (parent, token) = board.receive::<Token>().await;
        (Some(parent), token)
    };
    token.visited.insert(me, token.visited.len());

    // A neighbour that was visited before us must be an ancestor, or it would have visited us.
    let rank = |agent: &AgentId| Some((*agent, *token.visited.get(agent)?));
    let ranks: FxHashMap<_, _> = briefing.neighbours.iter().chain([&me]).filter_map(rank).collect();
    let mut pseudo_parents: Vec<_> =
        ranks.keys().copied().filter(|&a| a != me && Some(a) != parent).collect();
    pseudo_parents.sort_by_key(|agent| ranks[agent]);
    if !pseudo_parents.is_empty() {
        board.step(StepKind::BackEdges { agent: me, pseudo_parents: pseudo_parents.clone() }).await;
    }

    let mut children = Vec::new();
    for &child in &briefing.neighbours {
        if !token.visited.contains_key(&child) {
            children.push(child);
            board.send(child, token);
            board.step(StepKind::TokenDown { parent: me, child }).await;
            (_, token) = board.receive::<Token>().await;
        }
    }
    if let Some(parent) = parent {
        board.send(parent, std::mem::take(&mut token));
        board.step(StepKind::TokenUp { child: me, parent }).await;
    }
    Place { parent, pseudo_parents, children, ranks, visited: token.visited }
}
