//! Depth-first branch and bound, with independent parts solved apart:
//!
//! ```text
//! solve(part, limit):
//!     propagate, and fail if the bound reaches the limit
//!     for each group of variables that shares no function with the rest:
//!         pick a variable x and a good value a
//!         solve(group with x = a, limit), and lower the limit to the result
//!         solve(group with x ≠ a, limit)
//!         raise the bound to the better result, and fail if there is none
//! ```
//!
//! An unlucky first choice can hide all solutions for very long. So until it has one, the search starts
//! again after ever more dead ends, and first picks the variables that were in those.
//!
//! The calls are frames on a stack of our own, since a browser's is small.

use std::ops::Range;

use super::Abort;
use super::network::Network;
use super::parts::Parts;
use super::store::Cost;

/// The dead ends before the first restart.
const FIRST_RESTART: u64 = 50;

pub(super) struct Search {
    pub network: Network,
    parts: Parts,
    /// Each variable's value in the last solution.
    last_solution: Vec<Option<u32>>,
    /// The variable whose value last failed at once. It is picked again until one does not.
    culprit: Option<usize>,
}

enum Next {
    Solve {
        part: Range<usize>,
        limit: Cost,
    },
    /// The least cost, if there is one below the limit.
    Return(Option<Cost>),
}

enum Frame {
    /// Waits for one group. `groups` are still to come, and `decided` are in none.
    Groups { decided: Range<usize>, groups: Vec<Range<usize>>, mark: usize, limit: Cost },
    /// Waits for `variable = value`.
    With { part: Range<usize>, variable: usize, value: u32, mark: usize, limit: Cost },
    /// Waits for `variable ≠ value`, and has the result with it.
    Without(Option<Cost>),
}

impl Search {
    pub(super) fn new(network: Network) -> Self {
        let count = network.domains.len();
        Self { network, parts: Parts::new(count), last_solution: vec![None; count], culprit: None }
    }

    /// Like [`Network::propagate`], for all variables.
    pub(super) fn propagate(&mut self, limit: Cost) -> Result<bool, Abort> {
        self.network.propagate(&self.parts.variables, limit)
    }

    /// The least cost below `limit`. It must follow [`Search::propagate`], and leaves the store as
    /// it was.
    pub(super) fn minimize(&mut self, limit: Cost) -> Result<Option<Cost>, Abort> {
        let mark = self.network.store.mark();
        let all = 0..self.parts.variables.len();
        let mut stack = Vec::new();
        let mut next = self.split(all.clone(), limit, &mut stack);
        let mut dead_ends = 0;
        let mut patience = FIRST_RESTART;
        loop {
            next = match next {
                Next::Solve { .. } if dead_ends >= patience => {
                    dead_ends = 0;
                    patience = patience + patience / 2;
                    self.network.store.undo(mark);
                    stack.clear();
                    self.split(all.clone(), limit, &mut stack)
                }
                Next::Solve { part, limit } => {
                    let next = self.solve(part, limit, &mut stack)?;
                    match next {
                        // Where the limit prunes, there is a solution to prove best, and that must not be cut short.
                        _ if limit <= self.network.worst => patience = u64::MAX,
                        Next::Return(None) => dead_ends += 1,
                        _ => {}
                    }
                    next
                }
                Next::Return(cost) => match stack.pop() {
                    Some(frame) => self.resume(frame, cost, &mut stack),
                    None => return Ok(cost),
                },
            };
        }
    }

    fn solve(
        &mut self,
        part: Range<usize>,
        limit: Cost,
        stack: &mut Vec<Frame>,
    ) -> Result<Next, Abort> {
        let is_open = self.network.propagate(&self.parts.variables[part.clone()], limit)?;
        match stack.last() {
            Some(&Frame::With { variable, .. }) if !is_open => self.culprit = Some(variable),
            Some(&Frame::With { variable, .. }) if self.culprit == Some(variable) => {
                self.culprit = None
            }
            _ => {}
        }
        Ok(if is_open { self.split(part, limit, stack) } else { Next::Return(None) })
    }

    fn split(&mut self, part: Range<usize>, limit: Cost, stack: &mut Vec<Frame>) -> Next {
        let (decided, groups) = self.parts.split(part, &mut self.network);
        stack.push(Frame::Groups { decided, groups, mark: self.network.store.mark(), limit });
        Next::Return(Some(self.network.store.bound()))
    }

    fn resume(&mut self, frame: Frame, cost: Option<Cost>, stack: &mut Vec<Frame>) -> Next {
        match frame {
            Frame::Groups { decided, mut groups, mark, limit } => {
                self.network.store.undo(mark);
                let Some(cost) = cost else { return Next::Return(None) };
                let Some(part) = groups.pop() else {
                    for &variable in &self.parts.variables[decided] {
                        self.last_solution[variable] = Some(self.cheapest_value(variable));
                    }
                    return Next::Return(Some(cost));
                };
                stack.push(Frame::Groups { decided, groups, mark, limit });
                self.network.store.set_bound(cost);
                let variables = &self.parts.variables[part.clone()];
                self.network.store.steps +=
                    variables.iter().map(|&v| self.network.links[v].arcs.len()).sum::<usize>();
                let (variable, value) = self.pick(variables).expect("a group has free variables");
                let mark = self.network.store.mark();
                stack.push(Frame::With { part: part.clone(), variable, value, mark, limit });
                self.network.store.assign(variable, value);
                Next::Solve { part, limit }
            }
            Frame::With { part, variable, value, mark, limit } => {
                self.network.store.undo(mark);
                if cost == Some(self.network.store.bound()) {
                    return Next::Return(cost);
                }
                stack.push(Frame::Without(cost));
                self.network.store.forbid(variable, value);
                Next::Solve { part, limit: cost.unwrap_or(limit) }
            }
            Frame::Without(with) => Next::Return(cost.or(with)),
        }
    }

    /// Of those `variables` that have a choice, the one with the fewest values for the weight of
    /// its functions, and the value to try first.
    pub(super) fn pick(&self, variables: &[usize]) -> Option<(usize, u32)> {
        let store = &self.network.store;
        let free = || variables.iter().copied().filter(|&variable| store.size(variable) > 1);
        let urgency = |variable: usize| self.weight(variable) as f64 / store.size(variable) as f64;
        let most_urgent = || {
            let ranked = free().map(|variable| (urgency(variable), variable));
            ranked
                .max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)))
                .map(|(_, variable)| variable)
        };
        let variable =
            free().find(|&variable| Some(variable) == self.culprit).or_else(most_urgent)?;
        let earlier =
            self.last_solution[variable].filter(|value| store.domain(variable).contains(value));
        Some((variable, earlier.unwrap_or_else(|| self.cheapest_value(variable))))
    }

    /// The weight of the functions that `variable` shares with other free variables.
    fn weight(&self, variable: usize) -> u64 {
        let Network { links, matrices, store, .. } = &self.network;
        let is_free = |other: usize| other != variable && store.size(other) > 1;
        let arcs = links[variable].arcs.iter().filter(|arc| is_free(arc.other));
        let wider = self.network.wider_functions(variable);
        let wider = wider.filter(|(scope, _)| scope.iter().any(|&other| is_free(other)));
        arcs.map(|arc| matrices[arc.matrix].weight).chain(wider.map(|(_, weight)| weight)).sum()
    }

    fn cheapest_value(&self, variable: usize) -> u32 {
        let store = &self.network.store;
        let known = self.network.cheapest[variable];
        let rank = |&value: &u32| (store.costs(variable)[value as usize], value != known, value);
        store.domain(variable).iter().copied().min_by_key(rank).unwrap_or(known)
    }
}
