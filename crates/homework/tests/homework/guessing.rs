//! Guessing does not pay.

use dpop_homework::percent;
use dpop_model::SeededRng;
use dpop_tutor::practice::{ALGORITHMS, Answer, Form, Move, Practice, Score, Sheet};

use super::frozen::frozen_week;
use super::student::{Week, practice, problem, set};

const CLASS: usize = 16;

/// What a student picks without reading.
#[derive(Clone, Copy, Debug)]
enum Pick {
    /// The choice at this position. Of a set, 0 is the empty one, and 1 is all of it.
    At(usize),
    Last,
    Any,
}

/// A way to answer every question, at the first try and at the later ones.
#[derive(Clone, Copy, Debug)]
struct Habit {
    picks: [Pick; 2],
    numbers: [&'static str; 2],
}

fn habits() -> Vec<Habit> {
    let all_picks = [
        [Pick::At(0), Pick::At(1)],
        [Pick::At(1), Pick::At(0)],
        [Pick::At(0), Pick::At(0)],
        [Pick::At(1), Pick::At(1)],
        [Pick::Last, Pick::Last],
        [Pick::Any, Pick::Any],
    ];
    let all_numbers = [["0", "1"], ["1", "2"], ["2", "1"], ["9", "0"], ["forbidden", "0"]];
    let mut habits = Vec::new();
    for picks in all_picks {
        habits.extend(all_numbers.map(|numbers| Habit { picks, numbers }));
    }
    habits
}

fn blind_answer(sheet: &Sheet, pick: Pick, number: &str, rng: &mut SeededRng) -> Answer {
    let mut position = |choices: usize| match pick {
        Pick::At(position) => position.min(choices - 1),
        Pick::Last => choices - 1,
        Pick::Any => rng.below(choices),
    };
    let picks = match (&sheet.prompt.form, pick) {
        (Form::Rows(table), _) => return Answer::Texts(vec![number.to_owned(); table.rows.len()]),
        (Form::Fact, _) => return Answer::Texts(vec![format!("p({number}).")]),
        (Form::PickAny(_), Pick::At(0)) => Vec::new(),
        (Form::PickAny(items), Pick::At(_)) => items.iter().map(|item| item.id).collect(),
        (Form::PickOne(items) | Form::PickAny(items), _) => vec![items[position(items.len())].id],
        (Form::Values(all), _) => all.iter().map(|(_, values)| position(values.len())).collect(),
    };
    if sheet.number_box.is_some() {
        Answer::Worked(picks, number.to_owned())
    } else {
        Answer::Picks(picks)
    }
}

/// After the habit's two tries the student goes on guessing, and in the end hits on the answer.
fn answer_blind(mut practice: Practice, habit: Habit, rng: &mut SeededRng) -> Score {
    while let Some(sheet) = practice.sheet() {
        for (pick, number) in habit.picks.into_iter().zip(habit.numbers) {
            practice.apply(Move::Check(blind_answer(&sheet, pick, number, rng))).unwrap();
        }
        for number in ["101", "102"] {
            practice.apply(Move::Check(blind_answer(&sheet, Pick::Any, number, rng))).unwrap();
        }
        practice.apply(Move::Check(practice.solution().unwrap())).unwrap();
        practice.apply(Move::Next).unwrap();
    }
    practice.summary().scores.into_iter().map(|(_, score)| score).sum()
}

/// The mean of a class in which all have the habit that pays best, on the problem at this position.
fn best_blind_mean(week: &Week, position: usize) -> f64 {
    let problems: Vec<_> =
        (0..CLASS).map(|student| week.problems(&student.to_string()).remove(position)).collect();
    let mut rng = SeededRng::new(1);
    let mut best: f64 = 0.0;
    for habit in habits() {
        let scores =
            problems.iter().map(|problem| answer_blind(practice(problem), habit, &mut rng));
        best = best.max(scores.map(percent).sum::<f64>() / CLASS as f64);
    }
    best
}

#[test]
fn a_class_that_never_reads_a_question_gets_under_a_quarter() {
    for example in ["triangle", "tree", "local-optima", "colouring"] {
        for algorithm in [None].into_iter().chain(ALGORITHMS.map(Some)) {
            let week = set("Blind", true, vec![problem(example, algorithm)]);
            let mean = best_blind_mean(&week, 0);
            assert!(mean < 25.0, "{example} {algorithm:?}: {mean}%");
        }
    }
}

#[test]
fn guessing_pays_little_in_a_single_phase() {
    for example in ["triangle", "tree", "back-edges"] {
        for phase in ["tree", "util", "value"] {
            let mut problem = problem(example, None);
            problem.exercise.tree = phase == "tree";
            problem.exercise.util = phase == "util";
            problem.exercise.value = phase == "value";
            let mean = best_blind_mean(&set("Blind", true, vec![problem]), 0);
            // The tree does not depend on a student's numbers, and a small one has few answers.
            let limit = if phase == "tree" { 40.0 } else { 25.0 };
            assert!(mean < limit, "{example} {phase}: {mean}%");
        }
    }
}

#[test]
fn the_same_class_does_well_on_version_1() {
    let week = frozen_week(1);
    let search = week.homework.problems.iter().position(|problem| problem.topic() == "SyncBB");
    assert!(best_blind_mean(&week, search.unwrap()) > 70.0);
}
