//! Prints terms and atoms, with no more parentheses than they need.

use std::fmt::{self, Display, Formatter};

use crate::ast::{Atom, Comparison, Operator, Sign, Signature, Term};
use crate::value::{Applied, Separated, Value};

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name, self.arity)
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.alternatives.is_empty() {
            return Applied(&self.name, &self.arguments).fmt(f);
        }
        let lists: Vec<_> = self.argument_lists().map(|list| Separated(list, ",")).collect();
        write!(f, "{}({})", self.name, Separated(&lists, ";"))
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        })
    }
}

/// How tightly a term holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Interval,
    Sum,
    Product,
    Power,
    Tight,
}

/// Prints a term, in parentheses if it binds less tightly than its place requires.
struct Operand<'a>(&'a Term, Binding);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let binding = match self.0 {
            Term::Interval(_) => Binding::Interval,
            Term::Sum(_) => Binding::Sum,
            Term::Binary(Operator::Power, _) => Binding::Power,
            Term::Binary(..) => Binding::Product,
            Term::Value(_)
            | Term::Variable(..)
            | Term::Function(..)
            | Term::Negate(_)
            | Term::Absolute(_)
            | Term::Pool(_) => Binding::Tight,
        };
        if binding < self.1 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Variable(name, _) => f.write_str(name),
            Self::Function(name, arguments) => Applied(name, arguments).fmt(f),
            // Without the parentheses this would be read back as a negative number.
            Self::Negate(operand) if matches!(**operand, Self::Value(Value::Int(0..))) => {
                write!(f, "-({operand})")
            }
            Self::Negate(operand) => write!(f, "-{}", Operand(operand, Binding::Tight)),
            Self::Absolute(operand) => write!(f, "|{operand}|"),
            Self::Pool(alternatives) => write!(f, "({})", Separated(alternatives, ";")),
            Self::Interval(sides) => {
                write!(f, "{}..{}", sides[0], Operand(&sides[1], Binding::Sum))
            }
            Self::Sum(terms) => {
                for (index, (sign, term)) in terms.iter().enumerate() {
                    let sign = match sign {
                        Sign::Plus if index == 0 => "",
                        Sign::Plus => " + ",
                        Sign::Minus => " - ",
                    };
                    write!(f, "{sign}{}", Operand(term, Binding::Product))?;
                }
                Ok(())
            }
            Self::Binary(operator, sides) => {
                let symbol = match operator {
                    Operator::Multiply => "*",
                    Operator::Divide => "/",
                    Operator::Remainder => "\\",
                    Operator::Power => "**",
                };
                // `a*b*c` groups from the left, and `a**b**c` from the right.
                let left =
                    if *operator == Operator::Power { Binding::Tight } else { Binding::Product };
                let right = Binding::Power;
                write!(f, "{}{symbol}{}", Operand(&sides[0], left), Operand(&sides[1], right))
            }
        }
    }
}
