//! What goes into the scratchpad's reducer, and what comes out.

use dpop_engine::{Job, JobReply};

use super::shelf::{Kept, Revision};
use crate::workspace::Navigation;

pub(crate) enum Action {
    /// Opens a program as it was generated, with the `latest` changes that the user made to it.
    Open {
        name: String,
        original: String,
        latest: Option<Kept>,
    },
    Type(String),
    /// Goes back to the original. What was written stays among the kept programs.
    StartAgain,
    /// Brings back what was last replaced. What has been typed since stays among the kept programs.
    Undo,
    Run,
    Stop,
    Download,
    ToggleList,
    /// Answers [`Command::List`].
    Listed(Vec<Kept>),
    /// Chooses a program as the list shows it.
    Choose(Kept),
    /// Answers [`Command::Reread`].
    Take(Kept),
    /// Answers [`Command::Keep`], with `None` if the storage has no room.
    Stored(Option<Kept>),
    Reply(JobReply),
    /// With what to tell the user.
    WorkerDied(String),
}

/// What the scratchpad must do to its worker, the storage and the page. The storage's answers have
/// to come before any other action, because they are about the sheet that is open.
#[derive(Debug)]
pub(super) enum Command {
    /// Gives the job to the worker, which is started if there is none.
    Send(Box<Job>),
    EndWorker,
    Keep(Revision),
    /// Removes this from the storage, unless another tab has written to it.
    Withdraw(Kept),
    /// Reads all that the user has written.
    List,
    /// Reads a listed program again, as another tab may have changed it.
    Reread(Kept),
    Navigate(Navigation),
}
