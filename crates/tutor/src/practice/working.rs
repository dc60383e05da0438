//! Under strict rules a choice counts only with the number behind it, which is hard to guess.

use super::blank::{Blank, Units};
use super::diagnosis::diagnose;
use super::question::{Question, incomplete};
use super::{Answer, Finding, Form, Mistake, NumberBox, Prompt, Verdict};

/// The number behind a choice.
#[derive(Clone)]
pub(super) struct Working {
    pub number_box: NumberBox,
    pub units: Units,
    pub blank: Blank,
}

impl Working {
    /// A number that cannot be forbidden.
    pub(super) fn new(label: String, units: Units, blank: Blank) -> Self {
        Self { number_box: NumberBox { label, can_be_forbidden: false }, units, blank }
    }
}

/// A choice that is asked along with the number behind it.
pub(super) struct Worked<'a> {
    choice: Box<dyn Question + 'a>,
    working: Working,
}

/// The `question` as strict rules ask it. `None` if no pick would be wrong.
pub(super) fn strictly<'a>(question: Box<dyn Question + 'a>) -> Option<Box<dyn Question + 'a>> {
    let Some(working) = question.working() else { return Some(question) };
    if let Form::PickOne(items) = question.prompt().form
        && items.iter().all(|item| question.mark(&Answer::Picks(vec![item.id])).is_ok())
    {
        return None;
    }
    Some(Box::new(Worked { choice: question, working }))
}

impl Question for Worked<'_> {
    fn prompt(&self) -> Prompt {
        self.choice.prompt()
    }

    fn number_box(&self) -> Option<NumberBox> {
        Some(self.working.number_box.clone())
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let Answer::Worked(picks, number) = answer else {
            return incomplete("Make your choice, and type the number behind it.");
        };
        let Working { units, blank, .. } = &self.working;
        let picked = Answer::Picks(picks.clone());
        let verdict = self.choice.mark(&picked);
        if verdict.as_ref().is_err_and(|findings| findings.iter().any(Finding::is_incomplete)) {
            return verdict;
        }
        let faults = diagnose(vec![blank.entry(*units, String::new(), number)]);
        let Some(mut fault) = faults.into_iter().next() else {
            let praise = self.choice.mark_despite_number(&picked)?;
            return Ok(format!("{praise} {}", blank.arithmetic));
        };
        let mut findings = Vec::new();
        match (verdict, fault.mistake) {
            (_, Mistake::Incomplete) => {
                fault.text = "Type the number behind your choice.".to_owned()
            }
            (Ok(_), _) => {
                fault.text = format!("The choice is right, but not the number. {}", fault.text)
            }
            (Err(of_choice), Mistake::Other) => {
                findings = of_choice;
                fault.text = format!("The number is wrong too. {}", fault.text);
            }
            // A usual mistake in the number says more than a wrong choice does.
            (Err(_), _) => {
                fault.text = format!("Both the choice and the number are wrong. {}", fault.text)
            }
        }
        if fault.mistake == Mistake::Other {
            fault.mistake = Mistake::WrongWorking;
        }
        findings.push(fault);
        Err(findings)
    }

    fn leaves_one_choice(&self, answer: &Answer) -> bool {
        let Answer::Worked(picks, _) = answer else { return false };
        let is_wrong = self.choice.mark(&Answer::Picks(picks.clone())).is_err();
        is_wrong && self.prompt().form.count_choices() == Some(2)
    }

    fn hints(&self) -> [String; 3] {
        let [nudge, method, answer] = self.choice.hints();
        [nudge, method, format!("{answer} {}", self.working.blank.arithmetic)]
    }

    fn solution(&self) -> Answer {
        let picks = self.choice.solution().picks().unwrap_or_default().to_vec();
        Answer::Worked(picks, self.working.units.text(self.working.blank.right))
    }
}
