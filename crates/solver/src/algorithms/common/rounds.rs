//! What all algorithms that work in rounds have in common.

use dpop_model::{AgentId, Options, SeededRng};

use crate::parameter::{Allowed, Parameter};
use crate::runtime::Agent;
use crate::trace::Line;

pub(crate) const ROUNDS: Parameter = Parameter {
    name: "rounds",
    about: "After how many rounds the agents stop. None of them can tell whether more would help.",
    allowed: Allowed::Integers(0, 1_000_000),
    default: "50",
};

/// The pseudocode of [`Agent::end_round`].
pub(crate) const OBSERVE: Line =
    Line::new("let an observer note the total, at the start and after each round", &["round"]);

/// Each agent has its own random numbers, so that the order in which agents act changes nothing.
pub(crate) fn luck_of(agent: AgentId, options: &Options) -> SeededRng {
    // A large odd factor spreads the seeds out. Otherwise the next seed would only hand each agent
    // the numbers of the next agent.
    let spread = options.seed.unwrap_or(0).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    SeededRng::new(spread.wrapping_add(agent.0 as u64))
}

impl Agent {
    /// Notes the position of each own variable's value for the observer, and waits for the next round.
    pub(crate) async fn end_round(&self, positions: impl Iterator<Item = usize>) {
        self.notebook.rounds.held.replace(positions.collect());
        self.board.next_round().await;
    }
}
