//! One attempt at revising a text: which of its statements go, and where the new ones come.

use std::ops::Range;

use dpop_asp::ast::Statement;
use dpop_model::vocabulary::{ANNOTATIONS, DECLARATIONS};
use rustc_hash::{FxHashMap, FxHashSet};

use super::write::LINE_WIDTH;

/// The kind of all statements that declare nothing.
const UTILITIES: usize = DECLARATIONS.len() + ANNOTATIONS.len();
/// Marks a dropped statement until its line is tidied.
const DROPPED: &str = "\0";

/// A statement, as it prints.
#[derive(PartialEq)]
pub(super) struct Printed {
    pub text: String,
    pub predicate: String,
    /// What stands before it when an instance is written plainly.
    separator: Separator,
}

/// What stands between two statements.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Space,
    NewLine,
    EmptyLine,
}

/// A statement of the text that is being revised.
pub(super) struct Written {
    pub range: Range<usize>,
    pub statement: Printed,
}

/// The predicates that earlier attempts got wrong.
#[derive(Default)]
pub(super) struct Suspects {
    /// Of these, only the statements that the new version has word for word may stay.
    pub rewritten: FxHashSet<String>,
    /// Of these, no statement stays.
    pub reordered: FxHashSet<String>,
}

impl Printed {
    pub(super) fn new(statement: &Statement, separator: Separator) -> Self {
        let text = statement.to_string();
        let predicate = match text.split(['(', '.', ' ']).next().unwrap_or_default() {
            // These are another way to write a domain.
            "begin" | "end" => "value",
            name => name,
        };
        Self { predicate: predicate.to_owned(), text, separator }
    }

    /// One statement may take the place of another of the same kind. All utilities are one kind.
    fn kind(&self) -> usize {
        let mut vocabulary = DECLARATIONS.iter().chain(&ANNOTATIONS);
        vocabulary.position(|(name, _)| *name == self.predicate).unwrap_or(UTILITIES)
    }
}

pub(super) fn texts(statements: &[Printed]) -> FxHashSet<&str> {
    statements.iter().map(|statement| statement.text.as_str()).collect()
}

/// A statement of the text, and what is to come right after it and below its line.
struct Slot<'a> {
    range: Range<usize>,
    statement: &'a Printed,
    is_kept: bool,
    after: String,
    below: String,
}

/// Where a new statement goes.
#[derive(Clone, Copy)]
struct Anchor {
    slot: usize,
    /// Whether it goes below the slot's line, and not right after the slot.
    is_below: bool,
}

pub(super) struct Patch<'a> {
    slots: Vec<Slot<'a>>,
}

impl<'a> Patch<'a> {
    /// The changes to the `written` statements that go with a change from `old` to `new`.
    pub(super) fn new(
        written: &'a [Written],
        old: &[Printed],
        new: &[Printed],
        suspects: &Suspects,
    ) -> Self {
        let in_old = texts(old);
        let in_new = texts(new);
        let mut slots = Vec::with_capacity(written.len());
        for Written { range, statement } in written {
            // What the author said in a way of their own is in neither version, and may stay.
            let is_outdated = !in_new.contains(&*statement.text)
                && (in_old.contains(&*statement.text)
                    || suspects.rewritten.contains(&statement.predicate));
            let is_kept = !is_outdated && !suspects.reordered.contains(&statement.predicate);
            let range = range.clone();
            slots.push(Slot {
                range,
                statement,
                is_kept,
                after: String::new(),
                below: String::new(),
            });
        }
        let mut patch = Self { slots };
        patch.insert_missing(new, &in_old, suspects);
        patch
    }

