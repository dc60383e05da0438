//! The questions on MGM, Max-Sum and SyncBB.

use std::collections::BTreeSet;

use dpop_model::Algorithm;
use dpop_tutor::practice::{ALGORITHMS, Sheet};

use super::*;

fn begin(instance: Instance, algorithm: Algorithm, seed: u64) -> Practice {
    let exercise = Exercise { algorithm: Some(algorithm), seed, ..Exercise::default() };
    Practice::new(instance, &Options::default(), exercise, LIMITS, Rc::new(|| 0.0)).unwrap()
}

/// Answers every question of some exercises, and lets `check` look at each beforehand.
fn each_question(algorithm: Algorithm, mut check: impl FnMut(&Practice, &Sheet)) {
    let decimals = include_str!("../../../../../tests/instances/awkward.lp");
    let ties = "objective(min). variable(a;b;c). value(X,0..1) :- variable(X). constraint(f;g;h).
        scope(f,(a;b)). scope(g,(b;c)). scope(h,(a;c)). same(1,0,0;0,0,1;0,1,0;1,1,1).
        f(U,A,B) :- same(U,A,B). g(U,A,B) :- same(U,A,B). h(U,A,B) :- same(U,A,B).";
    let random = (0..40).map(|seed| {
        let tightness = if seed % 2 == 0 { 0.0 } else { 0.15 };
        let graph = RandomGraph { variables: 5, agents: 5, domain: 3, density: 0.6, tightness };
        graph.generate(seed).unwrap()
    });
    for (seed, instance) in
        (0..).zip([TRIANGLE, decimals, ties].map(read).into_iter().chain(random))
    {
        let mut practice = begin(instance, algorithm, seed);
        while let Some(sheet) = practice.sheet() {
            check(&practice, &sheet);
            practice.apply(Move::Check(practice.solution().unwrap())).unwrap();
            practice.apply(Move::Next).unwrap();
        }
        assert!(practice.summary().scores.iter().all(|(_, score)| score.unaided == score.asked()));
    }
}

#[test]
fn the_right_answer_is_what_the_agent_does_next() {
    for algorithm in ALGORITHMS {
        each_question(algorithm, |practice, sheet| {
            let run = practice.run();
            let step = practice.steps().1 + 1;
            let caption = dpop_tutor::caption(run, step).unwrap();
            match (sheet.skill, practice.solution().unwrap()) {
                (Skill::Bounds, Answer::Picks(picks)) => {
                    assert_eq!(
                        picks == [1],
                        run.steps()[step].key(&run.instance).starts_with("prune")
                    )
                }
                (Skill::Movers, Answer::Picks(picks)) => {
                    assert_eq!(picks == [0], caption.doing == "moving")
                }
                (Skill::Gains, Answer::Texts(texts)) => {
                    let note = caption.marks.iter().find_map(|mark| match mark {
                        dpop_tutor::GraphMark::Note(note) => {
                            note.strip_prefix("gain ")?.parse::<f64>().ok()
                        }
                        _ => None,
                    });
                    assert_eq!(note, texts[0].parse().ok());
                }
                (Skill::Vectors, answer) => {
                    check_arithmetic(&practice.mark(&answer).unwrap().unwrap())
                }
                other => panic!("{other:?}"),
            }
        });
    }
}

/// Works out each `max(1 + 2, 3 − 4) = 3` in `text`.
fn check_arithmetic(text: &str) {
    for sentence in text.split("For ").filter(|sentence| sentence.contains(") = ")) {
        let (head, rest) = sentence.rsplit_once('(').unwrap();
        let (additions, result) = rest.split_once(") = ").unwrap();
        let sum = |addition: &str| {
            addition
                .replace("− ", "+ -")
                .split(" + ")
                .map(|term| term.parse::<f64>().unwrap())
                .sum::<f64>()
        };
        let pick = if head.ends_with("max") { f64::max } else { f64::min };
        let best = additions.split(", ").map(sum).reduce(pick).unwrap();
        let result: f64 = result.trim().trim_end_matches('.').parse().unwrap();
        assert!((best - result).abs() < 0.021, "{sentence}");
    }
}

#[test]
fn each_usual_mistake_is_named() {
    let mut named = BTreeSet::new();
    for algorithm in ALGORITHMS {
        each_question(algorithm, |practice, sheet| {
            let answers: Vec<Answer> = match &sheet.prompt.form {
                Form::Rows(table) if named.len() < 12 => (-20..120)
                    .map(|n| Answer::Texts(vec![n.to_string(); table.rows.len()]))
                    .collect(),
                _ => vec![Answer::Picks(vec![0]), Answer::Picks(vec![1]), Answer::Picks(vec![7])],
            };
            let findings =
                answers.iter().filter_map(|answer| practice.mark(answer)?.err()).flatten();
            named.extend(findings.map(|finding| format!("{:?}", finding.mistake)));
        });
    }
    let all = "EchoedVector ForgottenPath ForgottenVector IgnoredNeighbour Incomplete MovedWithoutGain \
        Other PrunedEarly SummedChoices TotalForGain WrongDirection WrongTie";
    assert_eq!(named, all.split(' ').map(str::to_owned).collect());
}
