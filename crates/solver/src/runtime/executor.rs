//! Polls the agents' tasks, one at a time.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use dpop_model::AgentId;

use super::agent::Agent;
use super::blackboard::Blackboard;
use super::error::AgentError;

/// An agent's `async fn`, not yet started.
pub(crate) type Task = Pin<Box<dyn Future<Output = Result<(), AgentError>>>>;

/// A task for each of `agents`, which runs `start`.
pub(crate) fn spawn<Life>(agents: Vec<Agent>, mut start: impl FnMut(Agent) -> Life) -> Vec<Task>
where
    Life: Future<Output = Result<(), AgentError>> + 'static,
{
    agents.into_iter().map(|agent| Box::pin(start(agent)) as Task).collect()
}

/// Whoever keeps the books of a run. An error ends the run.
pub(crate) trait Supervisor {
    fn before_turn(&mut self) -> Result<(), AgentError>;

    fn after_turn(&mut self, agent: AgentId) -> Result<(), AgentError>;
}

/// Gives the agents turns until all have ended, or one fails. `tasks` is indexed by agent.
/// A turn lasts until the agent has to wait.
pub(crate) fn run_agents(
    board: &Blackboard,
    mut tasks: Vec<Task>,
    supervisor: &mut impl Supervisor,
) -> Result<(), (AgentId, AgentError)> {
    // The blackboard itself puts an agent back on the schedule, so no waker is needed.
    let mut context = Context::from_waker(Waker::noop());
    let mut running = tasks.len();
    while let Some(agent) = board.begin_turn() {
        supervisor.before_turn().map_err(|error| (agent, error))?;
        let progress = tasks[agent.0].as_mut().poll(&mut context);
        board.end_turn(agent);
        let booked = supervisor.after_turn(agent);
        if let Poll::Ready(result) = progress {
            result.map_err(|error| (agent, error))?;
            running -= 1;
        }
        booked.map_err(|error| (agent, error))?;
    }
    assert_eq!(running, 0, "agents are waiting for messages that nobody will send");
    Ok(())
}
