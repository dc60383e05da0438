//! Puts the agents on a blackboard, runs them, and collects what they leave behind.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{Instance, Module, Namer, Options};

use super::Conditions;
use crate::descriptor::Descriptor;
use crate::explain::Reasons;
use crate::runtime::master::Briefing;
use crate::runtime::{Agent, Blackboard, Clocks, ProgressTracker, Recorder, Schedule, run_agents};
use crate::trace::{Ending, Metrics, Notebook, Step, StepKind};

/// The agents of one run, and all that they act on.
pub(super) struct Play {
    /// Empty once they have been started.
    agents: Vec<Agent>,
    notebooks: Vec<Rc<Notebook>>,
    board: Blackboard,
    recorder: Rc<RefCell<Recorder>>,
    budget: Budget,
}

/// What the agents have left behind.
pub(super) struct Record {
    pub steps: Vec<Step>,
    pub reasons: Reasons,
    pub notebooks: Vec<Rc<Notebook>>,
    /// All measures but the two times.
    pub metrics: Metrics,
    pub clocks: Clocks,
}

impl Play {
    /// Makes an agent of each module with its briefing, and opens the trace.
    pub(super) fn new(
        descriptor: &Descriptor,
        options: &Options,
        modules: Vec<Module>,
        briefings: Vec<Briefing>,
        conditions: &Conditions,
        tracker: Rc<RefCell<ProgressTracker>>,
    ) -> Self {
        let components = briefings.iter().map(|briefing| briefing.component).collect();
        let schedule =
            Schedule::new(components, options.schedule.seed(), descriptor.repeats_messages);
        let recorder = Rc::new(RefCell::new(Recorder::new(descriptor.phases, tracker)));
        let board = Blackboard::new(schedule, conditions.clock.clone(), recorder.clone());

        let mut agents = Vec::new();
        let mut notebooks = Vec::new();
        let mut namer = Namer::default();
        for (module, briefing) in modules.into_iter().zip(briefings) {
            let identifier = namer.identifier(&module.agents[&module.agent].plain());
            let module = Rc::new(module);
            let notebook = Rc::new(Notebook::new(module.clone(), identifier));
            notebooks.push(notebook.clone());
            agents.push(Agent {
                board: board.handle(module.agent),
                module,
                briefing,
                budget: conditions.budget.clone(),
                notebook,
            });
        }
        recorder.borrow_mut().step(StepKind::Start);
        Self { agents, notebooks, board, recorder, budget: conditions.budget.clone() }
    }

    /// Runs the agents until all have ended. Gives an ending only if a limit stopped them first.
    pub(super) fn run(
        &mut self,
        descriptor: &Descriptor,
        instance: &Instance,
        options: &Options,
    ) -> Result<Option<Ending>, Vec<Diagnostic>> {
        let mut counted = self.budget.work_done();
        let tasks = (descriptor.start)(std::mem::take(&mut self.agents), instance, options);
        let result = run_agents(&self.board, tasks, |agent| {
            // All agents share one budget, so what it has gained in a turn is that agent's work.
            let done = self.budget.work_done();
            self.notebooks[agent.0].work.update(|work| work + done - counted);
            counted = done;
        });
        match result {
            Ok(()) => Ok(None),
            Err((agent, error)) => Ok(Some(error.ending(Some(agent))?)),
        }
    }

    /// Closes the trace.
    pub(super) fn finish(self) -> Record {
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
        }
    }
}
