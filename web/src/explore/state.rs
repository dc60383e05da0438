//! What Explore knows: how the document is solved, its run, and the place in that run.

use std::rc::Rc;

use dpop_engine::{Cost, Framing, Positions, Query, Recording, RunView, Section, SolveRequest};
use dpop_formats::Link;
use dpop_model::{AgentId, Algorithm, Options};
use dpop_solver::{Forecast, Progress};

use super::cursor::{Cursor, Move};
use super::trial::Trial;
use crate::document::Document;

pub(super) const DEFAULT_MEMORY: u64 = 1 << 30;

/// The heading of a run that the user has stopped.
pub(crate) const STOPPED: &str = "Stopped.";

/// How far the current document's run has got.
#[derive(Clone, Default)]
pub(crate) enum RunState {
    #[default]
    Wanted,
    Solving(Option<Progress>),
    /// The user tries values first. Going on wants the run again.
    Postponed,
    Ready(Rc<RunView>),
    /// A heading, and the details.
    Failed(&'static str, String),
}

pub(crate) struct State {
    /// A copy of the options in the history's current version.
    pub options: Options,
    pub memory: u64,
    /// The time limit of all but the default algorithm. Some of them would run for years.
    pub seconds: Option<u32>,
    pub framing: Framing,
    /// Whether the board stands in place of the graph, if there is one.
    pub shows_board: bool,
    pub shows_pseudocode: bool,
    pub trial: Trial,
    pub run_state: RunState,
    /// Set if the run may need very large tables.
    pub forecast: Option<Forecast>,
    pub cursor: Cursor,
    /// The inspector's content, and what it is about. It lags the cursor by a moment.
    pub inspection: Option<(Query, Rc<Vec<Section>>)>,
    /// What the same document cost before the options last changed.
    pub(super) earlier_cost: Option<Cost>,
    /// The agents of the last run, of which one can be made the root even if the next run fails.
    pub(super) agent_names: Vec<String>,
    /// The run that stays on screen at the first step, while the one with new starting values is made,
    /// or the real one is postponed.
    pub(super) held_run: Option<Rc<RunView>>,
    /// Whether a later step than the first has been on screen.
    pub(super) has_left_the_start: bool,
    /// The key of the step to go to when the run is ready.
    pub(super) wanted_step: Option<String>,
    /// The name of the agent to look at then.
    wanted_agent: Option<String>,
    wanted_row: Option<Positions>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            options: Options::default(),
            memory: DEFAULT_MEMORY,
            seconds: Some(10),
            framing: Framing::default(),
            shows_board: false,
            shows_pseudocode: false,
            trial: Trial::default(),
            run_state: RunState::Wanted,
            forecast: None,
            cursor: Cursor::default(),
            inspection: None,
            earlier_cost: None,
            agent_names: Vec::new(),
            held_run: None,
            has_left_the_start: false,
            wanted_step: None,
            wanted_agent: None,
            wanted_row: None,
        }
    }
}

impl State {
    pub(crate) fn run(&self) -> Option<&Rc<RunView>> {
        if let RunState::Ready(run) = &self.run_state { Some(run) } else { None }
    }

    /// The key of the step on screen, or of the one that is waited for.
    pub(crate) fn step_key(&self) -> Option<String> {
        let shown = self.run().map(|run| run.recording.keys[self.cursor.step].clone());
        shown.or_else(|| self.wanted_step.clone())
    }

    /// The name of the agent that the user has chosen to look at, or that is waited for.
    pub(crate) fn agent_name(&self) -> Option<String> {
        match (self.run(), self.cursor.picked()) {
            (Some(run), Some(agent)) => Some(run.name(agent)),
            _ => self.wanted_agent.clone(),
        }
    }

    /// The row that the user has chosen to look at, or that is waited for.
    pub(crate) fn picked_row(&self) -> Option<Positions> {
        self.cursor.row().or(self.wanted_row.as_ref()).cloned()
    }

    pub(crate) fn apply(&mut self, movement: Move) {
        if let Move::To(_) = movement {
            self.wanted_step = None;
        }
        let run = self.run().cloned();
        self.cursor.apply(movement, run.as_ref().map(|run| &run.recording.steps[..]));
        if self.is_postponed() && (self.cursor.step > 0 || self.cursor.playing) {
            self.run_state = RunState::Wanted;
            self.held_run = None;
        }
        self.has_left_the_start |= self.cursor.step > 0;
    }

