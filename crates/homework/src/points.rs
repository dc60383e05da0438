//! What a score is worth.

use dpop_tutor::practice::{Rules, Score};

/// The `rules`, in words.
pub fn describe_scoring(rules: Rules) -> &'static str {
    match rules {
        Rules::Lenient => {
            "An answer earns 1 point if it is right at once, ½ after a mistake or a hint, and none \
             if it is skipped or shown."
        }
        Rules::Strict => {
            "An answer earns 1 point if it is right at once, and ½ at the second try or after a \
             hint. It earns none later, if only one choice was left, or if it is skipped or shown."
        }
    }
}

/// What a mark is not worth.
pub const NO_EXAM: &str =
    "The browser can compute every answer, so this suits homework and not exams.";

pub(crate) fn points(score: Score) -> f64 {
    f64::from(score.unaided) + f64::from(score.aided) / 2.0
}

/// The points as a share of the questions, to one decimal. With no question, nothing was missed.
pub fn percent(score: Score) -> f64 {
    match score.asked() {
        0 => 100.0,
        asked => (1000.0 * points(score) / f64::from(asked)).round() / 10.0,
    }
}

/// Such as `19.5 of 24 points (81.3%)`.
pub fn describe_points(score: Score) -> String {
    format!("{} of {} points ({}%)", points(score), score.asked(), percent(score))
}
