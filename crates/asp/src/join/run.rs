//! Runs a planned join, by backtracking:
//!
//! ```text
//! start at the first step
//! repeat:
//!     past the last step, report a solution, and count that as failing
//!     if the step passes, go on to the next; if it has more values, put it on the stack
//!     if it fails, go back to the step on top of the stack; if there is none, stop
//! ```
//!
//! A step with no values left is never on the stack, so going back skips it at no cost.

use super::step::{Level, Narrow, Outcome, Step};
use super::{Bindings, Join};
use crate::Limit;
use crate::ast::Sign;
use crate::compile::Expr;
use crate::error::Stop;

/// Steps between two reports to the budget.
const BATCH: usize = 4096;

/// A point from which the join can go on.
#[derive(Clone, Copy)]
struct Place {
    step: usize,
    /// Where that step left off. `None` starts it afresh.
    resume: Option<u64>,
}

impl Join {
    /// Calls `found` for each solution, possibly more than once. `outer` has the given variables.
    pub(crate) fn run(
        &mut self,
        outer: Option<&Bindings>,
        mut found: impl FnMut(&Bindings) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if !self.satisfiable {
            return Ok(());
        }
        if let Some(outer) = outer {
            for &variable in &self.given {
                if !self.bindings.set(variable, outer.get(variable).clone()) {
                    return Ok(());
                }
            }
        }
        // What an earlier run has searched says nothing about other given values.
        for memo in &mut self.memos {
            memo.clear();
        }
        let mut stack = vec![Place { step: 0, resume: None }];
        while !stack.is_empty() {
            let steps = self.run_batch(&mut stack, &mut found)?;
            self.budget.work(steps)?;
        }
        Ok(())
    }

    /// Runs up to `BATCH` steps from the top of `stack`, and returns how many.
    ///
    /// A browser switches to a function's optimized code only when it is next called, so one
    /// endless loop would stay slow throughout a page's first run.
    #[inline(never)]
    fn run_batch(
        &mut self,
        stack: &mut Vec<Place>,
        found: &mut impl FnMut(&Bindings) -> Result<(), Stop>,
    ) -> Result<usize, Stop> {
        let Some(mut place) = stack.pop() else { return Ok(0) };
        for done in 1..=BATCH {
            let outcome = if place.step == self.steps.len() {
                found(&self.bindings)?;
                Outcome::Fail
            } else {
                self.step(place.step, place.resume.take())?
            };
            match outcome {
                Outcome::Pass => place.step += 1,
                Outcome::PassWithMore(state) => {
                    stack.push(Place { step: place.step, resume: Some(state) });
                    place.step += 1;
                }
                Outcome::Fail => match stack.pop() {
                    Some(earlier) => place = earlier,
                    None => return Ok(done),
                },
            }
        }
        stack.push(place);
        Ok(BATCH)
    }

    /// The steps that walk the atoms. Nearly all of a join's time is spent here.
    #[inline(always)]
    fn step(&mut self, position: usize, resume: Option<u64>) -> Result<Outcome, Stop> {
        let Self { steps, indexes, masks, bindings, .. } = self;
        Ok(match steps[position] {
            Step::Choose { variable, mask } => {
                let untried = resume.unwrap_or(masks[mask]);
                if untried == 0 {
                    return Ok(Outcome::Fail);
                }
                // The lowest set bit is the next candidate, and `x & (x - 1)` clears it.
                bindings.set_code(variable, untried.trailing_zeros());
                let rest = untried & (untried - 1);
                Outcome::pass(rest != 0, rest)
            }
            Step::Descend { level: Level { atom, depth, variable }, narrow } => {
                let Some(allowed) = indexes[atom].descend(depth, bindings.code(variable)) else {
                    return Ok(Outcome::Fail);
                };
                let Some(Narrow { from, to }) = narrow else { return Ok(Outcome::Pass) };
                // A key with no candidates left is a dead end, however much later it would be bound.
                masks[to] = masks[from] & allowed;
                (masks[to] != 0).into()
            }
            Step::Scan(Level { atom, depth, variable }) => {
                let from = resume.map(|row| row as u32);
                let Some((candidate, more)) = indexes[atom].scan(depth, from) else {
                    return Ok(Outcome::Fail);
                };
                bindings.set_code(variable, candidate);
                match more {
                    Some(row) => Outcome::PassWithMore(row.into()),
                    None => Outcome::Pass,
                }
            }
            Step::Seek(Level { atom, depth, variable }) => {
                indexes[atom].seek(depth, bindings.code(variable)).into()
            }
            Step::Read { atom } => {
                // The steps for its keys have passed, so there is at least one row.
                let index = &indexes[atom];
                let rows = index.matching();
                let row = resume.map_or(rows.start, |row| row as usize);
                for &(column, variable) in &index.tail {
                    bindings.set_code(variable, index.code(row, column));
                }
                Outcome::pass(row + 1 < rows.end, row as u64 + 1)
            }
            Step::Assign { variable, expr: Expr::Sum(ref terms), .. }
                if let Some(sum) = plain_sum(terms, bindings) =>
            {
                let outcome = bindings.set_integer(variable, sum).into();
                self.count_extra_steps(position)?;
                outcome
            }
            Step::Remember(memo) => self.memos[memo].is_promising(bindings).into(),
            Step::Assign { .. }
            | Step::Compare { .. }
            | Step::Interval { .. }
            | Step::Build { .. }
            | Step::Unpack { .. }
            | Step::Absent { .. }
            | Step::Aggregate { .. } => {
                self.count_extra_steps(position)?;
                return self.compute(position, resume);
            }
        })
    }

    #[inline(always)]
    fn count_extra_steps(&self, position: usize) -> Result<(), Limit> {
        self.extra_steps.get(position).map_or(Ok(()), |&count| self.budget.work(count))
    }
}

/// The sum, in the common case that its terms are variables with integer values and it fits.
#[inline(always)]
fn plain_sum(terms: &[(Sign, Expr)], bindings: &Bindings) -> Option<i64> {
    let mut sum = 0i64;
    for (sign, term) in terms {
        let Expr::Variable(variable) = term else { return None };
        let number = bindings.get(*variable).as_int()?;
        sum = match sign {
            Sign::Plus => sum.checked_add(number)?,
            Sign::Minus => sum.checked_sub(number)?,
        };
    }
    Some(sum)
}
