//! How an exercise has gone.

use dpop_model::Domain;
use dpop_solver::Ending;

use super::question::MAX_AGENTS;
use super::sums::MAX_CHOICES;
use super::{Practice, Skill, Summary};
use crate::describe_outcome;
use crate::words::{self, count};

impl Practice {
    /// How it has gone so far.
    pub fn summary(&self) -> Summary {
        let scores = Skill::all().zip(self.scores.iter().copied());
        Summary {
            scores: scores.filter(|(_, score)| score.asked() > 0).collect(),
            result: self.result(),
            remarks: self.remarks(),
        }
    }

    /// The run's result, and the learner's values once all are chosen.
    fn result(&self) -> String {
        let instance = &self.run.instance;
        let mut chosen = Vec::new();
        for (id, value) in instance.variable_ids().zip(&self.values) {
            if let Some(value) = value {
                chosen.push((id, value.clone()));
            }
        }
        let headline = describe_outcome(&self.run).headline;
        let is_optimal = matches!(self.run.ending(), Ending::Optimal { .. });
        if is_optimal && !chosen.is_empty() && chosen.len() == self.values.len() {
            format!("{headline} It is reached with {}.", words::assignment(instance, &chosen))
        } else {
            headline
        }
    }

    /// What was not asked, and why.
    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if !self.is_about_dpop() {
            return remarks;
        }
        let instance = &self.run.instance;
        if instance.agents.len() > MAX_AGENTS {
            let agents = count(instance.agents.len(), "agent");
            remarks.push(format!("The questions were about {MAX_AGENTS} of the {agents}."));
        }
        let mut busy_agents = 0;
        for owned in instance.variables_by_owner() {
            if Domain::count_combinations(&instance.domains(&owned)) > MAX_CHOICES {
                busy_agents += 1;
            }
        }
        if busy_agents > 0 {
            let agents = count(busy_agents, "agent");
            remarks.push(format!(
                "No rows or values were asked of the {agents} with over {MAX_CHOICES} choices."
            ));
        }
        remarks
    }
}
