//! Setting, doing and marking homework.

mod files;
mod frozen;
mod guessing;
mod roster;
mod student;
mod tries;

use std::collections::BTreeSet;

use dpop_homework::{HandIn, Homework, Outline, Problem, Suspended, describe_points, percent};
use dpop_model::{AgentId, SeededRng, VarId};
use dpop_tutor::practice::{Answer, Move};
use student::{Week, clock, mixed, practice, problem, set, work};

/// All that there is to a constraint, but for its numbers.
#[derive(Debug, PartialEq)]
struct Shape {
    name: String,
    scope: Vec<VarId>,
    owners: Vec<AgentId>,
    allowed: BTreeSet<String>,
}

fn shape(lp: &str) -> Vec<Shape> {
    let mut instance = dpop_formats::read_text("problem.lp", lp).unwrap().instance;
    let mut shapes = Vec::new();
    for id in instance.constraint_ids() {
        instance.expand(id, &dpop_asp::Budget::unlimited()).unwrap();
        let allowed = instance.cells(id).unwrap().into_keys();
        shapes.push(Shape {
            name: instance[id].name.to_string(),
            scope: instance[id].scope.clone(),
            owners: instance.owners(id),
            allowed: allowed.map(|values| format!("{values:?}")).collect(),
        });
    }
    shapes
}

#[test]
fn a_name_gives_its_own_numbers_on_the_same_graph() {
    let original = problem("meetings", None);
    let week = set("Meetings", true, vec![original.clone()]);
    let text = |name: &str| week.problems(name).remove(0).lp;
    assert_eq!(text("Zoë  Müller"), text(" zoe\u{308} MÜLLER"));
    assert_eq!(text("O'Neil,A"), text("O’Neil, A."));
    assert_eq!(text("s12-345"), text("S 12345"));
    assert_eq!(text("Ann Lee"), text("AnnLee"));
    assert_eq!(
        (0..200).map(|number| text(&number.to_string())).collect::<BTreeSet<_>>().len(),
        200
    );

    let own = shape(&text("7"));
    assert!(own.len() > 2);
    assert_eq!(
        own,
        shape(&dpop_formats::write_lp(
            &dpop_formats::read_text("it.lp", &original.lp).unwrap().instance
        ))
    );
}

#[test]
fn replaying_gives_the_score_that_the_student_saw() {
    let week = mixed();
    for (seed, doubt) in (0..).zip([0.0, 0.2, 0.5, 0.8, 1.0].repeat(4)) {
        let (hand_in, seen) = work(&week, &format!("s{seed}"), doubt, seed);
        let read = HandIn::all_in(hand_in.encode().unwrap().as_bytes()).remove(0).unwrap();
        let mark = week.marker.mark(&read).unwrap();
        assert_eq!((mark.score, mark.unfinished), (seen, None));
        assert_eq!(
            (percent(seen) == 100.0, mark.mistakes.is_empty()),
            (doubt == 0.0, doubt == 0.0)
        );
    }
}

#[test]
fn aid_halves_a_point_and_what_is_not_reached_earns_none() {
    let week = set("One", true, vec![problem("triangle", None)]);
    let root = Move::Check(practice(&week.problems("7")[0]).solution().unwrap());
    let Week { homework, marker } = week;
    let mark = |moves: Vec<Move>| marker.mark(&HandIn::new(&homework, "7", vec![moves])).unwrap();
    assert_eq!(describe_points(mark(vec![root.clone()]).score), "1 of 18 points (5.6%)");
    assert_eq!(
        describe_points(mark(vec![Move::Hint, root.clone()]).score),
        "0.5 of 18 points (2.8%)"
    );
    let shown = mark(vec![Move::Hint, Move::Hint, Move::Hint, root]);
    assert_eq!((shown.score.right(), shown.unfinished), (0, Some(0)));
}

#[test]
fn copied_answers_do_not_fit_another_name() {
    let week = mixed();
    let (mut hand_in, _) = work(&week, "first", 0.0, 0);
    hand_in.student = "second".to_owned();
    assert!(percent(week.marker.mark(&hand_in).unwrap().score) < 80.0);
}

/// The work that a course system's `text` stands for, in a browser that has none.
fn resume(week: &Week, student: &str, text: &str) -> Result<HandIn, String> {
    let kept = Suspended::read(&week.homework, text)?.unwrap();
    let fresh =
        HandIn { attempt: kept.attempt, ..HandIn::new(&week.homework, student, Vec::new()) };
    week.marker.resume(fresh, &kept)
}

