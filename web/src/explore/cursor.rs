//! The place in a run, and what the inspector is pointed at.

use dpop_engine::{Focus, Positions, Query, Tab, TableId, TableView};
use dpop_model::AgentId;
use dpop_solver::{Source, Step, StepKind};
use dpop_tutor::Cell;

/// How long a step is shown while playing at normal speed, and a message during a tour.
const STEP_MILLISECONDS: u32 = 2200;
const TOUR_MILLISECONDS: u32 = 1500;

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
    /// Plays the whole run briskly, from message to message.
    Tour,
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
    /// Whether it plays at the pace of [`Move::Tour`], and not at the chosen one.
    is_touring: bool,
    /// In percent.
    pub speed: u32,
    pub grain: Grain,
    pub pinned: Option<AgentId>,
    /// What was in view before each number that was followed to another agent.
    pub trail: Vec<Focus>,
    tab: Tab,
    /// Whether tables show their pruned rows.
    pruned: bool,
    /// Without an agent, it is about the pinned or acting one.
    focus: Focus,
}

impl Default for Cursor {
    fn default() -> Self {
        Self {
            step: 0,
            playing: false,
            is_touring: false,
            speed: 100,
            grain: Grain::default(),
            pinned: None,
            trail: Vec::new(),
            tab: Tab::default(),
            pruned: false,
            focus: Focus::default(),
        }
    }
}

impl Cursor {
    /// Goes back to the start, and keeps the user's preferences.
    pub(super) fn rewind(&mut self) {
        let Self { speed, grain, tab, pruned, .. } = *self;
        *self = Self { speed, grain, tab, pruned, ..Self::default() };
    }

    /// `steps` is `None` while the run is being computed. Moves made then still count.
    pub(crate) fn apply(&mut self, movement: Move, steps: Option<&[Step]>) {
        let last = steps.map_or(usize::MAX, |steps| steps.len() - 1);
        // Whatever else the user does ends the tour.
        self.is_touring =
            movement == Move::Tour || (movement == Move::Tick && self.is_touring && self.playing);
        match movement {
            Move::Next(grain) => self.go_to(self.next_stop(grain, steps, last), false),
            Move::Back(grain) => self.go_to(self.previous_stop(grain, steps), false),
            Move::To(step) => self.go_to(step.min(last), false),
            // At the end, playing starts from the beginning.
            Move::TogglePlay if self.step == last => self.go_to(0, last > 0),
            Move::TogglePlay => self.playing = !self.playing,
            Move::Tour | Move::Tick => {
                let next = self.next_stop(self.is_touring.then_some(Grain::Message), steps, last);
                self.go_to(next, (self.playing || self.is_touring) && next < last);
            }
            Move::Speed(speed) => self.speed = speed,
            Move::Grain(grain) => self.grain = grain,
            Move::Tab(tab) => self.tab = tab,
            within_the_step => {
                if let Some(steps) = steps {
                    self.look(within_the_step, steps);
                }
            }
        }
    }

    /// How long a step is shown while playing.
    pub(crate) fn step_milliseconds(&self) -> u32 {
        if self.is_touring { TOUR_MILLISECONDS } else { STEP_MILLISECONDS * 100 / self.speed }
    }

    fn go_to(&mut self, step: usize, keeps_playing: bool) {
        self.step = step;
        self.playing = keeps_playing;
        self.focus = Focus::default();
        self.trail.clear();
        self.leave_constraints();
    }

    /// Only a lesson shows the constraints, and only until the user looks elsewhere.
    pub(crate) fn leave_constraints(&mut self) {
        if self.shows_constraints() {
            self.tab = Tab::Table;
        }
    }

    fn next_stop(&self, grain: Option<Grain>, steps: Option<&[Step]>, last: usize) -> usize {
        let mut later = self.step.saturating_add(1)..last;
        later.find(|&step| self.stops_at(step, grain, steps)).unwrap_or(last)
    }

    fn previous_stop(&self, grain: Option<Grain>, steps: Option<&[Step]>) -> usize {
        (0..self.step).rfind(|&step| self.stops_at(step, grain, steps)).unwrap_or(0)
    }

    /// Until the steps are known, each counts as a stop.
    fn stops_at(&self, step: usize, grain: Option<Grain>, steps: Option<&[Step]>) -> bool {
        steps.is_none_or(|steps| is_stop(steps, grain.unwrap_or(self.grain), step))
    }

    /// Makes a move that stays within a step.
    fn look(&mut self, movement: Move, steps: &[Step]) {
        let shown = self.query(steps).focus;
        match movement {
            Move::Inspect(agent) => {
                self.focus = Focus::on(Some(agent));
                self.trail.clear();
                if self.pinned.is_some() {
                    self.pinned = Some(agent);
                }
            }
            Move::Pin(pin) => {
                self.pinned = if pin { shown.agent } else { None };
                // An agent that is let go stays in view until the next step.
                self.focus.agent = shown.agent;
            }
            Move::Pick(row, view) => {
                self.forget_scrolling();
                self.focus.row = Some(row);
                self.focus.cell = None;
                self.focus.show(view);
            }
            Move::View(view) => self.focus.show(view),
            Move::ShowPruned(show) => {
                self.forget_scrolling();
                if !show {
                    // The selected row may be one of those that go.
                    self.focus.row = None;
                }
                self.pruned = show;
            }
            Move::Follow(Cell { source: Source::Constraint(id), positions }) => {
                // A filter could hide the cell.
                self.focus.views.retain(|view| view.id != TableId::Constraint(id));
                self.focus.cell = Some((id, positions));
            }
            Move::Follow(Cell { source: Source::Child(child), positions }) => {
                self.focus = Focus::on(Some(child));
                self.focus.row = Some(positions);
                self.trail.push(shown);
            }
            Move::Return => self.focus = self.trail.pop().unwrap_or_default(),
            // `apply` makes these itself.
            Move::Next(_)
            | Move::Back(_)
            | Move::To(_)
            | Move::TogglePlay
            | Move::Tour
            | Move::Tick
            | Move::Speed(_)
            | Move::Grain(_)
            | Move::Tab(_) => {}
        }
        self.playing = false;
    }

    /// Lets each table scroll to its selected row by itself.
    fn forget_scrolling(&mut self) {
        for view in &mut self.focus.views {
            view.first = None;
        }
    }

    pub(super) fn shows_constraints(&self) -> bool {
        self.tab == Tab::Constraints
    }

    pub(super) fn row(&self) -> Option<&Positions> {
        self.focus.row.as_ref()
    }

    pub(super) fn set_row(&mut self, row: Option<Positions>) {
        self.focus.row = row;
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

fn ends_round(step: &Step) -> bool {
    matches!(step.kind, StepKind::Round { .. })
}
