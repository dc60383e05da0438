//! What follows when the document is replaced or edited, or a link asks for another view of it.

use dpop_asp::Clock;
use dpop_engine::{Input, Request, Tab};
use dpop_formats::{Link, Mode};
use dpop_model::Options;

use super::State;
use super::queue::Awaited;
use crate::document::Document;
use crate::draw;
use crate::explore::{Move, Trial};

impl State {
    pub(super) fn open(&mut self, input: Input) {
        self.explore.cursor.leave_constraints();
        self.stays_in_practise = false;
        self.interrupt();
        self.queue.send(Awaited::Open, Request::Open(input));
    }

    /// Lets Draw do something. If that leaves another document or other options, the run goes.
    pub(super) fn change_document(&mut self, change: impl FnOnce(&mut draw::State, &Clock)) {
        let before = self.document().cloned();
        change(&mut self.draw, &self.clock);
        let Some(before) = before else { return };
        let Some(now) = self.draw.history.version() else { return };
        let options = now.options.clone();
        if before != now.document {
            let keeps_domains = before.has_domains_of(&now.document);
            self.notice.take_if(|notice| !notice.is_error());
            self.explore.options = options;
            self.carry_comparison(&before);
            let attempt = self.explore.trial.own_attempt().filter(|_| keeps_domains).cloned();
            self.forget_instance();
            // They are scored anew, so no total of the old problem remains.
            if let Some(attempt) = attempt {
                self.explore.trial = Trial::resume(attempt);
            }
        } else if options != self.explore.options {
            self.explore.set_options(options);
            self.discard_run();
        }
    }

    pub(super) fn discard_run(&mut self) {
        self.queue.abandon_run();
        self.explore.discard_run();
    }

    fn forget_instance(&mut self) {
        self.queue.abandon_run();
        self.explore.forget_instance();
    }

    /// Puts another `document` on the page, as `view` describes it.
    pub(super) fn show(&mut self, document: Document, mut view: Link) {
        if self.stays_in_practise {
            self.stays_in_practise = false;
            view.mode = Mode::Practise;
            view.practise = self.practise.clone();
            view.options.set_algorithm(self.explore.options.algorithm);
        }
        let before = self.document().cloned();
        // Options picked while the very first instance was loading count, unless a link has its own.
        if before.is_none() && view.options == Options::default() {
            view.options = self.explore.options.clone();
        }
        let early_cursor = self.explore.cursor.clone();

        self.draw.open(document, view.options.clone());
        if let Some(before) = &before {
            self.carry_comparison(before);
        }
        self.forget_instance();
        self.take_view(view);

        // So do the keys that were pressed meanwhile.
        if before.is_none() {
            self.explore.cursor = early_cursor;
        }
    }

    /// Shows what a lesson or a comparison points to. Its instance is opened only if it is another one.
    pub(super) fn show_view(&mut self, view: Link, tab: Tab) {
        let is_open =
            !self.is_opening() && self.document().is_some_and(|open| open.text == view.lp);
        if !view.lp.is_empty() && !is_open {
            self.open(Input::Link(view.encode().unwrap_or_default()));
        } else {
            // The same run stays, so that the graph glides from one step to the other.
            if self.explore.run().is_none() || view.options != self.explore.options {
                self.forget_instance();
            }
            self.take_view(view);
        }
        self.explore.cursor.apply(Move::Tab(tab), None);
    }

    fn take_view(&mut self, view: Link) {
        self.record_options(&view.options);
        self.explore.take_view(&view);
        self.mode = view.mode;
        if view.compare.is_some() {
            self.compare = view.compare;
        }
        // A link to an exercise says all there is to say of it.
        if view.practise.is_some() || self.mode == Mode::Practise {
            self.practise = view.practise;
        }
    }
}
