//! Puts the agents of a component in a line: the order in which the depth-first search visited them.

use std::rc::Rc;

use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use super::pseudo_tree::Place;
use crate::explain::{Block, BlockRow, Context, Explanation, Phrase, Reason, phrase};
use crate::runtime::Agent;
use crate::trace::{Line, Operation};

const ORDER: Operation = Operation::sending("order", "ORDER").milestone();

/// The pseudocode of [`line_up`].
pub(crate) const LINE_UP: Line =
    Line::new("announce the order of the visits if root, and otherwise wait for it", &[ORDER.name]);

/// The line of agents.
pub(crate) struct Order {
    pub agents: Rc<[AgentId]>,
    /// Each agent's position in the line, counted from 0.
    pub ranks: FxHashMap<AgentId, usize>,
}

/// Only the root has seen the whole list of visited agents, so it tells the others. `remark` is
/// what the narration then says about the algorithm.
pub(crate) async fn line_up(agent: &Agent, place: &Place, remark: &'static str) -> Rc<Order> {
    let board = &agent.board;
    if place.parent.is_some() {
        let (_root, order) = board.receive().await;
        return order;
    }
    let mut agents = vec![board.me; place.visited.len()];
    for (&visited, &rank) in &place.visited {
        agents[rank] = visited;
    }
    let order = Rc::new(Order { agents: agents.into(), ranks: place.visited.clone() });
    let others = &order.agents[1..];
    for &other in others {
        board.send(other, order.clone());
    }
    board.note(&ORDER, others, || Announced { agents: order.agents.clone(), remark });
    order
}

/// The root has sent ORDER.
struct Announced {
    agents: Rc<[AgentId]>,
    remark: &'static str,
}

impl Reason for Announced {
    fn explain(&self, &Context { agent, .. }: &Context) -> Explanation {
        Explanation::new(
            phrase!("{agent} announces the order: {all}.", agent, all = &self.agents[..]),
            phrase!("That is the order of the token's visits. {remark}", remark = self.remark),
        )
        .bounded_by(None)
    }

    fn work(&self, _: &Context) -> Vec<Block> {
        let mut rows = Vec::new();
        for (rank, &agent) in self.agents.iter().enumerate() {
            rows.push(BlockRow::new([Phrase::number(rank + 1), agent.into()]));
        }
        vec![Block::heading("The line of agents"), Block::table(&["place", "agent"], rows)]
    }
}
