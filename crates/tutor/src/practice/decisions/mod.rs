//! Questions on single decisions of the algorithms that have no tables.

mod bound;
mod forms;
mod gains;
mod mover;
mod vector;

use std::collections::BTreeMap;

use dpop_model::{Algorithm, Options, SeededRng};
use dpop_solver::{Decision, Run, StepKind, descriptor};

use super::question::{Question, Task};
use super::working::strictly;
use super::{Answer, Exercise, Rules, Skill};

/// The algorithms that there are such questions on.
pub const ALGORITHMS: [Algorithm; 3] = [Algorithm::Syncbb, Algorithm::Mgm, Algorithm::MaxSum];
/// Few rounds, and no damping, which would only blur the arithmetic.
const PARAMETERS: [(&str, &str); 2] = [("rounds", "3"), ("damping", "0")];
/// Only so many steps of a run are looked at.
const MAX_STEPS: usize = 2000;
/// So many questions are asked of each skill, and for a choice of two, of each answer.
const SAMPLE: usize = 3;

/// Makes `options` those of an exercise on `algorithm`.
pub(super) fn prepare(options: &mut Options, algorithm: Algorithm) {
    options.keeping_tree(|options| options.set_algorithm(algorithm));
    for parameter in descriptor(algorithm).parameters {
        if let Some((_, value)) = PARAMETERS.iter().find(|(name, _)| *name == parameter.name) {
            parameter.set(&mut options.parameters, value);
        }
    }
}

/// A seeded sample, in the order of the run.
pub(super) fn tasks(run: &Run, exercise: Exercise) -> Vec<Task> {
    // The tasks are grouped by skill and by the right pick, so that always giving the same answer
    // does not pay.
    let mut groups: BTreeMap<(usize, Vec<usize>), Vec<Task>> = BTreeMap::new();
    let mut strict_answers: Vec<Answer> = Vec::new();
    for step in 1..run.steps().len().min(MAX_STEPS) {
        let Some(task) = task_at(run, step) else { continue };
        let Some(question) = question(run, task, exercise.rules) else { continue };
        let picks = question.solution().picks().unwrap_or_default().to_vec();
        if exercise.rules == Rules::Strict {
            // Nor must the same number, such as the 0 of all agents that have settled.
            let Some(answer) = strictly(question).map(|it| it.solution()) else { continue };
            if strict_answers.contains(&answer) {
                continue;
            }
            strict_answers.push(answer);
        }
        groups.entry((task.skill as usize, picks)).or_default().push(task);
    }
    let mut rng = SeededRng::new(exercise.seed);
    let mut tasks = Vec::new();
    for group in groups.into_values() {
        tasks.extend(rng.pick(group, SAMPLE));
    }
    tasks.sort_by_key(|task| task.after);
    tasks
}

/// `None` if the step at this position is no decision.
fn task_at(run: &Run, step: usize) -> Option<Task> {
    let skill = match run.decision(step)? {
        Decision::Gain => Skill::Gains,
        Decision::Move => Skill::Movers,
        Decision::Vectors { .. } => Skill::Vectors,
        Decision::Bound { .. } => Skill::Bounds,
    };
    // A factor goes by the vectors of the round before. Those of this round would mislead.
    let before = if skill == Skill::Vectors { end_of_round(run, step)?.step } else { step - 1 };
    Some(Task { skill, agent: run.steps()[step].actor()?, before, after: step })
}

/// Where a round has ended.
struct RoundEnd {
    round: usize,
    step: usize,
}

/// The end of the last round before the step at this position.
fn end_of_round(run: &Run, before: usize) -> Option<RoundEnd> {
    (0..before).rev().find_map(|step| match run.steps()[step].kind {
        StepKind::Round { round } => Some(RoundEnd { round, step }),
        _ => None,
    })
}

/// `None` if it is too much to work out by hand.
pub(super) fn question(run: &Run, task: Task, rules: Rules) -> Option<Box<dyn Question>> {
    Some(match run.decision(task.after)? {
        Decision::Gain => Box::new(gains::gain(run, task, rules)?),
        Decision::Move => Box::new(mover::mover(run, task)?),
        Decision::Vectors { .. } => Box::new(vector::vector(run, task)?),
        Decision::Bound { .. } => Box::new(bound::bound(run, task)?),
    })
}
