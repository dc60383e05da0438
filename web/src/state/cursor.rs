//! The place in a run, and what the inspector is pointed at.

use dpop_model::AgentId;
use dpop_solver::Event;

use crate::wire::{Query, Tab};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Move {
    Next,
    Back,
    /// `usize::MAX` is the last step.
    To(usize),
    TogglePlay,
    /// The next step of playing.
    Tick,
    /// In percent.
    Speed(u32),
    Tab(Tab),
    /// Looks at an agent, and perhaps at a row of its table, until the next step.
    Inspect(AgentId, Option<usize>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cursor {
    pub step: usize,
    pub playing: bool,
    pub speed: u32,
    tab: Tab,
    inspected: Option<(AgentId, Option<usize>)>,
}

impl Default for Cursor {
    fn default() -> Self {
        Self { step: 0, playing: false, speed: 100, tab: Tab::Table, inspected: None }
    }
}

impl Cursor {
    pub(super) fn rewind(&mut self) {
        (self.step, self.playing, self.inspected) = (0, false, None);
    }

    /// `steps` is `None` while the run is being computed. Moves made then still count.
    pub(super) fn apply(&mut self, movement: Move, steps: Option<usize>) {
        let last = steps.map_or(usize::MAX, |steps| steps - 1);
        let (step, playing) = match movement {
            Move::Next => (self.step.saturating_add(1), false),
            Move::Back => (self.step.saturating_sub(1), false),
            Move::To(step) => (step, false),
            Move::TogglePlay if self.step == last => (0, true),
            Move::TogglePlay => return self.playing = !self.playing,
            Move::Tick => (self.step.saturating_add(1), self.playing),
            Move::Speed(speed) => return self.speed = speed,
            Move::Tab(tab) => return self.tab = tab,
            Move::Inspect(agent, row) => {
                return (self.inspected, self.playing) = (Some((agent, row)), false);
            }
        };
        (self.step, self.playing, self.inspected) = (step.min(last), playing && step < last, None);
    }

    /// The inspector follows the acting agent, unless another was picked during this step.
    pub(crate) fn query(&self, events: &[Event]) -> Query {
        let agent = self.inspected.map(|(agent, _)| agent).or(events[self.step].actor());
        Query {
            step: self.step,
            agent,
            tab: self.tab,
            row: self.inspected.and_then(|(_, row)| row),
        }
    }
}
