//! One Max-Sum agent. It runs the nodes of its variables and of some factors, which send each other
//! messages even where one agent runs both.

use dpop_model::{AgentId, ConstraintId, SeededRng, VarId};

use super::nodes::{Edge, nodes};
use super::number::{Number, Vector, best};
use super::reason::{BELIEVE, Believed, FROM_FACTOR, FROM_VARIABLE, FromFactor, FromVariable};
use crate::runtime::{Agent, AgentError};

#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub damping: f64,
    pub rounds: u64,
    /// The greatest liking for a value.
    pub most_noise: f64,
}

struct Message {
    variable: VarId,
    factor: ConstraintId,
    is_for_variable: bool,
    vector: Vector,
}

pub(super) async fn start(
    agent: Agent,
    Settings { damping, rounds, most_noise }: Settings,
    mut luck: SeededRng,
) -> Result<(), AgentError> {
    let board = &agent.board;
    board.begin(&super::PASSING).await;
    let (mut variables, mut factors) = nodes(&agent, &mut luck, most_noise)?;
    let edges = variables
        .iter()
        .flat_map(|node| &node.edges)
        .chain(factors.iter().flat_map(|node| &node.edges));
    let mut room =
        agent.budget.charge(edges.map(|edge| 200 + 48 * edge.sent.len() as u64).sum())?;
    agent.end_round(variables.iter().map(|variable| best(&variable.belief())), &mut room).await?;
    for _ in 0..rounds {
        for variable in variables.iter_mut().filter(|variable| !variable.edges.is_empty()) {
            agent.budget.work(4 * variable.edges.len() * variable.edges[0].sent.len())?;
            let before = board.writes(&FROM_VARIABLE).then(|| variable.clone());
            let messages = variable.messages();
            let to = send(&agent, &mut variable.edges, messages, damping, false);
            board.note(&FROM_VARIABLE, &to, || FromVariable {
                before: before.expect("it is written"),
                damping,
            });
        }
        for factor in &mut factors {
            agent.check(factor.table.cells.len() * factor.edges.len())?;
            let before = board.writes(&FROM_FACTOR).then(|| factor.clone());
            let messages = factor.messages();
            let to = send(&agent, &mut factor.edges, messages, damping, true);
            board.note(&FROM_FACTOR, &to, || FromFactor {
                before: before.expect("it is written"),
                damping,
            });
        }
        for (_, Message { variable, factor, is_for_variable, vector }) in
            board.next_exchange().await
        {
            let edges = if is_for_variable {
                variables
                    .binary_search_by_key(&variable, |node| node.id)
                    .map(|at| &mut variables[at].edges)
            } else {
                factors
                    .binary_search_by_key(&factor, |node| node.constraints[0])
                    .map(|at| &mut factors[at].edges)
            };
            let edges = edges.expect("a vector goes to the agent that runs its node");
            let at =
                edges.partition_point(|edge| (edge.factor, edge.variable) < (factor, variable));
            edges[at].received = vector;
        }
        variables
            .iter()
            .for_each(|variable| board.note(&BELIEVE, &[], || Believed(variable.clone())));
        agent
            .end_round(variables.iter().map(|variable| best(&variable.belief())), &mut room)
            .await?;
    }
    Ok(())
}

/// Sends a vector along each edge, and returns the agents that get them.
fn send(
    agent: &Agent,
    edges: &mut [Edge],
    vectors: Vec<Vec<Number>>,
    damping: f64,
    is_for_variable: bool,
) -> Vec<AgentId> {
    let send = |(edge, new): (&mut Edge, Vec<Number>)| {
        edge.renew(&new, damping);
        let Edge { variable, factor, peer, .. } = *edge;
        agent
            .board
            .send(peer, Message { variable, factor, is_for_variable, vector: edge.sent.clone() });
        peer
    };
    edges.iter_mut().zip(vectors).map(send).collect()
}
