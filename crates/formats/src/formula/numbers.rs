//! Arithmetic and comparison, with Python's meaning. Integers have 64 bits.

use std::cmp::Ordering;

use dpop_model::{Decimal, Objective};

use super::{Item, Operator, Relation};

/// The longest string that a formula may build.
const MAX_TEXT: usize = 1000;
pub(super) const DIVISION_BY_ZERO: &str = "it divides by zero";
pub(super) const OVERFLOW: &str = "a number does not fit in 64 bits";

/// A result, or why there is none.
pub(super) type Worked<T = Item> = Result<T, String>;

impl Item {
    pub(super) fn is_true(&self) -> bool {
        match self {
            Self::Text(text) => !text.is_empty(),
            Self::List(items) => !items.is_empty(),
            number => number.float() != Ok(0.0),
        }
    }

    pub(super) fn int(&self) -> Option<i64> {
        match *self {
            Self::Int(number) => Some(number),
            Self::Bool(truth) => Some(truth.into()),
            _ => None,
        }
    }

    pub(super) fn float(&self) -> Worked<f64> {
        match self {
            Self::Float(number) => Ok(*number),
            Self::Text(text) => Err(format!("the string '{text}' is used as a number")),
            _ => self.int().map(|number| number as f64).ok_or("a list is used as a number".into()),
        }
    }

    pub(crate) fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::List(a), Self::List(b)) => {
                a.len() == b.len() && a.iter().zip(&**b).all(|(a, b)| a.equals(b))
            }
            _ => self.order(other) == Ok(Some(Ordering::Equal)),
        }
    }

    /// `None` if one is NaN.
    fn order(&self, other: &Self) -> Worked<Option<Ordering>> {
        Ok(match (self, other, self.int().zip(other.int())) {
            (Self::Text(a), Self::Text(b), _) => Some(a.cmp(b)),
            (.., Some((a, b))) => Some(a.cmp(&b)),
            _ => self.float()?.partial_cmp(&other.float()?),
        })
    }
}

impl Relation {
    pub(super) fn holds(self, left: &Item, right: &Item) -> Worked<bool> {
        let is = |wanted: fn(Ordering) -> bool| Ok(left.order(right)?.is_some_and(wanted));
        match (self, left, right) {
            (Self::Equal, ..) => Ok(left.equals(right)),
            (Self::Unequal, ..) => Ok(!left.equals(right)),
            (Self::Less, ..) => is(Ordering::is_lt),
            (Self::AtMost, ..) => is(Ordering::is_le),
            (Self::Greater, ..) => is(Ordering::is_gt),
            (Self::AtLeast, ..) => is(Ordering::is_ge),
            (Self::NotIn, ..) => Ok(!Self::In.holds(left, right)?),
            (Self::In, _, Item::List(items)) => Ok(items.iter().any(|item| item.equals(left))),
            (Self::In, Item::Text(part), Item::Text(whole)) => Ok(whole.contains(&**part)),
            (Self::In, ..) => Err("`in` needs a list, or two strings".into()),
        }
    }
}

impl Operator {
    pub(super) fn apply(self, left: &Item, right: &Item) -> Worked {
        if let (Self::Add, Item::Text(a), Item::Text(b)) = (self, left, right) {
            let joined =
                (a.len() + b.len() <= MAX_TEXT).then(|| Item::Text(format!("{a}{b}").into()));
            return joined.ok_or_else(|| format!("a string grows past {MAX_TEXT} bytes"));
        }
        let (a, b) = (left.float()?, right.float()?);
        let divides = !matches!(self, Self::Add | Self::Subtract | Self::Multiply | Self::Power);
        if (divides && b == 0.0) || (self == Self::Power && a == 0.0 && b < 0.0) {
            return Err(DIVISION_BY_ZERO.into());
        }
        match left.int().zip(right.int()) {
            Some((a, b)) if self != Self::Divide && (self != Self::Power || b >= 0) => {
                self.on_integers(a, b).map(Item::Int).ok_or(OVERFLOW.into())
            }
            _ => Ok(Item::Float(self.on_floats(a, b))),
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
        }
    }

    fn on_floats(self, a: f64, b: f64) -> f64 {
        let differs = a % b != 0.0 && (a % b < 0.0) != (b < 0.0);
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Power => a.powf(b),
            Self::Divide => a / b,
            Self::FloorDivide | Self::Quotient => ((a - a % b) / b).round() - f64::from(differs),
            Self::FloorRemainder | Self::Remainder => a % b + if differs { b } else { 0.0 },
        }
    }
}

/// The cost that a formula's result stands for. `None` forbids.
pub(crate) fn cost(result: &Item, objective: Objective) -> Result<Option<Decimal>, String> {
    let text = match (result.int(), result.float()?) {
        (Some(number), _) => number.to_string(),
        (_, number) if number.is_nan() => return Err("the result is not a number".into()),
        (_, number) if number.is_infinite() => {
            let forbids = (number > 0.0) == (objective == Objective::Min);
            return forbids
                .then_some(None)
                .ok_or(format!("the result would be an infinite reward under `{objective}`"));
        }
        // Further digits are only noise, as in 0.7 * 3 = 2.0999999999999996.
        (_, number) if number.abs() < 1e-13 => "0".to_owned(),
        (_, number) if number.fract() != 0.0 => format!("{number:.14e}"),
        (_, number) => format!("{number}"),
    };
    Decimal::parse(&text).map(Some).ok_or(OVERFLOW.into())
}
