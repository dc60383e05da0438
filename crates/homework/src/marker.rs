//! Gives a student their problems, and marks what they did with them.

use dpop_asp::Clock;
use dpop_formats::write_lp;
use dpop_model::Instance;
use dpop_solver::Limits;
use dpop_tutor::practice::{Move, Practice, Score};
use serde::{Deserialize, Serialize};

use crate::numbers::{for_student, read, tabulated};
use crate::replay::{is_settled, render, replay};
use crate::suspend::{self, Suspended};
use crate::{HandIn, Homework, Problem};

/// A problem's run has the limits that it has in Practise.
const LIMITS: Limits = Limits { memory: 256 << 20, seconds: Some(20.0) };
/// Nobody makes as many by hand.
const MAX_MOVES: usize = 20_000;

/// An assignment whose instances have been read.
pub struct Marker {
    pub(crate) homework: Homework,
    /// Each problem's instance as tables, into which a student's numbers go.
    models: Vec<Instance>,
    clock: Clock,
}

/// How one student has done. A question that was not reached counts as skipped.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// The score of all problems together.
    pub score: Score,
    /// The score of each problem.
    pub scores: Vec<Score>,
    /// The position of the first problem that is not finished, if there is one.
    pub unfinished: Option<usize>,
    /// Whether nothing is left to earn. The last question need not have been left.
    pub is_complete: bool,
    /// The name of a mistake, for each question in which it was made.
    pub mistakes: Vec<String>,
    /// All that [`Marker::resume`] needs, in the 4,096 characters that a course system keeps.
    pub suspended: String,
}

/// An `error` that says which problem it is about.
pub(crate) fn in_problem(index: usize, error: &str) -> String {
    format!("Problem {}: {error}", index + 1)
}

impl Marker {
    /// Reads the instances of `homework`.
    ///
    /// # Errors
    /// If one of them cannot be read, or is too large.
    pub fn new(homework: Homework, clock: Clock) -> Result<Self, String> {
        let mut models = Vec::new();
        for (index, problem) in homework.problems.iter().enumerate() {
            models.push(tabulated(&problem.lp, &clock).map_err(|error| in_problem(index, &error))?);
        }
        Ok(Self { homework, models, clock })
    }

    /// The problems, with the numbers of the student and the attempt that this `work` names.
    pub fn problems(&self, work: &HandIn) -> Vec<Problem> {
        (0..self.models.len()).map(|index| self.problem(index, work)).collect()
    }

    fn problem(&self, index: usize, work: &HandIn) -> Problem {
        let lp = write_lp(&for_student(&self.models[index], &self.homework, index, work));
        Problem { lp, ..self.homework.problems[index].clone() }
    }

    /// It starts from the problem's text, as the student's page does, so that ties fall the same way.
    pub(crate) fn practice(&self, index: usize, work: &HandIn) -> Result<Practice, String> {
        let Problem { lp, options, exercise } = self.problem(index, work);
        let instance = read(&lp, &self.clock).map_err(|error| in_problem(index, &error))?;
        Practice::new(instance, &options, exercise, LIMITS, self.clock.clone())
            .map_err(|errors| in_problem(index, &render(errors)))
    }

    /// Replays a hand-in.
    ///
    /// # Errors
    /// If it is for another assignment, or no student could have made it.
    pub fn mark(&self, hand_in: &HandIn) -> Result<Mark, String> {
        self.check(hand_in)?;
        let mut scores = Vec::new();
        let mut unfinished = None;
        let mut is_complete = true;
        let mut problems = Vec::new();
        for index in 0..self.models.len() {
            let mut practice = self.practice(index, hand_in)?;
            problems.push(replay(&mut practice, hand_in.moves_in(index))?);
            is_complete &= practice
                .sheet()
                .is_none_or(|sheet| sheet.number == sheet.total && is_settled(&sheet));
            // The questions that are left are skipped, so that they count among those asked.
            while practice.solution().is_some() {
                unfinished = unfinished.or(Some(index));
                practice.apply(Move::Next).map_err(render)?;
            }
            scores.push(practice.summary().scores.into_iter().map(|(_, score)| score).sum());
        }
        Ok(Mark {
            score: scores.iter().copied().sum(),
            scores,
            unfinished,
            is_complete,
            mistakes: problems.iter().flatten().flat_map(|asked| asked.mistakes.clone()).collect(),
            suspended: suspend::write(hand_in, &problems),
        })
    }

    fn check(&self, HandIn { homework, title, student, moves, .. }: &HandIn) -> Result<(), String> {
        if *homework != self.homework.id {
            let other = if *title == self.homework.title {
                "another version of"
            } else {
                "another assignment,"
            };
            Err(format!("it is for {other} “{title}”"))
        } else if self.homework.identity(student).is_empty() {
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

    /// The `work` itself, unless what a course system has kept of it goes further. Then it gets moves
    /// that lead to the same question and the same score.
    ///
    /// # Errors
    /// If what was kept is damaged.
    pub fn resume(&self, work: HandIn, kept: &Suspended) -> Result<HandIn, String> {
        let own = Suspended::read(&self.homework, &self.mark(&work)?.suspended)?;
        if own.is_some_and(|own| own.progress() >= kept.progress()) {
            return Ok(work);
        }
        let mut moves = Vec::new();
        for (index, text) in kept.problems().take(self.models.len()).enumerate() {
            moves.push(suspend::moves(self.practice(index, &work)?, text)?);
        }
        Ok(HandIn { moves, ..work })
    }
}
