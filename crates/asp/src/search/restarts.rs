//! When to take back all guesses, so that what was learned can lead to better ones.

/// The conflicts between two restarts are this many times the next term of Luby's sequence.
const UNIT: u64 = 100;

/// Follows 1, 1, 2, 1, 1, 2, 4, 1, … by Knuth's "reluctant doubling".
pub(super) struct Restarts {
    round: u64,
    term: u64,
    conflicts: u64,
}

impl Restarts {
    pub(super) fn new() -> Self {
        Self { round: 1, term: 1, conflicts: 0 }
    }

    pub(super) fn count_conflict(&mut self) {
        self.conflicts += 1;
    }

    /// Says so once for each restart.
    pub(super) fn is_due(&mut self) -> bool {
        if self.conflicts < UNIT * self.term {
            return false;
        }
        self.conflicts = 0;
        // A round doubles its term up to the greatest power of two that divides the round's number.
        let ends_round = self.term == 1 << self.round.trailing_zeros();
        if ends_round {
            self.round += 1;
            self.term = 1;
        } else {
            self.term *= 2;
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gaps_are_lubys_sequence() {
        let mut restarts = Restarts::new();
        let mut gaps = Vec::new();
        let mut conflicts = 0;
        while gaps.len() < 15 {
            restarts.count_conflict();
            conflicts += 1;
            if restarts.is_due() {
                gaps.push(conflicts / UNIT);
                conflicts = 0;
            }
        }
        assert_eq!(gaps, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
