//! Tells from the rules alone that a head can never derive what an atom asks for.

use super::{Argument, Condition, Expr, Pattern, Test};
use crate::Value;
use crate::ast::Comparison;

/// An atom, with the conditions that its variables are under.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub pattern: &'a Pattern,
    /// Those of its clause.
    pub outer: &'a [Condition],
    /// Those of its element, if it stands between braces.
    pub inner: &'a [Condition],
}

/// What is known of an argument.
enum Outline<'a> {
    Value(&'a Value),
    /// A function term, of this name and so many parts.
    Compound(&'a str, usize),
    Unknown,
}

impl<'a> Placed<'a> {
    /// False only if no atom is an instance of both. They have the same predicate.
    pub(super) fn may_match(self, other: Self) -> bool {
        let mut pairs = self.pattern.arguments.iter().zip(&other.pattern.arguments);
        pairs.all(|(own, others)| {
            self.admits(own, &other.outline(others)) && other.admits(others, &self.outline(own))
        })
    }

    fn tests(self) -> impl Iterator<Item = &'a Test> {
        self.outer.iter().chain(self.inner).map(|condition| &condition.test)
    }

    fn outline(self, argument: &'a Argument) -> Outline<'a> {
        let variable = match argument {
            Argument::Value(value) => return Outline::Value(value),
            Argument::Variable(variable) => *variable,
        };
        for test in self.tests() {
            if let Some((Comparison::Equal, value)) = comparison_with_value(test, variable) {
                return Outline::Value(value);
            }
            if let Test::Compound { whole, name, parts } = test
                && *whole == variable
            {
                return Outline::Compound(name, parts.len());
            }
        }
        Outline::Unknown
    }

    /// Whether its `argument` could be something with the outline `other`.
    fn admits(self, argument: &'a Argument, other: &Outline) -> bool {
        match (self.outline(argument), other) {
            (Outline::Value(own), Outline::Value(value)) => own == *value,
            (Outline::Compound(name, parts), Outline::Compound(other_name, other_parts)) => {
                name == *other_name && parts == *other_parts
            }
            (Outline::Compound(name, parts), Outline::Value(Value::Function(function))) => {
                *function.name == *name && function.arguments.len() == parts
            }
            (Outline::Compound(..), Outline::Value(_)) => false,
            (Outline::Unknown, Outline::Value(value)) => {
                let Some(variable) = argument.variable() else { return true };
                let mut tests =
                    self.tests().filter_map(|test| comparison_with_value(test, variable));
                tests.all(|(comparison, bound)| comparison.accepts((*value).cmp(bound)))
            }
            // A value against a compound is decided when the two are asked the other way round.
            (Outline::Value(_) | Outline::Unknown, Outline::Compound(..))
            | (_, Outline::Unknown) => true,
        }
    }
}

/// The `!= 3` of `X != 3`, if `test` compares `variable` with a plain value.
fn comparison_with_value(test: &Test, variable: usize) -> Option<(Comparison, &Value)> {
    match test {
        Test::Compare(Expr::Variable(left), comparison, Expr::Value(value))
            if *left == variable =>
        {
            Some((*comparison, value))
        }
        Test::Compare(Expr::Value(value), comparison, Expr::Variable(right))
            if *right == variable =>
        {
            Some((comparison.mirrored(), value))
        }
        _ => None,
    }
}
