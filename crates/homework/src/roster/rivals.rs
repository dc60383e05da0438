//! Gathers the hand-ins of each submitter, and settles which of them count.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use dpop_formats::{stable_hash, write_settings};

use super::{Conflict, Rival, Roster, Row};
use crate::class::{Paper, Work};
use crate::describe_points;
use crate::folder::{Folder, Folders};
use crate::search::Fault;

/// All that one student has handed in, as far as the paths and the names tell.
#[derive(Default)]
pub(super) struct Submitter<'a> {
    marked: Vec<Entry<'a, Work>>,
    unmarked: Vec<Entry<'a, Fault>>,
}

/// A hand-in or a fault, and where it is.
struct Entry<'a, Content> {
    content: &'a Content,
    file: String,
    /// The name of the submitter's folder, which is empty for a loose file.
    folder: String,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Folder(String),
    /// Loose hand-ins under this name.
    Identity(&'a str),
    /// A loose file with this fault.
    Unmarked(&'a str, &'a Fault),
}

/// The submitters by their students' names. Those with nothing to mark come last.
pub(super) fn submitters(papers: &[Paper]) -> Vec<Submitter<'_>> {
    let mut folders = Folders::default();
    for paper in papers {
        folders.add(&paper.path, paper.work.as_ref().ok().map(|work| work.identity.as_str()));
    }
    let homes = folders_by_identity(papers, &folders);
    let mut by_key: BTreeMap<Key, Submitter> = BTreeMap::new();
    for paper in papers {
        let folder = folders.of(&paper.path);
        let submitter = by_key.entry(key(paper, folder.as_ref(), &homes)).or_default();
        let file = paper.place.clone();
        let folder = folder.map_or(String::new(), |folder| folder.name);
        match &paper.work {
            Ok(content) => submitter.marked.push(Entry { content, file, folder }),
            Err(content) => submitter.unmarked.push(Entry { content, file, folder }),
        }
    }
    let mut all: Vec<Submitter> = by_key.into_values().collect();
    for submitter in &mut all {
        submitter.put_in_order();
    }
    all.sort_by_key(|submitter| {
        let identity = submitter.marked.first().map(|entry| &entry.content.identity);
        (identity.is_none(), identity)
    });
    all
}

/// The keys of the folders that have a hand-in under each name.
type Homes<'a> = BTreeMap<&'a str, BTreeSet<String>>;

fn folders_by_identity<'a>(papers: &'a [Paper], folders: &Folders) -> Homes<'a> {
    let mut homes = Homes::new();
    for paper in papers {
        if let (Ok(work), Some(folder)) = (&paper.work, folders.of(&paper.path)) {
            homes.entry(&work.identity).or_default().insert(folder.key);
        }
    }
    homes
}

fn key<'a>(paper: &'a Paper, folder: Option<&Folder>, homes: &Homes) -> Key<'a> {
    match (folder, &paper.work) {
        (Some(folder), _) => Key::Folder(folder.key.clone()),
        (None, Err(fault)) => Key::Unmarked(&paper.place, fault),
        // A late hand-in by mail joins its student's folder, if it is plain which that is.
        (None, Ok(work)) => match homes.get(work.identity.as_str()) {
            Some(keys) if keys.len() == 1 => Key::Folder(keys.iter().cloned().collect()),
            _ => Key::Identity(&work.identity),
        },
    }
}

