//! Runs a planned join: forward through the steps, and back to the last one with values left.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::index::Index;
use super::memo::Memo;
use super::step::{Level, Step};
use super::{Aggregator, Bindings, Database, Query};
use crate::ast::Sign;
use crate::compile::{Argument, Expr, Var};
use crate::error::Stop;
use crate::{Budget, Limit, MAX_NESTING, MAX_TERM_SIZE, Value};

pub(crate) struct Join {
    /// False if planning already showed that nothing satisfies the body.
    pub(super) satisfiable: bool,
    pub(super) steps: Vec<Step>,
    pub(super) indexes: Vec<Index>,
    pub(super) aggregators: Vec<Aggregator>,
    pub(super) memos: Vec<Memo>,
    /// Sets of candidates, one bit for each.
    pub(super) masks: Vec<u64>,
    pub(super) bindings: Bindings,
    given: Vec<Var>,
    /// The statements in which an operation was undefined.
    undefined: BTreeSet<usize>,
    budget: Budget,
}

enum Outcome {
    Fail,
    Pass,
    /// Passes, and can be resumed from this state for another value.
    PassWithMore(u64),
}

impl From<bool> for Outcome {
    fn from(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }
}

fn pass_with(more: Option<u64>) -> Outcome {
    more.map_or(Outcome::Pass, Outcome::PassWithMore)
}

/// Steps between two reports to the budget.
const BATCH: usize = 4096;

impl Join {
    pub(super) fn empty(query: Query, database: &Database) -> Self {
        Self {
            satisfiable: false,
            steps: Vec::new(),
            indexes: Vec::new(),
            aggregators: Vec::new(),
            memos: Vec::new(),
            masks: Vec::new(),
            bindings: Bindings::new(std::iter::empty()),
            given: query.given.to_vec(),
            undefined: BTreeSet::new(),
            budget: database.budget.clone(),
        }
    }

    /// The values that `argument` is drawn from, if they are known beforehand.
    pub(crate) fn dictionary(&self, argument: &Argument) -> Option<Rc<[Value]>> {
        match argument {
            Argument::Value(value) => Some([value.clone()].into()),
            Argument::Variable(_) if !self.satisfiable => None,
            Argument::Variable(variable) => self.bindings.dictionary(*variable).cloned(),
        }
    }

    /// How many distinct bindings of `wanted` there are, if the join is a plain cross product.
    pub(crate) fn product_size(&self, wanted: &[Var]) -> Option<u64> {
        let factor = |step: &Step| match step {
            Step::Read { atom } => {
                let index = &self.indexes[*atom];
                let kept = index.tail.iter().all(|(_, variable)| wanted.contains(variable));
                (index.is_all_tail && kept).then_some(index.len() as u64)
            }
            Step::Interval {
                variable,
                low: Expr::Value(low),
                high: Expr::Value(high),
                binds: true,
                ..
            } if wanted.contains(variable) && self.bindings.dictionary(*variable).is_none() => {
                let low = low.as_int()?;
                let high = high.as_int()?;
                Some(if low <= high { high.abs_diff(low).saturating_add(1) } else { 0 })
            }
            _ => None,
        };
        self.steps.iter().try_fold(self.satisfiable.into(), |size: u64, step| {
            Some(size.saturating_mul(factor(step)?))
        })
    }

    /// The statements in which an operation has been undefined, in any run so far.
    pub(crate) fn undefined(&self) -> Vec<usize> {
        let inner = self.aggregators.iter().flat_map(Aggregator::undefined);
        self.undefined.iter().copied().chain(inner).collect()
    }

    /// Calls `found` for each solution, possibly more than once. `outer` has the given variables.
    pub(crate) fn run(
        &mut self,
        outer: Option<&Bindings>,
        mut found: impl FnMut(&Bindings) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut given =
            outer.into_iter().flat_map(|outer| self.given.iter().map(|&v| (v, outer.get(v))));
        if !self.satisfiable || !given.all(|(v, value)| self.bindings.set(v, value.clone())) {
            return Ok(());
        }
        self.memos.iter_mut().for_each(Memo::clear);
        let mut pending = vec![(0, None)];
        while !pending.is_empty() {
            let steps = self.run_batch(&mut pending, &mut found)?;
            self.budget.work(steps)?;
        }
        Ok(())
    }

