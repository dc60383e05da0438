//! Gives a student their problems, and marks what they did with them.

use dpop_asp::Clock;
use dpop_formats::write_lp;
use dpop_model::Instance;
use dpop_solver::Limits;
use dpop_tutor::practice::{Move, Practice, Score};
use serde::{Deserialize, Serialize};

use crate::numbers::{for_student, identity, read, tabulated};
use crate::replay::{Asked, render, replay};
use crate::{HandIn, Homework, Problem, suspend};

/// Those of Practise.
const LIMITS: Limits = Limits { memory: 256 << 20, seconds: Some(20.0) };
/// Nobody makes as many by hand.
const MAX_MOVES: usize = 20_000;

/// An assignment whose instances have been read.
pub struct Marker {
    pub(crate) homework: Homework,
    models: Vec<Instance>,
    clock: Clock,
}

/// How one student has done. A question that was not reached counts as skipped.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// Of all problems together.
    pub score: Score,
    /// Of each problem.
    pub scores: Vec<Score>,
    /// The position of the first problem that is not finished, if there is one.
    pub unfinished: Option<usize>,
    /// The name of a mistake, for each question in which it was made.
    pub mistakes: Vec<String>,
    /// All that [`Marker::resume`] needs, in the 4,096 characters that a course system keeps.
    pub suspended: String,
}

/// Says which problem an error is about.
pub(crate) fn in_problem(at: usize) -> impl Fn(String) -> String {
    move |error| format!("Problem {}: {error}", at + 1)
}

impl Marker {
    /// Reads the instances of `homework`.
    ///
    /// # Errors
    /// If one of them cannot be read, or is too large.
    pub fn new(homework: Homework, clock: Clock) -> Result<Self, String> {
        let model = |(at, problem): (usize, &Problem)| {
            tabulated(&problem.lp, &clock).map_err(in_problem(at))
        };
        let models = homework.problems.iter().enumerate().map(model).collect::<Result<_, _>>()?;
        Ok(Self { homework, models, clock })
    }

    /// The problems, with the numbers of `student`.
    pub fn problems(&self, student: &str) -> Vec<Problem> {
        (0..self.models.len()).map(|at| self.problem(at, student)).collect()
    }

    fn problem(&self, at: usize, student: &str) -> Problem {
        let lp = write_lp(&for_student(&self.models[at], &self.homework.id, at, student));
        Problem { lp, ..self.homework.problems[at].clone() }
    }

    /// It starts from the problem's text, as the student's page does, so that ties fall the same way.
    pub(crate) fn practice(&self, at: usize, student: &str) -> Result<Practice, String> {
        let Problem { lp, options, exercise } = self.problem(at, student);
        let start = |instance| {
            Practice::new(instance, &options, exercise, LIMITS, self.clock.clone()).map_err(render)
        };
        read(&lp, &self.clock).and_then(start).map_err(in_problem(at))
    }

    /// Replays a hand-in.
    ///
    /// # Errors
    /// If it is for another assignment, or no student could have made it.
    pub fn mark(&self, hand_in: &HandIn) -> Result<Mark, String> {
        self.check(hand_in)?;
        let mut scores = Vec::new();
        let mut unfinished = None;
        let mut problems = Vec::new();
        for at in 0..self.models.len() {
            let mut practice = self.practice(at, &hand_in.student)?;
            problems.push(replay(&mut practice, hand_in.moves.get(at).map_or(&[], Vec::as_slice))?);
            while practice.solution().is_some() {
                unfinished = unfinished.or(Some(at));
                practice.apply(Move::Next).map_err(render)?;
            }
            scores.push(practice.summary().scores.into_iter().map(|(_, score)| score).sum());
        }
        Ok(Mark {
            score: scores.iter().copied().sum(),
            scores,
            unfinished,
            mistakes: problems.iter().flatten().flat_map(named_mistakes).collect(),
            suspended: suspend::write(&self.homework.id, &problems),
        })
    }

    fn check(&self, HandIn { homework, title, student, moves }: &HandIn) -> Result<(), String> {
        if *homework != self.homework.id {
            let other = if *title == self.homework.title {
                "another version of"
            } else {
                "another assignment,"
            };
            Err(format!("it is for {other} “{title}”"))
        } else if identity(student).is_empty() {
            Err("it is damaged: it names no student".to_owned())
        } else if student.chars().count() > HandIn::MAX_NAME {
            Err(format!("the name has over {} characters", HandIn::MAX_NAME))
        } else if moves.len() > self.models.len()
            || moves.iter().map(Vec::len).sum::<usize>() > MAX_MOVES
        {
            Err("it is damaged: it has more answers than there can be".to_owned())
        } else {
            Ok(())
        }
    }

    /// Moves that lead to the same question and the same score as those that were [`Mark::suspended`].
    /// There are none if that was another assignment's.
    ///
    /// # Errors
    /// If it is damaged.
    pub fn resume(&self, student: &str, suspended: &str) -> Result<Vec<Vec<Move>>, String> {
        let problems = suspend::problems(&self.homework.id, suspended).take(self.models.len());
        problems
            .enumerate()
            .map(|(at, text)| suspend::moves(self.practice(at, student)?, text))
            .collect()
    }
}

fn named_mistakes(Asked { sheet, mistakes, .. }: &Asked) -> impl Iterator<Item = String> {
    mistakes.iter().map(|mistake| mistake.title_in(sheet.skill).to_owned())
}
