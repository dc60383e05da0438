//! An exercise: the learner plays the agents of an algorithm, and the real run marks the work.
//!
//! Its state follows from the instance, the options, the [`Exercise`] and the [`Move`]s so far, so
//! keeping the moves is enough to go on later.

mod back_edges;
mod decisions;
mod fact;
mod question;
mod rows;
mod search;
mod share;
mod sheet;
mod sums;
mod values;

use dpop_asp::{Clock, Diagnostic, Span, Value};
use dpop_model::{AgentId, Algorithm, Instance, Options, VarId};
use dpop_solver::{Conditions, Ending, Limits, Run, Step, StepKind, solve};

use crate::describe_outcome;
use crate::words::{self, count};
pub use decisions::ALGORITHMS;
use question::{MAX_AGENTS, Question, Situation, Task};
pub use sheet::{
    Answer, Exercise, FORBIDDEN, Finding, Form, Item, Material, Mistake, Move, Prompt, Score,
    Sheet, Skill, Summary, Verdict,
};

/// The last is the answer.
const HINTS: usize = 3;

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

/// The learner's work on one question.
#[derive(Default)]
struct Attempt {
    hints: usize,
    /// What had been checked when the second hint was asked for.
    hinted_on: Option<Answer>,
    has_erred: bool,
    checked: Option<(Answer, Verdict)>,
}

