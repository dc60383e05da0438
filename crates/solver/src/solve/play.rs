//! Puts the agents on a blackboard, runs them, and collects what they leave behind.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic, Limit};
use dpop_model::{ConstraintGraph, Instance, Module, Namer, Options};

use super::Conditions;
use super::books::Books;
use crate::descriptor::Descriptor;
use crate::explain::Reasons;
use crate::history::History;
use crate::runtime::master::Briefing;
use crate::runtime::{
    Agent, AgentError, Blackboard, Clocks, ProgressTracker, Recorder, Schedule, Task, run_agents,
};
use crate::trace::{During, Ending, Metrics, Notebook, Step, StepKind};

/// Roughly what an agent takes besides its module and its task: its notebook, its mailbox and its
/// place in the tree. Each neighbour adds to that.
const AGENT_BYTES: u64 = 1400;
const NEIGHBOUR_BYTES: u64 = 100;
/// Roughly what a variable or a constraint takes in the run's own copy of the instance.
const PART_BYTES: u64 = 160;

/// The agents of one run, and all that they act on.
pub(super) struct Play {
    /// Empty once they have been started.
    agents: Vec<Agent>,
    notebooks: Vec<Rc<Notebook>>,
    board: Blackboard,
    recorder: Rc<RefCell<Recorder>>,
    budget: Budget,
    history: History,
}

/// What the agents have left behind.
pub(super) struct Record {
    pub steps: Vec<Step>,
    pub reasons: Reasons,
    pub notebooks: Vec<Rc<Notebook>>,
    /// All measures but the two times.
    pub metrics: Metrics,
    pub clocks: Clocks,
    pub history: History,
}

impl Play {
    /// Opens the trace. There are no agents yet.
    pub(super) fn new(
        descriptor: &Descriptor,
        options: &Options,
        briefings: &[Briefing],
        conditions: &Conditions,
        tracker: Rc<RefCell<ProgressTracker>>,
    ) -> Self {
        let Conditions { budget, clock, keeps_trace, .. } = conditions;
        let components = briefings.iter().map(|briefing| briefing.component).collect();
        let schedule =
            Schedule::new(components, options.schedule.seed(), descriptor.repeats_messages);
        let mut recorder = Recorder::new(descriptor.phases, *keeps_trace, budget.memory(), tracker);
        recorder.step(StepKind::Start);
        let recorder = Rc::new(RefCell::new(recorder));
        Self {
            agents: Vec::new(),
            notebooks: Vec::new(),
            board: Blackboard::new(schedule, clock.clone(), recorder.clone()),
            recorder,
            budget: budget.clone(),
            history: History::default(),
        }
    }

    /// Makes an agent of each module with its briefing. With `needs_asp`, each module has its statements.
    pub(super) fn set_up(
        &mut self,
        instance: &Instance,
        graph: &ConstraintGraph,
        briefings: Vec<Briefing>,
        needs_asp: bool,
    ) -> Result<(), Limit> {
        self.budget
            .keep(PART_BYTES * (instance.variables.len() + instance.constraints.len()) as u64)?;
        self.budget.keep(AGENT_BYTES * briefings.len() as u64)?;
        let mut namer = Namer::default();
        for (module, briefing) in instance.modules(graph, needs_asp).zip(briefings) {
            self.budget
                .keep(module.bytes() + NEIGHBOUR_BYTES * briefing.neighbours.len() as u64)?;
            self.budget.work(module.statements.len() + 16 * module.variables.len())?;
            let identifier = namer.identifier(&module.agents[&module.agent].plain());
            let module = Rc::new(module);
            let notebook = Rc::new(Notebook::new(module.clone(), identifier));
            self.notebooks.push(notebook.clone());
            self.agents.push(Agent {
                board: self.board.handle(module.agent),
                module,
                briefing,
                budget: self.budget.clone(),
                notebook,
            });
        }
        Ok(())
    }

    /// Runs the tasks that `start` makes of the agents, until all have ended. Gives an ending only
    /// if a limit stopped them first.
    pub(super) fn run(
        &mut self,
        instance: &Instance,
        has_rounds: bool,
        start: impl FnOnce(Vec<Agent>) -> Vec<Task>,
    ) -> Result<Option<Ending>, Vec<Diagnostic>> {
        let tasks = start(std::mem::take(&mut self.agents));
        let bytes: usize = tasks.iter().map(|task| size_of_val(&**task)).sum();
        if let Err(limit) = self.budget.keep(bytes as u64) {
            return AgentError::from(limit).ending(During::SettingUp, None).map(Some);
        }
        let mut books =
            Books::new(instance, has_rounds, &self.notebooks, &self.board, &self.budget);
        let result = run_agents(&self.board, tasks, &mut books);
        self.history = books.history;
        match result {
            Ok(()) => Ok(None),
            Err((agent, error)) => error.ending(During::Work, Some(agent)).map(Some),
        }
    }

    /// Closes the trace.
    pub(super) fn finish(mut self, instance: &Instance) -> Record {
        // If a limit came before some agents were made, their notebooks are blank.
        for agent in instance.agent_ids().skip(self.notebooks.len()) {
            let module = Rc::new(Module::empty(agent, instance.objective));
            self.notebooks.push(Rc::new(Notebook::new(module, String::new())));
        }
        let clocks = self.board.clocks();
        let mut recorder = self.recorder.borrow_mut();
        recorder.step(StepKind::End);
        recorder.metrics.cycles = clocks.cycles;
        recorder.metrics.nccc = clocks.checks;
        Record {
            steps: std::mem::take(&mut recorder.steps),
            reasons: std::mem::take(&mut recorder.reasons),
            notebooks: self.notebooks,
            metrics: std::mem::take(&mut recorder.metrics),
            clocks,
            history: self.history,
        }
    }
}
