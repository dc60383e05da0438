//! The requests that the worker has still to answer.

use std::collections::VecDeque;
use std::rc::Rc;

use dpop_engine::{Query, Request};

use super::action::Command;
use crate::document::Document;
use crate::draw::RuleKey;
use crate::explore::Delivery;

/// A request that is on its way, with what is needed to make sense of its reply.
#[derive(PartialEq)]
pub(super) enum Awaited {
    Open,
    Solve,
    /// The first step of a run that is postponed.
    Outline,
    /// With the positions of the values.
    Score(Vec<usize>),
    Inspect(Query),
    Export(Delivery),
    Read(Rc<str>),
    Preview(RuleKey),
    Arrange(Rc<Document>),
    /// A reply about a run that is no longer wanted.
    Obsolete,
}

#[derive(Default)]
pub(super) struct WorkerQueue {
    pub awaited: VecDeque<Awaited>,
    /// What the page has still to do.
    pub commands: Vec<Command>,
    /// Whether the worker still has the tables of the run on screen.
    pub has_run: bool,
}

impl WorkerQueue {
    pub(super) fn send(&mut self, awaited: Awaited, request: Request) {
        self.awaited.push_back(awaited);
        self.commands.push(Command::Send(request));
    }

    pub(super) fn is_opening(&self) -> bool {
        self.awaited.contains(&Awaited::Open)
    }

    pub(super) fn is_solving(&self) -> bool {
        self.awaited.contains(&Awaited::Solve)
    }

    pub(super) fn restart(&mut self) {
        self.awaited.clear();
        self.has_run = false;
        self.commands.push(Command::Restart);
    }

    /// Stops the run if it is being made, and ignores what is still to come about it.
    pub(super) fn abandon_run(&mut self) {
        if self.is_solving() {
            self.restart();
        }
        for awaited in &mut self.awaited {
            if let Awaited::Inspect(_) | Awaited::Score(_) | Awaited::Outline = awaited {
                *awaited = Awaited::Obsolete;
            }
        }
    }
}
