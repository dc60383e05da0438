//! Carries an edit of an instance into the text that it was read from, and leaves the rest of that
//! text as its author wrote it.
//!
//! Both versions are written out plainly. Statements that only the old one has are dropped from the
//! text, and those that only the new one has are put in. That is not enough where the text says
//! something in its own way, with a pool or a rule. So the result is read back, and the predicates
//! that came out wrong are written plainly too. If they still do, their order is to blame, and they
//! are written anew in the places that they had.

use std::ops::Range;

use dpop_asp::ast::Statement;
use dpop_asp::{Clock, Highlight, Sources, highlight};
use dpop_model::Instance;
use dpop_model::vocabulary::{ANNOTATIONS, DECLARATIONS};
use rustc_hash::{FxHashMap, FxHashSet};

use super::write::{LINE_WIDTH, lines, write_lp};

const ATTEMPTS: usize = 7;
/// How long one reading may take. Declarations that come from rules can take any time.
const SECONDS: f64 = 0.5;
/// The kind of all statements that declare nothing.
const UTILITIES: usize = DECLARATIONS.len() + ANNOTATIONS.len();
/// Marks a dropped statement until its line is tidied.
const DROPPED: &str = "\0";

/// The text of `after`, as much like `text` as can be. `text` must read as `before`, except that
/// it may lack positions. If all else fails, the comments come first and plain facts follow.
pub fn revise_lp(text: &str, before: &Instance, after: &Instance, clock: &Clock) -> String {
    if text == write_lp(before) {
        return write_lp(after);
    }
    revise(text, &plain(before), &plain(after), clock).unwrap_or_else(|| {
        let comments = highlight(text).into_iter().filter(|piece| piece.0 == Highlight::Comment);
        comments.map(|(_, comment)| format!("{}\n", comment.trim())).collect::<String>()
            + &write_lp(after)
    })
}

/// A statement, as it prints.
#[derive(PartialEq)]
struct Printed {
    text: String,
    predicate: String,
    /// What [`write_lp`] puts before it: a space, a new line or an empty line.
    separator: &'static str,
}

impl Printed {
    fn new(statement: &Statement, separator: &'static str) -> Self {
        let text = statement.to_string();
        let predicate = match text.split(['(', '.', ' ']).next().unwrap_or_default() {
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

fn plain(instance: &Instance) -> Vec<Printed> {
    let mut all = Vec::new();
    let mut separator = "\n";
    for line in lines(instance) {
        for statement in &line {
            all.push(Printed::new(statement, std::mem::replace(&mut separator, " ")));
        }
        separator = if line.is_empty() { "\n\n" } else { "\n" };
    }
    all
}

fn texts(statements: &[Printed]) -> FxHashSet<&str> {
    statements.iter().map(|statement| statement.text.as_str()).collect()
}

/// The predicates of the statements that only one side has, or else of the first that is misplaced.
fn differences(a: &[Printed], b: &[Printed]) -> Vec<String> {
    let in_a = texts(a);
    let in_b = texts(b);
    let is_shared = |one: &&Printed| in_a.contains(&*one.text) && in_b.contains(&*one.text);
    let mut differing: Vec<&Printed> = a.iter().chain(b).filter(|one| !is_shared(one)).collect();
    if differing.is_empty() {
        differing.extend(a.iter().zip(b).find(|(a, b)| a != b).map(|(first, _)| first));
    }
    differing.into_iter().map(|statement| statement.predicate.clone()).collect()
}

fn revise(text: &str, old: &[Printed], new: &[Printed], clock: &Clock) -> Option<String> {
    let place = |statement: &Statement| match statement {
        Statement::Rule(rule) => Some((rule.span.range_in(0)?, Printed::new(statement, " "))),
        _ => None,
    };
    let written: Vec<_> =
        dpop_asp::parse(text, 0).ok()?.statements.iter().filter_map(place).collect();
    let mut rewritten = FxHashSet::from_iter(["position".to_owned()]);
    let mut reordered = FxHashSet::default();
    for _ in 0..ATTEMPTS {
        let mut patch = Patch::new(&written, old, new, &rewritten, &reordered);
        patch.insert_missing(new);
        let mut sources = Sources::default();
        let file = sources.add("", patch.apply(text));
        let wrong = match crate::read_lp(&sources, &[file], Some((SECONDS, clock.clone()))) {
            Ok(loaded) if plain(&loaded.instance) == new => {
                return Some(sources.text(file).to_owned());
            }
            Ok(loaded) => differences(&plain(&loaded.instance), new),
            Err(_) => differences(old, new),
        };
        if wrong.iter().all(|predicate| reordered.contains(predicate)) {
            // As a last resort, nothing stays in its place but the comments.
            let all = written.iter().map(|(_, statement)| statement).chain(new);
            let before = rewritten.len();
            rewritten.extend(all.map(|statement| statement.predicate.clone()));
            (rewritten.len() > before).then_some(())?;
        }
        reordered.extend(wrong.iter().filter(|&predicate| rewritten.contains(predicate)).cloned());
        rewritten.extend(wrong);
    }
    None
}

/// A statement of the text, and what is to come right after it and below its line.
struct Slot<'a> {
    range: Range<usize>,
    statement: &'a Printed,
    kept: bool,
    after: String,
    below: String,
}

/// A slot, and whether what follows goes below its line.
type Anchor = (usize, bool);

struct Patch<'a> {
    slots: Vec<Slot<'a>>,
    /// For each new statement, whether it must be put in.
    missing: Vec<bool>,
}

impl<'a> Patch<'a> {
    fn new(
        written: &'a [(Range<usize>, Printed)],
        old: &[Printed],
        new: &[Printed],
        rewritten: &FxHashSet<String>,
        reordered: &FxHashSet<String>,
    ) -> Self {
        let in_old = texts(old);
        let in_new = texts(new);
        let is_touched = |one: &Printed| rewritten.contains(&one.predicate);
        let slot = |(range, statement): &'a (Range<usize>, Printed)| {
            let text = statement.text.as_str();
            let kept = in_new.contains(text) || !(in_old.contains(text) || is_touched(statement));
            let kept = kept && !reordered.contains(&statement.predicate);
            let (after, below) = Default::default();
            Slot { range: range.clone(), statement, kept, after, below }
        };
        let present: FxHashSet<&str> = written.iter().map(|(_, one)| one.text.as_str()).collect();
        let is_missing = |one: &Printed| {
            let is_absent = !present.contains(&*one.text);
            reordered.contains(&one.predicate)
                || (is_absent && (is_touched(one) || !in_old.contains(&*one.text)))
        };
        Self {
            slots: written.iter().map(slot).collect(),
            missing: new.iter().map(is_missing).collect(),
        }
    }

