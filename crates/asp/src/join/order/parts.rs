//! Places each condition, negated atom and aggregate at the first point where it can run.
//!
//! A part counts its unbound variables. With none left it is a check. With one left it may be able
//! to compute that one, as `X + 1 = Y` can for either, and that saves a loop.

use std::rc::Rc;

use super::{Move, Orderer};
use crate::ast::Comparison;
use crate::compile::{Argument, Condition, Expr, Pattern, Test, Var};
use crate::join::roles::Role;
use crate::join::step::Step;

/// A part of the body, by its position among those of its kind.
#[derive(Clone, Copy)]
enum Part {
    Condition(usize),
    Negation(usize),
    Aggregate(usize),
}

/// A part that waits for its variables.
pub(super) struct Waiting {
    part: Part,
    /// How many occurrences of unbound variables it has.
    unbound: usize,
    /// Whether it is in the queue of parts to try.
    woken: bool,
    pub done: bool,
}

/// The condition `variable = low..high`.
pub(super) struct Interval<'a> {
    variable: Var,
    pub low: &'a Expr,
    pub high: &'a Expr,
    origin: usize,
}

impl<'a> Orderer<'a> {
    pub(super) fn add_parts(&mut self) {
        let body = self.query.body;
        let database = self.database;
        for (position, condition) in self.selected.conditions.iter().enumerate() {
            self.add_part(Part::Condition(position), condition.test.variables());
        }
        for (position, pattern) in body.negated.iter().enumerate() {
            self.add_part(Part::Negation(position), pattern.variables().collect());
        }
        let is_open = |pattern: &Pattern| database.extent(pattern.predicate).open;
        for (position, aggregate) in body.aggregates.iter().enumerate() {
            // Whether an aggregate over open atoms holds is for the search to say.
            if aggregate.assigns.is_some() || !aggregate.patterns().any(is_open) {
                self.add_part(Part::Aggregate(position), aggregate.needs().collect());
            }
        }
    }

    fn add_part(&mut self, part: Part, variables: Vec<Var>) {
        let index = self.waiting.len();
        for &variable in &variables {
            self.watchers[variable].push(index);
        }
        // It may be ready before any variable is bound, so it starts in the queue.
        self.waiting.push(Waiting { part, unbound: variables.len(), woken: true, done: false });
        self.woken.push_back(index);
    }

    /// Queues the parts that wait for `variable`, which has just been bound.
    pub(super) fn wake_watchers(&mut self, variable: Var) {
        for &index in &self.watchers[variable] {
            let watcher = &mut self.waiting[index];
            watcher.unbound -= 1;
            if !watcher.woken {
                watcher.woken = true;
                self.woken.push_back(index);
            }
        }
    }

    /// Makes `step` the next move, which deals with the waiting part `index`.
    fn run(&mut self, index: usize, step: Step, binds: Vec<Var>) {
        self.waiting[index].done = true;
        for &variable in &binds {
            self.bind(variable);
        }
        self.moves.push(Move::Run(step, binds));
    }

    /// A tail variable is only ever read, never computed.
    fn can_bind(&self, variable: Var) -> bool {
        !self.bound[variable] && self.roles.of[variable] != Role::Tail
    }

    /// Runs a waiting part if it is ready.
    pub(super) fn try_part(&mut self, index: usize) {
        self.waiting[index].woken = false;
        let Waiting { part, unbound, done, .. } = self.waiting[index];
        if done {
            return;
        }
        match part {
            Part::Condition(position) => {
                self.try_condition(index, self.selected.conditions[position], unbound);
            }
            Part::Negation(position) if unbound == 0 => {
                let Pattern { predicate, arguments } = self.query.body.negated[position].clone();
                // An atom that is merely possible may yet be false, so only a certain one fails.
                let relation = self.database.extent(predicate).certain.clone();
                self.run(index, Step::Absent { relation, arguments }, Vec::new());
            }
            Part::Aggregate(position) if unbound == 0 => {
                let assigns = self.query.body.aggregates[position].assigns;
                let binds = assigns.filter(|&variable| !self.bound[variable]);
                let step = Step::Aggregate { index: position, binds };
                self.run(index, step, binds.into_iter().collect());
            }
            Part::Negation(_) | Part::Aggregate(_) => {}
        }
    }

