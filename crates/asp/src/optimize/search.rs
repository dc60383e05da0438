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
//! Where `eliminate` is sure to be quick, the search only gets a share of the time that this would take.
//!
//! The calls are frames on a stack of our own, since a browser's is small.

use std::cmp::Reverse;
use std::ops::Range;

use super::Abort;
use super::eliminate::eliminate;
use super::elimination_order::Plan;
use super::network::Network;
use super::optima::Optima;
use super::parts::{Parts, Split};
use super::store::Cost;

/// The dead ends before the first restart.
const FIRST_RESTART: u64 = 50;
/// A search of fewer steps is over before it would pay to plan an elimination.
const QUICK_SEARCH: u64 = 10_000;
/// The search goes on for the steps of the elimination divided by this. Its own steps take longer.
const SEARCH_SHARE: u64 = 16;

pub(super) struct Search {
    pub network: Network,
    parts: Parts,
    /// Each variable's value in the last solution.
    pub last_solution: Vec<Option<u32>>,
    /// The variable whose value last failed at once. It is picked again until one does not.
    culprit: Option<usize>,
}

/// A variable, and the value to try first.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub variable: usize,
    pub value: u32,
}

enum Searched {
    /// The least cost, if there is one below the limit.
    Over(Option<Cost>),
    CutShort,
}

/// What the pseudocode does next: call `solve`, or return from it.
enum Next {
    Solve {
        part: Range<usize>,
        limit: Cost,
    },
    /// The least cost, if there is one below the limit.
    Return(Option<Cost>),
}

