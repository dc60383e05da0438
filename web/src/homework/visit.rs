//! The ways to an assignment: its link, a package, or files that were handed in for it.

use dpop_engine::File;
use dpop_homework::{Homework, PACKAGED, find_homework};

use crate::browser::store::LocalStore;
use crate::browser::{address, site};

/// The link of each assignment that has been set or marked in this browser, by its id.
const KNOWN: LocalStore = LocalStore("assignment");

#[derive(PartialEq)]
pub(crate) struct Visit {
    /// The assignment's link, from `#` on.
    pub fragment: String,
    /// Those that are to be marked at once.
    pub(super) files: Vec<File>,
}

fn link_in(files: &[File]) -> Option<String> {
    let [file] = files else { return None };
    let (text, _) = dpop_formats::decode(&file.bytes);
    Homework::begins(&text).then(|| text[text.rfind('#').unwrap_or(0)..].to_owned())
}

/// Whether `files` are an assignment's link, or have a hand-in among them.
pub(crate) fn concerns(files: &[File]) -> bool {
    link_in(files).is_some() || files.iter().any(|file| find_homework(&file.bytes).is_some())
}

pub(super) fn remember(homework: &Homework) {
    KNOWN.store(&homework.id, homework.encode().unwrap_or_default());
}

/// Whether it has been set or marked in this browser.
pub(super) fn is_known(homework: &Homework) -> bool {
    KNOWN.load::<String>(&homework.id).is_some()
}

impl Visit {
    /// The one that the page is packaged with, or that its address names.
    pub(crate) fn addressed() -> Option<Self> {
        let fragment =
            site::meta(PACKAGED).or(Some(address::fragment()).filter(|it| Homework::begins(it)))?;
        Some(Self { fragment, files: Vec::new() })
    }

    /// For files that [`concerns`] has picked out. A hand-in is marked only by a link that the lecturer has.
    pub(crate) fn with(files: Vec<File>) -> Result<Self, String> {
        if let Some(link) = link_in(&files) {
            return Ok(Self { fragment: Homework::decode(&link)?.encode()?, files: Vec::new() });
        }
        let found: Vec<_> = files.iter().filter_map(|file| find_homework(&file.bytes)).collect();
        // A few may have been handed in for another week.
        let share = |id: &String| found.iter().filter(|(other, _)| other == id).count();
        let (id, title) =
            found.iter().max_by_key(|(id, _)| share(id)).ok_or("There is no hand-in.")?;
        let advice = || {
            format!(
                "It was handed in for “{title}”. Open the link of that assignment, and drop it there."
            )
        };
        Ok(Self { fragment: KNOWN.load(id).ok_or_else(advice)?, files })
    }
}
