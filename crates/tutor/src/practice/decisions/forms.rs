//! The two forms of these questions: numbers to fill in, and a choice of two.

use dpop_model::{Instance, Objective};

use crate::practice::question::{Question, incomplete};
use crate::practice::{Answer, FORBIDDEN, Finding, Form, Item, Material, Mistake, Prompt, Verdict};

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
pub(super) struct Blank {
    pub right: Number,
    /// How it comes about, as a sentence.
    pub arithmetic: String,
    /// If several give the number that was typed, the first is named.
    pub slips: Vec<Slip>,
}

/// A usual mistake in working out a number.
pub(super) struct Slip {
    /// The number that it leads to.
    pub gives: Number,
    pub mistake: Mistake,
    /// What to say about it.
    pub text: &'static str,
}

/// A blank for each row of the prompt's form.
pub(super) struct Numbers {
    pub prompt: Prompt,
    pub units: Units,
    pub blanks: Vec<Blank>,
    pub hints: [String; 2],
}

impl Numbers {
    fn worked(&self) -> String {
        self.blanks.iter().map(|blank| blank.arithmetic.as_str()).collect::<Vec<_>>().join(" ")
    }

    fn find_fault(&self, blank: &Blank, text: &str) -> Option<Finding> {
        let text = text.trim().replace('−', "-").replace(',', ".");
        let typed: Number = if text == FORBIDDEN {
            None
        } else if let Ok(number) = text.parse::<f64>()
            && number.is_finite()
        {
            Some(number)
        } else {
            return Some(Finding::new(Mistake::Incomplete, "Type a number, or tick forbidden."));
        };
        if self.units.agree(typed, blank.right) {
            return None;
        }
        Some(match blank.slips.iter().find(|slip| self.units.agree(typed, slip.gives)) {
            Some(slip) => Finding::new(slip.mistake, slip.text),
            None => Finding::new(Mistake::Other, format!("It is not {}.", self.units.text(typed))),
        })
    }
}

impl Question for Numbers {
    fn prompt(&self) -> Prompt {
        self.prompt.clone()
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let texts = match answer {
            Answer::Texts(texts) if texts.len() == self.blanks.len() => texts,
            _ => return incomplete("Fill in each row."),
        };
        let mut findings = Vec::new();
        for (row, (blank, text)) in self.blanks.iter().zip(texts).enumerate() {
            if let Some(fault) = self.find_fault(blank, text) {
                findings.push(Finding { row: Some(row), ..fault });
            }
        }
        if findings.is_empty() { Ok(self.worked()) } else { Err(findings) }
    }

    fn hints(&self) -> [String; 3] {
        let [nudge, method] = self.hints.clone();
        [nudge, method, self.worked()]
    }

    fn solution(&self) -> Answer {
        Answer::Texts(self.blanks.iter().map(|blank| self.units.text(blank.right)).collect())
    }
}

/// A choice of two.
pub(super) struct Either {
    pub question: String,
    pub detail: String,
    pub material: Material,
    pub choices: [&'static str; 2],
    /// Whether the first of `choices` is right.
    pub is_first: bool,
    /// Why the right one is.
    pub reason: String,
    /// What choosing the wrong one shows.
    pub slip: Finding,
    pub hints: [String; 2],
}

impl Question for Either {
    fn prompt(&self) -> Prompt {
        let mut items = Vec::new();
        for (id, label) in self.choices.into_iter().enumerate() {
            items.push(Item { id, label: label.to_owned(), agent: None });
        }
        Prompt {
            question: self.question.clone(),
            detail: self.detail.clone(),
            form: Form::PickOne(items),
            materials: vec![self.material.clone()],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        if *answer == self.solution() {
            return Ok(self.reason.clone());
        }
        match answer {
            Answer::Picks(picks) if matches!(picks[..], [0 | 1]) => Err(vec![self.slip.clone()]),
            _ => incomplete("Pick one of the two."),
        }
    }

    fn hints(&self) -> [String; 3] {
        let [nudge, method] = self.hints.clone();
        [nudge, method, self.reason.clone()]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(vec![if self.is_first { 0 } else { 1 }])
    }
}
