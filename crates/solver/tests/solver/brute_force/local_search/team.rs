//! What agents could gain alone or together, found by trying every move.

use dpop_solver::Run;

use crate::brute_force::problem::{Problem, tuples};

/// More is better. One violation outweighs all utilities.
pub(super) fn score(problem: &Problem, assignment: &[usize]) -> i64 {
    let sign = if problem.maximize { 1 } else { -1 };
    problem
        .constraints
        .iter()
        .map(|c| c.utility(assignment).map_or(-1_000_000, |utility| sign * utility))
        .sum()
}

/// A problem, and who owns its variables in a run.
pub(super) struct Team<'a> {
    problem: &'a Problem,
    owners: Vec<usize>,
    pub agents: usize,
}

impl<'a> Team<'a> {
    pub(super) fn of(problem: &'a Problem, run: &Run) -> Self {
        let owners = run.instance.variables.iter().map(|variable| variable.owner.0).collect();
        Self { problem, owners, agents: run.instance.agents.len() }
    }

    pub(super) fn are_neighbours(&self, one: usize, other: usize) -> bool {
        let has =
            |scope: &[usize], agent| scope.iter().any(|&variable| self.owners[variable] == agent);
        one != other
            && self.problem.constraints.iter().any(|c| has(&c.scope, one) && has(&c.scope, other))
    }

    pub(super) fn pairs(&self) -> Vec<[usize; 2]> {
        let all = (0..self.agents).flat_map(|other| (0..other).map(move |one| [one, other]));
        all.filter(|&[one, other]| self.are_neighbours(one, other)).collect()
    }

    /// What it gains if just the `group` goes over from `before` to `after`.
    pub(super) fn gain(&self, group: &[usize], before: &[usize], after: &[usize]) -> i64 {
        let value = |(variable, owner)| {
            if group.contains(owner) { after[variable] } else { before[variable] }
        };
        let mixed: Vec<usize> = self.owners.iter().enumerate().map(value).collect();
        score(self.problem, &mixed) - score(self.problem, before)
    }

    pub(super) fn best_gain(&self, group: &[usize], before: &[usize]) -> i64 {
        let sizes = self.problem.variables.iter().zip(&self.owners);
        let moves = tuples(
            sizes.map(|(variable, owner)| if group.contains(owner) { variable.size } else { 1 }),
        );
        moves.iter().map(|after| self.gain(group, before, after)).max().unwrap()
    }

    pub(super) fn movers(&self, before: &[usize], after: &[usize]) -> Vec<usize> {
        let moves = |agent: &usize| {
            (0..before.len()).any(|at| self.owners[at] == *agent && before[at] != after[at])
        };
        (0..self.agents).filter(moves).collect()
    }

    pub(super) fn is_one_optimal(&self, assignment: &[usize]) -> bool {
        (0..self.agents).all(|agent| self.best_gain(&[agent], assignment) == 0)
    }

    /// It looks up each of its choices in each of its constraints.
    pub(super) fn cells_in_a_round(&self, agent: usize) -> u64 {
        let is_own = |variable: &usize| self.owners[*variable] == agent;
        let sizes = (0..self.owners.len()).filter(is_own).map(|at| self.problem.variables[at].size);
        let constraints = self.problem.constraints.iter().filter(|c| c.scope.iter().any(is_own));
        (sizes.product::<usize>() * constraints.count()) as u64
    }

    /// Each agent's count of checks after an exchange: the highest among itself and its neighbours.
    pub(super) fn hear(&self, checks: &[u64]) -> Vec<u64> {
        let mut heard = checks.to_vec();
        for [first, second] in self.pairs() {
            heard[first] = heard[first].max(checks[second]);
            heard[second] = heard[second].max(checks[first]);
        }
        heard
    }

    /// Whether one of the agent's constraints has a better entry.
    pub(super) fn is_discontent(&self, agent: usize, assignment: &[usize]) -> bool {
        let own = self
            .problem
            .constraints
            .iter()
            .filter(|c| c.scope.iter().any(|&variable| self.owners[variable] == agent));
        let all = self.problem.assignments();
        own.into_iter().any(|c| {
            self.problem.best(all.iter().filter_map(|other| c.utility(other)))
                != c.utility(assignment)
        })
    }

    /// Whether the agent has another choice that is just as good.
    pub(super) fn has_tie(&self, agent: usize, before: &[usize]) -> bool {
        self.problem.assignments().iter().any(|after| {
            self.movers(before, after) == [agent] && self.gain(&[agent], before, after) == 0
        })
    }
}
