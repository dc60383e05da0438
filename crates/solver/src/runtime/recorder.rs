//! Writes the trace and counts the messages. A search can take millions of steps, so only its
//! first ones are written. If nobody has asked for a trace, only the few steps are written that the
//! results are read from. All of them are counted.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use super::progress::ProgressTracker;
use crate::explain::{Reason, Reasons};
use crate::trace::{Metrics, Operation, Phase, Step, StepKind, locate};

/// The most operations that the trace has room for, besides milestones.
const MAX_STEPS: usize = 5_000;
/// The trace is also full once its operations have sent so many messages.
const MAX_MESSAGES: usize = 100_000;
/// Nor may its operations take more of the memory limit than one part in so many.
const MEMORY_SHARE: u64 = 4;
/// What it takes to file a reason.
const REASON_BYTES: usize = 100;

pub(crate) struct Recorder {
    pub steps: Vec<Step>,
    pub reasons: Reasons,
    pub metrics: Metrics,
    /// It stays 0 unless the agents work in rounds.
    pub(super) round: u64,
    phases: &'static [Phase],
    /// How often each agent has done each operation in the trace.
    repeats: FxHashMap<(AgentId, &'static str), usize>,
    /// The messages of the operations in the trace.
    written_messages: usize,
    keeps_trace: bool,
    /// How many more bytes the reasons may take.
    room: u64,
    /// The memory that the trace has taken since the budget was last told.
    pub(super) unpaid: u64,
    /// How many gaps the trace has.
    gaps: usize,
    tracker: Rc<RefCell<ProgressTracker>>,
}

impl Recorder {
    pub(crate) fn new(
        phases: &'static [Phase],
        keeps_trace: bool,
        memory: u64,
        tracker: Rc<RefCell<ProgressTracker>>,
    ) -> Self {
        Self {
            steps: Vec::new(),
            reasons: Reasons::default(),
            metrics: Metrics::default(),
            round: 0,
            phases,
            repeats: FxHashMap::default(),
            written_messages: 0,
            keeps_trace,
            room: memory / MEMORY_SHARE,
            unpaid: 0,
            gaps: 0,
            tracker,
        }
    }

    /// Counts a step and writes it, however long the trace is.
    pub(crate) fn step(&mut self, kind: StepKind) {
        self.metrics.count(&kind);
        self.tracker.borrow_mut().see(&kind);
        if !self.keeps_trace && !kind.is_result() {
            return;
        }
        let location = locate(self.phases, kind.name());
        let phase = location.map(|location| location.phase);
        let line = location.map(|location| location.line);
        self.push(kind, phase, line);
    }

    pub(super) fn begin_turn(&self, agent: Option<AgentId>) {
        self.tracker.borrow_mut().turn = agent;
    }

    pub(super) fn writes(&self, operation: &Operation) -> bool {
        self.keeps_trace && (operation.is_milestone || self.has_room())
    }

    fn has_room(&self) -> bool {
        self.reasons.len() < MAX_STEPS && self.written_messages < MAX_MESSAGES && self.room > 0
    }

    pub(super) fn end_round(&mut self) {
        if self.has_room() {
            self.step(StepKind::Round { round: self.round as usize });
        } else {
            self.skip(&Operation::local("round"), 0);
        }
        self.round += 1;
    }

    /// Counts an operation, and writes it if there is room. `reason` is called only then.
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
            self.skip(operation, sent);
            return;
        }
        let times = self.repeats.entry((agent, operation.name)).or_default();
        *times += 1;
        let kind = operation.step(agent, to, *times);
        self.written_messages += to.len();
        let reason = reason();
        let bytes = (REASON_BYTES + size_of::<R>() + reason.bytes()) as u64;
        self.room = self.room.saturating_sub(bytes);
        self.unpaid += bytes;
        self.reasons.insert(self.steps.len(), Box::new(reason));
        self.step(kind);
    }

    /// Adds an operation to the gap at the end of the trace, or begins a gap with it.
    fn skip(&mut self, operation: &Operation, sent: u64) {
        if !self.keeps_trace {
            return;
        }
        if let Some(Step { kind: StepKind::Skipped { steps, messages, .. }, .. }) =
            self.steps.last_mut()
        {
            *steps += 1;
            *messages += sent;
        } else {
            self.gaps += 1;
            let phase = locate(self.phases, operation.name).map(|location| location.phase);
            self.push(
                StepKind::Skipped { number: self.gaps, steps: 1, messages: sent },
                phase,
                None,
            );
        }
    }

    fn push(&mut self, kind: StepKind, phase: Option<usize>, line: Option<usize>) {
        // The start and the end are in no phase, and so in no round.
        let round = if phase.is_some() && self.round > 0 { Some(self.round) } else { None };
        // The list keeps up to as much room again free for growing.
        self.unpaid += (2 * size_of::<Step>() + kind.bytes()) as u64;
        self.steps.push(Step { kind, phase, line, round });
    }
}