    fn try_condition(&mut self, index: usize, condition: &Condition, unbound: usize) {
        match &condition.test {
            Test::Compare(left, comparison, right) if unbound == 0 => {
                let step = Step::Compare {
                    left: left.clone(),
                    comparison: *comparison,
                    right: right.clone(),
                    origin: condition.origin,
                };
                self.run(index, step, Vec::new());
            }
            Test::Compare(left, Comparison::Equal, right) if unbound == 1 => {
                let variables = condition.test.variables();
                let Some(&variable) = variables.iter().find(|&&v| self.can_bind(v)) else { return };
                let step = if left.variables().contains(&variable) {
                    assignment(variable, left, right, condition.origin)
                } else {
                    assignment(variable, right, left, condition.origin)
                };
                if let Some(step) = step {
                    self.run(index, step, vec![variable]);
                }
            }
            Test::Within { .. } if unbound == 0 => self.run_interval(index),
            Test::Within { variable, .. } if unbound == 1 && self.can_bind(*variable) => {
                // Counting through it is a loop, which must compete with the other loops.
                self.intervals.push(index);
            }
            Test::Compound { whole, name, parts } if self.bound[*whole] => {
                self.try_unpack(index, *whole, name, parts);
            }
            Test::Compound { whole, name, parts } if unbound == 1 && self.can_bind(*whole) => {
                let step = Step::Build { whole: *whole, name: name.clone(), parts: parts.clone() };
                self.run(index, step, vec![*whole]);
            }
            Test::Compare(..) | Test::Within { .. } | Test::Compound { .. } => {}
        }
    }

    /// Takes the bound term `whole` apart, unless one of its parts must first be read from an atom.
    fn try_unpack(&mut self, index: usize, whole: Var, name: &Rc<str>, parts: &[Argument]) {
        let mut variables = parts.iter().filter_map(Argument::variable);
        if !variables.all(|variable| self.bound[variable] || self.can_bind(variable)) {
            return;
        }
        let mut binds = Vec::new();
        let mut flagged = Vec::new();
        for part in parts {
            // In `f(X,X)`, the first `X` is bound and the second is compared with it.
            let new = part.variable().filter(|v| !self.bound[*v] && !binds.contains(v));
            if let Some(variable) = new {
                binds.push(variable);
            }
            flagged.push((part.clone(), new.is_some()));
        }
        self.run(index, Step::Unpack { whole, name: name.clone(), parts: flagged }, binds);
    }

    /// The waiting part `index`, which must be an interval.
    pub(super) fn interval(&self, index: usize) -> Interval<'a> {
        if let Part::Condition(position) = self.waiting[index].part
            && let Condition { test, origin } = self.selected.conditions[position]
            && let Test::Within { variable, low, high } = test
        {
            return Interval { variable: *variable, low, high, origin: *origin };
        }
        unreachable!("only intervals are listed as such")
    }

    pub(super) fn run_interval(&mut self, index: usize) {
        let Interval { variable, low, high, origin } = self.interval(index);
        let binds = !self.bound[variable];
        let step = Step::Interval { variable, low: low.clone(), high: high.clone(), binds, origin };
        self.run(index, step, if binds { vec![variable] } else { Vec::new() });
    }
}

/// The step that computes `variable`, which occurs in `side`, from `side = other`.
/// `None` if the equation cannot be solved for it.
fn assignment(variable: Var, side: &Expr, other: &Expr, origin: usize) -> Option<Step> {
    let expr = side.solve_for(variable, other.clone())?;
    let is_as_written = matches!(side, Expr::Variable(_));
    let origin = if is_as_written { Some(origin) } else { None };
    Some(Step::Assign { variable, expr, origin })
}
