//! What goes into the reducer of an assignment's page, and what comes out of it and of its screens.

use std::rc::Rc;

use dpop_engine::{File, HomeworkJob};
use dpop_homework::Homework;

use super::course::{Launch, Report};
use super::marking;
use super::sitting::{self, Kept, Purpose};
use super::worker::Answer;
use crate::browser::download::Outcome;
use crate::questions;

/// How the page has been opened.
pub(crate) enum Arrival {
    /// By its link, with any files to mark. After a reload or Back, this tab has a student at work.
    Link {
        files: Vec<File>,
        student: Option<String>,
    },
    Course(Launch),
    /// In a course system that has ended its session.
    CourseEnded,
}

pub(crate) enum Action {
    Arrive(Arrival),
    /// The browser has gone to another entry of its history, which may have a student at work.
    Navigate(Option<String>),
    /// Who was last doing this assignment in this browser.
    LastStudentLoaded(Option<String>),
    /// Whether this assignment has been set or marked in this browser.
    KnownLoaded(bool),
    TypeName(String),
    /// Begins under the name that has been typed.
    Begin,
    /// Goes on with the work of whoever was last at it in this browser.
    Continue,
    /// The student makes way for another, or for the lecturer.
    Leave,
    Sitting(sitting::Action),
    /// Files that the user has picked, dropped or pasted, or why they could not be read.
    Receive(Result<Vec<File>, String>),
    Marking(marking::Action),
    /// Closes the marks if they are saved, and otherwise asks.
    CloseMarks,
    DiscardMarks,
    /// From the worker that the sitting or the marking has asked.
    Answer(Answer),
    /// What has become of the file that has this name.
    Downloaded(String, Outcome),
    /// Whether the window is as small as a phone's.
    SetPhone(bool),
}

/// What the page must do. It answers each use of the store at once, before any other action.
pub(super) enum Command {
    /// Reads who was last doing the assignment that has this id.
    LoadLastStudent(String),
    /// Stores who was last doing the assignment that has this id.
    StoreLastStudent(String, String),
    /// Has this entry of the tab's history keep who is at work.
    KeepInTab(Option<String>),
    /// Puts the assignment's address back, after the browser has left it.
    RestoreAddress(Option<String>),
    /// Looks up whether the assignment that has this id has been set or marked in this browser.
    LoadKnown(String),
    /// Notes that this assignment has been marked in this browser.
    Remember(Rc<Homework>),
    /// Reads the student's work that is kept under this key.
    LoadWork(Purpose, String),
    StoreWork(String, Kept),
    /// Tells the course system, and answers with [`sitting::Action::Reported`].
    Report(Report),
    Questions(questions::Command),
    /// Gives a job to the worker, which is started if there is none.
    Send(Box<HomeworkJob>),
    /// Ends the workers at once, with all that they were asked.
    EndWorkers,
    /// Saves a file with this name and text.
    Download(String, String),
}
