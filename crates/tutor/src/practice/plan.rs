//! Which questions an exercise asks, and how it goes on from the learner's own choices.

use dpop_asp::Diagnostic;
use dpop_model::AgentId;
use dpop_solver::StepKind;

use super::question::{Task, dpop_tasks};
use super::values::own_choice;
use super::{Practice, Skill, decisions};

impl Practice {
    /// Lists the tasks that make a question.
    pub(super) fn plan(&mut self) {
        if !self.is_about_dpop() {
            self.tasks = decisions::tasks(&self.run, self.exercise);
            return;
        }
        // The run's own values stand in for the learner's. Which values tie has no bearing on
        // whether a question can be asked.
        let mut values = vec![None; self.values.len()];
        for agent in self.run.instance.agent_ids() {
            let Some(chosen) = self.run.notebook(agent).chosen() else { continue };
            for (id, value) in chosen.assignment() {
                values[id.0] = Some(value.clone());
            }
        }
        let mut tasks = dpop_tasks(&self.run, self.exercise);
        tasks.retain(|&task| self.question(task, &values).is_some());
        self.tasks = tasks;
        self.catch_up();
    }

    /// Brings the agents' values up to the question that has its turn.
    pub(super) fn catch_up(&mut self) {
        if !self.is_about_dpop() {
            return;
        }
        loop {
            self.choose_for_passed_agents();
            if self.turn == self.tasks.len() || self.current().is_some() {
                return;
            }
            // Choosing was too much work for an agent above, so this one cannot be asked.
            self.tasks.remove(self.turn);
        }
    }

    /// Lets the agents choose whose turn has passed without the learner choosing for them.
    fn choose_for_passed_agents(&mut self) {
        for step in &self.run.steps()[..=self.last_shown_step()] {
            if let StepKind::Choose { agent, values, .. } = &step.kind
                && values.iter().any(|(id, _)| self.values[id.0].is_none())
                && let Some(choice) = own_choice(&self.run, *agent, &self.values)
            {
                for (id, value) in choice {
                    self.values[id.0] = Some(value);
                }
            }
        }
    }

    /// Goes on from a right answer, which need not be the run's own.
    pub(super) fn follow(&mut self, task: Task, picks: &[usize]) -> Result<(), Vec<Diagnostic>> {
        if task.skill == Skill::Values {
            let own = self.run.notebook(task.agent).module().own_variables();
            for (id, &position) in own.into_iter().zip(picks) {
                self.values[id.0] = Some(self.run.instance[id].domain.value(position));
            }
        } else if task.skill == Skill::Search
            && self.solution().is_some_and(|solution| solution.picks() != Some(picks))
        {
            self.visit_instead(task, AgentId(picks[0]))?;
        }
        Ok(())
    }

    /// Solves again with the tree in which the token goes to `picked`, and plans the rest anew.
    fn visit_instead(&mut self, task: Task, picked: AgentId) -> Result<(), Vec<Diagnostic>> {
        let mut visits = Vec::new();
        for step in &self.run.steps()[..task.after] {
            if let StepKind::RootAppointed { agent } | StepKind::TokenDown { child: agent, .. } =
                step.kind
            {
                visits.push(agent);
            }
        }
        visits.push(picked);
        self.run = (self.solver)(&visits)?;

        // The run is the same up to here, and so are the questions. Only this one's agent may differ.
        let mut tasks = self.tasks[..=self.turn].to_vec();
        let turn = self.turn;
        // Planning catches up with the turn, which must be a position in the new list.
        self.turn = 0;
        self.plan();
        tasks.extend(self.tasks.iter().filter(|later| later.before >= task.after));
        self.tasks = tasks;
        self.turn = turn;
        Ok(())
    }
}
