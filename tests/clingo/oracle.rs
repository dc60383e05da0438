//! Answer sets from clingo and from our evaluator, in a form that can be compared.

use std::io::Write;
use std::process::{Command, Stdio};

use dpop_asp::{AnswerSet, Budget, Error, Language, ground};

/// Sorted answer sets of sorted atoms. `None` if the program is rejected.
pub(crate) type Answers = Option<Vec<Vec<String>>>;

/// Of a program with this many answer sets, only the count and the costs are compared.
const MOST: usize = 300;

fn sorted(mut answers: Vec<Vec<String>>) -> Vec<Vec<String>> {
    let is_cut_off = answers.len() == MOST;
    for atoms in &mut answers {
        if is_cut_off {
            atoms.retain(|atom| atom.starts_with("cost "));
        }
        atoms.sort();
    }
    answers.sort();
    answers
}

pub(crate) fn clingo(programs: &[String]) -> Vec<Answers> {
    clingo_with(&[], programs)
}

/// The programs on which clingo agrees with itself. On a few densely recursive ones, its answers
/// depend on whether it merges equivalent atoms beforehand.
pub(crate) fn beyond_doubt(programs: Vec<String>) -> Vec<String> {
    let opinions = clingo(&programs).into_iter().zip(clingo_with(&["--eq=0"], &programs));
    programs
        .into_iter()
        .zip(opinions)
        .filter(|(_, (a, b))| a == b)
        .map(|(program, _)| program)
        .collect()
}

fn clingo_with(options: &[&str], programs: &[String]) -> Vec<Answers> {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("answers.py"), &MOST.to_string()])
        .args(options)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 starts");
    let sent = python.stdin.take().unwrap().write_all(&serde_json::to_vec(programs).unwrap());
    let output = python.wait_with_output().unwrap();
    assert!(
        sent.is_ok() && output.status.success(),
        "clingo failed; `cargo xtask test` installs it"
    );
    let answers: Vec<Answers> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(answers.len(), programs.len());
    answers.into_iter().map(|answers| answers.map(sorted)).collect()
}

/// As `answers.py` lists them.
fn atoms(answer: &AnswerSet) -> Vec<String> {
    let costs = answer.costs().iter().filter(|&&cost| cost != 0).enumerate();
    answer.atoms().chain(costs.map(|(place, cost)| format!("cost {place}: {cost}"))).collect()
}

pub(crate) fn ours(text: &str) -> Answers {
    let program = Language::Full.parse(text, 0).ok()?;
    let grounding = match ground(&program, &Budget::new(1 << 30, None)) {
        Ok(grounding) => grounding,
        Err(Error::Invalid(_)) => return None,
        Err(limit) => panic!("{limit:?} in\n{text}"),
    };
    Some(sorted(grounding.answer_sets().take(MOST).map(|answer| atoms(&answer.unwrap())).collect()))
}

/// Whether the program is one of those that the evaluator refuses by name.
pub(crate) fn is_refused(text: &str) -> bool {
    let grounded =
        Language::Full.parse(text, 0).map(|program| ground(&program, &Budget::new(1 << 30, None)));
    matches!(grounded, Ok(Err(error)) if error.message().ends_with("is not supported"))
}

/// Returns the answers, once both have given the same for every program.
pub(crate) fn assert_agreement(programs: &[String]) -> Vec<Answers> {
    let expected = clingo(programs);
    let mut differences: Vec<_> = (programs.iter().zip(&expected))
        .map(|(program, expected)| (program, expected, ours(program)))
        .filter(|(_, expected, found)| *expected != found)
        .collect();
    differences.sort_by_key(|(program, ..)| program.len());
    let shortest: Vec<String> = (differences.iter().take(12))
        .map(|(program, expected, found)| {
            format!("{program}\nclingo: {expected:?}\nours:   {found:?}")
        })
        .collect();
    assert!(
        differences.is_empty(),
        "{} of {} differ:\n\n{}",
        differences.len(),
        programs.len(),
        shortest.join("\n\n")
    );
    expected
}