    /// Runs up to `BATCH` steps, and returns how many. `pending` holds the places to go on from.
    ///
    /// A browser switches to a function's optimized code only when it is next called, so one
    /// endless loop would stay slow throughout a page's first run.
    #[inline(never)]
    fn run_batch(
        &mut self,
        pending: &mut Vec<(usize, Option<u64>)>,
        found: &mut impl FnMut(&Bindings) -> Result<(), Stop>,
    ) -> Result<usize, Stop> {
        let Some((mut at, mut resume)) = pending.pop() else { return Ok(0) };
        for done in 1..=BATCH {
            let outcome = if at == self.steps.len() {
                found(&self.bindings)?;
                Outcome::Fail
            } else {
                self.step(at, resume.take())?
            };
            match outcome {
                Outcome::Pass => at += 1,
                Outcome::PassWithMore(state) => {
                    pending.push((at, Some(state)));
                    at += 1;
                }
                Outcome::Fail => match pending.pop() {
                    Some(place) => (at, resume) = place,
                    None => return Ok(done),
                },
            }
        }
        pending.push((at, resume));
        Ok(BATCH)
    }

    /// The steps that walk the atoms. Nearly all of a join's time is spent here.
    #[inline(always)]
    fn step(&mut self, at: usize, resume: Option<u64>) -> Result<Outcome, Stop> {
        let Self { steps, indexes, masks, bindings, .. } = self;
        Ok(match steps[at] {
            Step::Choose { variable, mask } => {
                let left = resume.unwrap_or(masks[mask]);
                if left == 0 {
                    return Ok(Outcome::Fail);
                }
                bindings.set_code(variable, left.trailing_zeros());
                pass_with(Some(left & (left - 1)).filter(|&rest| rest != 0))
            }
            Step::Descend { level: Level { atom, depth, variable }, narrow } => {
                match (indexes[atom].descend(depth, bindings.code(variable)), narrow) {
                    (Some(allowed), Some((from, to))) => {
                        masks[to] = masks[from] & allowed;
                        (masks[to] != 0).into()
                    }
                    (reached, _) => reached.is_some().into(),
                }
            }
            Step::Scan(Level { atom, depth, variable }) => {
                match indexes[atom].scan(depth, resume.map(|row| row as u32)) {
                    Some((candidate, more)) => {
                        bindings.set_code(variable, candidate);
                        pass_with(more.map(u64::from))
                    }
                    None => Outcome::Fail,
                }
            }
            Step::Seek(Level { atom, depth, variable }) => {
                indexes[atom].seek(depth, bindings.code(variable)).into()
            }
            Step::Read { atom } => {
                let index = &indexes[atom];
                let rows = index.matching();
                let row = resume.map_or(rows.start, |row| row as usize);
                for &(column, variable) in &index.tail {
                    bindings.set_code(variable, index.code(row, column));
                }
                pass_with((row + 1 < rows.end).then_some(row as u64 + 1))
            }
            Step::Assign { variable, expr: Expr::Sum(ref terms), .. }
                if let Some(sum) = plain_sum(terms, bindings) =>
            {
                bindings.set_integer(variable, sum).into()
            }
            Step::Remember(memo) => self.memos[memo].is_promising(bindings).into(),
            _ => return self.compute(at, resume),
        })
    }

