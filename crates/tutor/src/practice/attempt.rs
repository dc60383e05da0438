//! The learner's work on one question.

use super::blank::read_number;
use super::{Answer, Finding, Rules, Score, Verdict, Worth};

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
    /// Each is here once, so that pressing Check again does not use up a try.
    wrong_answers: Vec<Answer>,
    /// Wrong answers that a course system has not kept.
    recalled_tries: usize,
    is_forfeited: bool,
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
            && !findings.iter().all(Finding::is_incomplete)
        {
            let plain = plain(&answer);
            if !self.wrong_answers.contains(&plain) {
                self.wrong_answers.push(plain);
            }
        }
        self.checked = Some((answer, verdict));
    }

    /// Takes the question up where earlier tries have left it with this `worth`.
    pub(super) fn recall(&mut self, worth: Worth) {
        match worth {
            Worth::Full => {}
            Worth::Half => self.recalled_tries += 1,
            Worth::Nothing => self.forfeit(),
        }
    }

    /// From now on, a right answer earns nothing.
    pub(super) fn forfeit(&mut self) {
        self.is_forfeited = true;
    }

    pub(super) fn worth(&self, rules: Rules) -> Worth {
        let wrong_tries = self.wrong_answers.len() + self.recalled_tries;
        let is_out_of_tries = rules == Rules::Strict && wrong_tries > 1;
        if self.is_forfeited || is_out_of_tries || self.has_seen_answer() {
            Worth::Nothing
        } else if wrong_tries > 0 || self.hints > 0 {
            Worth::Half
        } else {
            Worth::Full
        }
    }

    /// Counts the question in `score`, as the learner leaves it.
    pub(super) fn count_in(&self, score: &mut Score, rules: Rules) {
        let earned = if self.is_solved() { self.worth(rules) } else { Worth::Nothing };
        match earned {
            Worth::Full => score.unaided += 1,
            Worth::Half => score.aided += 1,
            Worth::Nothing => score.skipped += 1,
        }
    }
}

/// The `answer` with each number in one spelling.
fn plain(answer: &Answer) -> Answer {
    match answer {
        Answer::Picks(_) => answer.clone(),
        Answer::Texts(texts) => Answer::Texts(texts.iter().map(|text| plain_text(text)).collect()),
        Answer::Worked(picks, number) => Answer::Worked(picks.clone(), plain_text(number)),
    }
}

fn plain_text(text: &str) -> String {
    match read_number(text) {
        Some(Some(number)) => number.to_string(),
        _ => text.split_whitespace().collect(),
    }
}
