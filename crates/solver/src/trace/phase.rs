//! An algorithm's phases and their pseudocode, which tell where each step belongs.

use serde::{Deserialize, Serialize};

/// How far a run has come, whatever its algorithm. Each algorithm has phases of its own, and each
/// of those belongs to a stage, which gives it its colour and its place in the schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Stage {
    /// The agents find their places, as in a pseudo-tree.
    Arrange,
    /// They work out what is best: by tables, by a search or in rounds.
    Work,
    /// They take their values.
    Decide,
}

/// One phase of one algorithm.
#[derive(Debug)]
pub struct Phase {
    /// Such as `UTIL`.
    pub name: &'static str,
    /// What may follow the name where there is room, such as `, leaves to root`.
    pub direction: &'static str,
    /// The stage of a run that it belongs to.
    pub stage: Stage,
    /// What one agent does in it.
    pub pseudocode: &'static [Line],
}

/// A line of pseudocode.
#[derive(Debug)]
pub struct Line {
    /// With two spaces for each level of indentation.
    pub text: &'static str,
    /// The names of the steps that carry it out, such as `util`.
    pub steps: &'static [&'static str],
}

impl Line {
    pub(crate) const fn new(text: &'static str, steps: &'static [&'static str]) -> Self {
        Self { text, steps }
    }
}

/// Where a step stands in an algorithm's pseudocode.
#[derive(Clone, Copy)]
pub(crate) struct Location {
    /// The position of its phase.
    pub phase: usize,
    /// The number of its line, counted from 1 through all phases.
    pub line: usize,
}

/// The first line that the steps called `name` carry out.
pub(crate) fn locate(phases: &[Phase], name: &str) -> Option<Location> {
    let mut number = 0;
    for (position, phase) in phases.iter().enumerate() {
        for line in phase.pseudocode {
            number += 1;
            if line.steps.contains(&name) {
                return Some(Location { phase: position, line: number });
            }
        }
    }
    None
}
