//! How far along an agent is, if every agent had a computer of its own. A message carries its sender's
//! clocks, and cannot be read before it was sent, so the receiver's catch up.

#[derive(Clone, Copy, Default)]
pub(crate) struct Clocks {
    /// Computing time.
    pub milliseconds: f64,
    /// Messages, each of which waited for the one before.
    pub cycles: u64,
    /// Constraint checks, if any were counted.
    pub checks: Option<u64>,
}

impl Clocks {
    /// The later reading of each clock.
    pub(super) fn latest(self, other: Self) -> Self {
        Self {
            milliseconds: self.milliseconds.max(other.milliseconds),
            cycles: self.cycles.max(other.cycles),
            checks: self.checks.max(other.checks),
        }
    }
}
