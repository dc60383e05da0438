//! Practise on chosen instances: the words of its marking and hints, and what it asks.

mod decisions;
mod mistakes;
mod oracle;
#[path = "../../../../solver/tests/solver/brute_force/problem.rs"]
mod problem;
mod properties;

use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::generate::{RandomGraph, another_like};
use dpop_model::{AgentId, Instance, Options};
use dpop_solver::{Ending, Limits};
use dpop_tutor::practice::{Answer, Exercise, Form, Mistake, Move, Practice, Skill};

const LIMITS: Limits = Limits { memory: 1 << 28, seconds: None };
const TRIANGLE: &str = include_str!("../../../../../static/examples/triangle.lp");

fn read(text: &str) -> Instance {
    dpop_formats::read_text("test.lp", text).unwrap().instance
}

fn begin(instance: Instance, options: &Options) -> Practice {
    Practice::new(instance, options, Exercise::default(), LIMITS, Rc::new(|| 0.0)).unwrap()
}

fn texts(all: &[&str]) -> Answer {
    Answer::Texts(all.iter().map(|&text| text.to_owned()).collect())
}

fn apply_all(practice: &mut Practice, moves: impl IntoIterator<Item = Move>) {
    for movement in moves {
        practice.apply(movement).unwrap();
    }
}

/// Goes on with the run's own answers, up to this question.
fn at(text: &str, skill: Skill, agent: usize) -> Practice {
    let mut practice = begin(read(text), &Options::default());
    while practice
        .sheet()
        .is_some_and(|sheet| (sheet.skill, sheet.agent) != (skill, Some(AgentId(agent))))
    {
        practice.apply(Move::Check(practice.solution().unwrap())).unwrap();
        practice.apply(Move::Next).unwrap();
    }
    practice
}

#[test]
fn the_usual_mistakes_are_named_with_the_runs_numbers() {
    let tree = include_str!("../../../../../static/examples/tree.lp");
    let square = "variable(a;b;c;d). value(X,0..1) :- variable(X). constraint(ab;bc;cd;ad).
        scope(ab,(a;b)). scope(bc,(b;c)). scope(cd,(c;d)). scope(ad,(a;d)). b(0;1).
        ab(0,A,B) :- b(A), b(B). bc(0,A,B) :- b(A), b(B). cd(0,A,B) :- b(A), b(B). ad(0,A,B) :- b(A), b(B).";
    let greedy =
        "variable(a;b). value(X,0..2) :- variable(X). constraint(f;g). scope(f,a). scope(g,(a;b)).
        f(5,0). f(1,1). f(0,2). g(1,0,0). g(9,1,0). g(2,2,0).";
    let hard =
        "variable(a). value(a,0..1). constraint(f;g). scope((f;g),a). f(1,0). g(2,0). g(9,1).";
    let rows = |agent| at(TRIANGLE, Skill::Rows, agent);
    let cases = [
        (
            rows(1),
            texts(&["8", "45"]),
            Mistake::ForgottenChild,
            "For x1 = 0: it looks as if you forgot a3's table. Without it, max(5, 8) = 8.",
        ),
        (
            rows(2),
            texts(&["16", "8", "25", "40"]),
            Mistake::ForgottenConstraint,
            "you forgot x2_cons_x3",
        ),
        (
            rows(2),
            texts(&["8", "25", "25", "40"]),
            Mistake::ForgottenBackEdge,
            "2 mistakes fit your answer equally well.",
        ),
        (
            rows(2),
            texts(&["16", "20", "25", "40"]),
            Mistake::ForgottenBackEdge,
            "you forgot the back edge to a1. Without x1_cons_x3, max(20, 3) = 20.",
        ),
        (
            rows(2),
            texts(&["8", "20", "8", "20"]),
            Mistake::ForgottenBackEdge,
            "The same explains all of the wrong rows.",
        ),
        (
            rows(1),
            texts(&["54", "45"]),
            Mistake::SummedChoices,
            "you get 54 by adding up what its 2 choices give",
        ),
        (
            rows(1),
            texts(&["33", "43"]),
            Mistake::WrongDirection,
            "x2 = 1 gives 3 + 40 = 43, which is the lowest sum",
        ),
        (rows(1), texts(&["33", "forbidden"]), Mistake::Other, "x2 = 0 is allowed"),
        (rows(1), texts(&["33", "many"]), Mistake::Incomplete, "“many” is not a number"),
        (
            at(hard, Skill::Rows, 0),
            texts(&["9"]),
            Mistake::ForgottenConstraint,
            "(2) a = 1 is forbidden by f. Such a choice is left out",
        ),
        (at(greedy, Skill::Rows, 0), texts(&["6"]), Mistake::LocallyBest, "a = 0 gives 5 + 1 = 6"),
        (
            at(greedy, Skill::Values, 0),
            Answer::Picks(vec![0]),
            Mistake::LocallyBest,
            "max(5, 1, 0) = 5 for a's own constraints",
        ),
        (
            at(tree, Skill::Values, 1),
            Answer::Picks(vec![1]),
            Mistake::WrongDirection,
            "x2 = 1 gives 1, the worst of all",
        ),
        (
            at(square, Skill::Separator, 2),
            Answer::Picks(vec![1]),
            Mistake::InheritedVariable,
            "but d's table does",
        ),
        (
            at(TRIANGLE, Skill::Separator, 2),
            Answer::Picks(vec![1]),
            Mistake::ForgottenBackEdge,
            "x1_cons_x3 ties a3 to x1",
        ),
        (
            at(TRIANGLE, Skill::Constraints, 2),
            Answer::Picks(vec![2]),
            Mistake::ForgottenBackEdge,
            "x1_cons_x3 must still be counted",
        ),
        (
            at(TRIANGLE, Skill::BackEdges, 2),
            Answer::Picks(vec![]),
            Mistake::ForgottenBackEdge,
            "a1 is a neighbour that was visited before a3",
        ),
        (
            at(TRIANGLE, Skill::Facts, 1),
            texts(&["table_max_a2(X)"]),
            Mistake::Incomplete,
            "not one fact",
        ),
    ];
    for (practice, answer, mistake, words) in cases {
        let findings = practice.mark(&answer).unwrap().unwrap_err();
        assert!(
            findings.len() == 1
                && findings[0].mistake == mistake
                && findings[0].text.contains(words),
            "{findings:?}"
        );
    }
}

