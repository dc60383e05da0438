//! Assignments, and students who do them by chance.

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_homework::{HandIn, Homework, Marker, Outline, Problem};
use dpop_model::{Algorithm, Options, SeededRng};
use dpop_solver::Limits;
use dpop_tutor::practice::{Answer, Exercise, Form, Move, Practice, Score, Sheet};

pub(crate) fn clock() -> Clock {
    Rc::new(|| 0.0)
}

pub(crate) fn repository_file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(crate) fn problem(example: &str, algorithm: Option<Algorithm>) -> Problem {
    let lp = repository_file(&format!("static/examples/{example}.lp"));
    Problem::new(lp, Options::default(), Exercise { algorithm, ..Exercise::default() })
}

/// An assignment that has been set, and its marker.
pub(crate) struct Week {
    pub homework: Homework,
    pub marker: Marker,
}

impl Week {
    pub(crate) fn of(homework: Homework) -> Self {
        Self { marker: Marker::new(homework.clone(), clock()).unwrap(), homework }
    }

    /// With the numbers of `student`.
    pub(crate) fn problems(&self, student: &str) -> Vec<Problem> {
        self.marker.problems(&HandIn::new(&self.homework, student, Vec::new()))
    }
}

pub(crate) fn set(title: &str, hints: bool, problems: Vec<Problem>) -> Week {
    Week::of(Homework::new(Outline::new(title, hints, problems), clock()).unwrap())
}

/// Ties, rules, hard constraints, and each algorithm that can be practised.
pub(crate) fn mixed() -> Week {
    let others = dpop_tutor::practice::ALGORITHMS.map(|one| problem("local-optima", Some(one)));
    set(
        "Week 5",
        true,
        [problem("triangle", None), problem("meetings", None)].into_iter().chain(others).collect(),
    )
}

/// As the student's page has it.
pub(crate) fn practice(Problem { lp, options, exercise, .. }: &Problem) -> Practice {
    let instance = dpop_formats::read_text("problem.lp", lp).unwrap().instance;
    Practice::new(instance, options, *exercise, Limits { memory: 1 << 28, seconds: None }, clock())
        .unwrap()
}

fn guess(sheet: &Sheet, rng: &mut SeededRng) -> Answer {
    let answer = match &sheet.prompt.form {
        Form::PickOne(items) => Answer::Picks(vec![items[rng.below(items.len())].id]),
        Form::PickAny(items) => {
            Answer::Picks(items.iter().map(|it| it.id).filter(|_| rng.chance(0.5)).collect())
        }
        Form::Rows(table) => {
            Answer::Texts(table.rows.iter().map(|_| rng.below(20).to_string()).collect())
        }
        Form::Fact => Answer::Texts(vec![format!("p({}).", rng.below(usize::MAX >> 2))]),
        Form::Values(all) => {
            Answer::Picks(all.iter().map(|(_, values)| rng.below(values.len())).collect())
        }
    };
    match answer {
        Answer::Picks(picks) if sheet.number_box.is_some() => {
            Answer::Worked(picks, rng.below(3).to_string())
        }
        answer => answer,
    }
}

/// The work of a student who guesses, takes hints and skips with the probability `doubt`, and the
/// score that their page shows.
pub(crate) fn work(week: &Week, name: &str, doubt: f64, seed: u64) -> (HandIn, Score) {
    let mut rng = SeededRng::new(seed);
    let mut scores = Vec::new();
    let mut all_moves = Vec::new();
    for problem in &week.problems(name) {
        let mut practice = practice(problem);
        let mut moves = Vec::new();
        while let Some(sheet) = practice.sheet() {
            let slip = if rng.chance(doubt) { Some(rng.below(8)) } else { None };
            let movement = match slip {
                _ if sheet.is_solved() => Move::Next,
                None => Move::Check(practice.solution().unwrap()),
                Some(0) => Move::Next,
                Some(1 | 2) if week.homework.hints => Move::Hint,
                Some(_) => Move::Check(guess(&sheet, &mut rng)),
            };
            practice.apply(movement.clone()).unwrap();
            moves.push(movement);
        }
        scores.extend(practice.summary().scores.into_iter().map(|(_, score)| score));
        all_moves.push(moves);
    }
    (HandIn::new(&week.homework, name, all_moves), scores.into_iter().sum())
}
