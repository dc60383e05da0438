//! An exercise: the learner plays the agents of an algorithm, and the real run marks the work.
//!
//! Its state follows from the instance, the options, the [`Exercise`] and the [`Move`]s so far, so
//! keeping the moves is enough to go on later.

mod attempt;
mod back_edges;
mod blank;
mod constraints;
mod decisions;
mod diagnosis;
mod fact;
mod materials;
mod mistake;
mod plan;
mod question;
mod row_mistakes;
mod rows;
mod score;
mod search;
mod separator;
mod sheet;
mod summary;
mod sums;
mod values;
mod working;

use dpop_asp::{Clock, Diagnostic, Span, Value};
use dpop_model::{AgentId, Algorithm, Instance, Options};
use dpop_solver::{Conditions, Ending, Limits, Run, Step, StepKind, solve};

use crate::describe_outcome;
use attempt::Attempt;
pub use decisions::ALGORITHMS;
pub use mistake::{Finding, Mistake, Verdict};
use question::{Question, Situation, Task};
pub use score::{Score, Skill, Summary, Worth};
pub use sheet::{
    Answer, Exercise, FORBIDDEN, Form, Item, Material, Move, NumberBox, Prompt, Rules, Sheet,
};

/// Solves the instance, with ties in the tree going to these agents.
type Solver = Box<dyn Fn(&[AgentId]) -> Result<Run, Vec<Diagnostic>>>;

/// An exercise in progress.
pub struct Practice {
    solver: Solver,
    run: Run,
    exercise: Exercise,
    tasks: Vec<Task>,
    /// The position in `tasks` of the question that has its turn.
    turn: usize,
    attempt: Attempt,
    /// The values that have been chosen so far, by variable.
    values: Vec<Option<Value>>,
    /// By skill.
    scores: Vec<Score>,
}

impl Practice {
    /// An exercise at its first question. Of `options`, the algorithm and the schedule are ignored.
    ///
    /// # Errors
    /// If the instance cannot be solved within `limits`.
    pub fn new(
        instance: Instance,
        options: &Options,
        exercise: Exercise,
        limits: Limits,
        clock: Clock,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut options = options.clone();
        options.set_algorithm(Algorithm::AspDpop);
        if let Some(algorithm) = exercise.algorithm {
            decisions::prepare(&mut options, algorithm);
        }
        options.set_all_chance(None);
        let solver: Solver = Box::new(move |favoured| {
            let conditions = Conditions {
                favoured: favoured.to_vec(),
                ..Conditions::new(limits, clock.clone())
            };
            refuse_if_stopped(solve(&instance, &options, conditions)?)
        });
        let run = solver(&[])?;
        let values = vec![None; run.instance.variables.len()];
        let mut practice = Self {
            solver,
            run,
            exercise,
            tasks: Vec::new(),
            turn: 0,
            attempt: Attempt::default(),
            values,
            scores: Skill::all().map(|_| Score::default()).collect(),
        };
        practice.plan();
        Ok(practice)
    }

    /// The run that marks the answers. It has the learner's tree.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// The steps of that run with the learner's values, and the position of the last that may be shown.
    pub fn steps(&self) -> (Vec<Step>, usize) {
        let mut steps = self.run.steps().to_vec();
        if self.is_about_dpop() {
            for step in &mut steps {
                self.put_in_own_values(&mut step.kind);
            }
        }
        (steps, self.last_shown_step())
    }

    /// Replaces the run's values in `step` by the learner's, or by `?` if they are still to come.
    fn put_in_own_values(&self, step: &mut StepKind) {
        if let StepKind::Choose { values, .. } | StepKind::Value { values, .. } = step {
            for (id, text) in values {
                *text = self.values[id.0].as_ref().map_or("?".to_owned(), Value::plain);
            }
        }
    }

    /// The question that has its turn. `None` at the end.
    pub fn sheet(&self) -> Option<Sheet> {
        let (task, question) = self.current()?;
        let mut hints = question.hints();
        if let Some(answer) = &self.attempt.hinted_on
            && let Some(hint) = question.hint_on(answer)
        {
            hints[1] = hint;
        }
        // No agent appoints the root, and naming the task's agent would give the answer away.
        let is_master = matches!(self.run.steps()[task.after].kind, StepKind::RootAppointed { .. });
        Some(Sheet {
            number: self.turn + 1,
            total: self.tasks.len(),
            skill: task.skill,
            agent: if is_master { None } else { Some(task.agent) },
            prompt: question.prompt(),
            number_box: question.number_box(),
            worth: self.attempt.worth(self.exercise.rules),
            hints_left: hints.len() - self.attempt.hints,
            hints: hints[..self.attempt.hints].to_vec(),
            shown: if self.attempt.has_seen_answer() { Some(question.solution()) } else { None },
            checked: self.attempt.checked.clone(),
        })
    }