impl Attempt {
    fn is_solved(&self) -> bool {
        matches!(self.checked, Some((_, Ok(_))))
    }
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
        exercise.algorithm.into_iter().for_each(|other| decisions::prepare(&mut options, other));
        options.set_all_chance(None);
        let solver: Solver = Box::new(move |favoured| {
            let conditions = Conditions {
                favoured: favoured.to_vec(),
                ..Conditions::new(limits, clock.clone())
            };
            let run = solve(&instance, &options, conditions)?;
            let Ending::Limit { .. } = *run.ending() else { return Ok(run) };
            let error = Diagnostic::error("this instance is too large to practise on", Span::NONE);
            Err(vec![error.help(describe_outcome(&run).headline)])
        });
        let run = solver(&[])?;
        let values = vec![None; run.instance.variables.len()];
        let scores = Skill::all().map(|_| Score::default()).collect();
        let (tasks, turn, attempt) = Default::default();
        let mut practice = Self { solver, run, exercise, tasks, turn, attempt, values, scores };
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
        for Step { kind, .. } in steps.iter_mut().filter(|_| self.exercise.algorithm.is_none()) {
            if let StepKind::Choose { values, .. } | StepKind::Value { values, .. } = kind {
                values.iter_mut().for_each(|(id, text)| {
                    *text = self.values[id.0].as_ref().map_or("?".to_owned(), Value::plain)
                });
            }
        }
        (steps, self.step())
    }

    /// The question that has its turn. `None` at the end.
    pub fn sheet(&self) -> Option<Sheet> {
        let (task, question) = self.current()?;
        let mut hints = question.hints();
        let is_master = matches!(self.run.steps()[task.after].kind, StepKind::RootAppointed { .. });
        if let Some(hint) = self.attempt.hinted_on.as_ref().and_then(|one| question.hint_on(one)) {
            hints[1] = hint;
        }
        Some(Sheet {
            number: self.turn + 1,
            total: self.tasks.len(),
            skill: task.skill,
            agent: (!is_master).then_some(task.agent),
            prompt: question.prompt(),
            hints_left: hints.len() - self.attempt.hints,
            hints: hints[..self.attempt.hints].to_vec(),
            shown: (self.attempt.hints == HINTS).then(|| question.solution()),
            checked: self.attempt.checked.clone(),
        })
    }

    /// A right answer to that question: the run's own.
    pub fn solution(&self) -> Option<Answer> {
        Some(self.current()?.1.solution())
    }

    /// What would be made of `answer`. Nothing changes.
    pub fn mark(&self, answer: &Answer) -> Option<Verdict> {
        Some(self.current()?.1.mark(answer))
    }

    /// Does what the learner does. A move that makes no sense now is ignored.
    ///
    /// # Errors
    /// If the learner's tree, although right, makes the instance too large to solve.
    pub fn apply(&mut self, movement: Move) -> Result<(), Vec<Diagnostic>> {
        let Some(&task) = self.tasks.get(self.turn) else { return Ok(()) };
        let score = &mut self.scores[task.skill as usize];
        let is_solved = self.attempt.is_solved();
        match movement {
            Move::Next => {
                *match self.attempt.has_erred || self.attempt.hints > 0 {
                    _ if !is_solved || self.attempt.hints == HINTS => &mut score.skipped,
                    true => &mut score.aided,
                    false => &mut score.unaided,
                } += 1;
                self.turn += 1;
                self.attempt = Attempt::default();
                self.catch_up();
            }
            _ if is_solved => {}
            Move::Hint => {
                self.attempt.hints = (self.attempt.hints + 1).min(HINTS);
                if self.attempt.hints == 2 {
                    self.attempt.hinted_on = self.attempt.checked.clone().map(|(answer, _)| answer);
                }
            }
            Move::Check(answer) => {
                let Some(verdict) = self.mark(&answer) else { return Ok(()) };
                match (&verdict, &answer) {
                    (Err(findings), _) => {
                        self.attempt.has_erred |=
                            findings.iter().any(|one| one.mistake != Mistake::Incomplete)
                    }
                    (Ok(_), Answer::Picks(picks)) => self.follow(task, picks)?,
                    _ => {}
                }
                self.attempt.checked = Some((answer, verdict));
            }
        }
        Ok(())
    }

    /// How it has gone so far.
    pub fn summary(&self) -> Summary {
        let run = &self.run;
        let instance = &self.run.instance;
        let chosen: Vec<_> = instance
            .variable_ids()
            .filter_map(|id| Some((id, self.values[id.0].clone()?)))
            .collect();
        let mut result = describe_outcome(run).headline;
        if matches!(*run.ending(), Ending::Optimal { .. })
            && !chosen.is_empty()
            && chosen.len() == self.values.len()
        {
            result += &format!(" It is reached with {}.", words::assignment(instance, &chosen));
        }
        let choices =
            |owned: &Vec<VarId>| dpop_model::Domain::count_combinations(&instance.domains(owned));
        let busy = instance
            .variables_by_owner()
            .iter()
            .filter(|owned| choices(owned) > sums::MAX_CHOICES)
            .count();
        let remarks = [
            (instance.agents.len() > MAX_AGENTS).then(|| {
                format!(
                    "The questions were about {MAX_AGENTS} of the {}.",
                    count(instance.agents.len(), "agent")
                )
            }),
            (busy > 0).then(|| {
                format!(
                    "No rows or values were asked of the {} with over {} choices.",
                    count(busy, "agent"),
                    sums::MAX_CHOICES
                )
            }),
        ];
        let remarks = remarks.into_iter().flatten().filter(|_| self.exercise.algorithm.is_none());
        let scores = Skill::all()
            .zip(self.scores.iter().copied())
            .filter(|(_, score)| score.asked() > 0)
            .collect();
        Summary { scores, result, remarks: remarks.collect() }
    }

    fn step(&self) -> usize {
        let shown = |task: &Task| if self.attempt.is_solved() { task.after } else { task.before };
        self.tasks.get(self.turn).map_or(self.run.steps().len() - 1, shown)
    }

    fn current(&self) -> Option<(Task, Box<dyn Question + '_>)> {
        let task = *self.tasks.get(self.turn)?;
        Some((task, self.question(task, &self.values)?))
    }

    fn question<'a>(
        &'a self,
        task: Task,
        values: &'a [Option<Value>],
    ) -> Option<Box<dyn Question + 'a>> {
        let at = Situation::new(&self.run, task, values, self.exercise.seed);
        Some(match task.skill {
            Skill::Search => Box::new(search::Search::new(at)?),
            Skill::BackEdges => Box::new(back_edges::BackEdges::new(at)?),
            Skill::Separator => Box::new(share::Separator::new(at)?),
            Skill::Constraints => Box::new(share::Constraints::new(at)?),
            Skill::Rows => Box::new(rows::Rows::new(at)?),
            Skill::Facts => Box::new(fact::Fact::new(at)?),
            Skill::Values => Box::new(values::Values::new(at)?),
            Skill::Gains | Skill::Movers | Skill::Vectors | Skill::Bounds => {
                decisions::question(&self.run, task)?
            }
        })
    }

    /// Lists the tasks that make a question. Which values tie has no bearing on that.
    fn plan(&mut self) {
        if self.exercise.algorithm.is_some() {
            self.tasks = decisions::tasks(&self.run, self.exercise.seed);
            return;
        }
        let mut values = vec![None; self.values.len()];
        let chosen =
            self.run.instance.agent_ids().filter_map(|agent| self.run.notebook(agent).chosen());
        chosen
            .flat_map(|own| own.assignment())
            .for_each(|(id, value)| values[id.0] = Some(value.clone()));
        let mut tasks = question::tasks(&self.run, self.exercise);
        tasks.retain(|&task| self.question(task, &values).is_some());
        self.tasks = tasks;
        self.catch_up();
    }

    /// Lets the agents choose whose turn has passed without the learner choosing for them.
    fn catch_up(&mut self) {
        while self.exercise.algorithm.is_none() {
            for Step { kind, .. } in &self.run.steps()[..=self.step()] {
                if let StepKind::Choose { agent, values, .. } = kind
                    && values.iter().any(|(id, _)| self.values[id.0].is_none())
                {
                    let choice = values::own_choice(&self.run, *agent, &self.values);
                    choice
                        .into_iter()
                        .flatten()
                        .for_each(|(id, value)| self.values[id.0] = Some(value));
                }
            }
            // If that was too much work for an agent above, this one cannot be asked.
            if self.turn == self.tasks.len() || self.current().is_some() {
                return;
            }
            self.tasks.remove(self.turn);
        }
    }

    /// Goes on from a right answer, which need not be the run's own.
    fn follow(&mut self, task: Task, picks: &[usize]) -> Result<(), Vec<Diagnostic>> {
        if task.skill == Skill::Values {
            for (id, &position) in
                self.run.notebook(task.agent).module().own_variables().into_iter().zip(picks)
            {
                self.values[id.0] = Some(self.run.instance[id].domain.value(position));
            }
        } else if task.skill == Skill::Search
            && self.solution() != Some(Answer::Picks(picks.to_vec()))
        {
            let visit = |step: &Step| match step.kind {
                StepKind::RootAppointed { agent } | StepKind::TokenDown { child: agent, .. } => {
                    Some(agent)
                }
                _ => None,
            };
            let visits: Vec<AgentId> = self.run.steps()[..task.after]
                .iter()
                .filter_map(visit)
                .chain([AgentId(picks[0])])
                .collect();
            self.run = (self.solver)(&visits)?;
            // The run is the same up to here, and so are the questions. Only this one's agent may differ.
            let asked = self.tasks[..=self.turn].to_vec();
            let turn = std::mem::take(&mut self.turn);
            self.plan();
            self.tasks.retain(|later| later.before >= task.after);
            self.tasks.splice(..0, asked);
            self.turn = turn;
        }
        Ok(())
    }
}
