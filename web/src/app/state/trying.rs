//! The values that the user tries: the worker scores them, and a local search starts from them.

use dpop_engine::{Request, Score, ScoreRequest};
use dpop_model::Options;
use dpop_solver::{descriptor, set_start};

use super::State;
use super::queue::Awaited;
use crate::document::Document;
use crate::explore::{RunState, Try};

impl State {
    pub(super) fn try_values(&mut self, deed: Try) {
        self.explore.try_values(deed);
        // The answer must not wait for a long run, whose starting values are out of date anyway.
        if matches!(self.explore.run_state, RunState::Solving(Some(_))) {
            self.interrupt();
        }
    }

    /// Returns whether there was anything to ask.
    pub(super) fn ask_for_score(&mut self, document: &Document) -> bool {
        let Some(run) = self.explore.run_or_held() else { return false };
        let Some(attempt) = self.explore.trial.unscored(&run.recording).cloned() else {
            return false;
        };
        let awaited = Awaited::Score(attempt.values.clone());
        let request =
            ScoreRequest { name: document.name.clone(), text: document.text.clone(), attempt };
        self.queue.send(awaited, Request::Score(request));
        true
    }

    pub(super) fn scored(&mut self, values: Vec<usize>, answer: Result<Score, String>) {
        self.explore.trial.receive(values, answer);
        let Some(start) = self.explore.trial.take_new_start() else { return };
        let mut options = self.explore.options.clone();
        if !descriptor(options.algorithm).has_start() {
            return;
        }
        set_start(&mut options, &start);
        if options != self.explore.options {
            self.record_options(&options);
            self.explore.set_options(options);
            self.explore.renew_run();
        }
    }

    /// Has a local search that the user changes to begin with the user's own values.
    pub(super) fn start_from_own_values(&self, options: &mut Options) {
        let had_start = descriptor(self.explore.options.algorithm).has_start();
        if let Some(start) = self.explore.trial.start()
            && descriptor(options.algorithm).has_start()
            && !had_start
        {
            set_start(options, start);
        }
    }
}
