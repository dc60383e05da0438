//! Rewrites of a plan that save work. Answers stay the same, but a running total must itself fit
//! in 64 bits.

use std::collections::{BTreeMap, BTreeSet};

use super::memo::{MAX_CONTEXT, Memo};
use super::step::{Level, Step};
use super::{Join, Query};
use crate::ast::Sign;
use crate::compile::{Argument, Expr, Var};
use crate::{Budget, Limit};

impl Join {
    /// The variables that a step binds.
    fn writes(&self, step: &Step) -> Vec<Var> {
        match step {
            Step::Choose { variable, .. } | Step::Assign { variable, .. } => vec![*variable],
            Step::Interval { variable, binds: true, .. } | Step::Build { whole: variable, .. } => {
                vec![*variable]
            }
            Step::Scan(level) => vec![level.variable],
            Step::Read { atom } => {
                self.indexes[*atom].tail.iter().map(|&(_, variable)| variable).collect()
            }
            Step::Unpack { parts, .. } => {
                parts.iter().filter(|part| part.1).filter_map(|part| part.0.variable()).collect()
            }
            Step::Aggregate { binds, .. } => Vec::from_iter(*binds),
            _ => Vec::new(),
        }
    }

    /// The variables that a step reads, not counting those that led to its place in an index.
    fn reads(step: &Step, query: Query) -> Vec<Var> {
        let among =
            |arguments: &[Argument]| arguments.iter().filter_map(Argument::variable).collect();
        match step {
            Step::Assign { expr, .. } => expr.variables(),
            Step::Compare { left, right, .. } => [left.variables(), right.variables()].concat(),
            Step::Interval { variable, low, high, binds, .. } => {
                [low.variables(), high.variables(), Vec::from_iter((!binds).then_some(*variable))]
                    .concat()
            }
            Step::Build { parts: arguments, .. } | Step::Absent { arguments, .. } => {
                among(arguments)
            }
            Step::Unpack { whole, parts, .. } => {
                parts.iter().filter_map(|part| part.0.variable()).chain([*whole]).collect()
            }
            Step::Aggregate { index, .. } => {
                let aggregate = &query.body.aggregates[*index];
                aggregate.needs().chain(aggregate.assigns).collect()
            }
            _ => Vec::new(),
        }
    }

    /// For each variable, how many steps have run once it is bound.
    fn bound_after(&self) -> Vec<usize> {
        let mut bound = vec![0; self.bindings.len()];
        for (at, step) in self.steps.iter().enumerate() {
            self.writes(step).into_iter().for_each(|variable| bound[variable] = at + 1);
        }
        bound
    }

    /// Puts new steps before the steps at the given positions.
    fn insert(&mut self, mut new: BTreeMap<usize, Vec<Step>>) {
        for (at, step) in std::mem::take(&mut self.steps).into_iter().enumerate() {
            self.steps.extend(new.remove(&at).into_iter().flatten().chain([step]));
        }
    }

    /// Splits each sum into running totals, so that a term is added once, in the loop that binds
    /// it, and not again for every row of the loops inside. Returns the totals on the way to `goal`.
    pub(super) fn spread_sums(&mut self, goal: Option<Var>) -> Vec<Var> {
        if !self.steps.iter().any(|step| matches!(step, Step::Assign { expr: Expr::Sum(_), .. })) {
            return Vec::new();
        }
        let is_loop = |step: &Step| match step {
            Step::Read { atom } => self.indexes[*atom].tail.len() > 1,
            other => other.branches(),
        };
        let loops: Vec<usize> =
            (0..self.steps.len()).filter(|&at| is_loop(&self.steps[at])).collect();
        let bound_after = self.bound_after();
        let mut inserted: BTreeMap<usize, Vec<Step>> = BTreeMap::new();
        let mut towards_goal = Vec::new();
        for (at, step) in self.steps.iter_mut().enumerate() {
            let Step::Assign { variable: result, expr: Expr::Sum(terms), origin } = step else {
                continue;
            };
            let mut early: BTreeMap<usize, Vec<(Sign, Expr)>> = BTreeMap::new();
            for (sign, term) in flattened(std::mem::take(terms)) {
                let ready = term
                    .variables()
                    .iter()
                    .map(|&variable| bound_after[variable])
                    .max()
                    .unwrap_or(0);
                match loops.get(loops.partition_point(|&start| start < ready)) {
                    Some(&start) if start < at => {
                        early.entry(start).or_default().push((sign, term))
                    }
                    _ => terms.push((sign, term)),
                }
            }
            let mut total = None;
            for (start, mut group) in early {
                group.extend(total);
                let variable = self.bindings.add();
                inserted.entry(start).or_default().push(Step::Assign {
                    variable,
                    expr: Expr::Sum(group),
                    origin: *origin,
                });
                total = Some((Sign::Plus, Expr::Variable(variable)));
                towards_goal.extend((goal == Some(*result)).then_some(variable));
            }
            terms.extend(total);
        }
        self.insert(inserted);
        towards_goal
    }

