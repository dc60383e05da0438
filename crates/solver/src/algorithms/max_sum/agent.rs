//! What a Max-Sum agent does in each round. It runs the nodes of its variables and of some factors,
//! which send each other messages even where one agent runs both.

use dpop_asp::Limit;
use dpop_model::{AgentId, ConstraintId, SeededRng, VarId};

use super::graph::Nodes;
use super::nodes::{Direction, Edge, Factor, Variable, edge_bytes};
use super::number::{Number, Vector, best};
use super::reason::{BELIEVE, Believed, FROM_FACTOR, FROM_VARIABLE, FromFactor, FromVariable};
use crate::runtime::{Agent, AgentError};

/// What is the same for all agents of a run.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub damping: f64,
    pub rounds: u64,
    /// The greatest liking that a variable can have for a value.
    pub most_liking: f64,
}

/// A vector, and the edge that it goes along.
struct Message {
    variable: VarId,
    factor: ConstraintId,
    direction: Direction,
    vector: Vector,
}

/// An agent's whole life.
pub(super) async fn start(
    agent: Agent,
    settings: Settings,
    mut luck: SeededRng,
) -> Result<(), AgentError> {
    agent.board.begin(&super::PASSING).await;
    let mut nodes = Nodes::new(&agent, &mut luck, settings.most_liking)?;
    let _room = agent.budget.charge(edge_bytes(nodes.edges()) as u64)?;
    end_round(&agent, &nodes).await;

    for round in 1..=settings.rounds {
        // All nodes send before any receives, so each goes by the vectors of the round before.
        for variable in &mut nodes.variables {
            send_q(&agent, variable, settings.damping, round)?;
        }
        for factor in &mut nodes.factors {
            send_r(&agent, factor, settings.damping, round)?;
        }
        for (_sender, message) in agent.board.next_exchange().await {
            receive(&mut nodes, message);
        }
        for variable in &nodes.variables {
            agent.board.note(&BELIEVE, &[], || Believed { variable: variable.clone() });
        }
        end_round(&agent, &nodes).await;
    }
    // A change that is small even beside the likings turns no belief.
    let is_unsettled = nodes.edges().any(|edge| edge.has_changed(settings.most_liking / 1000.0));
    agent.notebook.rounds.has_unsettled_vectors.set(is_unsettled);
    Ok(())
}

fn send_q(agent: &Agent, variable: &mut Variable, damping: f64, round: u64) -> Result<(), Limit> {
    if variable.edges.is_empty() {
        return Ok(());
    }
    agent.budget.work(4 * variable.edges.len() * variable.likings.len())?;
    // Sending overwrites the last vectors, which the explanation needs.
    let before = if agent.board.writes(&FROM_VARIABLE) { Some(variable.clone()) } else { None };
    let vectors = variable.messages();
    let to = send(agent, &mut variable.edges, vectors, damping, Direction::ToFactor);
    agent.board.note(&FROM_VARIABLE, &to, || FromVariable {
        before: before.expect("the trace has room for the step"),
        damping,
        round,
    });
    Ok(())
}

fn send_r(agent: &Agent, factor: &mut Factor, damping: f64, round: u64) -> Result<(), AgentError> {
    agent.check(factor.table.len() * factor.edges.len())?;
    let before = if agent.board.writes(&FROM_FACTOR) { Some(factor.clone()) } else { None };
    let vectors = factor.messages();
    let to = send(agent, &mut factor.edges, vectors, damping, Direction::ToVariable);
    agent.board.note(&FROM_FACTOR, &to, || FromFactor {
        before: before.expect("the trace has room for the step"),
        damping,
        round,
    });
    Ok(())
}

/// Damps a vector for each edge and sends it, and returns the agents that get them.
fn send(
    agent: &Agent,
    edges: &mut [Edge],
    vectors: Vec<Vec<Number>>,
    damping: f64,
    direction: Direction,
) -> Vec<AgentId> {
    let mut receivers = Vec::with_capacity(edges.len());
    for (edge, new) in edges.iter_mut().zip(vectors) {
        edge.renew(&new, damping);
        let Edge { variable, factor, peer, .. } = *edge;
        agent.board.send(peer, Message { variable, factor, direction, vector: edge.sent.clone() });
        receivers.push(peer);
    }
    receivers
}

/// Leaves a vector at the end of its edge.
fn receive(nodes: &mut Nodes, Message { variable, factor, direction, vector }: Message) {
    // The nodes and their edges are sorted, so each is found by bisection.
    let edge = match direction {
        Direction::ToVariable => {
            let place = nodes.variables.partition_point(|node| node.id < variable);
            let edges = &mut nodes.variables[place].edges;
            let place = edges.partition_point(|edge| edge.factor < factor);
            &mut edges[place]
        }
        Direction::ToFactor => {
            let place = nodes.factors.partition_point(|node| node.constraints[0] < factor);
            let edges = &mut nodes.factors[place].edges;
            let place = edges.partition_point(|edge| edge.variable < variable);
            &mut edges[place]
        }
    };
    edge.received = vector;
}

/// Each variable takes the value whose belief is best.
async fn end_round(agent: &Agent, nodes: &Nodes) {
    agent.end_round(nodes.variables.iter().map(|variable| best(&variable.belief()))).await;
}