    pub(crate) fn set_options(&mut self, options: Options) {
        if options.agents != self.options.agents {
            self.agent_names.clear();
        }
        if options.algorithm != self.options.algorithm {
            // One algorithm's rows are not another's cells.
            self.earlier_cost = None;
        } else if let Some(run) = self.run() {
            self.earlier_cost = run.cost;
        }
        self.options = options;
    }

    /// The options for a run that is the same up to the step on screen, and visits `agent` in that.
    pub(crate) fn options_visiting(&self, agent: AgentId) -> Option<Options> {
        let run = self.run()?;
        let step = self.cursor.step;
        let mut options = self.options.clone();
        options.order = run.order_with(step, agent);
        // A chosen root is in the order by now, unless its part of the graph is still to come.
        let visited = run.order_with(step + 1, agent);
        options.root.take_if(|root| visited.contains(root) || !self.agent_names.contains(root));
        Some(options)
    }

    /// Has the run that is wanted open at the step with this number.
    pub(crate) fn want_step(&mut self, step: usize) {
        self.wanted_step = None;
        self.cursor.step = step;
    }

    /// Wants a new run, to be shown at the same step.
    pub(crate) fn discard_run(&mut self) {
        self.wanted_step = self.step_key();
        self.run_state = RunState::Wanted;
        self.held_run = None;
        self.inspection = None;
        self.forecast = None;
        self.cursor.rewind();
    }

    /// Forgets all that was about another instance.
    pub(crate) fn forget_instance(&mut self) {
        self.discard_run();
        self.wanted_step = None;
        self.wanted_row = None;
        self.earlier_cost = None;
        self.agent_names.clear();
        self.trial = Trial::default();
        self.has_left_the_start = false;
    }

    /// Takes the options, the layout and the place that a link asks for.
    pub(crate) fn take_view(&mut self, view: &Link) {
        self.options = view.options.clone();
        self.framing.layout = view.layout;
        self.shows_board = view.board;
        // A lesson's page has no values of its own, and leaves the user's as they are.
        if let Some(attempt) = &view.attempt {
            self.trial = Trial::resume(attempt.clone());
        }
        self.wanted_step = view.step.clone();
        self.wanted_agent = view.agent.clone();
        self.wanted_row = view.row.clone();
        if let Some(run) = self.run().cloned() {
            self.cursor.rewind();
            self.go_to_wanted(&run.recording);
        }
    }

    pub(crate) fn solve_request(&self, document: &Document) -> SolveRequest {
        let has_time_limit = self.options.algorithm != Algorithm::default();
        SolveRequest {
            name: document.name.clone(),
            text: document.text.clone(),
            edited: document.edited,
            options: self.options.clone(),
            memory: self.memory,
            seconds: if has_time_limit { self.seconds } else { None },
        }
    }

    /// Shows the run that was waited for.
    pub(crate) fn begin(&mut self, recording: Recording) {
        self.go_to_wanted(&recording);
        self.held_run = None;
        self.run_state = RunState::Ready(Rc::new(RunView::new(recording)));
    }

    /// Goes to the step and the agent that were asked for before the run was there.
    fn go_to_wanted(&mut self, recording: &Recording) {
        let step = match self.wanted_step.take() {
            Some(wanted) => step_like(&recording.keys, &wanted),
            None => self.cursor.step,
        };
        self.cursor.step = step.min(recording.steps.len() - 1);
        self.has_left_the_start |= self.cursor.step > 0;
        self.trial.begin(recording);
        self.agent_names = recording.agents.iter().map(|agent| agent.name.clone()).collect();
        if let Some(wanted) = self.wanted_agent.take()
            && let Some(agent) = self.agent_names.iter().position(|name| *name == wanted)
        {
            self.cursor.apply(Move::Inspect(AgentId(agent)), Some(&recording.steps));
        }
        self.cursor.set_row(self.wanted_row.take());
    }
}

/// The step with this key. Another tree may lack it, and then the first of its kind will do.
fn step_like(keys: &[String], wanted: &str) -> usize {
    let (kind, agent) = wanted.split_once(' ').unwrap_or((wanted, ""));
    // An agent either joins and projects, or gives its table up.
    let counterpart = match kind {
        "join" | "project" => format!("defer {agent}"),
        "defer" => format!("project {agent}"),
        _ => wanted.to_owned(),
    };
    keys.iter()
        .position(|key| key == wanted)
        .or_else(|| keys.iter().position(|key| *key == counterpart))
        .or_else(|| keys.iter().position(|key| key.split(' ').next() == Some(kind)))
        .unwrap_or(0)
}
