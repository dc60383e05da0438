//! Writes the trace and counts the messages. A search can take millions of steps, so only its
//! first ones are written. All of them are counted.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use super::progress::ProgressTracker;
use crate::explain::{Reason, Reasons};
use crate::trace::{Metrics, Operation, Phase, Step, StepKind, locate};

/// The trace has room for so many operations, as long as they send at most so many messages.
const MAX_STEPS: usize = 5_000;
const MAX_MESSAGES: usize = 100_000;

pub(crate) struct Recorder {
    pub steps: Vec<Step>,
    pub reasons: Reasons,
    pub metrics: Metrics,
    /// It stays 0 unless the agents work in rounds.
    pub(super) round: u64,
    phases: &'static [Phase],
    /// How often each agent has done each operation in the trace.
    repeats: FxHashMap<(AgentId, &'static str), usize>,
    written_messages: usize,
    gaps: usize,
    tracker: Rc<RefCell<ProgressTracker>>,
}

impl Recorder {
    pub(crate) fn new(phases: &'static [Phase], tracker: Rc<RefCell<ProgressTracker>>) -> Self {
        let (steps, reasons, metrics, round, repeats, written_messages, gaps) = Default::default();
        Self { steps, reasons, metrics, round, phases, repeats, written_messages, gaps, tracker }
    }

    pub(crate) fn step(&mut self, kind: StepKind) {
        self.metrics.count(&kind);
        self.tracker.borrow_mut().see(&kind);
        let (phase, line) = locate(self.phases, kind.identity().0).unzip();
        self.push(kind, phase, line);
    }

    pub(super) fn begin_turn(&self, agent: Option<AgentId>) {
        self.tracker.borrow_mut().turn = agent;
    }

    pub(super) fn writes(&self, operation: &Operation) -> bool {
        operation.is_milestone || self.has_room()
    }

    fn has_room(&self) -> bool {
        self.reasons.len() < MAX_STEPS && self.written_messages < MAX_MESSAGES
    }

    pub(super) fn end_round(&mut self) {
        if self.has_room() {
            self.step(StepKind::Round { round: self.round as usize })
        } else {
            self.skip(&Operation::local("round"), 0)
        }
        self.round += 1;
    }

    /// `reason` is called only if the step is written.
    pub(super) fn operation<R: Reason>(
        &mut self,
        agent: AgentId,
        operation: &Operation,
        to: &[AgentId],
        reason: impl FnOnce() -> R,
    ) {
        let sent = to.len() as u64;
        if let Some(kind) = operation.message {
            self.metrics.messages.add(kind, sent);
        }
        self.tracker.borrow_mut().progress.messages += sent;
        if !self.writes(operation) {
            return self.skip(operation, sent);
        }
        let times = self.repeats.entry((agent, operation.name)).or_default();
        *times += 1;
        let kind = operation.step(agent, to, *times);
        self.written_messages += to.len();
        self.reasons.insert(self.steps.len(), Box::new(reason()));
        self.step(kind);
    }

    fn skip(&mut self, operation: &Operation, sent: u64) {
        if let Some(Step { kind: StepKind::Skipped { steps, messages, .. }, .. }) =
            self.steps.last_mut()
        {
            *steps += 1;
            *messages += sent;
        } else {
            self.gaps += 1;
            let phase = locate(self.phases, operation.name).map(|(phase, _)| phase);
            self.push(
                StepKind::Skipped { number: self.gaps, steps: 1, messages: sent },
                phase,
                None,
            );
        }
    }

    fn push(&mut self, kind: StepKind, phase: Option<usize>, line: Option<usize>) {
        let round = phase.and(Some(self.round)).filter(|&round| round > 0);
        self.steps.push(Step { kind, phase, line, round });
    }
}
