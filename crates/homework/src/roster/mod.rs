//! The lecturer's record: a row for each submission, which says whether it counts and why.
//!
//! A submission is a submitter's folder, or else a single file. `rivals` gathers the hand-ins of each
//! submitter and settles which of them count. `tables` writes the rows out.

mod rivals;
mod tables;

use std::collections::{BTreeMap, BTreeSet};

use crate::class::{Class, Work};
use crate::names::likeness;
pub use tables::Table;

/// Who gets which mark.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Roster {
    rows: Vec<Row>,
    /// Each submission in which nothing was marked, and why.
    pub refused: Vec<String>,
    /// Where the lecturer has to choose, or has chosen.
    pub conflicts: Vec<Conflict>,
    topics: Vec<String>,
}

/// Hand-ins of one submitter, none of which continues another.
#[derive(Clone, Debug, PartialEq)]
pub struct Conflict {
    /// The folder's name, or else the student's.
    pub submitter: String,
    /// At least two. Until one is chosen, each has a row with its mark.
    pub rivals: Vec<Rival>,
}

/// One of the hand-ins in a conflict.
#[derive(Clone, Debug, PartialEq)]
pub struct Rival {
    /// Where it is. This is what the lecturer chooses it by.
    pub file: String,
    /// Its student and its points.
    pub description: String,
    /// Whether the lecturer has chosen it.
    pub is_chosen: bool,
}

impl Conflict {
    /// Whether the lecturer has still to choose.
    pub fn is_open(&self) -> bool {
        !self.rivals.iter().any(|rival| rival.is_chosen)
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Row {
    /// `None` if the submission does not count.
    work: Option<Work>,
    file: String,
    folder: String,
    /// Whole sentences.
    notes: Vec<String>,
    /// The rows of one submitter have the same number.
    submitter: usize,
}

impl Roster {
    pub(crate) fn new(class: &Class, chosen: &BTreeSet<String>) -> Self {
        let mut roster = Self { topics: class.topics.clone(), ..Self::default() };
        for (number, submitter) in rivals::submitters(&class.papers).into_iter().enumerate() {
            submitter.enter(&mut roster, number, chosen);
        }
        roster.note_namesakes();
        roster
    }

    /// Points out submitters who have typed the same name, or nearly the same.
    fn note_namesakes(&mut self) {
        let mut by_likeness: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (position, row) in self.rows.iter().enumerate() {
            if let Some(work) = &row.work {
                by_likeness.entry(likeness(&work.hand_in.student)).or_default().push(position);
            }
        }
        for positions in by_likeness.into_values() {
            for &position in &positions {
                let row = &self.rows[position];
                let others = positions.iter().map(|&other| &self.rows[other]);
                let notes: Vec<String> = others.filter_map(|other| row.note_on(other)).collect();
                self.rows[position].notes.extend(notes);
            }
        }
    }

    /// The work that counts.
    fn counted(&self) -> impl Iterator<Item = &Work> {
        self.rows.iter().filter_map(|row| row.work.as_ref())
    }
}

impl Row {
    /// What to say about an `other` row with a like name. `None` if it is the same submitter's.
    fn note_on(&self, other: &Self) -> Option<String> {
        if other.submitter == self.submitter {
            return None;
        }
        let own = self.work.as_ref()?;
        let theirs = other.work.as_ref()?;
        let place = if other.folder.is_empty() { &other.file } else { &other.folder };
        Some(if own.identity != theirs.identity {
            format!(
                "{} in {place} has a like name, and may be the same student.",
                theirs.hand_in.student
            )
        } else if own.continues(theirs) && theirs.continues(own) {
            format!("The hand-in in {place} is identical, with the same name and the same answers.")
        } else {
            format!("The hand-in in {place} has the same name, and other answers.")
        })
    }
}

impl Work {
    /// Whether it has all the moves of the `earlier` work, on the same numbers.
    fn continues(&self, earlier: &Self) -> bool {
        if self.identity != earlier.identity || self.hand_in.attempt != earlier.hand_in.attempt {
            return false;
        }
        let mut problems = earlier.hand_in.moves.iter().enumerate();
        problems.all(|(problem, moves)| self.hand_in.moves_in(problem).starts_with(moves))
    }
}