    /// A right answer to that question: the run's own.
    pub fn solution(&self) -> Option<Answer> {
        let (_, question) = self.current()?;
        Some(question.solution())
    }

    /// What would be made of `answer`. Nothing changes.
    pub fn mark(&self, answer: &Answer) -> Option<Verdict> {
        let (_, question) = self.current()?;
        let mut verdict = question.mark(answer);
        // Tries are few under strict rules, so one must not be spent on half an answer.
        if self.exercise.rules == Rules::Strict
            && let Err(findings) = &mut verdict
            && findings.iter().any(Finding::is_incomplete)
        {
            findings.retain(Finding::is_incomplete);
        }
        Some(verdict)
    }

    /// Does what the learner does. A move that makes no sense now is ignored.
    ///
    /// # Errors
    /// If the learner's tree, although right, makes the instance too large to solve.
    pub fn apply(&mut self, movement: Move) -> Result<(), Vec<Diagnostic>> {
        let Some(&task) = self.tasks.get(self.turn) else { return Ok(()) };
        match movement {
            Move::Next => {
                self.attempt.count_in(&mut self.scores[task.skill as usize], self.exercise.rules);
                self.turn += 1;
                self.attempt = Attempt::default();
                self.catch_up();
            }
            _ if self.attempt.is_solved() => {}
            Move::Hint => self.attempt.take_hint(),
            Move::Recall(worth) => self.attempt.recall(worth),
            Move::Check(answer) => self.check(task, answer)?,
        }
        Ok(())
    }

    fn check(&mut self, task: Task, answer: Answer) -> Result<(), Vec<Diagnostic>> {
        let Some(verdict) = self.mark(&answer) else { return Ok(()) };
        match &verdict {
            Ok(_) => self.follow(task, answer.picks().unwrap_or_default())?,
            Err(findings) if findings.iter().all(Finding::is_incomplete) => {}
            Err(_) => {
                if self.current().is_some_and(|(_, question)| question.leaves_one_choice(&answer)) {
                    self.attempt.forfeit();
                }
            }
        }
        self.attempt.record(answer, verdict);
        Ok(())
    }

    /// Whether it goes through DPOP's phases, and not through single decisions of another algorithm.
    fn is_about_dpop(&self) -> bool {
        self.exercise.algorithm.is_none()
    }

    /// The position of the last step that gives no answer away.
    fn last_shown_step(&self) -> usize {
        match self.tasks.get(self.turn) {
            Some(task) if self.attempt.is_solved() => task.after,
            Some(task) => task.before,
            None => self.run.steps().len() - 1,
        }
    }

    fn current(&self) -> Option<(Task, Box<dyn Question + '_>)> {
        let task = *self.tasks.get(self.turn)?;
        Some((task, self.question(task, &self.values)?))
    }

    /// `None` if the task has nothing to ask, or too much to work out by hand.
    fn question<'a>(
        &'a self,
        task: Task,
        values: &'a [Option<Value>],
    ) -> Option<Box<dyn Question + 'a>> {
        let run = &self.run;
        let situation = Situation::new(run, task, values, self.exercise.seed);
        let question: Box<dyn Question> = match task.skill {
            Skill::Search => Box::new(search::Search::new(situation)?),
            Skill::BackEdges => Box::new(back_edges::BackEdges::new(situation)?),
            Skill::Separator => Box::new(separator::Separator::new(situation)?),
            Skill::Constraints => Box::new(constraints::Constraints::new(situation)?),
            Skill::Rows => Box::new(rows::Rows::new(situation)?),
            Skill::Facts => Box::new(fact::Fact::new(situation)?),
            Skill::Values => Box::new(values::Values::new(situation)?),
            Skill::Gains | Skill::Movers | Skill::Vectors | Skill::Bounds => {
                decisions::question(run, task, self.exercise.rules)?
            }
        };
        match self.exercise.rules {
            Rules::Lenient => Some(question),
            Rules::Strict => working::strictly(question),
        }
    }
}

/// A run that reached a limit cannot mark every answer.
fn refuse_if_stopped(run: Run) -> Result<Run, Vec<Diagnostic>> {
    if let Ending::Limit { .. } = run.ending() {
        let error = Diagnostic::error("this instance is too large to practise on", Span::NONE);
        return Err(vec![error.help(describe_outcome(&run).headline)]);
    }
    Ok(run)
}
