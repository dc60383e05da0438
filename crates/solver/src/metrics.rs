//! What a run cost, in the paper's units. All but the timings follow from the trace.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::Event;

/// The cost of a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Metrics {
    /// Messages sent, by kind.
    pub messages: MessageCounts,
    /// Rows in all UTIL messages.
    pub util_rows: u64,
    /// Values in the largest UTIL message. A row counts its utility and its separator values.
    pub util_size_largest: u64,
    /// Values in all UTIL messages.
    pub util_size_total: u64,
    /// Variables in the largest separator.
    pub induced_width: usize,
    /// The longest chain of computations in which each waited for the one before.
    pub simulated_ms: f64,
    /// Real time, with all agents taking turns on one processor.
    pub solve_ms: f64,
}

/// Messages of each phase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MessageCounts {
    /// Moves of the token, down and up.
    pub tree: u64,
    /// Tables.
    pub util: u64,
    /// Decisions.
    pub value: u64,
}

impl Metrics {
    pub(crate) fn new(events: &[Event], simulated_ms: f64, solve_ms: f64) -> Self {
        let to_microseconds = |milliseconds: f64| (milliseconds * 1000.0).round() / 1000.0;
        let mut metrics = Self {
            simulated_ms: to_microseconds(simulated_ms),
            solve_ms: to_microseconds(solve_ms),
            ..Self::default()
        };
        let mut widths = FxHashMap::default();
        for event in events {
            match event {
                Event::TokenDown { .. } | Event::TokenUp { .. } => metrics.messages.tree += 1,
                Event::Value { .. } => metrics.messages.value += 1,
                Event::Separator { agent, variables } => {
                    widths.insert(agent, variables.len());
                    metrics.induced_width = metrics.induced_width.max(variables.len());
                }
                Event::Util { child, rows, .. } => {
                    let size = *rows as u64 * (1 + widths[child] as u64);
                    metrics.messages.util += 1;
                    metrics.util_rows += *rows as u64;
                    metrics.util_size_total += size;
                    metrics.util_size_largest = metrics.util_size_largest.max(size);
                }
                _ => {}
            }
        }
        metrics
    }
}
