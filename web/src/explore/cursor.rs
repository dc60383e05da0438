//! The place in a run, and what the inspector is pointed at.

use dpop_engine::{Focus, Positions, Query, Tab, TableId, TableView};
use dpop_model::AgentId;
use dpop_solver::{Source, Step, StepKind};
use dpop_tutor::Cell;

/// How far Next and Back go.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Grain {
    #[default]
    Step,
    Message,
    /// In a run with rounds, it goes to the end of one.
    Phase,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Move {
    /// By the chosen grain, unless one is given.
    Next(Option<Grain>),
    Back(Option<Grain>),
    /// `usize::MAX` is the last step.
    To(usize),
    TogglePlay,
    /// The next step of playing.
    Tick,
    /// In percent.
    Speed(u32),
    Grain(Grain),
    Tab(Tab),
    /// Looks at an agent until the next step.
    Inspect(AgentId),
    /// Whether the inspector stays with its agent from step to step.
    Pin(bool),
    /// Selects a row of the agent's table, from a table that is to stay as it is.
    Pick(Positions, TableView),
    View(TableView),
    ShowPruned(bool),
    /// Goes to where a number comes from.
    Follow(Cell),
    /// Comes back from a child's table.
    Return,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cursor {
    pub step: usize,
    pub playing: bool,
    pub speed: u32,
    pub grain: Grain,
    pub pinned: Option<AgentId>,
    /// What was in view before each number that was followed to another agent.
    pub trail: Vec<Focus>,
    tab: Tab,
    pruned: bool,
    /// Without an agent, it is about the pinned or acting one.
    focus: Focus,
}

impl Default for Cursor {
    fn default() -> Self {
        let (step, playing, grain, pinned, trail, tab, pruned, focus) = Default::default();
        Self { step, playing, speed: 100, grain, pinned, trail, tab, pruned, focus }
    }
}

impl Cursor {
    pub(super) fn rewind(&mut self) {
        let Self { speed, grain, tab, pruned, .. } = *self;
        *self = Self { speed, grain, tab, pruned, ..Self::default() };
    }

    /// `steps` is `None` while the run is being computed. Moves made then still count.
    pub(crate) fn apply(&mut self, movement: Move, steps: Option<&[Step]>) {
        let last = steps.map_or(usize::MAX, |steps| steps.len() - 1);
        let is_stop = |grain: Option<Grain>, step: usize| {
            steps.is_none_or(|steps| is_stop(steps, grain.unwrap_or(self.grain), step))
        };
        let next = |grain| {
            (self.step.saturating_add(1)..last).find(|&step| is_stop(grain, step)).unwrap_or(last)
        };
        let (step, playing) = match movement {
            Move::Next(grain) => (next(grain), false),
            Move::Back(grain) => {
                ((0..self.step).rfind(|&step| is_stop(grain, step)).unwrap_or(0), false)
            }
            Move::To(step) => (step.min(last), false),
            Move::TogglePlay if self.step == last => (0, true),
            Move::TogglePlay => return self.playing = !self.playing,
            Move::Tick => (next(None), self.playing),
            Move::Speed(speed) => return self.speed = speed,
            Move::Grain(grain) => return self.grain = grain,
            Move::Tab(tab) => return self.tab = tab,
            _ => return steps.into_iter().for_each(|steps| self.look(movement.clone(), steps)),
        };
        self.step = step;
        self.playing = playing && step < last;
        (self.focus, self.trail) = Default::default();
        // Only a lesson shows the constraints, and only until the user looks elsewhere.
        if self.shows_constraints() {
            self.tab = Tab::Table;
        }
    }

    /// The moves that stay within a step.
    fn look(&mut self, movement: Move, steps: &[Step]) {
        let shown = self.query(steps).focus;
        let focus = &mut self.focus;
        match movement {
            Move::Inspect(agent) => {
                *focus = Focus::on(Some(agent));
                self.trail = Vec::new();
                self.pinned = self.pinned.and(Some(agent));
            }
            Move::Pin(pin) => {
                (self.pinned, focus.agent) = (shown.agent.filter(|_| pin), shown.agent)
            }
            Move::Pick(row, view) => {
                focus.views.iter_mut().for_each(|view| view.first = None);
                focus.row = Some(row);
                focus.cell = None;
                focus.show(view);
            }
            Move::View(view) => focus.show(view),
            Move::ShowPruned(show) => {
                focus.views.iter_mut().for_each(|view| view.first = None);
                focus.row.take_if(|_| !show);
                self.pruned = show;
            }
            Move::Follow(Cell { source: Source::Constraint(id), positions }) => {
                focus.views.retain(|view| view.id != TableId::Constraint(id));
                focus.cell = Some((id, positions));
            }
            Move::Follow(Cell { source: Source::Child(child), positions }) => {
                *focus = Focus::on(Some(child));
                focus.row = Some(positions);
                self.trail.push(shown);
            }
            Move::Return => *focus = self.trail.pop().unwrap_or_default(),
            _ => {}
        }
        self.playing = false;
    }

    pub(super) fn shows_constraints(&self) -> bool {
        self.tab == Tab::Constraints
    }

    /// The agent that the user has chosen to look at.
    pub(super) fn picked(&self) -> Option<AgentId> {
        self.focus.agent.or(self.pinned)
    }

    /// The inspector follows the acting agent, unless another is pinned or was picked in this step.
    pub(crate) fn query(&self, steps: &[Step]) -> Query {
        let mut focus = self.focus.clone();
        focus.agent = self.picked().or(steps[self.step].actor());
        Query::new(self.step, self.tab, self.pruned, focus)
    }
}

fn is_stop(steps: &[Step], grain: Grain, step: usize) -> bool {
    let ends_round = |step: &Step| matches!(step.kind, StepKind::Round { .. });
    match grain {
        Grain::Step => true,
        Grain::Message => steps[step].kind.message().is_some(),
        Grain::Phase if steps.iter().any(ends_round) => ends_round(&steps[step]),
        // Phases may overlap, so each begins with its first step.
        Grain::Phase => {
            steps[..step].iter().rev().all(|earlier| earlier.phase != steps[step].phase)
        }
    }
}