    /// A statement takes the place of a dropped one, or else follows the one that comes before it.
    fn insert_missing(&mut self, new: &[Printed]) {
        let mut vacant = vec![Vec::new(); UTILITIES + 1];
        for (at, slot) in self.slots.iter().enumerate().rev().filter(|(_, slot)| !slot.kept) {
            vacant[slot.statement.kind()].push(at);
        }
        let places: FxHashMap<&str, usize> =
            self.slots.iter().enumerate().map(|(at, slot)| (&*slot.statement.text, at)).collect();
        let mut previous: Option<Anchor> = None;
        for (statement, missing) in new.iter().zip(self.missing.clone()) {
            if !missing {
                previous = places.get(&*statement.text).map(|&slot| (slot, false));
                continue;
            }
            // The last vacancy of a kind takes all that are left.
            let vacancies = &mut vacant[statement.kind()];
            let vacancy =
                if vacancies.len() > 1 { vacancies.pop() } else { vacancies.first().copied() };
            let (anchor, separator) = match (vacancy, previous, statement.separator) {
                (Some(slot), ..) => ((slot, false), " "),
                (None, Some(anchor), " ") => (anchor, " "),
                (None, Some((slot, _)), separator) => ((slot, true), separator),
                (None, None, separator) => {
                    let alike = |slot: &Slot| slot.statement.kind() == statement.kind();
                    let last = self.slots.iter().rposition(alike).filter(|_| separator != "\n\n");
                    let Some(slot) = last.or(self.slots.len().checked_sub(1)) else { return };
                    ((slot, true), if separator == " " { "\n" } else { separator })
                }
            };
            let slot = &mut self.slots[anchor.0];
            let opens_slot = !anchor.1 && !slot.kept && slot.after.is_empty();
            let target = if anchor.1 { &mut slot.below } else { &mut slot.after };
            let width = target.len() - target.rfind('\n').unwrap_or(0) + statement.text.len();
            target.push_str(match separator {
                _ if opens_slot => "",
                " " if width >= LINE_WIDTH => "\n",
                _ => separator,
            });
            target.push_str(&statement.text);
            previous = Some(anchor);
        }
    }

    fn apply(&self, text: &str) -> String {
        let mut patched = String::new();
        let mut below = String::new();
        let mut done = 0;
        let copy = |patched: &mut String, below: &mut String, between: &str| {
            let (rest_of_line, later) =
                between.split_at(between.find('\n').unwrap_or(between.len()));
            patched.push_str(rest_of_line);
            if !later.is_empty() {
                patched.extend([&std::mem::take(below), later]);
            }
        };
        for slot in &self.slots {
            copy(&mut patched, &mut below, &text[done..slot.range.start]);
            let mark = if slot.after.is_empty() { DROPPED } else { "" };
            patched.extend([if slot.kept { &text[slot.range.clone()] } else { mark }, &slot.after]);
            below.push_str(&slot.below);
            done = slot.range.end;
        }
        copy(&mut patched, &mut below, &format!("{}\n", text[done..].trim_end()));

        let mut tidy = String::new();
        for line in patched.lines() {
            let cleared = line.replace(&format!("{DROPPED} "), "").replace(DROPPED, "");
            let is_spare = match line {
                "" => tidy.ends_with("\n\n"),
                _ => line.contains(DROPPED) && cleared.trim().is_empty(),
            };
            tidy.extend([cleared.trim_end(), "\n"].into_iter().filter(|_| !is_spare));
        }
        tidy
    }
}
