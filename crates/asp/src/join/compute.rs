//! The steps that work on values: arithmetic, comparisons, function terms and aggregates.
//!
//! An operation such as `1/0` or `a+1` is undefined. It only makes its step fail, and its
//! statement is noted so that the user can be told.

use std::collections::BTreeSet;

use super::step::{Outcome, Step};
use super::{Aggregator, Bindings, Join};
use crate::compile::{Argument, Var};
use crate::error::Stop;
use crate::{Limit, MAX_NESTING, MAX_TERM_SIZE, Value};

impl Join {
    /// Runs a step that does not walk an atom.
    #[inline]
    pub(super) fn compute(
        &mut self,
        position: usize,
        resume: Option<u64>,
    ) -> Result<Outcome, Stop> {
        let Self { steps, aggregators, bindings, undefined, .. } = self;
        let bound = |variable: Var| bindings.get(variable);
        Ok(match &steps[position] {
            Step::Assign { variable, expr, origin } => match expr.evaluate(&bound)? {
                Some(value) => bindings.set(*variable, value).into(),
                None => fail_undefined(undefined, *origin),
            },
            Step::Compare { left, comparison, right, origin } => {
                match (left.evaluate(&bound)?, right.evaluate(&bound)?) {
                    (Some(left), Some(right)) => comparison.accepts(left.cmp(&right)).into(),
                    _ => fail_undefined(undefined, Some(*origin)),
                }
            }
            Step::Interval { variable, low, high, binds, origin } => {
                match (low.integer(&bound)?, high.integer(&bound)?) {
                    (Some(low), Some(high)) if *binds => {
                        let from = resume.map_or(low, u64::cast_signed);
                        count(bindings, *variable, from, high)
                    }
                    (Some(low), Some(high)) => {
                        let number = bound(*variable).as_int();
                        number.is_some_and(|number| low <= number && number <= high).into()
                    }
                    _ => fail_undefined(undefined, Some(*origin)),
                }
            }
            Step::Build { whole, name, parts } => {
                let term = Value::function(name.clone(), bindings.resolve_all(parts));
                bindings.set(*whole, within_limits(term)?).into()
            }
            Step::Unpack { whole, name, parts } => unpack(bindings, *whole, name, parts).into(),
            Step::Absent { relation, arguments } => {
                let row = relation.find(|column| bindings.resolve(&arguments[column]));
                row.is_none().into()
            }
            Step::Aggregate { index, binds } => {
                aggregate(&mut aggregators[*index], bindings, *binds, resume)?
            }
            Step::Choose { .. }
            | Step::Descend { .. }
            | Step::Scan(_)
            | Step::Seek(_)
            | Step::Read { .. }
            | Step::Remember(_) => unreachable!("`step` runs these"),
        })
    }
}

fn fail_undefined(undefined: &mut BTreeSet<usize>, origin: Option<usize>) -> Outcome {
    if let Some(statement) = origin {
        undefined.insert(statement);
    }
    Outcome::Fail
}

/// Passes with the aggregate's next value that is within its bounds.
#[inline]
fn aggregate(
    aggregator: &mut Aggregator,
    bindings: &mut Bindings,
    binds: Option<Var>,
    resume: Option<u64>,
) -> Result<Outcome, Stop> {
    if resume.is_none() {
        aggregator.evaluate(bindings)?;
    }
    let values = aggregator.values();
    for position in resume.unwrap_or(0) as usize..values.len() {
        let value = &values[position];
        if let Some(variable) = binds
            && !bindings.set(variable, value.clone())
        {
            continue;
        }
        if aggregator.accepts(value, bindings) {
            // Unless a variable takes the value, a second one would only repeat the same solutions.
            let has_more = binds.is_some() && position + 1 < values.len();
            return Ok(Outcome::pass(has_more, position as u64 + 1));
        }
    }
    Ok(Outcome::Fail)
}

/// Binds `variable` to the first integer in `from..=high` that it can take.
fn count(bindings: &mut Bindings, variable: Var, from: i64, high: i64) -> Outcome {
    let next = match bindings.dictionary(variable) {
        None => Some(from),
        Some(candidates) => {
            // Integers that its atoms lack are skipped, however many there are.
            let first = candidates.partition_point(|value| *value < Value::Int(from));
            candidates.get(first).and_then(Value::as_int)
        }
    };
    match next {
        Some(next) if next <= high => {
            bindings.set(variable, Value::Int(next));
            if next < high {
                Outcome::PassWithMore((next + 1).cast_unsigned())
            } else {
                Outcome::Pass
            }
        }
        _ => Outcome::Fail,
    }
}

/// Matches the value of `whole` with `name(parts)`, and binds the flagged parts.
fn unpack(bindings: &mut Bindings, whole: Var, name: &str, parts: &[(Argument, bool)]) -> bool {
    let Value::Function(function) = bindings.get(whole).clone() else { return false };
    if *function.name != *name || function.negative || function.arguments.len() != parts.len() {
        return false;
    }
    for ((part, binds), value) in parts.iter().zip(&function.arguments) {
        let fits = match part {
            Argument::Variable(variable) if *binds => bindings.set(*variable, value.clone()),
            known => bindings.resolve(known) == value,
        };
        if !fits {
            return false;
        }
    }
    true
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
