//! The lesson that was open when the page was left, to which a later visit offers the way back.

use super::{FINISHED, File};
use crate::browser::store::LocalStore;

/// Its file's name and text. A user's own file is nowhere else.
const STORE: LocalStore = LocalStore("open-lesson");

pub(super) fn store(file: &File) {
    STORE.store("", (&file.name, &file.text));
}

pub(super) fn forget() {
    STORE.remove("");
}

pub(super) fn load() -> Option<File> {
    let (name, text): (String, String) = STORE.load("")?;
    Some(File::new(&name, Some(text.as_bytes())))
}

/// None, if it was closed or finished.
pub(crate) fn title_left_open() -> Option<String> {
    let file = load()?;
    let is_over = file.bookmark() == 0 && FINISHED.load(file.title()) == Some(true);
    (!is_over).then(|| file.title().to_owned())
}