/// A call that waits for a result. Its `mark` is the point to which the store is then put back.
enum Frame {
    /// Waits for one group. Those that are left in `split` are still to come.
    Groups { split: Split, mark: usize, limit: Cost },
    /// Waits for `variable = value`.
    With { part: Range<usize>, choice: Choice, mark: usize, limit: Cost },
    /// Waits for `variable ≠ value`, and has the result of `variable = value`.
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
        if let Searched::Over(cost) = self.search(limit, QUICK_SEARCH)? {
            return Ok(cost);
        }
        let plan = Plan::new(&self.network)?;
        let steps = plan.as_ref().map_or(u64::MAX, |plan| plan.steps / SEARCH_SHARE);
        if steps > QUICK_SEARCH
            && let Searched::Over(cost) = self.search(limit, steps)?
        {
            return Ok(cost);
        }
        let plan = plan.expect("without a plan the search goes on to its end");
        Ok(self.find_optima(&plan, limit)?.map(|optima| optima.cost))
    }

    /// Eliminates by this `plan`, and keeps one of the best solutions as the last one.
    fn find_optima(&mut self, plan: &Plan, limit: Cost) -> Result<Option<Optima>, Abort> {
        let Some(optima) = eliminate(&self.network, plan, limit)? else { return Ok(None) };
        self.last_solution = optima.first(&self.network.store).into_iter().map(Some).collect();
        Ok(Some(optima))
    }

    /// Drops values that no best solution has, if an elimination of at most so many `steps` can tell
    /// them. It must follow [`Search::propagate`], and is never undone. False if no solution costs less than `limit`.
    pub(super) fn keep_to_best_values(&mut self, limit: Cost, steps: u64) -> Result<bool, Abort> {
        let plan = Plan::new(&self.network)?;
        let Some(plan) = plan.filter(|plan| plan.steps <= steps) else { return Ok(true) };
        let Some(optima) = self.find_optima(&plan, limit)? else { return Ok(false) };
        for (variable, value) in optima.unused_values(&self.network)? {
            self.network.store.forbid(variable, value);
        }
        let is_open = self.propagate(limit)?;
        self.parts.drop_decided(&self.network);
        Ok(is_open)
    }

    /// Does what [`Search::minimize`] does, unless that takes more than so many `steps`.
    fn search(&mut self, limit: Cost, steps: u64) -> Result<Searched, Abort> {
        let end = self.network.budget.work_done().saturating_add(steps);
        let mark = self.network.store.mark();
        let all = 0..self.parts.variables.len();
        let mut stack = Vec::new();
        let mut next = self.split(all.clone(), limit, &mut stack);
        let mut dead_ends = 0;
        let mut patience = FIRST_RESTART;
        loop {
            next = match next {
                Next::Solve { .. } if self.network.budget.work_done() > end => {
                    self.network.store.undo(mark);
                    return Ok(Searched::CutShort);
                }
                Next::Solve { .. } if dead_ends >= patience => {
                    dead_ends = 0;
                    patience += patience / 2;
                    self.network.store.undo(mark);
                    stack.clear();
                    self.split(all.clone(), limit, &mut stack)
                }
                Next::Solve { part, limit } => {
                    let next = self.solve(part, limit, &mut stack)?;
                    if limit <= self.network.worst {
                        // The limit prunes, so there is a solution to prove best. That is never cut short.
                        patience = u64::MAX;
                    } else if let Next::Return(None) = next {
                        dead_ends += 1;
                    }
                    next
                }
                Next::Return(cost) => match stack.pop() {
                    Some(frame) => self.resume(frame, cost, &mut stack),
                    None => return Ok(Searched::Over(cost)),
                },
            };
        }
    }

    /// Begins a call: propagates, and fails if the bound reaches the limit.
    fn solve(
        &mut self,
        part: Range<usize>,
        limit: Cost,
        stack: &mut Vec<Frame>,
    ) -> Result<Next, Abort> {
        let is_open = self.network.propagate(&self.parts.variables[part.clone()], limit)?;
        if let Some(Frame::With { choice, .. }) = stack.last() {
            if !is_open {
                self.culprit = Some(choice.variable);
            } else if self.culprit == Some(choice.variable) {
                self.culprit = None;
            }
        }
        Ok(if is_open { self.split(part, limit, stack) } else { Next::Return(None) })
    }

    /// Begins the loop over the groups of `part`.
    fn split(&mut self, part: Range<usize>, limit: Cost, stack: &mut Vec<Frame>) -> Next {
        let split = self.parts.split(part, &mut self.network);
        stack.push(Frame::Groups { split, mark: self.network.store.mark(), limit });
        // The frame takes the bound as it would a group's result, and goes on to the first group.
        Next::Return(Some(self.network.store.bound()))
    }

    /// Goes on with the call that has waited for `cost`.
    fn resume(&mut self, frame: Frame, cost: Option<Cost>, stack: &mut Vec<Frame>) -> Next {
        match frame {
            Frame::Groups { mut split, mark, limit } => {
                self.network.store.undo(mark);
                let Some(cost) = cost else { return Next::Return(None) };
                let Some(group) = split.groups.pop() else {
                    self.remember_values(split.decided);
                    return Next::Return(Some(cost));
                };
                stack.push(Frame::Groups { split, mark, limit });
                // What the groups so far cost leaves that much less slack for the next.
                self.network.store.set_bound(cost);
                self.branch(group, limit, stack)
            }
            Frame::With { part, choice, mark, limit } => {
                self.network.store.undo(mark);
                // No other value can do better than the lower bound.
                if cost == Some(self.network.store.bound()) {
                    return Next::Return(cost);
                }
                stack.push(Frame::Without(cost));
                self.network.store.forbid(choice.variable, choice.value);
                Next::Solve { part, limit: cost.unwrap_or(limit) }
            }
            // The first result was the limit for the second, so the second is better if it exists.
            Frame::Without(with) => Next::Return(cost.or(with)),
        }
    }

    /// Picks a variable of a group and a value, and solves the group with that.
    fn branch(&mut self, part: Range<usize>, limit: Cost, stack: &mut Vec<Frame>) -> Next {
        let variables = &self.parts.variables[part.clone()];
        // Picking looks at every arc of the group.
        let arcs = variables.iter().map(|&variable| self.network.links[variable].arcs.len());
        self.network.store.steps += arcs.sum::<usize>();
        let choice = self.pick(variables).expect("a group has free variables");
        let mark = self.network.store.mark();
        stack.push(Frame::With { part: part.clone(), choice, mark, limit });
        self.network.store.assign(choice.variable, choice.value);
        Next::Solve { part, limit }
    }

    /// Notes the values of the `decided` variables, to be tried first the next time.
    fn remember_values(&mut self, decided: Range<usize>) {
        for &variable in &self.parts.variables[decided] {
            self.last_solution[variable] = Some(self.cheapest_value(variable));
        }
    }

    /// Of those `variables` that have a choice, the one with the fewest values for the weight of
    /// its functions, and the value to try first.
    pub(super) fn pick(&self, variables: &[usize]) -> Option<Choice> {
        let store = &self.network.store;
        let variable = match self.culprit {
            Some(culprit) if store.size(culprit) > 1 && variables.contains(&culprit) => culprit,
            _ => self.most_urgent(variables)?,
        };
        let value = match self.last_solution[variable] {
            Some(earlier) if store.domain(variable).contains(&earlier) => earlier,
            _ => self.cheapest_value(variable),
        };
        Some(Choice { variable, value })
    }

    /// The free variable with the most weight for each of its values; of equals, the earliest.
    fn most_urgent(&self, variables: &[usize]) -> Option<usize> {
        let mut best = None;
        for &variable in variables {
            let size = self.network.store.size(variable);
            if size > 1 {
                let urgency = self.weight(variable) as f64 / size as f64;
                let rank = (urgency, Reverse(variable));
                if best.is_none_or(|best| rank > best) {
                    best = Some(rank);
                }
            }
        }
        best.map(|(_, Reverse(variable))| variable)
    }

    /// The weight of the functions that `variable` shares with other free variables.
    fn weight(&self, variable: usize) -> u64 {
        let Network { links, matrices, store, .. } = &self.network;
        let is_free = |other: usize| other != variable && store.size(other) > 1;
        let mut total = 0;
        for arc in &links[variable].arcs {
            if is_free(arc.other) {
                total += matrices[arc.matrix].weight;
            }
        }
        for (scope, weight) in self.network.wider_functions(variable) {
            if scope.iter().any(|&other| is_free(other)) {
                total += weight;
            }
        }
        total
    }

    fn cheapest_value(&self, variable: usize) -> u32 {
        let store = &self.network.store;
        // Of equally cheap values, this one is known to go well with the neighbours too.
        let known = self.network.cheapest[variable];
        let rank = |&value: &u32| (store.costs(variable)[value as usize], value != known, value);
        store.domain(variable).iter().copied().min_by_key(rank).unwrap_or(known)
    }
}
