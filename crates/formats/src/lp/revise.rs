//! Carries an edit of an instance into the text that it was read from, and leaves the rest of that
//! text as its author wrote it.
//!
//! Both versions are written out plainly. Statements that only the old one has are dropped from the
//! text, and those that only the new one has are put in. That is not enough where the text says
//! something in its own way, with a pool or a rule. So the result is read back, and the predicates
//! that came out wrong are written plainly too. If they still do, their order is to blame, and they
//! are written anew in the places that they had.

use dpop_asp::{Clock, Highlight, Sources, highlight};
use dpop_model::Instance;
use dpop_model::vocabulary::FORMULA;

use super::patch::{Patch, Printed, Separator, Suspects, Written, texts};
use super::write::{lines, write_lp};

const ATTEMPTS: usize = 7;
/// How long one reading may take. Declarations that come from rules can take any time.
const SECONDS: f64 = 0.5;

/// The text of `after`, as much like `text` as can be. `text` must read as `before`, except that
/// it may lack positions. If all else fails, the comments come first and plain facts follow.
pub fn revise_lp(text: &str, before: &Instance, after: &Instance, clock: &Clock) -> String {
    if text == write_lp(before) {
        return write_lp(after);
    }
    revise(text, &plain(before), &plain(after), clock)
        .unwrap_or_else(|| comments(text) + &write_lp(after))
}

/// The comments of a text, each on a line of its own.
fn comments(text: &str) -> String {
    let mut comments = String::new();
    for (kind, piece) in highlight(text) {
        if kind == Highlight::Comment {
            comments.push_str(piece.trim());
            comments.push('\n');
        }
    }
    comments
}

/// The statements of an instance as [`write_lp`] writes them.
fn plain(instance: &Instance) -> Vec<Printed> {
    let mut statements = Vec::new();
    let mut separator = Separator::NewLine;
    for line in lines(instance) {
        for statement in &line {
            statements.push(Printed::new(statement, separator));
            separator = Separator::Space;
        }
        separator = if line.is_empty() { Separator::EmptyLine } else { Separator::NewLine };
    }
    statements
}

/// The facts and rules of a text. `None` if it does not parse.
fn written(text: &str) -> Option<Vec<Written>> {
    let mut written = Vec::new();
    for statement in &dpop_asp::parse(text, 0).ok()?.statements {
        if let Some(range) = statement.as_rule().and_then(|rule| rule.span.range_in(0)) {
            written.push(Written { range, statement: Printed::new(statement, Separator::Space) });
        }
    }
    Some(written)
}

/// The predicates of the statements that only one side has, or else of the first that is misplaced.
fn differences(a: &[Printed], b: &[Printed]) -> Vec<String> {
    let in_a = texts(a);
    let in_b = texts(b);
    let mut predicates = Vec::new();
    for statement in a.iter().chain(b) {
        if !in_a.contains(&*statement.text) || !in_b.contains(&*statement.text) {
            predicates.push(statement.predicate.clone());
        }
    }
    if predicates.is_empty()
        && let Some((misplaced, _)) = a.iter().zip(b).find(|(a, b)| a != b)
    {
        predicates.push(misplaced.predicate.clone());
    }
    predicates
}

/// Patches `text` until it reads as `new`. `None` if no attempt gets there.
fn revise(text: &str, old: &[Printed], new: &[Printed], clock: &Clock) -> Option<String> {
    let written = written(text)?;
    let mut suspects = Suspects::default();
    // `old` may have positions that the text lacks, so those are always compared with the text.
    suspects.rewritten.insert("position".to_owned());
    // The text may have a formula that its constraint has parted from, and that must not linger.
    suspects.rewritten.insert(FORMULA.to_owned());
    for _ in 0..ATTEMPTS {
        let patch = Patch::new(&written, old, new, &suspects);
        let mut sources = Sources::default();
        let file = sources.add("", patch.apply(text));
        let wrong = match crate::read_lp(&sources, &[file], Some((SECONDS, clock.clone()))) {
            Ok(loaded) => {
                let read_back = plain(&loaded.instance);
                if read_back == new {
                    return Some(sources.text(file).to_owned());
                }
                differences(&read_back, new)
            }
            Err(_) => differences(old, new),
        };
        if wrong.iter().all(|predicate| suspects.reordered.contains(predicate)) {
            // As a last resort, nothing stays in its place but the comments.
            let count_before = suspects.rewritten.len();
            for statement in written.iter().map(|written| &written.statement).chain(new) {
                suspects.rewritten.insert(statement.predicate.clone());
            }
            if suspects.rewritten.len() == count_before {
                return None;
            }
        }
        for predicate in &wrong {
            if suspects.rewritten.contains(predicate) {
                suspects.reordered.insert(predicate.clone());
            }
        }
        suspects.rewritten.extend(wrong);
    }
    None
}
