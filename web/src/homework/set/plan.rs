//! The assignment that a lecturer is putting together.

use dpop_homework::{Outline, Problem};
use dpop_tutor::list;
use dpop_tutor::practice::Exercise;
use serde::{Deserialize, Serialize};

/// The browser keeps it until the link is made.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Plan {
    pub title: String,
    pub name_prompt: String,
    pub forbids_hints: bool,
    /// Each problem comes after the name of its instance.
    pub problems: Vec<(String, Problem)>,
    /// What the lecturer has said about asking for facts, which holds for later problems too.
    wants_facts: Option<bool>,
    /// The link of the assignment that was made last, from `#` on.
    pub last_link: Option<String>,
}

/// Something that the lecturer does to the plan.
pub(crate) enum Change {
    /// Adds a problem on the instance that has this name, unless it is there already.
    Add(String, Problem),
    Remove(Problem),
    Title(String),
    NamePrompt(String),
    AllowHints(bool),
    AskForFacts(bool),
    /// The link has been made, and the next assignment starts from nothing.
    Finish(String),
}

impl Plan {
    pub(super) fn apply(&mut self, change: Change) {
        match change {
            Change::Add(name, mut problem) => {
                problem.exercise.facts = self.wants_facts.unwrap_or(problem.exercise.facts);
                if !self.problems.iter().any(|(_, old)| is_same(old, &problem)) {
                    self.problems.push((name, problem));
                }
            }
            Change::Remove(problem) => self.problems.retain(|(_, old)| !is_same(old, &problem)),
            Change::Title(title) => self.title = title,
            Change::NamePrompt(prompt) => self.name_prompt = prompt,
            Change::AllowHints(are_allowed) => self.forbids_hints = !are_allowed,
            Change::AskForFacts(are_asked) => {
                self.wants_facts = Some(are_asked);
                for (_, problem) in &mut self.problems {
                    problem.exercise.facts = are_asked;
                }
            }
            // A course asks for the same kind of name every week.
            Change::Finish(link) => {
                let name_prompt = std::mem::take(&mut self.name_prompt);
                *self = Self { name_prompt, last_link: Some(link), ..Self::default() };
            }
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

    /// A line for each problem, such as `1. A tree: DPOP (UTIL and VALUE), root a2`.
    pub(super) fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (position, (name, problem)) in self.problems.iter().enumerate() {
            lines.push(format!(
                "{}. {name}: {}{}",
                position + 1,
                describe(problem),
                describe_tree(problem)
            ));
        }
        lines
    }

    pub(super) fn outline(&self) -> Outline {
        Outline {
            title: self.title.clone(),
            hints: !self.forbids_hints,
            name_prompt: self.name_prompt.clone(),
            problems: self.problems.iter().map(|(_, problem)| problem.clone()).collect(),
        }
    }
}

/// Whether they differ at most in asking for facts, which is set for the whole plan.
fn is_same(left: &Problem, right: &Problem) -> bool {
    let exercise = Exercise { facts: right.exercise.facts, ..left.exercise };
    left.lp == right.lp && left.options == right.options && exercise == right.exercise
}

/// What the lecturer has chosen about the tree, so that two problems on one graph can be told apart.
fn describe_tree(Problem { options, .. }: &Problem) -> String {
    let mut text = String::new();
    if options.heuristic != Default::default() {
        text += &format!(", {}", options.heuristic);
    }
    if let Some(root) = &options.root {
        text += &format!(", root {root}");
    }
    if !options.order.is_empty() {
        text += &format!(", order {}", options.order.join(" "));
    }
    text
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
