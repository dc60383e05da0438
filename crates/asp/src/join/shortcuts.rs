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
                let flagged = parts.iter().filter(|(_, binds)| *binds);
                flagged.filter_map(|(part, _)| part.variable()).collect()
            }
            Step::Aggregate { binds, .. } => binds.iter().copied().collect(),
            Step::Interval { binds: false, .. }
            | Step::Descend { .. }
            | Step::Seek(_)
            | Step::Compare { .. }
            | Step::Absent { .. }
            | Step::Remember(_) => Vec::new(),
        }
    }

    /// The variables that a step reads, not counting those that led to its place in an index.
    pub(super) fn reads(step: &Step, query: Query) -> Vec<Var> {
        match step {
            Step::Assign { expr, .. } => expr.variables(),
            Step::Compare { left, right, .. } => [left.variables(), right.variables()].concat(),
            Step::Interval { variable, low, high, binds, .. } => {
                let mut variables = [low.variables(), high.variables()].concat();
                if !binds {
                    variables.push(*variable);
                }
                variables
            }
            Step::Build { parts: arguments, .. } | Step::Absent { arguments, .. } => {
                arguments.iter().filter_map(Argument::variable).collect()
            }
            Step::Unpack { whole, parts, .. } => {
                parts.iter().filter_map(|(part, _)| part.variable()).chain([*whole]).collect()
            }
            Step::Aggregate { index, .. } => {
                let aggregate = &query.body.aggregates[*index];
                aggregate.needs().chain(aggregate.assigns).collect()
            }
            Step::Choose { .. }
            | Step::Descend { .. }
            | Step::Scan(_)
            | Step::Seek(_)
            | Step::Read { .. }
            | Step::Remember(_) => Vec::new(),
        }
    }

    /// For each variable, how many steps have run once it is bound.
    fn bound_after(&self) -> Vec<usize> {
        let mut bound = vec![0; self.bindings.len()];
        for (position, step) in self.steps.iter().enumerate() {
            for variable in self.writes(step) {
                bound[variable] = position + 1;
            }
        }
        bound
    }

    /// Puts new steps before the steps at the given positions.
    fn insert(&mut self, mut new: BTreeMap<usize, Vec<Step>>) {
        if new.is_empty() {
            return;
        }
        let room = Vec::with_capacity(self.steps.len() + new.len());
        for (position, step) in std::mem::replace(&mut self.steps, room).into_iter().enumerate() {
            if let Some(steps) = new.remove(&position) {
                self.steps.extend(steps);
            }
            self.steps.push(step);
        }
    }

    /// Whether a step is likely to pass several times. A tail of one variable is mostly a function's
    /// value, and so a single row.
    fn is_loop(&self, step: &Step) -> bool {
        match step {
            Step::Read { atom } => self.indexes[*atom].tail.len() > 1,
            other => other.branches(),
        }
    }

    /// Splits each sum into running totals, so that a term is added once, in the loop that binds
    /// it, and not again for every row of the loops inside. Returns the totals on the way to `goal`.
    pub(super) fn spread_sums(&mut self, goal: Option<Var>) -> Vec<Var> {
        if !self.steps.iter().any(|step| matches!(step, Step::Assign { expr: Expr::Sum(_), .. })) {
            return Vec::new();
        }
        let loops: Vec<usize> =
            (0..self.steps.len()).filter(|&position| self.is_loop(&self.steps[position])).collect();
        let bound_after = self.bound_after();
        let mut inserted: BTreeMap<usize, Vec<Step>> = BTreeMap::new();
        let mut towards_goal = Vec::new();
        for (position, step) in self.steps.iter_mut().enumerate() {
            let Step::Assign { variable: result, expr: Expr::Sum(terms), origin } = step else {
                continue;
            };
            // Each term is added just before the first loop that opens once its variables are bound.
            let mut early: BTreeMap<usize, Vec<(Sign, Expr)>> = BTreeMap::new();
            for (sign, term) in flattened(std::mem::take(terms)) {
                let ready = all_bound_after(&term.variables(), &bound_after);
                match loops.get(loops.partition_point(|&start| start < ready)) {
                    Some(&start) if start < position => {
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
                if goal == Some(*result) {
                    towards_goal.push(variable);
                }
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
        let mut needed_until = self.last_reads(query);
        // A better total is better only if nothing but the head looks at the result.
        let best = query.best.filter(|&(goal, _)| {
            needed_until[goal] == 0 && self.bindings.dictionary(goal).is_none()
        });
        // A key decides where its atom's index stands, so it matters until the atom is done with.
        for (keys, done) in keys.iter().zip(self.atoms_done_after(keys)) {
            for &key in keys {
                needed_until[key] = needed_until[key].max(done);
            }
        }
        for &variable in query.wanted {
            needed_until[variable] = usize::MAX;
        }

        let mut inserted = BTreeMap::new();
        let mut is_total = vec![false; self.bindings.len()];
        for &total in totals {
            is_total[total] = true;
        }
        let mut is_chosen = vec![false; self.bindings.len()];
        // The bound variables that still matter, each after the count of steps for which it does.
        let mut live: BTreeSet<(usize, Var)> = BTreeSet::new();
        for (position, step) in self.steps.iter().enumerate() {
            if step.branches() {
                let mut has_dropped_a_choice = false;
                while let Some(&(until, variable)) = live.first()
                    && until <= position
                {
                    live.pop_first();
                    has_dropped_a_choice |= is_chosen[variable];
                }
                // One of them may be the running total, which is not part of the context.
                if has_dropped_a_choice && live.len() <= MAX_CONTEXT + 1 {
                    let mut context: Vec<Var> =
                        live.iter().map(|&(_, variable)| variable).collect();
                    context.sort_unstable();
                    let running_total =
                        context.iter().copied().find(|&variable| is_total[variable]);
                    let total = running_total.zip(best.map(|(_, fold)| fold));
                    context.retain(|&variable| total.is_none_or(|(total, _)| variable != total));
                    if context.len() <= MAX_CONTEXT {
                        inserted.insert(position, vec![Step::Remember(self.memos.len())]);
                        self.memos.push(Memo::new(context, total, budget)?);
                    }
                }
            }
            for variable in self.writes(step) {
                is_chosen[variable] = step.branches();
                live.insert((needed_until[variable], variable));
            }
        }
        self.insert(inserted);
        Ok(())
    }

    /// For each variable, how many steps have run once the last has read it. 0 if none does.
    fn last_reads(&self, query: Query) -> Vec<usize> {
        let mut last = vec![0; self.bindings.len()];
        for (position, step) in self.steps.iter().enumerate() {
            for variable in Self::reads(step, query) {
                last[variable] = position + 1;
            }
        }
        last
    }

    /// For each atom, how many steps have run once the last has used its index. `keys` are each atom's.
    fn atoms_done_after(&self, keys: &[Vec<Var>]) -> Vec<usize> {
        let bound_after = self.bound_after();
        let mut done: Vec<usize> =
            keys.iter().map(|keys| all_bound_after(keys, &bound_after)).collect();
        for (position, step) in self.steps.iter().enumerate() {
            if let Step::Read { atom }
            | Step::Seek(Level { atom, .. })
            | Step::Descend { level: Level { atom, .. }, .. } = step
            {
                done[*atom] = done[*atom].max(position + 1);
            }
        }
        done
    }
}

/// How many steps have run once all of `variables` are bound.
fn all_bound_after(variables: &[Var], bound_after: &[usize]) -> usize {
    variables.iter().map(|&variable| bound_after[variable]).max().unwrap_or(0)
}

/// `a - (b + c)` as `a - b - c`.
fn flattened(terms: Vec<(Sign, Expr)>) -> Vec<(Sign, Expr)> {
    let mut flat = Vec::new();
    for (outer, term) in terms {
        match term {
            Expr::Sum(inner) => {
                for (sign, term) in flattened(inner) {
                    let combined = if sign == outer { Sign::Plus } else { Sign::Minus };
                    flat.push((combined, term));
                }
            }
            other => flat.push((outer, other)),
        }
    }
    flat
}
