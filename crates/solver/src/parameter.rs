//! The settings that an algorithm has of its own.

use std::fmt;
use std::str::FromStr;

use dpop_model::Parameters;

/// One setting. Its values are text, as in `--param NAME=VALUE` and in links.
#[derive(Debug)]
pub struct Parameter {
    /// In kebab-case. Links store it, so it never changes.
    pub name: &'static str,
    /// What it does, in a sentence.
    pub about: &'static str,
    /// Its values.
    pub allowed: Allowed,
    /// One of the allowed values. Links leave it out, so it never changes either.
    pub default: &'static str,
}

/// The values of a [`Parameter`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Allowed {
    /// The whole numbers from the first to the second.
    Integers(i64, i64),
    /// A whole number from 0, or [`Allowed::NO_BOUND`].
    Bound,
    /// All numbers from the first to the second.
    Numbers(f64, f64),
    /// These words.
    Words(&'static [&'static str]),
    /// `initial`, `random`, `first`, or values of variables. Which those are depends on the instance.
    StartValues,
}

impl Parameter {
    /// Its value in `parameters`, or its default.
    pub fn value<'a>(&self, parameters: &'a Parameters) -> &'a str {
        parameters.get(self.name).map_or(self.default, String::as_str)
    }

    /// Its value as a number. The options must have been checked.
    pub(crate) fn number<Number: FromStr<Err: fmt::Debug>>(
        &self,
        parameters: &Parameters,
    ) -> Number {
        self.value(parameters).parse().expect("the descriptor allows only numbers")
    }

    /// Gives it a value in `parameters`. The default is not stored.
    pub fn set(&self, parameters: &mut Parameters, value: &str) {
        if value == self.default {
            parameters.remove(self.name);
        } else {
            parameters.insert(self.name.to_owned(), value.to_owned());
        }
    }
}

impl Allowed {
    /// The value of an [`Allowed::Bound`] that bounds nothing.
    pub const NO_BOUND: &str = "none";

    /// Whether `text` is an allowed value.
    pub fn contains(self, text: &str) -> bool {
        match self {
            Self::Integers(low, high) => {
                text.parse().is_ok_and(|number| (low..=high).contains(&number))
            }
            Self::Numbers(low, high) => {
                text.parse().is_ok_and(|number| (low..=high).contains(&number))
            }
            Self::Bound => text == Self::NO_BOUND || text.parse::<u64>().is_ok(),
            Self::Words(words) => words.iter().any(|word| word.eq_ignore_ascii_case(text)),
            Self::StartValues => !text.is_empty(),
        }
    }
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Integers(low, high) => write!(f, "a whole number from {low} to {high}"),
            Self::Bound => write!(f, "a whole number from 0, or {}", Self::NO_BOUND),
            Self::Numbers(low, high) => write!(f, "a number from {low} to {high}"),
            Self::Words([others @ .., last]) if !others.is_empty() => {
                write!(f, "{} or {last}", others.join(", "))
            }
            Self::StartValues => {
                f.write_str("initial, random, first, or a list such as x1=0,x2=1 or just 0,1")
            }
            Self::Words(words) => f.write_str(&words.concat()),
        }
    }
}
