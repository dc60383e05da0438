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
pub(super) struct Link {
    pub scope: Vec<Var>,
    pub rows: Rows,
}

/// A sum, as what each of its variables adds. All these amounts are small numbers.
struct Shares {
    /// What the terms without a variable add.
    constant: i64,
    /// For each variable, what each of its values adds.
    amounts: BTreeMap<Var, Vec<i64>>,
}

/// `None` unless each term of the formula has at most one variable, and there are few running totals.
/// Those are new variables, which are added to `domains`.
pub(super) fn chain(
    formula: &Formula,
    domains: &mut Vec<Option<Dictionary>>,
    budget: &Budget,
) -> Result<Option<Vec<Link>>, Abort> {
    let Formula::Compare(left, comparison, right) = formula else { return Ok(None) };
    let Some(Shares { constant, amounts: mut shares }) = shares(left, right, domains) else {
        return Ok(None);
    };
    // The first variable serves as the first running total, and the last meets the comparison.
    let Some((mut before, mut totals)) = shares.pop_first() else { return Ok(None) };
    let Some((last, ends)) = shares.pop_last() else { return Ok(None) };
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
        let rows = pairs(&totals, &amounts).map(|([total, value], sum)| {
            let next_total = sums.partition_point(|&other| other < sum) as u32;
            [total, value, next_total]
        });
        let after = domains.len() + added.len();
        links.push(Link { scope: vec![before, variable, after], rows: allowed(rows) });
        added.push(Some(sums.iter().copied().map(Value::Int).collect()));
        before = after;
        totals = sums;
    }
    if totals.len() * ends.len() > MAX_ROWS {
        return Ok(None);
    }
    let holds =
        pairs(&totals, &ends).filter(|(_, sum)| comparison.accepts((sum + constant).cmp(&0)));
    links.push(Link { scope: vec![before, last], rows: allowed(holds.map(|(row, _)| row)) });
    domains.extend(added);
    Ok(Some(links))
}

/// The shares of `left - right`. `None` if a term has several variables, or is no small number.
fn shares(left: &Expr, right: &Expr, domains: &[Option<Dictionary>]) -> Option<Shares> {
    let mut shares = Shares { constant: 0, amounts: BTreeMap::new() };
    let mut terms = vec![(1, left), (-1, right)];
    while let Some((sign, term)) = terms.pop() {
        if let Expr::Sum(parts) = term {
            for (inner, part) in parts {
                terms.push((if *inner == Sign::Plus { sign } else { -sign }, part));
            }
            continue;
        }
        match variables_of([term])[..] {
            [] => shares.constant += sign * amount(term, &Value::Inf)?,
            [variable] => {
                let values = domains[variable].as_ref()?;
                let amounts =
                    shares.amounts.entry(variable).or_insert_with(|| vec![0; values.len()]);
                for (sum, value) in amounts.iter_mut().zip(&**values) {
                    *sum += sign * amount(term, value)?;
                }
            }
            _ => return None,
        }
    }
    Some(shares)
}

/// What `term` is when its variable has `value`. It must fit in 32 bits, so that no total overflows.
fn amount(term: &Expr, value: &Value) -> Option<i64> {
    let Ok(Some(number)) = term.integer(&|_| value) else { return None };
    i32::try_from(number).ok().map(i64::from)
}

/// The positions of each two numbers, and their sum.
fn pairs<'a>(these: &'a [i64], those: &'a [i64]) -> impl Iterator<Item = ([u32; 2], i64)> {
    (0..).zip(these).flat_map(move |(position, this)| {
        (0..).zip(those).map(move |(other, that)| ([position, other], this + that))
    })
}

fn allowed<const N: usize>(rows: impl Iterator<Item = [u32; N]>) -> Rows {
    let values: Vec<u32> = rows.flatten().collect();
    Rows { costs: vec![0; values.len() / N], values }
}
