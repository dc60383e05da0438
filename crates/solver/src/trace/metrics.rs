//! What a run cost, in the paper's units. `docs/algorithms.md` defines each measure.

use serde::{Deserialize, Serialize};

use super::counts::{TREE, UTIL, VALUE};
use super::{MessageCounts, StepKind};

/// The cost of a run. The counts are exact, even if the trace has gaps.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Metrics {
    /// Messages sent, by kind.
    pub messages: MessageCounts,
    /// Combinations in all UTIL messages and GOODs.
    pub util_rows: u64,
    /// Values in the largest UTIL message or GOOD.
    pub util_size_largest: u64,
    /// Values in all UTIL messages and GOODs.
    pub util_size_total: u64,
    /// Variables in the largest separator. It is 0 for an algorithm without tables.
    pub induced_width: usize,
    /// The longest chain of computations in which each waited for the one before.
    pub simulated_ms: f64,
    /// Real time, with all agents taking turns on one processor.
    pub solve_ms: f64,
    /// The longest chain of messages in which each waited for the one before, after the tree is made.
    #[serde(default)]
    pub cycles: u64,
    /// Non-concurrent constraint checks: the most along any such chain. `None` for an algorithm that
    /// does not look at its constraints cell by cell.
    #[serde(default)]
    pub nccc: Option<u64>,
}

impl Metrics {
    /// Counts any step but an algorithm's own.
    pub(crate) fn count(&mut self, step: &StepKind) {
        match step {
            StepKind::TokenDown { .. } | StepKind::TokenUp { .. } => self.messages.add(TREE, 1),
            StepKind::Value { .. } => self.messages.add(VALUE, 1),
            StepKind::Separator { variables, .. } => {
                self.induced_width = self.induced_width.max(variables.len())
            }
            StepKind::Util { rows, size, .. } => {
                self.messages.add(UTIL, 1);
                self.count_rows(*rows, *size);
            }
            StepKind::Program { size, .. } => {
                self.messages.add(UTIL, 1);
                self.count_rows(0, *size);
            }
            // The recorder counts an operation's messages, even if the step is left out.
            StepKind::Operation { .. } | StepKind::Skipped { .. } => {}
            StepKind::Start
            | StepKind::RootAppointed { .. }
            | StepKind::BackEdges { .. }
            | StepKind::Join { .. }
            | StepKind::Project { .. }
            | StepKind::Defer { .. }
            | StepKind::Round { .. }
            | StepKind::Choose { .. }
            | StepKind::End => {}
        }
    }

    /// Counts the content of a UTIL message or a GOOD.
    pub(crate) fn count_rows(&mut self, rows: usize, size: u64) {
        self.util_rows += rows as u64;
        self.util_size_total += size;
        self.util_size_largest = self.util_size_largest.max(size);
    }

    /// Sets the two times, rounded to microseconds.
    pub(crate) fn set_times(&mut self, simulated_ms: f64, solve_ms: f64) {
        let to_microseconds = |milliseconds: f64| (milliseconds * 1000.0).round() / 1000.0;
        self.simulated_ms = to_microseconds(simulated_ms);
        self.solve_ms = to_microseconds(solve_ms);
    }
}
