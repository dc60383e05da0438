//! Hands a text to the browser, as a file or for the clipboard, and says what came of that.

use dpop_engine::Export;

use super::state::{Action, Dialog, Download, Notice, Obstacle};
use crate::browser::clipboard::{self, PendingCopy};
use crate::browser::{download, frame};

pub(super) fn save(name: String, text: String, warnings: String) -> Action {
    let outcome = download::text(&name, &text);
    Action::Downloaded(Download { name, text: Some(text.into()), warnings, outcome })
}

/// `begun` is the write that began with the user's click.
pub(super) async fn copy(export: Export, begun: Option<PendingCopy>) -> Action {
    let is_copied = match begun {
        Some(begun) => begun.finish(export.text).await,
        None => clipboard::copy(export.text).await,
    };
    let done = format!("Copied {}.", export.name);
    if is_copied {
        Action::Notify(Notice::warning(&done, export.warnings).or(Notice::done(&done)))
    } else if frame::is_inside() {
        Action::OpenDialog(Dialog::Obstacle(Obstacle::Clipboard))
    } else {
        Action::Notify(Notice::error("The browser refused to copy.", "Use Download."))
    }
}
