//! Finds the integers between which comparisons keep a variable. From `0 < X, 0 < Y, X + Y < 5` it
//! follows that both lie in `1..3`.

use rustc_hash::FxHashMap;

use super::{Expr, Test, Var};
use crate::Value;
use crate::ast::{Comparison, Operator, Sign};

/// `X < Y, Y < X` narrows a range by 1 in each round. The ranges are true at any time, so it is
/// enough to go on for as long as a chain of comparisons can need, and this much more.
const EXTRA_ROUNDS: usize = 8;
/// The work grows with the square of a body's variables, so one with more occurrences gets no ranges.
const MAX_OCCURRENCES: usize = 1000;

/// Says that the `constant` plus the variables, each times its factor, is at least 0.
#[derive(Default)]
struct Inequality {
    factors: Vec<(Var, i128)>,
    constant: i128,
}

/// What is known so far about the values of each variable.
#[derive(Clone, Default, PartialEq)]
struct Ends {
    least: FxHashMap<Var, i128>,
    greatest: FxHashMap<Var, i128>,
}

/// The least and the greatest value of each variable that has both.
pub(super) fn ranges<'a>(
    tests: impl Iterator<Item = &'a Test> + Clone,
) -> FxHashMap<Var, [i64; 2]> {
    if tests.clone().flat_map(Test::variables).count() > MAX_OCCURRENCES {
        return FxHashMap::default();
    }
    let inequalities: Vec<Inequality> = tests.flat_map(inequalities).flatten().collect();
    let mut ends = Ends::default();
    for _ in 0..inequalities.len() + EXTRA_ROUNDS {
        let before = ends.clone();
        for inequality in &inequalities {
            inequality.narrow(&mut ends);
        }
        if ends == before {
            break;
        }
    }
    let mut ranges = FxHashMap::default();
    for (&variable, &least) in &ends.least {
        if let Some(&greatest) = ends.greatest.get(&variable)
            && let Ok(least) = i64::try_from(least)
            && let Ok(greatest) = i64::try_from(greatest)
        {
            ranges.insert(variable, [least, greatest]);
        }
    }
    ranges
}

/// The inequalities that a test implies. `None` stands for one that is not linear.
fn inequalities(test: &Test) -> Vec<Option<Inequality>> {
    match test {
        Test::Compare(left, comparison, right) => match comparison {
            Comparison::Less => vec![Inequality::new(left, 1, right)],
            Comparison::LessOrEqual => vec![Inequality::new(left, 0, right)],
            Comparison::Greater => vec![Inequality::new(right, 1, left)],
            Comparison::GreaterOrEqual => vec![Inequality::new(right, 0, left)],
            Comparison::Equal => {
                vec![Inequality::new(left, 0, right), Inequality::new(right, 0, left)]
            }
            Comparison::NotEqual => Vec::new(),
        },
        Test::Within { variable, low, high } => {
            let variable = Expr::Variable(*variable);
            vec![Inequality::new(low, 0, &variable), Inequality::new(&variable, 0, high)]
        }
        Test::Compound { .. } => Vec::new(),
    }
}

impl Inequality {
    /// `small + gap <= large`
    fn new(small: &Expr, gap: i128, large: &Expr) -> Option<Self> {
        let mut inequality = Self { constant: -gap, ..Self::default() };
        inequality.add(large, 1)?;
        inequality.add(small, -1)?;
        inequality.factors.retain(|&(_, factor)| factor != 0);
        Some(inequality)
    }

    /// Adds `expr` so many `times`. `None` if it is not linear, or a number overflows.
    fn add(&mut self, expr: &Expr, times: i128) -> Option<()> {
        let scaled = |number: i64| times.checked_mul(number.into());
        match expr {
            Expr::Value(value) => {
                self.constant = self.constant.checked_add(scaled(value.as_int()?)?)?
            }
            Expr::Variable(variable) => {
                match self.factors.iter_mut().find(|(known, _)| known == variable) {
                    Some((_, factor)) => *factor = factor.checked_add(times)?,
                    None => self.factors.push((*variable, times)),
                }
            }
            Expr::Negate(operand) => self.add(operand, scaled(-1)?)?,
            Expr::Sum(terms) => {
                for (sign, term) in terms {
                    self.add(term, scaled(if *sign == Sign::Plus { 1 } else { -1 })?)?;
                }
            }
            Expr::Binary(Operator::Multiply, sides) => match &**sides {
                [Expr::Value(Value::Int(factor)), term]
                | [term, Expr::Value(Value::Int(factor))] => {
                    self.add(term, scaled(*factor)?)?;
                }
                _ => return None,
            },
            _ => return None,
        }
        Some(())
    }

    /// Each variable must make up for what the rest lacks at its greatest.
    fn narrow(&self, ends: &mut Ends) {
        for &(variable, factor) in &self.factors {
            let Some(rest) = self.greatest_without(variable, ends) else { continue };
            let Some(size) = factor.checked_abs() else { continue };
            // `factor * variable + rest >= 0`, solved for the variable and rounded inwards.
            let share = rest.div_euclid(size);
            if factor < 0 {
                let greatest = ends.greatest.entry(variable).or_insert(share);
                *greatest = share.min(*greatest);
            } else {
                let bound = share.saturating_neg();
                let least = ends.least.entry(variable).or_insert(bound);
                *least = bound.max(*least);
            }
        }
    }

    /// The most that the constant and all other variables can add up to, if that is known.
    fn greatest_without(&self, variable: Var, ends: &Ends) -> Option<i128> {
        let mut sum = self.constant;
        for &(other, factor) in &self.factors {
            if other != variable {
                let end =
                    if factor > 0 { ends.greatest.get(&other) } else { ends.least.get(&other) };
                sum = sum.checked_add(factor.checked_mul(*end?)?)?;
            }
        }
        Some(sum)
    }
}
