//! Arithmetic and comparison, with Python's meaning. Integers have 64 bits.

use std::cmp::Ordering;

use dpop_model::{Decimal, Objective};

use super::evaluate::Evaluated;
use super::item::Worked;
use super::{Item, Operator, Relation};

pub(super) const DIVISION_BY_ZERO: &str = "it divides by zero";
pub(super) const OVERFLOW: &str = "a number does not fit in 64 bits";

impl Relation {
    pub(super) fn holds(self, left: &Item, right: &Item) -> Worked<bool> {
        let is = |wanted: fn(Ordering) -> bool| Ok(left.compare(right)?.is_some_and(wanted));
        match self {
            Self::Equal => left.try_equals(right),
            Self::Unequal => Ok(!left.try_equals(right)?),
            Self::Less => is(Ordering::is_lt),
            Self::AtMost => is(Ordering::is_le),
            Self::Greater => is(Ordering::is_gt),
            Self::AtLeast => is(Ordering::is_ge),
            Self::In => right.contains(left),
            Self::NotIn => Ok(!right.contains(left)?),
        }
    }
}

impl Operator {
    pub(super) fn apply(self, left: &Item, right: &Item) -> Worked {
        if let Some(result) = self.on_containers(left, right) {
            return result;
        }
        let a = left.float()?;
        let b = right.float()?;
        let divides = matches!(
            self,
            Self::Divide
                | Self::FloorDivide
                | Self::FloorRemainder
                | Self::Quotient
                | Self::Remainder
        );
        if (divides && b == 0.0) || (self == Self::Power && a == 0.0 && b < 0.0) {
            return Err(DIVISION_BY_ZERO.into());
        }
        match left.int().zip(right.int()) {
            Some((a, b)) if self != Self::Divide && (self != Self::Power || b >= 0) => {
                self.on_integers(a, b).map(Item::Int).ok_or(OVERFLOW.into())
            }
            _ => self.on_floats(a, b).map(Item::Float),
        }
    }

    fn on_integers(self, a: i64, b: i64) -> Option<i64> {
        // Rounding down differs from rounding towards zero if the signs differ and something is left.
        let differs = || Some(a.checked_rem(b)? != 0 && (a < 0) != (b < 0));
        match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Power => a.checked_pow(u32::try_from(b).ok()?),
            Self::Divide | Self::Quotient => a.checked_div(b),
            Self::Remainder => a.checked_rem_euclid(b),
            Self::FloorDivide => Some(a.checked_div(b)? - i64::from(differs()?)),
            Self::FloorRemainder => Some(a.checked_rem(b)? + if differs()? { b } else { 0 }),
            Self::Intersection => Some(a & b),
            Self::Union => Some(a | b),
            Self::SymmetricDifference => Some(a ^ b),
        }
    }

    fn on_floats(self, a: f64, b: f64) -> Worked<f64> {
        let differs = a % b != 0.0 && (a % b < 0.0) != (b < 0.0);
        Ok(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Power if a < 0.0 && b.fract() != 0.0 => {
                return Err("a negative number has a fractional power".into());
            }
            Self::Power => a.powf(b),
            Self::Divide => a / b,
            Self::FloorDivide | Self::Quotient => ((a - a % b) / b).round() - f64::from(differs),
            Self::FloorRemainder | Self::Remainder => a % b + if differs { b } else { 0.0 },
            Self::Intersection | Self::Union | Self::SymmetricDifference => {
                return Err("`&`, `|` and `^` need integers or sets".into());
            }
        })
    }
}

/// The result, as the nearest number of [`Decimal::MAX_PLACES`] places if only noise parts the two.
///
/// A difference keeps the noise of its operands, which may be far larger than it is itself:
/// `4186.116 - 3868.025` comes out as 318.0909999999999.
pub(super) fn without_noise(Evaluated { result, largest }: Evaluated) -> Item {
    let Item::Float(number) = result else { return result };
    // A huge penalty in the formula must not make a third look like a number of nine places.
    const MAX_NOISE: f64 = 2.5e-10;
    let noise = (16.0 * f64::EPSILON * largest).min(MAX_NOISE);
    match format!("{number:.*}", Decimal::MAX_PLACES as usize).parse::<f64>() {
        Ok(nearest) if (nearest - number).abs() <= noise => Item::Float(nearest),
        _ => result,
    }
}

/// The cost that a formula's result stands for. `None` forbids.
pub(crate) fn cost(result: &Item, objective: Objective) -> Result<Option<Decimal>, String> {
    let text = match (result.int(), result.float()?) {
        (Some(number), _) => number.to_string(),
        (_, number) if number.is_nan() => return Err("the result is not a number".into()),
        (_, number) if number.is_infinite() => {
            let forbids = (number > 0.0) == (objective == Objective::Min);
            if forbids {
                return Ok(None);
            }
            return Err(format!("the result would be an infinite reward under `{objective}`"));
        }
        // Further digits are only noise, as in 0.7 * 3 = 2.0999999999999996.
        (_, number) if number.abs() < 1e-13 => "0".to_owned(),
        (_, number) if number.fract() != 0.0 => format!("{number:.14e}"),
        (_, number) => format!("{number}"),
    };
    Decimal::parse(&text).map(Some).ok_or(OVERFLOW.into())
}
