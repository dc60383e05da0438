//! The learner's work on one question.

use super::{Answer, Mistake, Score, Verdict};

/// Each question has so many hints. The last is the answer.
pub(super) const HINTS: usize = 3;

#[derive(Default)]
pub(super) struct Attempt {
    /// How many hints have been asked for.
    pub hints: usize,
    /// What had been checked when the second hint was asked for.
    pub hinted_on: Option<Answer>,
    /// The latest answer, and what was made of it.
    pub checked: Option<(Answer, Verdict)>,
    has_erred: bool,
}

impl Attempt {
    pub(super) fn is_solved(&self) -> bool {
        matches!(self.checked, Some((_, Ok(_))))
    }

    pub(super) fn has_seen_answer(&self) -> bool {
        self.hints == HINTS
    }

    pub(super) fn take_hint(&mut self) {
        self.hints = (self.hints + 1).min(HINTS);
        // The second hint may suit a wrong answer, and must not change with later answers.
        if self.hints == 2 {
            self.hinted_on = self.checked.clone().map(|(answer, _)| answer);
        }
    }

    pub(super) fn record(&mut self, answer: Answer, verdict: Verdict) {
        if let Err(findings) = &verdict
            && findings.iter().any(|finding| finding.mistake != Mistake::Incomplete)
        {
            self.has_erred = true;
        }
        self.checked = Some((answer, verdict));
    }

    /// Counts the question in `score`, as the learner leaves it.
    pub(super) fn count_in(&self, score: &mut Score) {
        if !self.is_solved() || self.has_seen_answer() {
            score.skipped += 1;
        } else if self.has_erred || self.hints > 0 {
            score.aided += 1;
        } else {
            score.unaided += 1;
        }
    }
}