    /// A statement takes the place of a dropped one, or else follows the one that comes before it.
    fn insert_missing(&mut self, new: &[Printed], in_old: &FxHashSet<&str>, suspects: &Suspects) {
        let mut vacancies = self.vacancies();
        let mut slot_of: FxHashMap<&str, usize> = FxHashMap::default();
        for (index, slot) in self.slots.iter().enumerate() {
            slot_of.insert(&slot.statement.text, index);
        }
        let mut previous: Option<Anchor> = None;
        for statement in new {
            let slot = slot_of.get(&*statement.text);
            // An old statement that the text lacks is taken to be said there in another way.
            let is_implied = in_old.contains(&*statement.text)
                && !suspects.rewritten.contains(&statement.predicate);
            let is_there = slot.is_some() || is_implied;
            if is_there && !suspects.reordered.contains(&statement.predicate) {
                previous = slot.map(|&slot| Anchor { slot, is_below: false });
                continue;
            }

            // The last vacancy of a kind takes all that are left.
            let alike = &mut vacancies[statement.kind()];
            let vacancy = if alike.len() > 1 { alike.pop() } else { alike.first().copied() };
            let mut separator = statement.separator;
            let anchor = if let Some(slot) = vacancy {
                separator = Separator::Space;
                Anchor { slot, is_below: false }
            } else if let Some(Anchor { slot, is_below }) = previous {
                Anchor { slot, is_below: is_below || separator != Separator::Space }
            } else {
                let Some(slot) = self.last_slot_for(statement) else { return };
                if separator == Separator::Space {
                    separator = Separator::NewLine;
                }
                Anchor { slot, is_below: true }
            };
            self.insert(statement, anchor, separator);
            previous = Some(anchor);
        }
    }

    /// For each kind, the slots whose statements are dropped. The first of the text comes last.
    fn vacancies(&self) -> Vec<Vec<usize>> {
        let mut vacancies = vec![Vec::new(); UTILITIES + 1];
        for (index, slot) in self.slots.iter().enumerate().rev() {
            if !slot.is_kept {
                vacancies[slot.statement.kind()].push(index);
            }
        }
        vacancies
    }

    /// The last slot of the statement's kind, or the very last if the statement opens a section.
    fn last_slot_for(&self, statement: &Printed) -> Option<usize> {
        let very_last = self.slots.len().checked_sub(1);
        if statement.separator == Separator::EmptyLine {
            return very_last;
        }
        self.slots.iter().rposition(|slot| slot.statement.kind() == statement.kind()).or(very_last)
    }

    fn insert(&mut self, statement: &Printed, anchor: Anchor, separator: Separator) {
        let slot = &mut self.slots[anchor.slot];
        // The text already has a gap before the statement that is replaced.
        let replaces = !anchor.is_below && !slot.is_kept && slot.after.is_empty();
        let target = if anchor.is_below { &mut slot.below } else { &mut slot.after };
        if !replaces {
            let width = target.len() - target.rfind('\n').unwrap_or(0) + statement.text.len();
            target.push_str(match separator {
                Separator::Space if width < LINE_WIDTH => " ",
                Separator::Space | Separator::NewLine => "\n",
                Separator::EmptyLine => "\n\n",
            });
        }
        target.push_str(&statement.text);
    }

    /// The revision of `text`, which the slots were made from.
    pub(super) fn apply(&self, text: &str) -> String {
        let mut patched = String::new();
        let mut below = String::new();
        let mut done = 0;
        for slot in &self.slots {
            copy_gap(&text[done..slot.range.start], &mut below, &mut patched);
            if slot.is_kept {
                patched.push_str(&text[slot.range.clone()]);
            } else if slot.after.is_empty() {
                patched.push_str(DROPPED);
            }
            patched.push_str(&slot.after);
            below.push_str(&slot.below);
            done = slot.range.end;
        }
        copy_gap(&format!("{}\n", text[done..].trim_end()), &mut below, &mut patched);
        tidy(&patched)
    }
}

/// Copies the text between two statements. If a line ends there, what waits to go `below` it goes in.
fn copy_gap(gap: &str, below: &mut String, patched: &mut String) {
    let Some(line_end) = gap.find('\n') else { return patched.push_str(gap) };
    patched.push_str(&gap[..line_end]);
    patched.push_str(below);
    below.clear();
    patched.push_str(&gap[line_end..]);
}

/// Removes the marks of dropped statements, the lines that had nothing else, and doubled empty lines.
fn tidy(patched: &str) -> String {
    let mut tidy = String::new();
    for line in patched.lines() {
        let cleared = line.replace(&format!("{DROPPED} "), "").replace(DROPPED, "");
        let is_spare = if line.is_empty() {
            tidy.ends_with("\n\n")
        } else {
            line.contains(DROPPED) && cleared.trim().is_empty()
        };
        if !is_spare {
            tidy.push_str(cleared.trim_end());
            tidy.push('\n');
        }
    }
    tidy
}
