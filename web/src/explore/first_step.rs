//! The first step, at which the user tries values. It can be shown while its run is still to be made.

use std::rc::Rc;

use dpop_engine::{FIRST_STORY, Recording, RunView, SolveRequest};
use dpop_model::Options;

use super::state::{RunState, State};
use super::trial::Try;
use crate::document::Document;

impl State {
    /// Like [`Self::run`], but the first step needs no new run after a change of the starting values.
    pub(crate) fn run_on_screen(&self) -> Option<&Rc<RunView>> {
        let has_failed = matches!(self.run_state, RunState::Failed(..));
        self.run().or(self.held_run.as_ref().filter(|_| self.cursor.step == 0 && !has_failed))
    }

    /// The latest run of this problem, which may have other starting values than are wanted.
    pub(crate) fn run_or_held(&self) -> Option<&Rc<RunView>> {
        self.run().or(self.held_run.as_ref())
    }

    pub(crate) fn is_postponed(&self) -> bool {
        matches!(self.run_state, RunState::Postponed)
    }

    /// Gives up the run for now. Its first step is then to be had by [`Self::outline_request`].
    pub(crate) fn postpone_run(&mut self) {
        self.discard_run();
        self.wanted_step = None;
        self.run_state = RunState::Postponed;
    }

    /// A run without any memory stops at once, and still has the problem and its first step.
    pub(crate) fn outline_request(&self, document: &Document) -> SolveRequest {
        SolveRequest { memory: 0, ..self.solve_request(document) }
    }

    /// Shows the first step of a run that is postponed.
    pub(crate) fn show_outline(&mut self, recording: Recording) {
        self.trial.begin(&recording);
        self.held_run = Some(Rc::new(RunView::new(recording)));
    }

    /// Whether a click on an agent changes its value.
    pub(crate) fn is_trying(&self) -> bool {
        self.cursor.step == 0 && self.cursor.picked().is_none()
    }

    /// Whether the first story is shown by itself, before the player and the options are needed.
    pub(crate) fn is_first_screen(&self, document: &Document) -> bool {
        self.is_trying()
            && !self.has_left_the_start
            && !self.cursor.shows_constraints()
            && !self.shows_board
            && self.options == Options::default()
            && document.text == FIRST_STORY.text
    }

    pub(crate) fn try_values(&mut self, deed: Try) {
        if let Some(run) = self.run_on_screen().cloned() {
            self.cursor.playing = false;
            self.trial.apply(deed, &run.recording);
        }
    }

    /// Wants a new run that differs only in its starting values. The first step stays on screen.
    pub(crate) fn renew_run(&mut self) {
        // The user may have gone on before the new values were scored.
        if self.cursor.step > 0 {
            return self.discard_run();
        }
        self.inspection.take_if(|(query, _)| query.step > 0);
        self.held_run = self.run_or_held().cloned();
        self.run_state = RunState::Wanted;
    }
}
