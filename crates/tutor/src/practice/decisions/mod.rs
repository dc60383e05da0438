//! Questions on single decisions of the algorithms that have no tables.

mod bound;
mod forms;
mod gains;
mod vector;

use std::collections::BTreeMap;

use dpop_model::{Algorithm, Options, SeededRng};
use dpop_solver::{Decision, Run, descriptor};

use super::question::{Question, Task};
use super::sheet::{Answer, Skill};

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
pub(super) fn tasks(run: &Run, seed: u64) -> Vec<Task> {
    let task = |step: usize| {
        let skill = match run.decision(step)? {
            Decision::Gain => Skill::Gains,
            Decision::Move => Skill::Movers,
            Decision::Vectors { .. } => Skill::Vectors,
            Decision::Bound { .. } => Skill::Bounds,
        };
        Some(Task { skill, agent: run.steps()[step].actor()?, before: step - 1, after: step })
    };
    let mut kinds: BTreeMap<(usize, Vec<usize>), Vec<Task>> = BTreeMap::new();
    for task in (1..run.steps().len().min(MAX_STEPS)).filter_map(task) {
        let picks = match question(run, task).map(|question| question.solution()) {
            Some(Answer::Picks(picks)) => picks,
            Some(Answer::Texts(_)) => Vec::new(),
            None => continue,
        };
        kinds.entry((task.skill as usize, picks)).or_default().push(task);
    }
    let mut rng = SeededRng::new(seed);
    let sample = |all: Vec<Task>| {
        let places = rng.pick((0..all.len()).collect(), SAMPLE);
        places.into_iter().map(move |at| all[at])
    };
    let mut tasks: Vec<_> = kinds.into_values().flat_map(sample).collect();
    tasks.sort_by_key(|task| task.after);
    tasks
}

/// `None` if it is too much to work out by hand.
pub(super) fn question(run: &Run, task: Task) -> Option<Box<dyn Question>> {
    Some(match task.skill {
        Skill::Gains => Box::new(gains::gain(run, task)?),
        Skill::Movers => Box::new(gains::mover(run, task)?),
        Skill::Vectors => Box::new(vector::vector(run, task)?),
        _ => Box::new(bound::bound(run, task)?),
    })
}
