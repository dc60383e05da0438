//! What is right by the definitions, worked out from the problem and the story so far alone.

use std::collections::BTreeSet;

use dpop_model::{AgentId, Heuristic, Instance};
use dpop_solver::Snapshot;
use dpop_tutor::practice::{Answer, Form, Sheet, Skill};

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

    fn is_within(&self, variable: usize, agent: usize) -> bool {
        std::iter::successors(Some(self.owner(variable)), |&one| {
            self.now.agents[one].parent.map(|id| id.0)
        })
        .any(|one| one == agent)
    }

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
        let agent = sheet.agent.map_or(usize::MAX, |agent| agent.0);
        let is_visited = |other: &usize| self.now.agents[*other].root.is_some();
        match &sheet.prompt.form {
            Form::PickOne(items) => {
                let ids = || items.iter().map(|item| item.id);
                let is_open = |other: &usize| {
                    sheet.agent.is_none()
                        || (self.neighbours(agent).contains(other) && !is_visited(other))
                };
                let score = |other: usize| match self.heuristic {
                    Heuristic::MaxDegree => -(self.neighbours(other).len() as i64),
                    Heuristic::MinDegree => self.neighbours(other).len() as i64,
                    Heuristic::Declared => other as i64,
                };
                let is_right = |id: usize| match ids().filter(is_open).map(score).min() {
                    Some(best) => is_open(&id) && score(id) == best,
                    None => self.now.agents[agent].parent == Some(AgentId(id)),
                };
                ids().map(|id| (Answer::Picks(vec![id]), is_right(id))).collect()
            }
            Form::PickAny(items) => {
                let belongs = |id: usize| match sheet.skill {
                    Skill::BackEdges => {
                        is_visited(&id) && self.now.agents[agent].parent != Some(AgentId(id))
                    }
                    Skill::Separator => {
                        !self.is_within(id, agent)
                            && self.touching(agent).any(|c| c.scope.contains(&id))
                    }
                    _ => self.problem.constraints[id]
                        .scope
                        .iter()
                        .all(|&v| self.owner(v) == agent || !self.is_within(v, agent)),
                };
                let answer = |ticks: Vec<usize>| {
                    let picks = items
                        .iter()
                        .zip(&ticks)
                        .filter(|pair| *pair.1 == 1)
                        .map(|pair| pair.0.id)
                        .collect();
                    (
                        Answer::Picks(picks),
                        items.iter().zip(ticks).all(|(item, tick)| belongs(item.id) == (tick == 1)),
                    )
                };
                tuples(vec![2; items.len()]).into_iter().map(answer).collect()
            }
            Form::Rows(table) => {
                let cell = |row: &Vec<String>| {
                    let fix = |(name, text): (&String, &String)| {
                        name[1..].parse().map(|v| (v, self.position(v, text))).unwrap()
                    };
                    self.best(agent, &table.columns.iter().zip(row).map(fix).collect::<Vec<_>>())
                };
                let right: Vec<Option<i64>> = table.rows.iter().map(cell).collect();
                let changes = (0..right.len()).flat_map(|row| {
                    (-8..30).map(Some).chain([None]).map(move |typed| (row, typed))
                });
                let answer = |(row, typed): (usize, Option<i64>)| {
                    let mut cells = right.clone();
                    cells[row] = typed;
                    (
                        Answer::Texts(
                            cells
                                .iter()
                                .map(|cell| cell.map_or("forbidden".to_owned(), |n| n.to_string()))
                                .collect(),
                        ),
                        cells == right,
                    )
                };
                changes.chain([(0, right[0])]).map(answer).collect()
            }
            Form::Fact => {
                let predicate =
                    sheet.prompt.detail.split(' ').nth(3).unwrap().trim_end_matches('.');
                let row = &sheet.prompt.materials[0].rows[0];
                let mut right = row.clone();
                right.rotate_right(1);
                let written = |cells: &[String], gap: &str| {
                    texts(&[&format!(
                        "{gap}{predicate}{gap}({gap}{}){gap}.{gap}",
                        cells.join(&format!("{gap},{gap}"))
                    )])
                };
                let other = [&["77".to_owned()], &right[1..]].concat();
                vec![
                    (written(&right, ""), true),
                    (written(&right, " \t "), true),
                    (written(row, ""), *row == right),
                    (written(&other, ""), false),
                    (written(&right[1..], ""), false),
                ]
            }
            Form::Values(variables) => {
                let given = self.now.agents[agent]
                    .received
                    .iter()
                    .flatten()
                    .map(|(id, text)| (id.0, self.position(id.0, text)));
                let (given, own): (Vec<_>, Vec<usize>) = (
                    given.collect(),
                    variables.iter().map(|one| one.0[1..].parse().unwrap()).collect(),
                );
                let answer = |picks: Vec<usize>| {
                    let fixed: Vec<_> = given
                        .iter()
                        .copied()
                        .chain(own.iter().copied().zip(picks.clone()))
                        .collect();
                    (Answer::Picks(picks), self.best(agent, &fixed) == self.best(agent, &given))
                };
                tuples(variables.iter().map(|one| one.1.len())).into_iter().map(answer).collect()
            }
        }
    }
}
