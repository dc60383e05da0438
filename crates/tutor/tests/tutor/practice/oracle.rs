//! What is right by the definitions, worked out from the problem and the story so far alone.

use std::collections::BTreeSet;

use dpop_model::{AgentId, Heuristic, Instance};
use dpop_solver::Snapshot;
use dpop_tutor::practice::{Answer, Form, Item, Material, Prompt, Sheet, Skill};

use super::problem::{self, Problem, tuples};
use super::texts;

pub(crate) struct Oracle<'a> {
    pub problem: &'a Problem,
    pub instance: &'a Instance,
    pub heuristic: Heuristic,
    pub now: Snapshot,
}

impl Oracle<'_> {
    fn owner(&self, variable: usize) -> usize {
        self.instance.variables[variable].owner.0
    }

    fn neighbours(&self, agent: usize) -> BTreeSet<usize> {
        let shared = self
            .problem
            .constraints
            .iter()
            .filter(|c| c.scope.iter().any(|&v| self.owner(v) == agent));
        shared
            .flat_map(|c| &c.scope)
            .map(|&v| self.owner(v))
            .filter(|&other| other != agent)
            .collect()
    }

    fn is_visited(&self, agent: usize) -> bool {
        self.now.agents[agent].root.is_some()
    }

    fn is_parent(&self, other: usize, agent: usize) -> bool {
        self.now.agents[agent].parent == Some(AgentId(other))
    }

    /// Whether the variable's owner is `agent` or below it.
    fn is_within(&self, variable: usize, agent: usize) -> bool {
        let owner = AgentId(self.owner(variable));
        let mut upwards = std::iter::successors(Some(owner), |id| self.now.agents[id.0].parent);
        upwards.any(|id| id.0 == agent)
    }

    /// The constraints with a variable in the agent's subtree.
    fn touching(&self, agent: usize) -> impl Iterator<Item = &problem::Constraint> {
        self.problem
            .constraints
            .iter()
            .filter(move |c| c.scope.iter().any(|&v| self.is_within(v, agent)))
    }

    /// The best total of the agent's subtree, with these variables at these positions.
    fn best(&self, agent: usize, fixed: &[(usize, usize)]) -> Option<i64> {
        let agrees = |all: &Vec<usize>| fixed.iter().all(|&(v, position)| all[v] == position);
        let all = self.problem.assignments().into_iter().filter(agrees);
        self.problem.best(all.filter_map(|all| self.touching(agent).map(|c| c.utility(&all)).sum()))
    }

    fn position(&self, variable: usize, text: &str) -> usize {
        self.instance.variables[variable]
            .domain
            .values()
            .position(|value| value.plain() == text)
            .unwrap()
    }

    /// Every answer that could be given, and whether it is right.
    pub(crate) fn answers(&self, sheet: &Sheet) -> Vec<(Answer, bool)> {
        let Some(AgentId(agent)) = sheet.agent else {
            let Form::PickOne(items) = &sheet.prompt.form else { panic!("{sheet:?}") };
            return self.visits(None, items);
        };
        match &sheet.prompt.form {
            Form::PickOne(items) => self.visits(Some(agent), items),
            Form::PickAny(items) => self.subsets(sheet.skill, agent, items),
            Form::Rows(table) => self.rows(agent, table),
            Form::Fact => facts(&sheet.prompt),
            Form::Values(variables) => self.choices(agent, variables),
        }
    }

    /// Each agent that the token could go to. Without a `holder`, the root is asked for.
    fn visits(&self, holder: Option<usize>, items: &[Item]) -> Vec<(Answer, bool)> {
        let mut open: Vec<usize> = items.iter().map(|item| item.id).collect();
        if let Some(holder) = holder {
            open.retain(|&id| self.neighbours(holder).contains(&id) && !self.is_visited(id));
        }
        let best = open.iter().map(|&id| self.rank(id)).min();
        let mut answers = Vec::new();
        for &Item { id, .. } in items {
            let is_right = match best {
                Some(best) => open.contains(&id) && self.rank(id) == best,
                None => self.is_parent(id, holder.unwrap()),
            };
            answers.push((Answer::Picks(vec![id]), is_right));
        }
        answers
    }

    /// The heuristic prefers the lowest.
    fn rank(&self, agent: usize) -> i64 {
        match self.heuristic {
            Heuristic::MaxDegree => -(self.neighbours(agent).len() as i64),
            Heuristic::MinDegree => self.neighbours(agent).len() as i64,
            Heuristic::Declared => agent as i64,
            Heuristic::Narrow => unreachable!("no learner can work out the narrow tree"),
        }
    }

    fn subsets(&self, skill: Skill, agent: usize, items: &[Item]) -> Vec<(Answer, bool)> {
        let ids = items.iter().map(|item| item.id);
        let right: Vec<usize> = ids.filter(|&id| self.belongs(skill, agent, id)).collect();
        let mut answers = Vec::new();
        for ticks in tuples(vec![2; items.len()]) {
            let ticked = items.iter().zip(ticks).filter(|(_, tick)| *tick == 1);
            let picks: Vec<usize> = ticked.map(|(item, _)| item.id).collect();
            let is_right = picks == right;
            answers.push((Answer::Picks(picks), is_right));
        }
        answers
    }

    /// Whether the agent, variable or constraint `id` is in the set that is asked for.
    fn belongs(&self, skill: Skill, agent: usize, id: usize) -> bool {
        match skill {
            Skill::BackEdges => self.is_visited(id) && !self.is_parent(id, agent),
            Skill::Separator => {
                !self.is_within(id, agent)
                    && self.touching(agent).any(|constraint| constraint.scope.contains(&id))
            }
            _ => {
                let mut scope = self.problem.constraints[id].scope.iter().copied();
                scope.all(|variable| {
                    self.owner(variable) == agent || !self.is_within(variable, agent)
                })
            }
        }
    }

    /// The right rows, and all that differ from them in one row.
    fn rows(&self, agent: usize, table: &Material) -> Vec<(Answer, bool)> {
        let mut right = Vec::new();
        for row in &table.rows {
            let mut fixed = Vec::new();
            for (name, text) in table.columns.iter().zip(row) {
                let variable = variable_called(name);
                fixed.push((variable, self.position(variable, text)));
            }
            right.push(self.best(agent, &fixed));
        }
        let mut answers = Vec::new();
        for row in 0..right.len() {
            for typed in (-8..30).map(Some).chain([None]) {
                let mut cells = right.clone();
                cells[row] = typed;
                answers.push((typed_rows(&cells), cells == right));
            }
        }
        answers.push((typed_rows(&right), true));
        answers
    }

    fn choices(&self, agent: usize, variables: &[(String, Vec<String>)]) -> Vec<(Answer, bool)> {
        let received = self.now.agents[agent].received.iter().flatten();
        let given: Vec<_> = received.map(|(id, text)| (id.0, self.position(id.0, text))).collect();
        let own: Vec<usize> = variables.iter().map(|(name, _)| variable_called(name)).collect();
        let best = self.best(agent, &given);
        let mut answers = Vec::new();
        for picks in tuples(variables.iter().map(|(_, values)| values.len())) {
            let mut fixed = given.clone();
            fixed.extend(own.iter().copied().zip(picks.clone()));
            answers.push((Answer::Picks(picks), self.best(agent, &fixed) == best));
        }
        answers
    }
}

