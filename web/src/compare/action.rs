//! What goes into Compare's reducer, and what comes out.

use std::rc::Rc;

use dpop_engine::{Job, JobReply};
use dpop_model::{Contender, Options};

use super::form::Edit;
use crate::document::Document;
use crate::workspace::Navigation;

pub(crate) enum Action {
    /// The page around Compare has changed.
    Follow(Shell),
    Edit(Edit),
    TurnTo(Subject),
    Run,
    Stop,
    /// Goes on with the runs that Stop has left.
    Resume,
    Reply(JobReply),
    /// The worker has died in the middle of a run, with what to tell the user.
    WorkerDied(String),
    /// The worker has never come to life, with what to tell the user.
    WorkerNotStarted(String),
    /// Opens a row in Explore: its contender, and in a sweep its value.
    Explore(Contender, Option<f64>),
    /// The instance of a sweep's row has been made, or could not be.
    Generated(JobReply),
    /// The worker that was to make that instance has died, with what to tell the user.
    GeneratorDied(String),
    /// Saves a file with this name and text.
    Save(String, String),
}

/// What the algorithms are compared on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Subject {
    OpenInstance,
    Sweep,
}

/// What Compare knows of the page around it. The page owns all of this.
#[derive(Clone, Default)]
pub(crate) struct Shell {
    /// Whether Compare is the mode on screen.
    pub is_shown: bool,
    pub document: Option<Rc<Document>>,
    pub options: Options,
    pub memory: u64,
    /// Compare's settings, as the page's link holds them.
    pub settings: Option<String>,
}

/// What Compare must do to its workers and the page. There are two workers, so that a row of a
/// sweep can be opened while the sweep goes on.
#[derive(Debug)]
pub(super) enum Command {
    /// Starts a worker for these runs, in place of any earlier one.
    StartRuns(Job),
    EndRuns,
    /// Starts a worker that makes an instance, in place of any earlier one.
    StartGenerating(Job),
    EndGenerating,
    Navigate(Navigation),
}
