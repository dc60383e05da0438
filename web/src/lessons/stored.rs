//! What the browser's storage has of the lessons.

use std::rc::Rc;

use super::action::Progress;
use super::file::File;
use crate::browser::store::LocalStore;

/// The lessons that have been finished, by their titles.
const FINISHED: LocalStore = LocalStore("lesson");
/// The page at which each lesson was left unfinished, by its title.
const BOOKMARKS: LocalStore = LocalStore("bookmark");
/// The name and text of the file that was open when the page was left, to which a later visit
/// offers the way back. A user's own file is nowhere else.
const LEFT_OPEN: LocalStore = LocalStore("open-lesson");

pub(super) fn load_progress(title: &str) -> Progress {
    Progress {
        bookmark: BOOKMARKS.load(title).unwrap_or(0),
        is_finished: FINISHED.load(title).unwrap_or(false),
    }
}

pub(super) fn store_bookmark(title: &str, page: usize) {
    BOOKMARKS.store(title, page);
}

pub(super) fn store_finished(title: &str) {
    FINISHED.store(title, true);
}

pub(super) fn load_left_open() -> Option<Rc<File>> {
    let (name, text): (String, String) = LEFT_OPEN.load("")?;
    Some(File::read(&name, text.as_bytes()))
}

pub(super) fn store_left_open(file: &File) {
    LEFT_OPEN.store("", (&file.name, &file.text));
}

pub(super) fn forget_left_open() {
    LEFT_OPEN.remove("");
}

/// The title of the lesson that was open when the page was last left, unless it was finished.
pub(crate) fn title_left_open() -> Option<String> {
    let file = load_left_open()?;
    let progress = load_progress(file.title());
    if progress.is_finished && progress.bookmark == 0 {
        return None;
    }
    Some(file.title().to_owned())
}
