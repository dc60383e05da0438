//! Phase 1: a distributed depth-first search. One token travels through the component, carrying
//! the list of agents that it has visited.

use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use crate::runtime::{Agent, AgentError};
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
    /// Its other neighbours above it, from the root downwards.
    pub pseudo_parents: Vec<AgentId>,
    /// In the order visited.
    pub children: Vec<AgentId>,
    /// The position on the visited list of itself, its parent and its pseudo-parents.
    pub ranks: FxHashMap<AgentId, usize>,
    /// Only for a root: the position of every agent on the list that the token brought back.
    pub visited: FxHashMap<AgentId, usize>,
}

/// The paper's `generate_tree` and `depth_first_search`.
pub(crate) async fn generate_tree(agent: &Agent) -> Place {
    let Agent { board, briefing, .. } = agent;
    let me = board.me;
    let mut parent = None;
    let mut token = Token::default();
    if briefing.is_root {
        board.step(StepKind::RootAppointed { agent: me }).await;
    } else {
        let (sender, received) = board.receive::<Token>().await;
        parent = Some(sender);
        token = received;
    }
    let own_rank = token.visited.len();
    token.visited.insert(me, own_rank);

    // A neighbour that was visited before us is an ancestor: it could not have returned the token
    // to its parent while we were unvisited.
    let mut ranks = FxHashMap::default();
    ranks.insert(me, own_rank);
    let mut pseudo_parents = Vec::new();
    for &neighbour in &briefing.neighbours {
        if let Some(&rank) = token.visited.get(&neighbour) {
            ranks.insert(neighbour, rank);
            if Some(neighbour) != parent {
                pseudo_parents.push(neighbour);
            }
        }
    }
    pseudo_parents.sort_by_key(|ancestor| ranks[ancestor]);
    if !pseudo_parents.is_empty() {
        board.step(StepKind::BackEdges { agent: me, pseudo_parents: pseudo_parents.clone() }).await;
    }

    let mut children = Vec::new();
    for &child in &briefing.neighbours {
        // The search below an earlier child may have reached this neighbour meanwhile.
        if !token.visited.contains_key(&child) {
            children.push(child);
            board.send(child, token);
            board.step(StepKind::TokenDown { parent: me, child }).await;
            let (_child, returned) = board.receive::<Token>().await;
            token = returned;
        }
    }
    if let Some(parent) = parent {
        board.send(parent, std::mem::take(&mut token));
        board.step(StepKind::TokenUp { child: me, parent }).await;
    }
    Place { parent, pseudo_parents, children, ranks, visited: token.visited }
}

/// The whole life of an agent whose tables are known not to fit. People can still see the tree.
pub(crate) async fn only_generate_tree(agent: Agent) -> Result<(), AgentError> {
    generate_tree(&agent).await;
    Ok(())
}