#[test]
fn hints_go_from_a_nudge_to_the_answer_which_earns_no_credit() {
    let mut practice = at(TRIANGLE, Skill::Rows, 1);
    let unasked = format!("{:?}", practice.sheet().unwrap());
    assert!(!unasked.contains("33") && !unasked.contains("45"), "{unasked}");
    apply_all(&mut practice, vec![Move::Hint; 4]);
    assert_eq!(
        practice.sheet().unwrap().hints,
        [
            "Try each choice of x2. For each, add up what x1_cons_x2 and a3's table give. Keep the highest sum.",
            "For x1 = 0: x2 = 0 gives 5 + 16 = 21; x2 = 1 gives 8 + 25 = 33.",
            "For x1 = 0: max(5 + 16, 8 + 25) = 33.\nFor x1 = 1: max(20 + 25, 3 + 40) = 45.",
        ]
    );
    apply_all(&mut practice, [Move::Check(texts(&["33", " 45.0"])), Move::Next]);
    let (_, score) =
        practice.summary().scores.into_iter().find(|(skill, _)| *skill == Skill::Rows).unwrap();
    assert_eq!((score.unaided, score.aided, score.skipped), (1, 0, 1));
}

#[test]
fn a_large_instance_is_sampled_by_the_seed() {
    let instance =
        RandomGraph { variables: 20, agents: 20, domain: 3, density: 0.25, tightness: 0.2 }
            .generate(1)
            .unwrap();
    let sheets = |seed| {
        let exercise = Exercise { tree: false, value: false, seed, ..Exercise::default() };
        let mut practice =
            Practice::new(instance.clone(), &Options::default(), exercise, LIMITS, Rc::new(|| 0.0))
                .unwrap();
        let mut sheets = Vec::new();
        while let Some(sheet) = practice.sheet() {
            sheets.push(sheet);
            practice.apply(Move::Next).unwrap();
        }
        sheets
    };
    let first = sheets(1);
    assert!(first == sheets(1) && first != sheets(2));
    assert_eq!(first.iter().map(|sheet| sheet.agent).collect::<BTreeSet<_>>().len(), 8);
    let sizes = first.iter().filter_map(|sheet| {
        if let Form::Rows(table) = &sheet.prompt.form { Some(table.rows.len()) } else { None }
    });
    assert_eq!(sizes.max(), Some(6));
}

