//! A number to fill in, and the usual mistakes in working it out.

use dpop_model::{Instance, Objective};

use super::diagnosis::{Entry, Suspicion};
use super::{FORBIDDEN, Finding, Mistake};

/// In the user's units. `None` is forbidden.
pub(super) type Number = Option<f64>;

/// Numbers are shown with so many more decimals than the instance has.
const EXTRA_DECIMALS: i32 = 2;

/// The arithmetic of one instance.
#[derive(Clone, Copy)]
pub(super) struct Units {
    decimals: i32,
    pub objective: Objective,
}

impl Units {
    pub(super) fn of(instance: &Instance) -> Self {
        Self { decimals: instance.decimals as i32, objective: instance.objective }
    }

    /// From the whole numbers that a run works with.
    pub(super) fn scaled(self, number: f64) -> f64 {
        number / 10f64.powi(self.decimals)
    }

    /// One of the run's utilities, or `None` for forbidden, in the user's units.
    pub(super) fn number(self, utility: Option<i64>) -> Number {
        utility.map(|utility| self.scaled(utility as f64))
    }

    /// With as many decimals as are shown.
    pub(super) fn rounded(self, number: f64) -> f64 {
        let factor = 10f64.powi(self.decimals + EXTRA_DECIMALS);
        // Adding 0 turns −0 into 0.
        (number * factor).round() / factor + 0.0
    }

    pub(super) fn text(self, number: Number) -> String {
        number.map_or(FORBIDDEN.to_owned(), |number| self.rounded(number).to_string())
    }

    /// Whether two numbers differ by no more than rounding what is shown can cause.
    fn agree(self, a: Number, b: Number) -> bool {
        match (a, b) {
            (Some(a), Some(b)) => (a - b).abs() < self.scaled(0.03),
            _ => a == b,
        }
    }

    /// The best of the allowed `numbers`.
    pub(super) fn best(self, numbers: impl Iterator<Item = Number>) -> Number {
        match self.objective {
            Objective::Max => numbers.flatten().reduce(f64::max),
            Objective::Min => numbers.flatten().reduce(f64::min),
        }
    }

    /// The worst of the allowed `numbers`.
    pub(super) fn worst(self, numbers: impl Iterator<Item = Number>) -> Number {
        match self.objective {
            Objective::Max => numbers.flatten().reduce(f64::min),
            Objective::Min => numbers.flatten().reduce(f64::max),
        }
    }
}

/// One number to fill in.
#[derive(Clone)]
pub(super) struct Blank {
    pub right: Number,
    /// How it comes about, as a sentence.
    pub arithmetic: String,
    pub slips: Vec<Slip>,
}

/// A usual mistake in working out a number.
#[derive(Clone)]
pub(super) struct Slip {
    /// The number that it leads to.
    pub gives: Number,
    pub mistake: Mistake,
    /// What to say about it.
    pub text: &'static str,
}

impl Blank {
    /// A blank for a number that is found by counting, and has no usual mistakes.
    pub(super) fn counting(count: usize, arithmetic: String) -> Self {
        Self { right: Some(count as f64), arithmetic, slips: Vec::new() }
    }

    /// What is to be made of the `text` that was typed into it. `place` names its row. A slip must have
    /// the same position in each blank of an answer.
    pub(super) fn entry(&self, units: Units, place: String, text: &str) -> Entry {
        let Some(typed) = read_number(text) else {
            return Entry::unfinished(place, "Type a number.".to_owned());
        };
        let mut entry = Entry { place, ..Entry::default() };
        if !units.agree(typed, self.right) {
            let text = format!("It is not {}.", units.text(typed));
            entry.fault = Some(Finding::new(Mistake::Other, text));
        }
        for (suspect, slip) in self.slips.iter().enumerate() {
            if units.agree(typed, slip.gives) {
                let finding = Finding::new(slip.mistake, slip.text);
                entry.suspicions.push(Suspicion { suspect, finding });
            }
        }
        entry
    }
}

/// `None` if the `text` is no number, and not [`FORBIDDEN`] either.
pub(super) fn read_number(text: &str) -> Option<Number> {
    let text = text.trim().replace('−', "-").replace(',', ".");
    if text == FORBIDDEN {
        return Some(None);
    }
    text.parse().ok().filter(|number: &f64| number.is_finite()).map(Some)
}
