//! What goes into the lessons' reducer, and what comes out.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_engine::{Job, JobReply};

use super::file::File;
use crate::workspace::Navigation;

/// A lesson that is to be begun without the list being shown.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// By its name in the site's folder.
    File(&'static str),
    LeftOpen,
}

/// What the browser remembers of one lesson.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Progress {
    /// The page at which it was left unfinished, from 0.
    pub bookmark: usize,
    pub is_finished: bool,
}

pub(crate) enum Action {
    /// The user has opened the list, or asked for one lesson without it.
    Open(Option<Wanted>),
    /// The page has been reloaded, and this is what [`Command::HandOn`] left for it.
    Resume(String),
    /// Answers [`Command::FetchList`]. There are no `files` if the list could not be fetched.
    Listed {
        files: Option<Vec<Rc<File>>>,
        wanted: Option<&'static str>,
    },
    /// Answers [`Command::LoadProgress`].
    ProgressLoaded(BTreeMap<String, Progress>),
    /// Another tab has written to the storage.
    StorageChanged,
    Take(Rc<File>),
    Reply(JobReply),
    /// With what to tell the user.
    WorkerDied(String),
    PreviousPage,
    /// Goes to the next page. From the last, it goes to the next lesson, or closes this one.
    GoOn,
    /// Brings back the step that the page of the lesson is about.
    ShowAgain,
    Answer(String),
    Check,
    /// The browser's Back or Forward has led to the instance with this text.
    ReturnTo(String),
    Close,
    SaveTemplate,
}

/// What the lessons must do to the worker, the storage and the page.
#[derive(Debug)]
pub(super) enum Command {
    /// Fetches the site's lessons, of which the one with this name is then to be begun.
    FetchList(Option<&'static str>),
    StartJob(Box<Job>),
    EndJob,
    /// Reads how far the user has got in the lessons with these titles.
    LoadProgress(Vec<String>),
    StoreBookmark {
        title: String,
        page: usize,
    },
    StoreFinished {
        title: String,
    },
    /// Takes the lesson that was open when the page was last left, if there is one.
    LoadLeftOpen,
    StoreLeftOpen(Rc<File>),
    ForgetLeftOpen,
    /// Leaves a text for this tab to find after a reload, or nothing.
    HandOn(Option<String>),
    ShowList,
    CloseList,
    /// Gives the focus to the lesson's heading, once that is drawn.
    FocusHeading,
    /// Gives the focus to the button that opens the list.
    FocusOpener,
    /// Scrolls the lesson's words to their start.
    ScrollToTop,
    Navigate(Navigation),
}
