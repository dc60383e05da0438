//! What all algorithms that work in rounds have in common.

use dpop_asp::{Limit, MemoryReservation};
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

/// What the note of one value takes, with the room that its list keeps free for growing.
const NOTE_BYTES: u64 = 12;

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
    /// Notes the position of each own variable's value for the observer, and waits for the next
    /// round. `room` holds the memory of all such notes, and grows by this one.
    pub(crate) async fn end_round(
        &self,
        positions: impl ExactSizeIterator<Item = usize>,
        room: &mut MemoryReservation,
    ) -> Result<(), Limit> {
        room.grow(NOTE_BYTES * positions.len() as u64)?;
        self.notebook.rounds.held.borrow_mut().extend(positions.map(|position| position as u32));
        self.board.next_round().await;
        Ok(())
    }
}
