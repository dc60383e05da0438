//! Prints the syntax tree as text that this crate and clingo both read.

use std::fmt::{self, Display, Formatter};

use crate::ast::{
    Aggregate, Atom, Comparison, Conditional, Elements, Fold, Guard, Head, Literal, Operator,
    Program, Rule, Sign, Signature, Statement, Term,
};
use crate::value::{Applied, Separated, Value};

/// A rule that is longer than this gets a line for each literal.
const LINE_WIDTH: usize = 64;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, statement) in self.statements.iter().enumerate() {
            match statement {
                Statement::Facts(_, relation) if relation.is_empty() => {}
                Statement::Comment(_) if index > 0 => writeln!(f, "\n{statement}")?,
                _ => writeln!(f, "{statement}")?,
            }
        }
        Ok(())
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(rule) => rule.fmt(f),
            Self::Facts(name, relation) => (0..relation.len()).try_for_each(|row| {
                write!(f, "{}{}.", if row == 0 { "" } else { "\n" }, relation.atom(name, row))
            }),
            Self::Const(name, term, _) => write!(f, "#const {name} = {term}."),
            Self::Show(Some(signature)) => write!(f, "#show {signature}."),
            Self::Show(None) => f.write_str("#show."),
            Self::Comment(text) => write!(f, "% {}", text.replace(char::is_control, " ")),
        }
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name, self.arity)
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let head = match &self.head {
            Head::Empty => return write!(f, ":- {}.", Separated(&self.body, ", ")),
            Head::Atom(atom) => atom.to_string(),
            Head::Choice(choices, guards) => {
                guarded(&format!("{{ {} }}", Separated(choices, "; ")), guards)
            }
        };
        if self.body.is_empty() {
            return write!(f, "{head}.");
        }
        let body: Vec<String> = self.body.iter().map(Literal::to_string).collect();
        let width = head.len() + body.iter().map(|literal| literal.len() + 2).sum::<usize>();
        let gap = if width > LINE_WIDTH { "\n    " } else { " " };
        write!(f, "{head} :-{gap}{}.", body.join(&format!(",{gap}")))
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

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Positive(atom) => atom.fmt(f),
            Self::Negative(atom) => write!(f, "not {atom}"),
            Self::Compare(left, comparison, right) => write!(f, "{left} {comparison} {right}"),
            Self::Aggregate(aggregate) => aggregate.fmt(f),
        }
    }
}

impl Display for Conditional {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negated { "not " } else { "" }, self.atom)?;
        if self.condition.is_empty() {
            return Ok(());
        }
        write!(f, " : {}", Separated(&self.condition, ", "))
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let set = match &self.elements {
            Elements::Literals(literals) => format!("{{ {} }}", Separated(literals, "; ")),
            Elements::Tuples(fold, tuples) => {
                let element = |(tuple, condition): &(Vec<Term>, Vec<Literal>)| {
                    let colon = if condition.is_empty() && !tuple.is_empty() { "" } else { " : " };
                    format!("{}{colon}{}", Separated(tuple, ","), Separated(condition, ", "))
                };
                format!("{fold}{{ {} }}", tuples.iter().map(element).collect::<Vec<_>>().join("; "))
            }
        };
        write!(f, "{}{}", if self.negated { "not " } else { "" }, guarded(&set, &self.guards))
    }
}

/// Puts the bounds around `set`, leaving out each `<=` as the paper does.
fn guarded(set: &str, guards: &[Guard]) -> String {
    let before = |(comparison, bound): &Guard| match comparison {
        Comparison::GreaterOrEqual => format!("{bound} "),
        other => format!("{bound} {} ", other.mirrored()),
    };
    let after = |(comparison, bound): &Guard| match comparison {
        Comparison::LessOrEqual => format!(" {bound}"),
        other => format!(" {other} {bound}"),
    };
    match guards {
        [] => set.to_owned(),
        [only @ (Comparison::Less | Comparison::LessOrEqual, _)] => format!("{set}{}", after(only)),
        [only] => format!("{}{set}", before(only)),
        [first, second, ..] => format!("{}{set}{}", before(first), after(second)),
    }
}

impl Display for Fold {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Count => "#count",
            Self::Sum => "#sum",
            Self::Min => "#min",
            Self::Max => "#max",
        })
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
            _ => Binding::Tight,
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
            Self::Sum(terms) => terms.iter().enumerate().try_for_each(|(index, (sign, term))| {
                let sign = match sign {
                    Sign::Plus if index == 0 => "",
                    Sign::Plus => " + ",
                    Sign::Minus => " - ",
                };
                write!(f, "{sign}{}", Operand(term, Binding::Product))
            }),
            Self::Binary(operator, sides) => {
                let (symbol, left, right) = match operator {
                    Operator::Multiply => ("*", Binding::Product, Binding::Power),
                    Operator::Divide => ("/", Binding::Product, Binding::Power),
                    Operator::Remainder => ("\\", Binding::Product, Binding::Power),
                    Operator::Power => ("**", Binding::Tight, Binding::Power),
                };
                write!(f, "{}{symbol}{}", Operand(&sides[0], left), Operand(&sides[1], right))
            }
        }
    }
}
