//! Whose turn it is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dpop_model::AgentId;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::trace::Stage;

/// The agents that could run now.
///
/// By default the earliest phase goes first, one component at a time, and within that whoever has
/// waited longest. With a seed the order is random, so phases overlap as they would on a network.
pub(crate) struct Schedule {
    ready: BinaryHeap<Reverse<(Turn, AgentId)>>,
    /// The component of each agent.
    components: Vec<usize>,
    arrivals: u64,
    random: Option<ChaCha8Rng>,
    /// If set, the number of the latest random turn, after which each new one comes. Otherwise, two
    /// agents that keep answering each other could keep a third waiting for ever longer.
    latest: Option<u64>,
}

/// The least goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    InOrder { phase: Stage, component: usize, arrival: u64 },
    Random(u64),
}

impl Schedule {
    /// A schedule on which every agent is ready to start.
    pub(crate) fn new(components: Vec<usize>, seed: Option<u64>, is_fair: bool) -> Self {
        let random = seed.map(ChaCha8Rng::seed_from_u64);
        let mut schedule = Self {
            ready: BinaryHeap::new(),
            components,
            arrivals: 0,
            random,
            latest: is_fair.then_some(0),
        };
        (0..schedule.agents()).for_each(|agent| schedule.add(AgentId(agent), Stage::Arrange));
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

    pub(super) fn add(&mut self, agent: AgentId, phase: Stage) {
        self.arrivals += 1;
        self.ready.push(Reverse(match &mut self.random {
            Some(random) => {
                let draw = random.next_u64();
                // Most delays are short, and a few are many times as long.
                let delay = (draw >> 48) << ((draw & 3) * 2);
                (Turn::Random(self.latest.map_or(draw, |latest| latest + delay)), agent)
            }
            None => (
                Turn::InOrder {
                    phase,
                    component: self.components[agent.0],
                    arrival: self.arrivals,
                },
                agent,
            ),
        }));
    }

    pub(super) fn take_next(&mut self) -> Option<AgentId> {
        let Reverse((turn, agent)) = self.ready.pop()?;
        if let (Turn::Random(number), Some(latest)) = (turn, &mut self.latest) {
            *latest = number;
        }
        Some(agent)
    }
}
