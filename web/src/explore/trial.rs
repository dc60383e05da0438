//! The values that the user tries by hand before the run. The worker says what they come to.

use std::rc::Rc;

use dpop_engine::{Recording, Score};
use dpop_formats::Attempt;
use dpop_model::{AgentId, VarId};

/// What the user does to the values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Try {
    /// An agent with one variable takes its next value. One with several offers them.
    Click(AgentId),
    /// Gives a variable the value at this position.
    Set(VarId, usize),
}

#[derive(Default)]
pub(crate) struct Trial {
    /// It is empty until there is a run, or a link has brought one.
    attempt: Attempt,
    /// Whether the values are the user's own.
    is_touched: bool,
    /// Whether the user has clicked an agent.
    is_asked_for: bool,
    /// The worker's latest answer.
    answer: Option<Result<Rc<Score>, String>>,
    /// The values that the answer is about.
    answered: Vec<usize>,
    /// Whether the user has changed a value, and a local search's `start` does not have it yet.
    is_ahead_of_start: bool,
    /// The agent that was clicked last.
    pub(super) handled: Option<AgentId>,
}

impl Trial {
    /// Goes on with the values that a link has brought, or an edit has left.
    pub(crate) fn resume(attempt: Attempt) -> Self {
        Self { attempt, is_touched: true, ..Self::default() }
    }

    /// Takes the values that a new run starts from, unless the user's own are to stay.
    pub(super) fn begin(&mut self, recording: &Recording) {
        let problem = &recording.problem;
        self.handled.take_if(|agent| agent.0 >= recording.agents.len());
        if !self.is_touched || !self.attempt.suits(&problem.sizes) {
            self.is_touched = false;
            self.attempt = Attempt { values: problem.start.clone(), best: problem.start.clone() };
        } else if recording.descriptor().has_start() && !self.is_ahead_of_start {
            // The start may also be typed, or undone, and what is on screen must be what is solved.
            self.attempt.values.clone_from(&problem.start);
        }
    }

    pub(super) fn apply(&mut self, deed: Try, recording: &Recording) {
        match deed {
            Try::Click(agent) => {
                self.handled = Some(agent);
                self.is_asked_for = true;
                if let [only] = recording.agents[agent.0].variables[..] {
                    let next = (self.position(only) + 1) % recording.problem.sizes[only.0];
                    self.set(only, next);
                }
            }
            Try::Set(variable, position) => self.set(variable, position),
        }
    }

    fn set(&mut self, variable: VarId, position: usize) {
        self.attempt.values[variable.0] = position;
        self.is_touched = true;
        // Values that are scored already have been handed on.
        self.is_ahead_of_start = !self.is_scored();
    }

    pub(super) fn position(&self, variable: VarId) -> usize {
        self.attempt.values[variable.0]
    }

    /// The values that the worker has still to score. A large instance waits for a click.
    pub(crate) fn unscored(&self, recording: &Recording) -> Option<&Attempt> {
        let is_wanted = self.is_touched || self.is_asked_for || recording.problem.is_quick_to_score;
        if is_wanted && !self.is_scored() { Some(&self.attempt) } else { None }
    }

    fn is_scored(&self) -> bool {
        self.answer.is_some() && self.answered == self.attempt.values
    }

    /// Takes the worker's answer about `values`, which the user may have changed since.
    pub(crate) fn receive(&mut self, values: Vec<usize>, answer: Result<Score, String>) {
        if let Ok(score) = &answer {
            self.attempt.best.clone_from(&score.attempt.best);
        }
        self.answer = Some(answer.map(Rc::new));
        self.answered = values;
    }

    /// The user's values as a local search's `start`, once they are scored.
    pub(crate) fn start(&self) -> Option<&str> {
        let score = self.score().filter(|_| self.is_touched && self.is_scored())?;
        Some(&score.start)
    }

    /// Like [`Self::start`], but only once after each change.
    pub(crate) fn take_new_start(&mut self) -> Option<String> {
        let start = self.start().filter(|_| self.is_ahead_of_start)?.to_owned();
        self.is_ahead_of_start = false;
        Some(start)
    }

    pub(crate) fn score(&self) -> Option<&Rc<Score>> {
        self.answer.as_ref()?.as_ref().ok()
    }

    /// Why the values could not be scored.
    pub(super) fn failure(&self) -> Option<&String> {
        self.answer.as_ref()?.as_ref().err()
    }

    /// What a link carries. `None` until the user has changed a value.
    pub(crate) fn own_attempt(&self) -> Option<&Attempt> {
        self.is_touched.then_some(&self.attempt)
    }
}
