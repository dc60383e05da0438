//! The scratchpad's program, run in the evaluator.

use dpop_asp::{AnswerSet, Budget, Diagnostic, Error, Language, Sources, check, ground};
use dpop_formats::add_input;
use dpop_tutor::count;
use serde::{Deserialize, Serialize};

use crate::wire::Fault;

const MAX_ANSWERS: usize = 10;
const MAX_ATOMS: usize = 500;

/// What came of a program.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Evaluation {
    /// How many answer sets there are, in words.
    pub verdict: String,
    /// The shown atoms of the first few.
    pub answers: Vec<String>,
    /// Rendered diagnostics.
    pub warnings: String,
    /// What stopped it.
    pub fault: Option<Fault>,
}

pub(super) fn evaluate(name: &str, text: String, budget: &Budget) -> Evaluation {
    let mut sources = Sources::default();
    let mut answers = Vec::new();
    let mut warnings = Vec::new();
    let ended = add_input(&mut sources, name, text.as_bytes(), &mut warnings)
        .map_err(Error::from)
        .and_then(|file| solve(&sources, file, budget, &mut answers, &mut warnings));
    let verdict = verdict(&answers, ended.is_ok());
    let answers = answers.iter().take(MAX_ANSWERS).map(atoms).collect();
    let fault = ended.err().map(|error| Fault::new(&sources, 0, &error.diagnostics()));
    Evaluation { verdict, answers, warnings: sources.render(&warnings), fault }
}

/// Adds to `answers` and `warnings` as it goes, so that they outlast an error.
fn solve(
    sources: &Sources,
    file: u32,
    budget: &Budget,
    answers: &mut Vec<AnswerSet>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Error> {
    let program = Language::Full.parse_files(sources, &[file]).map_err(Error::Invalid)?;
    warnings.extend(check(&program)?.warnings);
    let grounding = ground(&program, budget)?;
    warnings.extend_from_slice(grounding.warnings());
    // One more than is shown tells whether there are more.
    for answer in grounding.answer_sets().take(MAX_ANSWERS + 1) {
        answers.push(answer?);
    }
    Ok(())
}

fn verdict(answers: &[AnswerSet], has_ended: bool) -> String {
    let Some(first) = answers.first() else {
        let verdict = if has_ended { "No answer set: the program is unsatisfiable." } else { "" };
        return verdict.to_owned();
    };
    if first.costs().is_empty() {
        return how_many(answers.len(), "answer set", has_ended);
    }
    let costs: Vec<String> = first.costs().iter().map(i64::to_string).collect();
    let claim = if first.is_optimal() {
        how_many(answers.len(), "optimal answer set", has_ended)
    } else {
        "That is the best found, and is not proven optimal.".to_owned()
    };
    format!("Optimization: {}. {claim}", costs.join(" "))
}

fn how_many(found: usize, noun: &str, has_ended: bool) -> String {
    if has_ended && found <= MAX_ANSWERS {
        format!("{}.", count(found, noun))
    } else {
        format!("The first {}. There may be more.", count(found.min(MAX_ANSWERS), noun))
    }
}

fn atoms(answer: &AnswerSet) -> String {
    let mut lines: Vec<String> = answer.atoms().take(MAX_ATOMS + 1).collect();
    if lines.len() > MAX_ATOMS {
        lines[MAX_ATOMS] = format!("% … only the first {MAX_ATOMS} atoms are shown");
    }
    if lines.is_empty() { "% no atom is shown".to_owned() } else { lines.join("\n") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_says_how_many_answer_sets_there_are_or_what_is_wrong() {
        let run = |text: &str| evaluate("p.lp", text.to_owned(), &Budget::new(1 << 20, None));
        let verdicts = ["p.", "{p;q}.", "{p(1..5)}.", "p. :- p."].map(|text| run(text).verdict);
        assert_eq!(
            verdicts,
            [
                "1 answer set.",
                "4 answer sets.",
                "The first 10 answer sets. There may be more.",
                "No answer set: the program is unsatisfiable."
            ]
        );
        assert_eq!(
            run("a; b; c. :~ a. [1@2] #maximize{ 5 : not a }.").verdict,
            "Optimization: 0 -5. 2 optimal answer sets."
        );
        assert_eq!(run("p(1..600).").answers[0].lines().count(), 501);
        assert!(
            run("p(X) :- q.")
                .fault
                .is_some_and(|fault| fault.text.contains("unsafe") && fault.place.is_some())
        );
        assert!(run("p(1..999999999).").fault.unwrap().text.contains("memory limit"));
    }

    #[test]
    fn the_best_answer_set_at_a_limit_is_not_called_optimal() {
        let text = "{ sits(G,1..19) } 1 :- G = 1..20. :- sits(G,C), sits(H,C), G < H.
            #maximize{ 1,G : sits(G,_) }.";
        let now = std::cell::Cell::new(0.0);
        let budget = Budget::new(
            1 << 26,
            Some((0.02, std::rc::Rc::new(move || now.replace(now.get() + 1.0)))),
        );
        let Evaluation { verdict, answers, fault, .. } = evaluate("p.lp", text.to_owned(), &budget);
        assert_eq!(
            verdict,
            "Optimization: -19. That is the best found, and is not proven optimal."
        );
        assert!(answers.len() == 1 && fault.unwrap().text.contains("time limit"));
    }
}