#[test]
fn another_like_it_has_the_same_size_and_a_solution() {
    for text in [
        TRIANGLE,
        include_str!("../../../../../static/examples/meetings.lp"),
        include_str!("../../../../../static/examples/power-13.lp"),
    ] {
        let model = read(text);
        let size = |all: &Instance| {
            (
                all.agents.len(),
                all.variables.len(),
                all.objective,
                all.constraints.iter().map(|c| c.scope.len()).collect::<Vec<_>>(),
            )
        };
        let written = |seed| {
            dpop_formats::write_lp(&another_like(&model, seed, &Budget::unlimited()).unwrap())
        };
        for seed in 0..5 {
            let fresh = read(&written(seed));
            assert_eq!(size(&fresh), size(&model));
            assert_ne!(
                written(seed).split_once('\n').unwrap().1,
                written(seed + 1).split_once('\n').unwrap().1
            );
            let run = dpop_solver::solve(
                &fresh,
                &Options::default(),
                dpop_solver::Conditions::new(LIMITS, Rc::new(|| 0.0)),
            )
            .unwrap();
            assert!(
                matches!(run.ending(), Ending::Optimal { .. }) && run.graph.components().len() == 1,
                "{:?}",
                run.ending()
            );
        }
    }
}

#[test]
fn the_second_hint_works_on_a_row_that_is_wrong_and_stays_with_it() {
    let mut practice = at(TRIANGLE, Skill::Rows, 2);
    let moves = [Move::Check(texts(&["16", "", "99", "98"])), Move::Hint, Move::Hint];
    apply_all(&mut practice, moves);
    let hint = practice.sheet().unwrap().hints.remove(1);
    assert!(hint.starts_with("For x1 = 1 and x2 = 0: "), "{hint}");
    practice.apply(Move::Check(texts(&["16", "25", "25", "98"]))).unwrap();
    assert_eq!(practice.sheet().unwrap().hints[1], hint);
}

#[test]
fn an_answer_counts_after_two_hints_and_not_once_it_is_shown() {
    for (hints, expected) in [(2, (1, 0)), (3, (0, 1))] {
        let mut practice = at(TRIANGLE, Skill::Rows, 2);
        let answer = Move::Check(practice.solution().unwrap());
        apply_all(&mut practice, vec![Move::Hint; hints]);
        apply_all(&mut practice, [answer, Move::Next]);
        let score = practice.summary().scores.last().unwrap().1;
        assert_eq!((score.aided, score.skipped), expected);
    }
}

#[test]
fn an_en_dash_is_a_minus() {
    let text = "variable(a;b). value(a,-1). value(b,0). constraint(f). scope(f,(a;b)). f(-3,-1,0).";
    assert!(at(text, Skill::Rows, 1).mark(&texts(&["–3"])).unwrap().is_ok());
    assert!(at(text, Skill::Facts, 1).mark(&texts(&["table_max_b(–3,–1)."])).unwrap().is_ok());
}

#[test]
fn the_question_about_a_fact_has_a_sample_and_can_be_left_out() {
    let practice = at(TRIANGLE, Skill::Facts, 2);
    let detail = practice.sheet().unwrap().prompt.detail;
    let Some(Answer::Texts(asked)) = practice.solution() else { panic!() };
    let rows = [(0, 0, 16), (0, 1, 25), (1, 0, 25), (1, 1, 40)].map(|(x1, x2, utility)| {
        format!("the row for x1 = {x1} and x2 = {x2} with the utility {utility} is table_max_a3({utility},{x1},{x2}).")
    });
    assert!(
        rows.iter().any(|row| detail.ends_with(row)) && !detail.contains(&asked[0]),
        "{detail}"
    );

    let exercise = Exercise { facts: false, ..Exercise::default() };
    let plain =
        Practice::new(read(TRIANGLE), &Options::default(), exercise, LIMITS, Rc::new(|| 0.0));
    assert_eq!((plain.unwrap().sheet().unwrap().total, practice.sheet().unwrap().total), (18, 20));
}

#[test]
fn a_visit_that_was_picked_by_hand_is_not_asked_for() {
    let options = Options { order: vec!["a2".into(), "a3".into()], ..Options::default() };
    let sheet = begin(read(TRIANGLE), &options).sheet().unwrap();
    assert_eq!((sheet.skill, sheet.agent, sheet.total), (Skill::BackEdges, Some(AgentId(2)), 18));
}
