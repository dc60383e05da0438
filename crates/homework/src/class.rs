//! All that a class has handed in.

use std::collections::BTreeSet;

use dpop_tutor::practice::Move;
use serde::{Deserialize, Serialize};

use crate::roster::Roster;
use crate::search::{Fault, Found, is_zip, search};
use crate::{HandIn, Mark, Marker};

/// What may be unpacked from one file, in all.
const MAX_UNPACKED: u64 = 256 << 20;
/// The page looks for hand-ins in every file that it opens, so it reads only so much of a text.
const GLANCE_AT_TEXT: usize = 64 << 10;
/// A zip is no instance, so it can have more time.
const GLANCE_AT_ZIP: u64 = 32 << 20;

/// The hand-ins in some files, each marked by itself. The order of the files makes no difference.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub(crate) papers: Vec<Paper>,
    /// What each problem is about.
    pub(crate) topics: Vec<String>,
}

/// One hand-in, or a file that has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Paper {
    pub path: String,
    /// The path, and if the file has several hand-ins, the number of this one.
    pub place: String,
    pub work: Result<Work, Fault>,
}

/// A hand-in that has been marked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Work {
    pub hand_in: HandIn,
    pub identity: String,
    pub mark: Mark,
}

/// The hand-ins that can be found quickly in a file or a zip.
pub fn glance_at(bytes: &[u8]) -> Vec<HandIn> {
    let length = if is_zip(bytes) { bytes.len() } else { bytes.len().min(GLANCE_AT_TEXT) };
    let found = search("", &bytes[..length], GLANCE_AT_ZIP);
    found.into_iter().flat_map(|found| found.contents).flatten().collect()
}

impl Class {
    /// Marks each hand-in in a file or a zip. In its `path`, `/` follows each folder.
    pub fn add(&mut self, marker: &Marker, path: &str, bytes: &[u8]) {
        let problems = &marker.homework.problems;
        self.topics = problems.iter().map(|problem| problem.topic().to_owned()).collect();
        for Found { path, contents } in search(path, bytes, MAX_UNPACKED) {
            let is_alone = contents.len() == 1;
            for (number, content) in (1..).zip(contents) {
                let place =
                    if is_alone { path.clone() } else { format!("{path}, number {number}") };
                let work =
                    content.and_then(|hand_in| mark(marker, hand_in).map_err(Fault::Refused));
                self.push(Paper { path: path.clone(), place, work });
            }
        }
    }

    /// Notes a file that could not be read.
    pub fn refuse(&mut self, path: &str, cause: String) {
        let work = Err(Fault::Unreadable(cause));
        self.push(Paper { path: path.to_owned(), place: path.to_owned(), work });
    }

    fn push(&mut self, paper: Paper) {
        if !self.papers.contains(&paper) {
            self.papers.push(paper);
        }
    }

    /// Whether any hand-in could be marked.
    pub fn has_marks(&self) -> bool {
        self.papers.iter().any(|paper| paper.work.is_ok())
    }

    /// Who gets which mark. Of hand-ins in conflict, those count that are `chosen` by their files.
    pub fn roster(&self, chosen: &BTreeSet<String>) -> Roster {
        Roster::new(self, chosen)
    }
}

fn mark(marker: &Marker, hand_in: HandIn) -> Result<Work, String> {
    let mark = marker.mark(&hand_in)?;
    let has_used_hints = hand_in.moves.iter().any(|moves| moves.contains(&Move::Hint));
    if has_used_hints && !marker.homework.hints {
        let student = &hand_in.student;
        return Err(format!("{student} has used hints, which this assignment does not allow"));
    }
    Ok(Work { identity: marker.homework.identity(&hand_in.student), hand_in, mark })
}
