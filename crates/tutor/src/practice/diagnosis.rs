//! Finds the mistakes that explain an answer as a whole.
//!
//! One wrong number can come about in several ways, but a learner who makes a mistake makes it in
//! every row. So the likeliest mistake is the one that gives the most of the wrong rows, and of
//! those, the one that also gives the most of the rows that are right.

use std::collections::BTreeMap;

use super::{Finding, Mistake};
use crate::count;

/// What has been typed into one row of an answer.
#[derive(Default)]
pub(super) struct Entry {
    /// The words that name the row, such as `For x1 = 0: `.
    pub place: String,
    /// What to say if no usual mistake explains the row. `None` if the row is right.
    pub fault: Option<Finding>,
    /// The usual mistakes that would give what was typed, whether that is right or not.
    pub suspicions: Vec<Suspicion>,
}

/// A usual mistake that would give what was typed into a row.
pub(super) struct Suspicion {
    /// A number for the mistake, which is the same in every row.
    pub suspect: usize,
    /// The mistake, with this row's arithmetic.
    pub finding: Finding,
}

/// The rows that one usual mistake would give.
#[derive(Default)]
struct Evidence {
    /// The wrong rows that have no explanation yet.
    wrong_rows: Vec<usize>,
    other_rows: usize,
}

impl Evidence {
    fn weight(&self) -> (usize, usize) {
        (self.wrong_rows.len(), self.other_rows)
    }
}

impl Entry {
    /// A row that is empty, or is not a number.
    pub(super) fn unfinished(place: String, text: String) -> Self {
        let fault = Some(Finding::new(Mistake::Incomplete, text));
        Self { place, fault, suspicions: Vec::new() }
    }
}

/// A finding for each mistake, in the order of the rows. There is none if all rows are right.
pub(super) fn diagnose(entries: Vec<Entry>) -> Vec<Finding> {
    let mut unexplained: Vec<usize> =
        (0..entries.len()).filter(|&row| entries[row].fault.is_some()).collect();
    let mut findings = Vec::new();
    while let Some(finding) = likeliest(&entries, &unexplained) {
        unexplained.retain(|row| !finding.rows.contains(row));
        findings.push(finding);
    }
    while let Some(finding) = first_fault(&entries, &unexplained) {
        unexplained.retain(|row| !finding.rows.contains(row));
        findings.push(finding);
    }
    findings.sort_by_key(|finding| finding.rows[0]);
    findings
}

/// The usual mistake that best explains the `unexplained` rows, with any that explain them as well.
fn likeliest(entries: &[Entry], unexplained: &[usize]) -> Option<Finding> {
    let evidence = gather_evidence(entries, unexplained);
    let best = evidence.values().max_by_key(|evidence| evidence.weight())?;
    let rows = &best.wrong_rows;
    let example = &entries[*rows.first()?];

    let mut explanations = Vec::new();
    for Suspicion { suspect, finding } in &example.suspicions {
        let its = &evidence[suspect];
        if its.wrong_rows == *rows && its.weight() == best.weight() {
            explanations.push(finding.clone());
        }
    }
    let mut finding = Finding::one_of(&example.place, explanations);
    if rows.len() > 1 {
        finding.text +=
            &format!("\nThe same explains {} of the wrong rows.", all_or(rows, entries));
    }
    finding.rows = rows.clone();
    Some(finding)
}

/// The fault of the first of the `unexplained` rows, for all of them that have the same.
fn first_fault(entries: &[Entry], unexplained: &[usize]) -> Option<Finding> {
    let first = &entries[*unexplained.first()?];
    let fault = first.fault.as_ref()?;
    let mut rows = unexplained.to_vec();
    rows.retain(|&row| entries[row].fault.as_ref() == Some(fault));
    let mut text = format!("{}{}", first.place, fault.text);
    if rows.len() > 1 {
        text += &format!("\nThe same goes for {}.", count(rows.len() - 1, "more row"));
    }
    Some(Finding { rows, ..Finding::new(fault.mistake, text) })
}

/// The evidence against each suspect.
fn gather_evidence(entries: &[Entry], unexplained: &[usize]) -> BTreeMap<usize, Evidence> {
    let mut all: BTreeMap<usize, Evidence> = BTreeMap::new();
    for (row, entry) in entries.iter().enumerate() {
        for suspicion in &entry.suspicions {
            let evidence = all.entry(suspicion.suspect).or_default();
            if unexplained.contains(&row) {
                evidence.wrong_rows.push(row);
            } else {
                evidence.other_rows += 1;
            }
        }
    }
    all
}

/// `all` if no other row is wrong, and otherwise how many `rows` there are.
fn all_or(rows: &[usize], entries: &[Entry]) -> String {
    let wrong = entries.iter().filter(|entry| entry.fault.is_some()).count();
    if rows.len() == wrong { "all".to_owned() } else { rows.len().to_string() }
}
