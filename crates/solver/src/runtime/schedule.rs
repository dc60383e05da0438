//! Whose turn it is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dpop_model::AgentId;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::trace::Stage;

/// The agents that could run now.
///
/// By default the earliest stage goes first, one component at a time, and within that whoever has
/// waited longest. With a seed the order is random, so stages overlap as they would on a network.
pub(crate) struct Schedule {
    ready: BinaryHeap<Reverse<(Turn, AgentId)>>,
    /// The component of each agent.
    components: Vec<usize>,
    /// How often an agent has become ready.
    arrivals: u64,
    random: Option<ChaCha8Rng>,
    /// If set, the number of the latest random turn, after which each new one comes. Otherwise, two
    /// agents that keep answering each other could keep a third waiting for ever longer.
    latest: Option<u64>,
}

/// The least goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    InOrder { stage: Stage, component: usize, arrival: u64 },
    Random(u64),
}

impl Schedule {
    /// A schedule on which every agent is ready to start. If it `is_fair`, chance can delay a turn
    /// only for so long.
    pub(crate) fn new(components: Vec<usize>, seed: Option<u64>, is_fair: bool) -> Self {
        let random = seed.map(ChaCha8Rng::seed_from_u64);
        let mut schedule = Self {
            ready: BinaryHeap::new(),
            components,
            arrivals: 0,
            random,
            latest: if is_fair { Some(0) } else { None },
        };
        for agent in 0..schedule.agents() {
            schedule.add(AgentId(agent), Stage::Arrange);
        }
        schedule
    }

    pub(super) fn agents(&self) -> usize {
        self.components.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.ready.is_empty()
    }

    pub(super) fn is_random(&self) -> bool {
        self.random.is_some()
    }

    /// Gives a turn to an agent that is in this `stage`.
    pub(super) fn add(&mut self, agent: AgentId, stage: Stage) {
        self.arrivals += 1;
        let turn = match &mut self.random {
            Some(random) => random_turn(random.next_u64(), self.latest),
            None => {
                Turn::InOrder { stage, component: self.components[agent.0], arrival: self.arrivals }
            }
        };
        self.ready.push(Reverse((turn, agent)));
    }

    pub(super) fn take_next(&mut self) -> Option<AgentId> {
        let Reverse((turn, agent)) = self.ready.pop()?;
        if let (Turn::Random(number), Some(latest)) = (turn, &mut self.latest) {
            *latest = number;
        }
        Some(agent)
    }
}

/// The turn for a random number: anywhere, or some while after the `latest`.
fn random_turn(draw: u64, latest: Option<u64>) -> Turn {
    let Some(latest) = latest else { return Turn::Random(draw) };
    // The top 16 bits are a delay, and the lowest two stretch it 1, 4, 16 or 64 times. So most
    // delays are short, and a few are many times as long.
    let delay = (draw >> 48) << ((draw & 3) * 2);
    Turn::Random(latest + delay)
}
