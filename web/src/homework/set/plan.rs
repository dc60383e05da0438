//! The assignment that a lecturer is putting together.

use dpop_engine::HomeworkJob;
use dpop_homework::Problem;
use dpop_tutor::list;
use serde::{Deserialize, Serialize};

/// The browser keeps it while the lecturer opens the next instance.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub title: String,
    pub forbids_hints: bool,
    /// Each problem comes after the name of its instance.
    pub problems: Vec<(String, Problem)>,
}

impl Plan {
    /// Adds a problem, unless it is there already.
    pub(super) fn add(&mut self, name: String, problem: Problem) {
        let is_there = self.problems.iter().any(|(old_name, old)| {
            *old_name == name && old.lp == problem.lp && describe(old) == describe(&problem)
        });
        if !is_there {
            self.problems.push((name, problem));
        }
    }

    /// Whether rows are also to be written as facts. `None` if no problem asks for rows.
    pub(super) fn asks_for_facts(&self) -> Option<bool> {
        let mut asks = None;
        for (_, Problem { exercise, .. }) in &self.problems {
            if exercise.util && exercise.algorithm.is_none() {
                asks = Some(exercise.facts || asks == Some(true));
            }
        }
        asks
    }

    pub(super) fn set_facts(&mut self, are_asked: bool) {
        for (_, problem) in &mut self.problems {
            problem.exercise.facts = are_asked;
        }
    }

    /// A line for each problem, such as `1. A tree: DPOP (UTIL and VALUE)`.
    pub(super) fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (position, (name, problem)) in self.problems.iter().enumerate() {
            lines.push(format!("{}. {name}: {}", position + 1, describe(problem)));
        }
        lines
    }

    /// The job that makes the assignment.
    pub(super) fn job(&self) -> HomeworkJob {
        let problems = self.problems.iter().map(|(_, problem)| problem.clone()).collect();
        HomeworkJob::Set(self.title.clone(), !self.forbids_hints, problems)
    }
}

/// What `problem` practises: the algorithm, and for DPOP the phases.
fn describe(problem: &Problem) -> String {
    let exercise = problem.exercise;
    if exercise.algorithm.is_some() {
        return problem.topic().to_owned();
    }
    let mut phases = Vec::new();
    if exercise.tree {
        phases.push("pseudo-tree".to_owned());
    }
    if exercise.util {
        phases.push("UTIL".to_owned());
    }
    if exercise.value {
        phases.push("VALUE".to_owned());
    }
    format!("{} ({})", problem.topic(), list(phases))
}