    /// Puts a [`Memo`] before each loop at which some earlier choice has ceased to matter.
    /// `keys` are each atom's, and `totals` are the running totals of `query.best`.
    pub(super) fn add_memos(
        &mut self,
        query: Query,
        keys: &[Vec<Var>],
        totals: &[Var],
        budget: &Budget,
    ) -> Result<(), Limit> {
        if self.steps.iter().filter(|step| step.branches()).count() < 2 {
            return Ok(());
        }
        let bound_after = self.bound_after();
        // A variable matters until this many steps have run.
        let mut needed_until = vec![0; bound_after.len()];
        for (at, step) in self.steps.iter().enumerate() {
            Self::reads(step, query)
                .into_iter()
                .for_each(|variable| needed_until[variable] = at + 1);
        }
        // A better total is better only if nothing but the head looks at the result.
        let best = query.best.filter(|&(goal, _)| {
            needed_until[goal] == 0 && self.bindings.dictionary(goal).is_none()
        });
        let mut atom_done: Vec<usize> = keys
            .iter()
            .map(|keys| keys.iter().map(|&key| bound_after[key]).max().unwrap_or(0))
            .collect();
        for (at, step) in self.steps.iter().enumerate() {
            if let Step::Read { atom }
            | Step::Seek(Level { atom, .. })
            | Step::Descend { level: Level { atom, .. }, .. } = step
            {
                atom_done[*atom] = atom_done[*atom].max(at + 1);
            }
        }
        for (keys, done) in keys.iter().zip(atom_done) {
            keys.iter().for_each(|&key| needed_until[key] = needed_until[key].max(done));
        }
        query.wanted.iter().for_each(|&variable| needed_until[variable] = usize::MAX);

        let mut inserted = BTreeMap::new();
        let mut live = BTreeSet::new();
        let mut chosen = Vec::new();
        for (at, step) in self.steps.iter().enumerate() {
            if step.branches() {
                let before = chosen.len();
                live.retain(|&variable: &Var| needed_until[variable] > at);
                chosen.retain(|variable| live.contains(variable));
                let total = best
                    .and_then(|(_, fold)| Some((*live.iter().find(|v| totals.contains(v))?, fold)));
                let context: Vec<Var> =
                    live.iter().copied().filter(|&v| total.is_none_or(|t| t.0 != v)).collect();
                if chosen.len() < before && context.len() <= MAX_CONTEXT {
                    inserted.insert(at, vec![Step::Remember(self.memos.len())]);
                    self.memos.push(Memo::new(context, total, budget)?);
                }
                chosen.extend(self.writes(step));
            }
            live.extend(self.writes(step));
        }
        self.insert(inserted);
        Ok(())
    }
}

/// `a - (b + c)` as `a - b - c`.
fn flattened(terms: Vec<(Sign, Expr)>) -> Vec<(Sign, Expr)> {
    let mut flat = Vec::new();
    for (outer, term) in terms {
        match term {
            Expr::Sum(inner) => {
                let combined =
                    |(sign, term)| (if sign == outer { Sign::Plus } else { Sign::Minus }, term);
                flat.extend(flattened(inner).into_iter().map(combined));
            }
            other => flat.push((outer, other)),
        }
    }
    flat
}
