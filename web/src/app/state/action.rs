//! What goes into the root reducer, and what comes out.

use dpop_engine::{Export, ExportRequest, File, Input, Reply, Request};
use dpop_formats::Mode;

use super::delivery::{Download, Obstacle};
use super::look::Look;
use super::notice::Notice;
use crate::browser::failure::Failure;
use crate::explore::Delivery;
use crate::workspace::Navigation;
use crate::{draw, explore};

pub(crate) enum Action {
    Open(Input),
    /// Files that the user has picked, dropped or pasted, or why they could not be read.
    Receive(Result<Vec<File>, String>),
    /// Like `Open`, but an exercise goes on with it.
    OpenExample(Input),
    Draw(draw::Action),
    Explore(explore::Action),
    Navigate(Navigation),
    SetMode(Mode),
    SetLook(Look),
    SetFullScreen(bool),
    /// Whether the window is now as small as a phone's.
    SetPhone(bool),
    OpenDialog(Dialog),
    Export(ExportRequest, Delivery),
    /// Saves the instance's text, as Draw shows it.
    SaveDocument,
    Downloaded(Download),
    /// Stops the reading or the solving.
    Stop,
    Notify(Option<Notice>),
    Reply(Box<Reply>),
    WorkerDied(Failure),
}

impl Action {
    /// Whether what is half typed in Draw is to be committed first. It is before all that the user
    /// does elsewhere, and before another document takes the page.
    pub(crate) fn ends_typing(&self) -> bool {
        match self {
            Self::Draw(action) => action.ends_typing(),
            Self::Reply(reply) => matches!(**reply, Reply::Opened(Ok(_))),
            Self::SetPhone(_)
            | Self::SetFullScreen(_)
            | Self::Downloaded(_)
            | Self::Notify(_)
            | Self::WorkerDied(_) => false,
            _ => true,
        }
    }
}

/// How a component reports an action.
pub(crate) type Dispatch = yew::Callback<Action>;

/// A dialog with a state of its own.
#[derive(Debug)]
pub(crate) enum Dialog {
    Generate,
    Lessons,
    /// No dialog, but the lesson in this file of the site.
    Lesson(&'static str),
    /// No dialog, but the lesson that was open when the page was last left.
    LessonLeftOpen,
    /// With a program's name and text.
    Scratchpad(String, String),
    Obstacle(Obstacle),
}

/// What the page must do to the worker and the browser.
#[derive(Debug)]
pub(crate) enum Command {
    Send(Request),
    /// Ends the worker at once, with all that it was asked, and starts another.
    Restart,
    /// Begins to write to the clipboard, for a text that is still to be delivered.
    BeginCopy,
    Deliver(Export, Delivery),
    /// Saves a file with this name and text, and shows these warnings.
    Save(String, String, String),
    OpenDialog(Dialog),
    /// Leaves for the assignment that these files hold, or were handed in for.
    OpenHomework(Vec<File>),
}
