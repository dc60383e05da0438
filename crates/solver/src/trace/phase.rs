//! An algorithm's phases and their pseudocode, which tell where each step belongs.

use serde::{Deserialize, Serialize};

/// The three phases of DPOP. Each phase of another algorithm has the role of one of them, which
/// gives it its colour and its place in the schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Phase {
    /// A depth-first search arranges the agents in a pseudo-tree.
    Tree,
    /// Tables travel from the leaves to the root. In a search, this is the search.
    Util,
    /// Decisions travel from the root to the leaves.
    Value,
}

/// One phase of one algorithm.
#[derive(Debug)]
#[non_exhaustive]
pub struct PhaseDescriptor {
    /// Such as `UTIL`.
    pub name: &'static str,
    /// What may follow the name where there is room, such as `, leaves to root`.
    pub direction: &'static str,
    /// The phase of DPOP that it stands for.
    pub role: Phase,
    /// What one agent does in it.
    pub pseudocode: &'static [Line],
}

/// A line of pseudocode.
#[derive(Debug)]
#[non_exhaustive]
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

/// The phase and the number of the line that the steps called `name` carry out.
pub(crate) fn locate(phases: &[PhaseDescriptor], name: &str) -> Option<(usize, usize)> {
    let lines = phases
        .iter()
        .enumerate()
        .flat_map(|(at, phase)| phase.pseudocode.iter().map(move |line| (at, line)));
    let (number, (phase, _)) =
        (1..).zip(lines).find(|(_, (_, line))| line.steps.contains(&name))?;
    Some((phase, number))
}