impl Submitter<'_> {
    /// Gives the entries an order and names that do not depend on the order of the files. The longest
    /// hand-in comes first, and so does the fault that tells most.
    fn put_in_order(&mut self) {
        let files: Vec<String> = self.marked.iter().map(|entry| entry.file.clone()).collect();
        for entry in &mut self.marked {
            // Two pasted texts have the same name, and so may two files from different mails.
            if files.iter().filter(|file| **file == entry.file).count() > 1 {
                let hash = stable_hash(&write_settings(&entry.content.hand_in));
                entry.file += &format!(" ({:04x})", hash % 0x10000);
            }
        }
        self.marked.sort_by_cached_key(|entry| {
            let moves: usize = entry.content.hand_in.moves.iter().map(Vec::len).sum();
            (Reverse(moves), entry.folder.is_empty(), entry.file.clone())
        });
        self.unmarked.sort_by_cached_key(|entry| (Reverse(entry.content), entry.file.clone()));
    }

    /// Adds the rows of the submitter who has this `number`.
    pub(super) fn enter(&self, roster: &mut Roster, number: usize, chosen: &BTreeSet<String>) {
        if self.marked.is_empty() {
            let entry = &self.unmarked[0];
            let cause = entry.content.cause();
            roster.refused.push(format!("{}: {cause}.", entry.file));
            roster.rows.push(entry.row(number, vec![format!("Not marked: {cause}.")]));
            return;
        }
        let rivals = self.rivals();
        let choice = rivals.iter().find(|entry| chosen.contains(&entry.file)).copied();
        let counted = choice.map_or(rivals.clone(), |choice| vec![choice]);
        if rivals.len() > 1 {
            let submitter = self.folder().unwrap_or(&rivals[0].content.hand_in.student);
            roster.conflicts.push(conflict(submitter, &rivals, choice));
        }
        for &entry in &counted {
            let notes = self.notes_on_others(entry, choice.is_some());
            let mut row = entry.row(number, notes);
            row.work = Some(entry.content.clone());
            // A lecturer finds the student by the folder, also if a loose file is what counts.
            if row.folder.is_empty() {
                row.folder = self.folder().unwrap_or_default().to_owned();
            }
            roster.rows.push(row);
        }
        for entry in &self.marked {
            let has_row = counted.iter().any(|other| other.is_submitted_with(entry));
            if !has_row {
                roster.rows.push(entry.row(number, vec![entry.why_not_counted(&counted)]));
            }
        }
    }

    /// The name of the submitter's folder, if there is one.
    fn folder(&self) -> Option<&str> {
        self.marked.iter().map(|entry| entry.folder.as_str()).find(|name| !name.is_empty())
    }

    /// The hand-ins that no other continues. Of identical ones, that is the first.
    fn rivals(&self) -> Vec<&Entry<'_, Work>> {
        let mut rivals: Vec<&Entry<Work>> = Vec::new();
        for entry in &self.marked {
            if !rivals.iter().any(|longer| longer.content.continues(entry.content)) {
                rivals.push(entry);
            }
        }
        rivals
    }

    /// What the row of a `counted` hand-in says about all else that was handed in.
    fn notes_on_others(&self, counted: &Entry<Work>, is_chosen: bool) -> Vec<String> {
        let rivals = self.rivals();
        let mut notes = Vec::new();
        for other in self.marked.iter().filter(|other| other.file != counted.file) {
            let file = &other.file;
            let points = describe_points(other.content.mark.score);
            let is_rival = rivals.iter().any(|rival| rival.file == *file);
            if other.content.continues(counted.content) {
                notes.push(format!("{file} is the same hand-in."));
            } else if counted.content.continues(other.content) {
                notes.push(format!("It continues {file}, which has {points}."));
            } else if is_chosen {
                notes.push(format!("It was chosen over {file}, which has {points}."));
            } else if is_rival {
                notes
                    .push(format!("Conflict: {file} has other answers, and {points}. Choose one."));
            }
        }
        for Entry { content, file, .. } in &self.unmarked {
            if let Fault::Refused(cause) = content {
                notes.push(format!("{file} is not marked: {cause}."));
            }
        }
        notes
    }
}

impl<Content> Entry<'_, Content> {
    /// A row without a mark.
    fn row(&self, submitter: usize, notes: Vec<String>) -> Row {
        Row { work: None, file: self.file.clone(), folder: self.folder.clone(), notes, submitter }
    }
}

impl Entry<'_, Work> {
    /// A submitter's folder is one submission, and so is each loose file.
    fn is_submitted_with(&self, other: &Self) -> bool {
        self.file == other.file || (!self.folder.is_empty() && !other.folder.is_empty())
    }

    fn describe(&self) -> String {
        format!("{}, {}", self.content.hand_in.student, describe_points(self.content.mark.score))
    }

    fn why_not_counted(&self, counted: &[&Self]) -> String {
        let reason = match counted.iter().find(|other| other.content.continues(self.content)) {
            Some(other) if self.content.continues(other.content) => {
                format!("{} is the same", other.file)
            }
            Some(other) => format!("{} continues it", other.file),
            None => format!("{} was chosen", counted[0].file),
        };
        format!("Not counted: {reason}. It is by {}.", self.describe())
    }
}

fn conflict(submitter: &str, rivals: &[&Entry<Work>], choice: Option<&Entry<Work>>) -> Conflict {
    let mut conflict = Conflict { submitter: submitter.to_owned(), rivals: Vec::new() };
    for entry in rivals {
        let is_chosen = choice.is_some_and(|choice| choice.file == entry.file);
        conflict.rivals.push(Rival {
            file: entry.file.clone(),
            description: entry.describe(),
            is_chosen,
        });
    }
    conflict
}