    /// The steps that work on values.
    #[inline]
    fn compute(&mut self, at: usize, resume: Option<u64>) -> Result<Outcome, Stop> {
        let Self { steps, aggregators, bindings, undefined, .. } = self;
        let bound = |variable: Var| bindings.get(variable);
        let mut note = |origin: Option<usize>| {
            undefined.extend(origin);
            Outcome::Fail
        };
        Ok(match &steps[at] {
            Step::Assign { variable, expr, origin } => match expr.evaluate(&bound)? {
                Some(value) => bindings.set(*variable, value).into(),
                None => note(*origin),
            },
            Step::Compare { left, comparison, right, origin } => {
                match (left.evaluate(&bound)?, right.evaluate(&bound)?) {
                    (Some(left), Some(right)) => comparison.accepts(left.cmp(&right)).into(),
                    _ => note(Some(*origin)),
                }
            }
            Step::Interval { variable, low, high, binds, origin } => {
                match (low.integer(&bound)?, high.integer(&bound)?) {
                    (Some(low), Some(high)) if *binds => {
                        count(bindings, *variable, resume.map_or(low, u64::cast_signed), high)
                    }
                    (Some(low), Some(high)) => {
                        bound(*variable).as_int().is_some_and(|n| low <= n && n <= high).into()
                    }
                    _ => note(Some(*origin)),
                }
            }
            Step::Build { whole, name, parts } => {
                let value =
                    within_limits(Value::function(name.clone(), bindings.resolve_all(parts)))?;
                bindings.set(*whole, value).into()
            }
            Step::Unpack { whole, name, parts } => unpack(bindings, *whole, name, parts).into(),
            Step::Absent { relation, arguments } => {
                relation.find(|column| bindings.resolve(&arguments[column])).is_none().into()
            }
            Step::Aggregate { index, binds } => {
                let aggregator = &mut aggregators[*index];
                if resume.is_none() {
                    aggregator.evaluate(bindings)?;
                }
                let values = aggregator.values();
                let fits = |&position: &usize| {
                    let value = &values[position];
                    binds.is_none_or(|variable| bindings.set(variable, value.clone()))
                        && aggregator.accepts(value, bindings)
                };
                match (resume.unwrap_or(0) as usize..values.len()).find(fits) {
                    Some(position) => {
                        pass_with(binds.and(
                            Some(position as u64 + 1).filter(|&next| next < values.len() as u64),
                        ))
                    }
                    None => Outcome::Fail,
                }
            }
            _ => unreachable!("`step` runs the others"),
        })
    }
}

/// The sum, in the common case that its terms are variables with integer values and it fits.
#[inline(always)]
fn plain_sum(terms: &[(Sign, Expr)], bindings: &Bindings) -> Option<i64> {
    let mut sum = 0i64;
    for (sign, term) in terms {
        let Expr::Variable(variable) = term else { return None };
        let number = bindings.get(*variable).as_int()?;
        sum = if *sign == Sign::Plus { sum.checked_add(number) } else { sum.checked_sub(number) }?;
    }
    Some(sum)
}

/// Binds `variable` to the first integer in `from..=high` that it can take.
fn count(bindings: &mut Bindings, variable: Var, from: i64, high: i64) -> Outcome {
    let next = match bindings.dictionary(variable) {
        None => Some(from),
        Some(values) => values
            .get(values.partition_point(|value| *value < Value::Int(from)))
            .and_then(Value::as_int),
    };
    match next.filter(|&next| next <= high) {
        Some(next) => {
            bindings.set(variable, Value::Int(next));
            pass_with((next < high).then(|| (next + 1).cast_unsigned()))
        }
        None => Outcome::Fail,
    }
}

fn unpack(bindings: &mut Bindings, whole: Var, name: &str, parts: &[(Argument, bool)]) -> bool {
    let Value::Function(function) = bindings.get(whole).clone() else { return false };
    *function.name == *name
        && !function.negative
        && function.arguments.len() == parts.len()
        && parts.iter().zip(&function.arguments).all(|(part, value)| match part {
            (Argument::Variable(variable), true) => bindings.set(*variable, value.clone()),
            (known, _) => bindings.resolve(known) == value,
        })
}

fn within_limits(value: Value) -> Result<Value, Limit> {
    if value.depth() > MAX_NESTING {
        Err(Limit::Nesting(MAX_NESTING))
    } else if value.size() > MAX_TERM_SIZE {
        Err(Limit::TermSize(MAX_TERM_SIZE))
    } else {
        Ok(value)
    }
}
