//! Takes a long comparison of sums apart. `A + B + C + D = 9` has too many combinations to list, but
//!
//! ```text
//! A + B = S,  S + C = T,  T + D = 9
//! ```
//!
//! are three small functions, along which the best costs for each running total are passed on.

use std::collections::BTreeMap;

use super::Abort;
use super::formula::{Formula, variables_of};
use super::function::Rows;
use crate::ast::Sign;
use crate::compile::{Expr, Var};
use crate::relation::Dictionary;
use crate::{Budget, Value};

/// The most rows of one link.
const MAX_ROWS: usize = 1 << 16;

/// Some variables, and the rows of their values that are allowed.
pub(super) type Link = (Vec<Var>, Rows);

/// `None` unless each term of the formula has at most one variable, and there are few running totals.
/// Those are new variables, which are added to `domains`.
pub(super) fn chain(
    formula: &Formula,
    domains: &mut Vec<Option<Dictionary>>,
    budget: &Budget,
) -> Result<Option<Vec<Link>>, Abort> {
    let Formula::Compare(left, comparison, right) = formula else { return Ok(None) };
    let Some((constant, mut shares)) = shares([(1, left), (-1, right)].into(), domains) else {
        return Ok(None);
    };
    let (Some((mut before, first)), Some((last, ends))) = (shares.pop_first(), shares.pop_last())
    else {
        return Ok(None);
    };
    let mut totals: Vec<i64> = first;
    let mut links = Vec::new();
    let mut added = Vec::new();
    for (variable, amounts) in shares {
        if totals.len().max(ends.len()) * amounts.len() > MAX_ROWS {
            return Ok(None);
        }
        budget.work(4 * totals.len() * amounts.len())?;
        let mut sums: Vec<i64> = pairs(&totals, &amounts).map(|(_, sum)| sum).collect();
        sums.sort_unstable();
        sums.dedup();
        let row = |([total, value], sum): ([u32; 2], i64)| {
            [total, value, sums.partition_point(|&other| other < sum) as u32]
        };
        let after = domains.len() + added.len();
        links.push((vec![before, variable, after], allowed(pairs(&totals, &amounts).map(row))));
        added.push(Some(sums.iter().copied().map(Value::Int).collect()));
        before = after;
        totals = sums;
    }
    if totals.len() * ends.len() > MAX_ROWS {
        return Ok(None);
    }
    let holds =
        pairs(&totals, &ends).filter(|(_, sum)| comparison.accepts((sum + constant).cmp(&0)));
    links.push((vec![before, last], allowed(holds.map(|(row, _)| row))));
    domains.extend(added);
    Ok(Some(links))
}

/// What no variable adds to a sum, and what each value of each variable does. All are small numbers.
fn shares(
    mut terms: Vec<(i64, &Expr)>,
    domains: &[Option<Dictionary>],
) -> Option<(i64, BTreeMap<Var, Vec<i64>>)> {
    let mut constant = 0;
    let mut shares = BTreeMap::new();
    while let Some((sign, term)) = terms.pop() {
        let amount = |value: &Value| {
            Some(sign * i64::from(i32::try_from(term.integer(&|_| value).ok()??).ok()?))
        };
        match (term, &variables_of([term])[..]) {
            (Expr::Sum(parts), _) => terms.extend(
                parts
                    .iter()
                    .map(|(inner, part)| (if *inner == Sign::Plus { sign } else { -sign }, part)),
            ),
            (_, []) => constant += amount(&Value::Inf)?,
            (_, &[variable]) => {
                let values = domains[variable].as_ref()?;
                let amounts = shares.entry(variable).or_insert_with(|| vec![0; values.len()]);
                for (sum, value) in amounts.iter_mut().zip(&**values) {
                    *sum += amount(value)?;
                }
            }
            _ => return None,
        }
    }
    Some((constant, shares))
}

/// The positions of each two numbers, and their sum.
fn pairs<'a>(these: &'a [i64], those: &'a [i64]) -> impl Iterator<Item = ([u32; 2], i64)> {
    (0..).zip(these).flat_map(move |(at, this)| {
        (0..).zip(those).map(move |(other, that)| ([at, other], this + that))
    })
}

fn allowed<const N: usize>(rows: impl Iterator<Item = [u32; N]>) -> Rows {
    let values: Vec<u32> = rows.flatten().collect();
    Rows { costs: vec![0; values.len() / N], values }
}
