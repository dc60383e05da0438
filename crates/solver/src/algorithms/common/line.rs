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
    /// Each one's position in it.
    pub ranks: FxHashMap<AgentId, usize>,
}

/// Only the root has seen the whole list of visited agents, so it tells the
/// others. `remark` is what the narration then says about the algorithm.
pub(crate) async fn line_up(agent: &Agent, place: &Place, remark: &'static str) -> Rc<Order> {
    let board = &agent.board;
    if place.parent.is_some() {
        return board.receive().await.1;
    }
    let mut agents = vec![board.me; place.visited.len()];
    place.visited.iter().for_each(|(&other, &rank)| agents[rank] = other);
    let order = Rc::new(Order { agents: agents.into(), ranks: place.visited.clone() });
    order.agents[1..].iter().for_each(|&other| board.send(other, order.clone()));
    board.note(&ORDER, &order.agents[1..], || OrderReason { agents: order.agents.clone(), remark });
    order
}

pub(crate) struct OrderReason {
    pub agents: Rc<[AgentId]>,
    remark: &'static str,
}

impl Reason for OrderReason {
    fn explain(&self, &Context { agent, .. }: &Context) -> Explanation {
        Explanation::new(
            phrase!("{agent} announces the order: {all}.", agent, all = &self.agents[..]),
            phrase!("That is the order of the token's visits. {remark}", remark = self.remark),
        )
        .bounded_by(None)
    }

    fn work(&self, _: &Context) -> Vec<Block> {
        let row = |(place, &agent): (usize, &AgentId)| {
            BlockRow::new([Phrase::number(place), agent.into()])
        };
        let rows = (1..).zip(self.agents.iter()).map(row);
        vec![Block::heading("The line of agents"), Block::table(&["place", "agent"], rows)]
    }
}
