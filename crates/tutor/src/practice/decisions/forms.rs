//! The two forms of these questions: numbers to fill in, and a choice of two.

use crate::practice::blank::{Blank, Units};
use crate::practice::diagnosis::diagnose;
use crate::practice::question::{Question, incomplete};
use crate::practice::working::Working;
use crate::practice::{Answer, Finding, Form, Item, Material, Prompt, Verdict};

/// A blank for each row of the prompt's form.
pub(super) struct Numbers {
    pub prompt: Prompt,
    pub units: Units,
    pub blanks: Vec<Blank>,
    pub hints: [String; 2],
}

impl Numbers {
    /// The words that name a row, before what is wrong with it.
    fn place(&self, row: usize) -> String {
        match &self.prompt.form {
            Form::Rows(table) => format!("Row “{}”: ", table.rows[row].join(", ")),
            _ => String::new(),
        }
    }

    fn worked(&self) -> String {
        self.blanks
            .iter()
            .map(|blank| blank.arithmetic.as_str())
            .collect::<Vec<_>>()
            .join(" ")
            .trim_end()
            .to_owned()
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
        let mut entries = Vec::new();
        for (row, (blank, text)) in self.blanks.iter().zip(texts).enumerate() {
            entries.push(blank.entry(self.units, self.place(row), text));
        }
        let findings = diagnose(entries);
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
    /// What it shows if the number behind the choice is right.
    pub slip_despite_number: Finding,
    pub hints: [String; 2],
    pub working: Working,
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

    fn working(&self) -> Option<Working> {
        Some(self.working.clone())
    }

    fn mark_despite_number(&self, answer: &Answer) -> Verdict {
        self.mark(answer).map_err(|_| vec![self.slip_despite_number.clone()])
    }
}
