//! Whose submission a file is part of, as far as its path tells. A student may type any name, but a
//! course system names a folder after whoever was signed in.

use std::collections::{BTreeMap, BTreeSet};

/// The files of one submitter.
#[derive(Clone)]
pub(crate) struct Folder {
    /// The same for all their files, also in another download.
    pub key: String,
    /// As the lecturer sees it on the disk.
    pub name: String,
}

/// What a class's paths say about its folders.
#[derive(Default)]
pub(crate) struct Folders<'a> {
    /// For each folder or zip, the students who have a hand-in somewhere in it.
    students: BTreeMap<&'a str, BTreeSet<&'a str>>,
    /// For each folder or zip, those directly in it.
    subfolders: BTreeMap<&'a str, BTreeSet<&'a str>>,
}

impl<'a> Folders<'a> {
    /// Takes note of a file, and of the `student` whose hand-in it has.
    pub(crate) fn add(&mut self, path: &'a str, student: Option<&'a str>) {
        for folder in folders_around(path) {
            self.students.entry(folder).or_default().extend(student);
            self.subfolders.entry(parent(folder)).or_default().insert(folder);
        }
    }

    /// `None` if the file is a submission by itself.
    pub(crate) fn of(&self, path: &str) -> Option<Folder> {
        let named =
            path.split('/').find_map(|name| moodle(name).or(blackboard(name)).or(canvas(name)));
        named.or_else(|| self.among_others(path))
    }

    /// Any other folder is a submitter's if it is one of several, and has only one student's work.
    fn among_others(&self, path: &str) -> Option<Folder> {
        let folder =
            folders_around(path).find(|folder| self.subfolders[parent(folder)].len() > 1)?;
        if self.students[folder].len() > 1 {
            return None;
        }
        let name = folder.rsplit('/').next()?;
        Some(Folder { key: folder.to_owned(), name: name.to_owned() })
    }
}

/// The innermost comes first.
fn folders_around(path: &str) -> impl Iterator<Item = &str> {
    path.rmatch_indices('/').map(|(end, _)| &path[..end]).filter(|folder| !folder.is_empty())
}

fn parent(folder: &str) -> &str {
    folder.rsplit_once('/').map_or("", |(parent, _)| parent)
}

/// Such as `Bea Top_102_assignsubmission_file`. Her typed text is in `…_onlinetext`.
fn moodle(name: &str) -> Option<Folder> {
    const MARK: &str = "_assignsubmission_";
    let (submitter, rest) = name.split_once(MARK)?;
    let kind = rest.split('_').next()?;
    Some(Folder { key: submitter.to_owned(), name: format!("{submitter}{MARK}{kind}") })
}

/// Such as `Week 5_s0_attempt_2026-10-01-10-00-00_hand-in.txt`.
fn blackboard(name: &str) -> Option<Folder> {
    let (submitter, rest) = name.split_once("_attempt_")?;
    if !is_long_number(rest.split('-').next()?) {
        return None;
    }
    Some(Folder { key: submitter.to_owned(), name: submitter.to_owned() })
}

/// Such as `topbea_LATE_10234_558812_hand-in.txt`, or `topbea_10234_text.html`.
fn canvas(name: &str) -> Option<Folder> {
    let mut parts = name.split('_').filter(|&part| part != "LATE");
    let person = parts.next()?;
    let number = parts.next()?;
    let file = parts.next()?;
    if !is_long_number(number) || !(is_long_number(file) || file == "text.html") {
        return None;
    }
    let submitter = format!("{person}_{number}");
    Some(Folder { key: submitter.clone(), name: submitter })
}

fn is_long_number(text: &str) -> bool {
    text.len() >= 4 && text.bytes().all(|byte| byte.is_ascii_digit())
}
