//! Utilities are exact: 64-bit integers, scaled when the user's numbers have decimals.

use dpop_asp::Value;
use dpop_asp::ast::Fold;
use serde::{Deserialize, Serialize};

/// Whether a greater or a smaller total is better.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::Display,
    strum::EnumString,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Objective {
    /// The numbers are rewards.
    #[default]
    Max,
    /// The numbers are costs.
    Min,
}

impl Objective {
    /// The utility that marks a combination as forbidden: `#inf` or `#sup`.
    pub fn forbidden(self) -> Value {
        match self {
            Self::Max => Value::Inf,
            Self::Min => Value::Sup,
        }
    }

    /// What the numbers are called: `utility` or `cost`.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Max => "utility",
            Self::Min => "cost",
        }
    }

    /// The aggregate that finds the best utility.
    pub fn fold(self) -> Fold {
        match self {
            Self::Max => Fold::Max,
            Self::Min => Fold::Min,
        }
    }

    /// The best of `utilities`.
    pub fn best(self, utilities: impl IntoIterator<Item = i64>) -> Option<i64> {
        match self {
            Self::Max => utilities.into_iter().max(),
            Self::Min => utilities.into_iter().min(),
        }
    }
}

/// A stored utility in the user's units: 150 with 2 decimals is `1.5`.
pub fn format_utility(utility: impl Into<i128>, decimals: u32) -> String {
    let utility: i128 = utility.into();
    let scale = 10u128.pow(decimals);
    let whole = utility.unsigned_abs() / scale;
    let fraction = utility.unsigned_abs() % scale;
    let sign = if utility < 0 { "-" } else { "" };
    match format!("{fraction:0width$}", width = decimals as usize).trim_end_matches('0') {
        "" => format!("{sign}{whole}"),
        digits => format!("{sign}{whole}.{digits}"),
    }
}

/// A number as written, held exactly to [`Decimal::MAX_PLACES`] places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    billionths: i128,
    rounded: bool,
}

impl Decimal {
    /// The most decimal places that are kept.
    pub const MAX_PLACES: u32 = 9;

    /// Reads `12`, `-0.5` or `1e3`. `None` if it is no number, or astronomically large.
    pub fn parse(text: &str) -> Option<Self> {
        let (sign, text) = match text.strip_prefix(['-', '−', '–']) {
            Some(rest) => (-1, rest),
            None => (1, text.strip_prefix('+').unwrap_or(text)),
        };
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().count() == 0 || !digits().all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        // How many of the digits lie before the point once the number is in billionths.
        let kept = whole.len() as i64 + i64::from(exponent) + i64::from(Self::MAX_PLACES);
        let mut billionths = 0i128;
        for digit in digits().chain(std::iter::repeat(b'0')).take(kept.max(0) as usize) {
            billionths = billionths.checked_mul(10)?.checked_add(i128::from(digit - b'0'))?;
        }
        // A negative `kept` means that the first dropped digit is a zero that is not written.
        let mut dropped = digits().skip(kept.max(0) as usize).peekable();
        let round_up = kept >= 0 && dropped.peek().is_some_and(|&digit| digit >= b'5');
        let rounded = dropped.any(|digit| digit != b'0');
        Some(Self { billionths: sign * billionths.checked_add(round_up.into())?, rounded })
    }

    /// Whether digits beyond [`Decimal::MAX_PLACES`] were lost.
    pub fn was_rounded(self) -> bool {
        self.rounded
    }

    /// The fewest decimal places that hold it.
    pub fn places(self) -> u32 {
        let fits = |places: &u32| self.billionths % 10i128.pow(Self::MAX_PLACES - places) == 0;
        (0..Self::MAX_PLACES).find(fits).unwrap_or(Self::MAX_PLACES)
    }

    /// The stored utility, for an instance with at least [`Decimal::places`] decimals.
    /// `None` if that does not fit in 64 bits.
    pub fn scaled(self, decimals: u32) -> Option<i64> {
        (self.billionths / 10i128.pow(Self::MAX_PLACES - decimals)).try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact() {
        let cases = [
            ("12", "12", false),
            ("-0.10", "-0.1", false),
            ("+.5", "0.5", false),
            ("1e3", "1000", false),
            ("25E-3", "0.025", false),
            ("9223372036854775807", "9223372036854775807", false),
            ("0.1234567895", "0.12345679", true),
            ("1e-30", "0", true),
        ];
        for (text, printed, rounded) in cases {
            let number = Decimal::parse(text).unwrap();
            let stored = number.scaled(number.places()).unwrap();
            assert_eq!(
                (format_utility(stored, number.places()).as_str(), number.was_rounded()),
                (printed, rounded)
            );
        }
        assert_eq!(Decimal::parse("9223372036854775808").unwrap().scaled(0), None);
        for text in ["", "-", ".", "1.2.3", "1,5", "NaN", "1e", "1e99"] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }
}
