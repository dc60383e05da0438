//! What goes into the reducer of an assignment's page, and what comes out of it and of its sitting.

use std::rc::Rc;

use dpop_engine::{File, HomeworkJob};
use dpop_homework::Homework;

use super::sitting::{self, Kept, Purpose};
use super::worker::Answer;
use crate::browser::download::Outcome;
use crate::browser::scorm::Learner;
use crate::questions;

pub(crate) enum Action {
    /// The page has opened, with any files to mark, and with the learner if a course system is there.
    Arrive(Vec<File>, Option<Learner>),
    /// Who was last doing this assignment in this browser.
    StudentLoaded(Option<String>),
    /// Whether this assignment has been set or marked in this browser.
    KnownLoaded(bool),
    TypeName(String),
    /// Begins under the name that has been typed.
    Begin,
    /// The student makes way for another, or for the lecturer.
    Leave,
    Sitting(sitting::Action),
    /// Files that the user has picked, dropped or pasted, or why they could not be read.
    Receive(Result<Vec<File>, String>),
    SaveMarks,
    CloseMarks,
    /// From the worker that the sitting or the marking has asked.
    Answer(Answer),
    /// What has become of the file that has this name.
    Downloaded(String, Outcome),
    /// Whether the window is as small as a phone's.
    SetPhone(bool),
}

/// What the page must do. It answers each use of the store at once, before any other action.
pub(super) enum Command {
    /// Reads who is doing the assignment that has this id.
    LoadStudent(String),
    /// Stores who is doing the assignment that has this id.
    StoreStudent(String, Option<String>),
    /// Looks up whether the assignment that has this id has been set or marked in this browser.
    LoadKnown(String),
    /// Notes that this assignment has been marked in this browser.
    Remember(Rc<Homework>),
    /// Reads the student's work that is kept under this key.
    LoadWork(Purpose, String),
    StoreWork(String, Kept),
    /// Reads the progress that the course system has kept.
    LoadSuspended,
    /// Gives the course system the progress to keep, and the score once the work is finished.
    Report {
        suspended: String,
        percent: Option<f64>,
    },
    Questions(questions::Command),
    /// Gives a job to the worker, which is started if there is none.
    Send(Box<HomeworkJob>),
    /// Ends the workers at once, with all that they were asked.
    EndWorkers,
    /// Saves a file with this name and text.
    Download(String, String),
}
