//! Reports how far a run has got, while it is running.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::{AgentId, Instance};
use serde::{Deserialize, Serialize};

use crate::trace::StepKind;

/// How far a run has got.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    /// The tables that are finished.
    pub tables: usize,
    /// The agents. Each computes one table, except in a search.
    pub agents: usize,
    /// The rows of the finished tables.
    pub rows: u64,
    /// The name of the agent that is computing its table.
    pub working: Option<String>,
    /// The name of the agent whose turn it is, whatever it is doing.
    #[serde(default)]
    pub turn: Option<String>,
    /// The messages of a search so far.
    pub messages: u64,
    /// Bytes in use.
    pub memory: u64,
}

/// Is called many times a second, so it should be quick.
pub type ProgressCallback = Rc<dyn Fn(&Progress)>;

/// Follows a run.
pub(crate) struct ProgressTracker {
    pub progress: Progress,
    /// The agent whose turn it is. Its name is looked up only for a report.
    pub turn: Option<AgentId>,
    names: Vec<String>,
}

impl ProgressTracker {
    /// Has `budget` report to `on_progress` as work goes on.
    pub(crate) fn start(
        instance: &Instance,
        budget: &Budget,
        on_progress: ProgressCallback,
    ) -> Rc<RefCell<Self>> {
        let names: Vec<_> = instance.agents.iter().map(|agent| agent.name.to_string()).collect();
        let progress = Progress { agents: names.len(), ..Progress::default() };
        let tracker = Rc::new(RefCell::new(Self { progress, turn: None, names }));
        let reported = tracker.clone();
        budget.report_to(move |memory| {
            let Self { progress, turn, names } = &mut *reported.borrow_mut();
            progress.memory = memory;
            progress.turn = turn.map(|agent| names[agent.0].clone());
            on_progress(progress);
        });
        tracker
    }

    /// Takes note of a step that begins or ends a table.
    pub(crate) fn see(&mut self, step: &StepKind) {
        let progress = &mut self.progress;
        match *step {
            StepKind::Separator { agent, .. } => {
                progress.working = Some(self.names[agent.0].clone())
            }
            StepKind::Project { rows, .. } => {
                progress.tables += 1;
                progress.working = None;
                progress.rows += rows as u64;
            }
            StepKind::Defer { .. } => {
                progress.tables += 1;
                progress.working = None;
            }
            _ => {}
        }
    }
}