/// A problem's variables are named with a letter and their number.
fn variable_called(name: &str) -> usize {
    name[1..].parse().unwrap()
}

/// `None` is forbidden.
fn typed_rows(cells: &[Option<i64>]) -> Answer {
    let text =
        |cell: &Option<i64>| cell.map_or("forbidden".to_owned(), |number| number.to_string());
    Answer::Texts(cells.iter().map(text).collect())
}

/// The right fact, with and without spaces, and a few wrong ones.
fn facts(prompt: &Prompt) -> Vec<(Answer, bool)> {
    // The detail begins with "Its predicate is".
    let predicate = prompt.detail.split(' ').nth(3).unwrap().trim_end_matches('.');
    let row = &prompt.materials[0].rows[0];
    let mut right = row.clone();
    right.rotate_right(1);
    let other = [&["77".to_owned()], &right[1..]].concat();
    vec![
        (typed_fact(predicate, &right, ""), true),
        (typed_fact(predicate, &right, " \t "), true),
        (typed_fact(predicate, row, ""), *row == right),
        (typed_fact(predicate, &other, ""), false),
        (typed_fact(predicate, &right[1..], ""), false),
    ]
}

/// The fact with a `gap` between its tokens.
fn typed_fact(predicate: &str, arguments: &[String], gap: &str) -> Answer {
    let arguments = arguments.join(&format!("{gap},{gap}"));
    texts(&[&format!("{gap}{predicate}{gap}({gap}{arguments}){gap}.{gap}")])
}
