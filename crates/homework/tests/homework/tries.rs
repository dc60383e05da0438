//! What a try costs, and that no accident costs one.

use dpop_homework::{HandIn, describe_points};
use dpop_model::Algorithm;
use dpop_tutor::practice::{Answer, Move, Practice, Skill, Worth};

use super::student::{practice, problem, set};

/// An assignment on `algorithm`, and the work on it up to the first question on `skill`.
fn at(algorithm: Option<Algorithm>, skill: Skill) -> Practice {
    let week = set("One", true, vec![problem("triangle", algorithm)]);
    let mut practice = practice(&week.problems("7")[0]);
    while practice.sheet().unwrap().skill != skill {
        practice.apply(Move::Next).unwrap();
    }
    practice
}

fn worth_after(mut practice: Practice, answers: &[Answer]) -> Worth {
    for answer in answers {
        practice.apply(Move::Check(answer.clone())).unwrap();
    }
    practice.sheet().unwrap().worth
}

#[test]
fn a_second_try_earns_half_unless_one_choice_is_left() {
    let bound = || at(Some(Algorithm::Syncbb), Skill::Bounds);
    let Some(Answer::Worked(picks, number)) = bound().solution() else { panic!() };
    let wrong_number = |number: &str| Answer::Worked(picks.clone(), number.to_owned());
    assert_eq!(worth_after(bound(), &[wrong_number("99")]), Worth::Half);
    assert_eq!(worth_after(bound(), &[wrong_number("99"), wrong_number("98")]), Worth::Nothing);
    assert_eq!(worth_after(bound(), &[Answer::Worked(vec![1 - picks[0]], number)]), Worth::Nothing);
}

#[test]
fn checking_again_or_too_early_uses_up_no_try() {
    let rows = || at(None, Skill::Rows);
    let typed = |all: [&str; 4]| Answer::Texts(all.map(str::to_owned).into());
    let wrong = typed(["99"; 4]);
    assert_eq!(worth_after(rows(), &[wrong.clone(), wrong.clone(), wrong]), Worth::Half);
    assert_eq!(worth_after(rows(), &[typed(["99"; 4]), typed([" 99.0"; 4])]), Worth::Half);
    assert_eq!(worth_after(rows(), &[typed(["99", "", "", ""])]), Worth::Full);

    // Nor does half an answer tell whether that half is right.
    let bound = at(Some(Algorithm::Syncbb), Skill::Bounds);
    let [first, second] = [0, 1].map(|pick| bound.mark(&Answer::Worked(vec![pick], String::new())));
    assert_eq!(first, second);
}

#[test]
fn the_last_answer_counts_before_its_question_is_left() {
    let week = set("One", true, vec![problem("triangle", None)]);
    let mut hand_in: HandIn = super::work(&week, "7", 0.0, 0).0;
    hand_in.moves[0].pop();
    let mark = week.marker.mark(&hand_in).unwrap();
    assert!(mark.is_complete && describe_points(mark.score).ends_with("(100%)"));
    hand_in.moves[0].pop();
    assert!(!week.marker.mark(&hand_in).unwrap().is_complete);
}

#[test]
fn feedback_names_its_row_and_says_one_thing_once() {
    let vector = at(Some(Algorithm::MaxSum), Skill::Vectors);
    let findings = vector.mark(&Answer::Texts(vec!["99".to_owned(); 2])).unwrap().unwrap_err();
    assert_eq!(findings.len(), 1);
    assert_eq!(findings[0].text, "Row “0”: It is not 99.\nThe same goes for 1 more row.");
    assert_eq!(findings[0].rows, [0, 1]);
}
