//! Answer sets from clingo and from our evaluator, in a form that can be compared.

use std::io::Write;
use std::process::{Command, Stdio};

use dpop_asp::{Budget, Error, ground, parse};

/// Sorted answer sets of sorted atoms. `None` if the program is rejected.
pub(crate) type Answers = Option<Vec<Vec<String>>>;

/// Of a program with this many answer sets, only the count is compared.
const MOST: usize = 300;

fn sorted(mut answers: Vec<Vec<String>>) -> Vec<Vec<String>> {
    if answers.len() == MOST {
        return vec![Vec::new(); MOST];
    }
    answers.iter_mut().for_each(|atoms| atoms.sort());
    answers.sort();
    answers
}

pub(crate) fn clingo(programs: &[String]) -> Vec<Answers> {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("answers.py"), &MOST.to_string()])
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

pub(crate) fn ours(text: &str) -> Answers {
    let program = parse(text, 0).ok()?;
    let grounding = match ground(&program, &Budget::new(1 << 30, None)) {
        Ok(grounding) => grounding,
        Err(Error::Invalid(_)) => return None,
        Err(limit) => panic!("{limit:?} in\n{text}"),
    };
    Some(sorted(
        grounding
            .answer_sets()
            .take(MOST)
            .map(|answer| answer.unwrap().atoms().collect())
            .collect(),
    ))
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
