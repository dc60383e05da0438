//! The two forms of these questions: numbers to fill in, and a choice of two.

use dpop_model::{Instance, Objective};

use crate::practice::question::{Question, incomplete};
use crate::practice::sheet::{
    Answer, FORBIDDEN, Finding, Form, Item, Material, Mistake, Prompt, Verdict,
};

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

    pub(super) fn text(self, number: Number) -> String {
        let factor = 10f64.powi(self.decimals + EXTRA_DECIMALS);
        // Adding 0 turns −0 into 0.
        number.map_or(FORBIDDEN.to_owned(), |it| ((it * factor).round() / factor + 0.0).to_string())
    }

    /// Whether they differ by no more than rounding what is shown can cause.
    fn agree(self, a: Number, b: Number) -> bool {
        match (a, b) {
            (Some(a), Some(b)) => (a - b).abs() < self.scaled(0.03),
            _ => a == b,
        }
    }

    /// The best of the allowed `numbers`, or the worst.
    pub(super) fn extreme(self, numbers: impl Iterator<Item = Number>, is_best: bool) -> Number {
        let is_highest = (self.objective == Objective::Max) == is_best;
        numbers.flatten().reduce(if is_highest { f64::max } else { f64::min })
    }
}

/// One number to fill in.
pub(super) struct Blank {
    pub right: Number,
    /// How it comes about, as a sentence.
    pub arithmetic: String,
    /// What each usual mistake gives, and what to say about it.
    pub slips: Vec<(Number, Mistake, &'static str)>,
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
        let typed = match text.trim().replace('−', "-").replace(',', ".") {
            text if text == FORBIDDEN => None,
            text if let Some(number) = text.parse().ok().filter(|it: &f64| it.is_finite()) => {
                Some(number)
            }
            _ => {
                return Some(Finding::new(
                    Mistake::Incomplete,
                    "Type a number, or tick forbidden.",
                ));
            }
        };
        if self.units.agree(typed, blank.right) {
            return None;
        }
        Some(match blank.slips.iter().find(|slip| self.units.agree(typed, slip.0)) {
            Some(&(_, mistake, words)) => Finding::new(mistake, words),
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
        let fault = |(row, (blank, text)): (usize, (&Blank, &String))| {
            Some(Finding { row: Some(row), ..self.find_fault(blank, text)? })
        };
        let findings: Vec<_> =
            self.blanks.iter().zip(texts).enumerate().filter_map(fault).collect();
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
    pub is_first: bool,
    /// Why that is right.
    pub reason: String,
    /// What choosing the other shows.
    pub slip: Finding,
    pub hints: [String; 2],
}

impl Question for Either {
    fn prompt(&self) -> Prompt {
        let item = |(id, label): (usize, &str)| Item { id, label: label.to_owned(), agent: None };
        Prompt {
            question: self.question.clone(),
            detail: self.detail.clone(),
            form: Form::PickOne(self.choices.into_iter().enumerate().map(item).collect()),
            materials: vec![self.material.clone()],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        match answer {
            _ if *answer == self.solution() => Ok(self.reason.clone()),
            Answer::Picks(picks) if matches!(picks[..], [0 | 1]) => Err(vec![self.slip.clone()]),
            _ => incomplete("Pick one of the two."),
        }
    }

    fn hints(&self) -> [String; 3] {
        let [nudge, method] = self.hints.clone();
        [nudge, method, self.reason.clone()]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(vec![usize::from(!self.is_first)])
    }
}

pub(super) fn material(title: String, columns: &[&str], rows: Vec<Vec<String>>) -> Material {
    Material { title, columns: columns.iter().map(|&name| name.to_owned()).collect(), rows }
}
