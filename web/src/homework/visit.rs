//! The ways to an assignment: its link, a package, or files that were handed in for it.

use dpop_engine::File;
use dpop_homework::{Homework, PACKAGED, glance_at};

use crate::browser::store::LocalStore;
use crate::browser::{address, site};

/// The link of each assignment that has been set or marked in this browser, by its id.
const KNOWN: LocalStore = LocalStore("assignment");

#[derive(PartialEq)]
pub(crate) struct Visit {
    /// The assignment's link, from `#` on.
    pub fragment: String,
    /// The files that are to be marked at once.
    pub(super) files: Vec<File>,
}

impl Visit {
    /// A visit to the assignment that the page is packaged with, or that its address names.
    pub(crate) fn addressed() -> Option<Self> {
        let in_address = Some(address::fragment()).filter(|fragment| Homework::begins(fragment));
        let fragment = site::meta(PACKAGED).or(in_address)?;
        Some(Self { fragment, files: Vec::new() })
    }

    /// The visit that `files` lead to, if [`concerns`] has picked them out.
    pub(crate) fn with(files: Vec<File>) -> Result<Self, String> {
        Self::among_known(files, |id| KNOWN.load(id))
    }

    /// A hand-in is marked only by a link that the lecturer has, which `known_link` finds by its id.
    pub(super) fn among_known(
        files: Vec<File>,
        known_link: impl Fn(&str) -> Option<String>,
    ) -> Result<Self, String> {
        if let Some(link) = link_in(&files) {
            let fragment = Homework::decode(&link)?.encode()?;
            return Ok(Self { fragment, files: Vec::new() });
        }
        let (id, title) = commonest_assignment(&files).ok_or("There is no hand-in.")?;
        match known_link(&id) {
            Some(fragment) => Ok(Self { fragment, files }),
            None => Err(format!(
                "It was handed in for “{title}”. Open the link of that assignment, and drop it there."
            )),
        }
    }
}

/// Whether `files` are an assignment's link, or have a hand-in among them.
pub(crate) fn concerns(files: &[File]) -> bool {
    link_in(files).is_some() || files.iter().any(|file| !glance_at(&file.bytes).is_empty())
}

/// Notes that `homework` has been set or marked in this browser.
pub(super) fn remember(homework: &Homework) {
    KNOWN.store(&homework.id, homework.encode().unwrap_or_default());
}

/// Whether the assignment with this id has been set or marked in this browser.
pub(super) fn is_known(id: &str) -> bool {
    KNOWN.load::<String>(id).is_some()
}

/// The link from `#` on, if `files` are a single one that begins with an assignment's link.
fn link_in(files: &[File]) -> Option<String> {
    let [file] = files else { return None };
    let (text, _) = dpop_formats::decode(&file.bytes);
    if !Homework::begins(&text) {
        return None;
    }
    let start = text.rfind('#').unwrap_or(0);
    Some(text[start..].to_owned())
}

/// The id and the title of the assignment that most of `files` were handed in for. A few may be for
/// another week.
fn commonest_assignment(files: &[File]) -> Option<(String, String)> {
    let found: Vec<_> = files.iter().flat_map(|file| glance_at(&file.bytes)).collect();
    let share = |id: &String| found.iter().filter(|other| other.homework == *id).count();
    let hand_in =
        found.iter().max_by_key(|hand_in| (share(&hand_in.homework), &hand_in.homework))?;
    Some((hand_in.homework.clone(), hand_in.title.clone()))
}