#[test]
fn suspending_anywhere_keeps_the_question_and_the_score() {
    let weeks = [frozen::frozen_week(1), mixed()];
    let mut ties = 0;
    for (seed, week) in (0..60).zip(weeks.iter().cycle()) {
        let (mut hand_in, _) = work(week, "7", 0.7, seed);
        let mut rng = SeededRng::new(seed);
        hand_in.moves.truncate(1 + rng.below(5));
        let last = hand_in.moves.last_mut().unwrap();
        last.truncate(rng.below(last.len() + 1));
        let before = week.marker.mark(&hand_in).unwrap();
        let resumed = resume(week, "7", &before.suspended).unwrap();
        let after = week.marker.mark(&resumed).unwrap();
        assert_eq!((after.score, &after.suspended), (before.score, &before.suspended));
        ties += before.suspended.matches('=').count();
    }
    assert!(ties > 10);
    let [_, week] = weeks;
    assert_eq!(Suspended::read(&week.homework, "2:0123456789abcdef:7:uuu"), Ok(None));
    for damaged in ["x", "u9=9,", "u=", &"u".repeat(99)] {
        assert!(
            resume(&week, "7", &format!("2:{}:7:{damaged}", week.homework.id)).is_err(),
            "{damaged}"
        );
    }
}

#[test]
fn the_longest_assignment_fits_in_what_a_course_system_keeps() {
    // In a star of equals, every visit and many a value is a tie.
    let ties = (1..60).map(|at| {
        format!("constraint(f{at}). scope(f{at},x(0;{at})). f{at}(0,A,B) :- A = 0..1, B = 0..1.")
    });
    let lp =
        format!("variable(x(0..59)). value(X,0..1) :- variable(X). {}", ties.collect::<String>());
    let star = Problem::new(lp, Default::default(), Default::default());
    let week = set("Long", true, vec![star; Homework::MAX_PROBLEMS]);
    let mark = week.marker.mark(&work(&week, "7", 0.9, 1).0).unwrap();
    assert!(mark.score.asked() > 400 && mark.suspended.is_ascii());
    assert!(mark.suspended.len() <= 4096, "{}", mark.suspended.len());
}

#[test]
fn answers_that_no_page_would_send_are_just_wrong() {
    let week = mixed();
    let mut rng = SeededRng::new(1);
    let texts = [
        "",
        "-",
        "9".repeat(40).leak(),
        "p(1..999999999).",
        "p(X) :- q.",
        "1e999",
        "forbidden",
        "\0",
        "p(1/0).",
    ];
    for _ in 0..20 {
        let mut movement = || match (rng.below(5), rng.below(7)) {
            (0, _) => Move::Next,
            (1 | 2, length) => Move::Check(Answer::Picks(
                (0..length).map(|_| [0, 1, 2, 99, usize::MAX][rng.below(5)]).collect(),
            )),
            (_, length) => Move::Check(Answer::Texts(
                (0..length).map(|_| texts[rng.below(texts.len())].to_owned()).collect(),
            )),
        };
        let moves = (0..5).map(|_| (0..200).map(|_| movement()).collect()).collect();
        assert!(
            percent(week.marker.mark(&HandIn::new(&week.homework, "7", moves)).unwrap().score)
                < 50.0
        );
    }
}

#[test]
fn what_cannot_be_homework_is_refused_by_name() {
    let refusal = |title: &str, problems| {
        Homework::new(Outline::new(title, true, problems), clock()).unwrap_err()
    };
    let good = problem("triangle", None);
    let mut silent = problem("triangle", None);
    silent.exercise.tree = false;
    silent.exercise.util = false;
    silent.exercise.value = false;
    let mut large = good.clone();
    large.lp =
        "variable(x;y). value((x;y),1..101). constraint(f). scope(f,(x;y)). f(1,1,1).".to_owned();
    assert!(refusal(" ", vec![good.clone()]).contains("title"));
    assert!(refusal("A", vec![good.clone(); 11]).contains("1 to 10 problems"));
    assert!(
        refusal("A", vec![good.clone(), silent]).starts_with("Problem 2: there is nothing to ask")
    );
    assert!(refusal("A", vec![large]).starts_with("Problem 1: its tables have over 10,000 cells"));

    let link = set("A", true, vec![good]).homework.encode().unwrap();
    let fault = |link: &str| Homework::decode(link).unwrap_err();
    assert!(fault(&link[..link.len() / 2]).contains("cut off"));
    assert!(fault(&link.replace("#hw2", "#hw3")).contains("newer"));
    assert!(fault(&link.replace("#hw2", "#v1")).contains("not the link of an assignment"));
}
