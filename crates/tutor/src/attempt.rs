//! Words for the values that a learner tries by hand, and for how they compare with the agents'.

use std::cmp::Ordering;

use dpop_model::{Objective, format_utility};
use dpop_solver::{Ending, Run, agree, has_only_hard_constraints};
use serde::{Deserialize, Serialize};

use crate::words::count;

/// What one assignment comes to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// The total of the constraints that allow it. It need not fit in 64 bits.
    pub sum: i128,
    /// How many constraints forbid it.
    pub broken: usize,
}

impl Tally {
    /// Adds one constraint's utility. `None` is forbidden.
    pub fn add(&mut self, utility: Option<i64>) {
        match utility {
            Some(utility) => self.sum += i128::from(utility),
            None => self.broken += 1,
        }
    }

    /// `Greater` if it is better than `other`. Breaking fewer constraints counts before any total.
    pub fn compare(self, other: Self, objective: Objective) -> Ordering {
        let by_total = match objective {
            Objective::Max => self.sum.cmp(&other.sum),
            Objective::Min => other.sum.cmp(&self.sum),
        };
        other.broken.cmp(&self.broken).then(by_total)
    }
}

/// What a run has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reached {
    /// This total, and the proof that none is better.
    Optimum(i64),
    /// This total, without a proof.
    Unproven(i64),
    /// The proof that there is no solution.
    NoSolution,
    /// Neither a solution nor that proof.
    Nothing,
}

/// What a problem asks for, and how far the agents have got with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Goal {
    /// What the total measures, such as `cost` or `interference`.
    pub noun: String,
    objective: Objective,
    decimals: u32,
    /// Whether there is no total to speak of.
    is_satisfaction: bool,
    reached: Reached,
}

/// How the values on screen stand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScoreCard {
    /// The total, or how many constraints are broken.
    pub number: String,
    /// What that number is.
    pub label: String,
    /// Whether it can be bettered, as far as that is known.
    pub hint: String,
    /// Whether nothing is better.
    pub is_best: bool,
}

impl Goal {
    /// The goal of `run`.
    pub fn of(run: &Run) -> Self {
        let instance = &run.instance;
        Self {
            noun: instance.objective.noun().to_owned(),
            objective: instance.objective,
            decimals: instance.decimals,
            is_satisfaction: has_only_hard_constraints(instance),
            reached: match *run.ending() {
                Ending::Optimal { utility, .. } => Reached::Optimum(utility),
                Ending::Feasible { utility, .. } => Reached::Unproven(utility),
                Ending::Infeasible { .. } => Reached::NoSolution,
                Ending::Limit { .. } | Ending::Unknown => Reached::Nothing,
            },
        }
    }

    /// Whether the agents have found an assignment that is allowed.
    pub fn has_solution(&self) -> bool {
        matches!(self.reached, Reached::Optimum(_) | Reached::Unproven(_))
    }

    /// A stored utility in the user's own units.
    pub fn format(&self, utility: impl Into<i128>) -> String {
        format_utility(utility, self.decimals)
    }

    /// The card for values that come to `now`. If they are `stuck`, no change of one value is better.
    pub fn card(&self, now: Tally, is_stuck: bool) -> ScoreCard {
        if now.broken > 0 {
            let hint =
                if is_stuck { "No single change helps." } else { "These values are not allowed." };
            return ScoreCard {
                number: now.broken.to_string(),
                label: agree(now.broken, "constraint is broken", "constraints are broken")
                    .to_owned(),
                hint: hint.to_owned(),
                is_best: false,
            };
        }
        if self.is_satisfaction {
            return ScoreCard {
                number: "✓".to_owned(),
                label: "Solved".to_owned(),
                hint: "No constraint is broken.".to_owned(),
                is_best: true,
            };
        }
        let better = self.comparative();
        let is_best =
            matches!(self.reached, Reached::Optimum(optimum) if now.sum == optimum.into());
        let can_be_better = self.beside_the_agents(now) == Some(Ordering::Less);
        let hint = match (can_be_better, is_stuck) {
            _ if is_best => format!("That is the best: it cannot be {better}."),
            (true, true) => format!("No single change helps, yet it can be {better}."),
            (true, false) => format!("It can be {better}."),
            (false, true) => "No single change helps.".to_owned(),
            (false, false) => String::new(),
        };
        ScoreCard {
            number: self.format(now.sum),
            label: format!("{} in all", self.noun),
            hint,
            is_best,
        }
    }

    /// What the learner's `best` values came to, in a sentence.
    pub fn describe_best(&self, best: Tally) -> String {
        if best.broken > 0 {
            format!("Your best broke {}.", count(best.broken, "constraint"))
        } else if self.is_satisfaction {
            "You solved it.".to_owned()
        } else {
            format!("Your best was {}.", self.format(best.sum))
        }
    }

    /// How the learner's `best` values compare with the end of the run.
    pub fn compare(&self, best: Tally) -> String {
        let agents = match (self.reached, self.beside_the_agents(best)) {
            (Reached::NoSolution, _) => "Any values break at least one.".to_owned(),
            (Reached::Nothing, _) => "The agents found no solution.".to_owned(),
            (_, Some(Ordering::Equal)) if self.is_satisfaction => "So did the agents.".to_owned(),
            _ if self.is_satisfaction => "The agents broke none.".to_owned(),
            (Reached::Optimum(_), Some(Ordering::Equal)) => {
                format!("The agents prove that nothing is {}.", self.comparative())
            }
            (Reached::Unproven(_), Some(Ordering::Equal)) => {
                "The agents reach the same.".to_owned()
            }
            (Reached::Optimum(total) | Reached::Unproven(total), Some(Ordering::Greater)) => {
                format!("That beats the agents' {}.", self.format(total))
            }
            (Reached::Optimum(total) | Reached::Unproven(total), _) => {
                format!("The agents do better, with {}.", self.format(total))
            }
        };
        format!("{} {agents}", self.describe_best(best))
    }

    /// `Greater` if `tally` is better than the agents' solution. `None` if they have none.
    fn beside_the_agents(&self, tally: Tally) -> Option<Ordering> {
        let (Reached::Optimum(total) | Reached::Unproven(total)) = self.reached else {
            return None;
        };
        Some(tally.compare(Tally { sum: total.into(), broken: 0 }, self.objective))
    }

    fn comparative(&self) -> &'static str {
        match self.objective {
            Objective::Max => "higher",
            Objective::Min => "lower",
        }
    }
}
