//! Prints statements as text that this crate and clingo both read.

use std::fmt::{self, Display, Formatter};

use crate::ast::{self, Comparison, Fold, Guard, Operator, Term};
use crate::full::{
    Aggregate, BodyLiteral, Conditional, Cost, Element, Elements, Formula, Function, Head, Literal,
    Negation, Optimize, Rule, Statement,
};
use crate::value::Separated;

/// A rule that is longer than this gets a line for each literal.
const LINE_WIDTH: usize = 64;

impl Display for ast::Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, statement) in self.statements.iter().enumerate() {
            match statement {
                ast::Statement::Facts(_, relation) if relation.is_empty() => {}
                ast::Statement::Comment(_) if index > 0 => writeln!(f, "\n{statement}")?,
                _ => writeln!(f, "{statement}")?,
            }
        }
        Ok(())
    }
}

impl Display for ast::Statement {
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

impl Display for ast::Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.head {
            ast::Head::Atom(atom) if self.body.is_empty() => write!(f, "{atom}."),
            _ => Rule::from(self).fmt(f),
        }
    }
}

impl Display for ast::Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Literal::from(self).fmt(f)
    }
}

impl Display for ast::Conditional {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Conditional::from(self).fmt(f)
    }
}

impl Display for ast::Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Literal::from(self).fmt(f)
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Core(statement) => statement.fmt(f),
            Self::Rule(rule) => rule.fmt(f),
            Self::Optimize(Optimize { maximizes, elements, .. }) => {
                let name = if *maximizes { "#maximize" } else { "#minimize" };
                let elements = elements.iter().map(|(cost, on, _)| format!("{cost}{}", Where(on)));
                write!(f, "{name}{{ {} }}.", elements.collect::<Vec<_>>().join("; "))
            }
            Self::Defined(signature, _) => write!(f, "#defined {signature}."),
            Self::Base(_) => f.write_str("#program base."),
        }
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let body = self.body_with(" ");
        let head = match &self.head {
            Head::Empty => return write!(f, ":- {body}."),
            Head::Cost(cost) => return write!(f, ":~ {body}. [{cost}]"),
            Head::Show(term) if !body.is_empty() => return write!(f, "#show {term} : {body}."),
            // Without the parentheses, `p/1` would be read back as a predicate.
            Head::Show(term @ Term::Binary(Operator::Divide, _)) => format!("#show ({term})"),
            Head::Show(term) => format!("#show {term}"),
            Head::Atom(atom) => atom.to_string(),
            Head::Disjunction(disjuncts) => Separated(disjuncts, "; ").to_string(),
            Head::Choice(aggregate) => aggregate.to_string(),
        };
        if body.is_empty() {
            write!(f, "{head}.")
        } else if head.len() + body.len() + 2 > LINE_WIDTH {
            write!(f, "{head} :-\n    {}.", self.body_with("\n    "))
        } else {
            write!(f, "{head} :- {body}.")
        }
    }
}

impl Rule {
    /// The body, with `gap` between its literals. A comma would prolong a condition.
    fn body_with(&self, gap: &str) -> String {
        let mut text = String::new();
        for (index, literal) in self.body.iter().enumerate() {
            text += &literal.to_string();
            if index + 1 < self.body.len() {
                text += if matches!(literal, BodyLiteral::Conditional(_)) { ";" } else { "," };
                text += gap;
            }
        }
        text
    }
}

impl Display for Cost {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.weight.fmt(f)?;
        self.priority.iter().try_for_each(|priority| write!(f, "@{priority}"))?;
        self.terms.iter().try_for_each(|term| write!(f, ",{term}"))
    }
}

impl Display for BodyLiteral {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(literal) => literal.fmt(f),
            Self::Conditional(one) => {
                let literal = Separated(&one.alternatives, " | ");
                write!(f, "{literal} : {}", Separated(&one.condition, ", "))
            }
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.negation.fmt(f)?;
        match &self.formula {
            Formula::Atom(atom) => atom.fmt(f),
            Formula::Comparison(first, links) => {
                first.fmt(f)?;
                links.iter().try_for_each(|(comparison, term)| write!(f, " {comparison} {term}"))
            }
            Formula::Truth(truth) => write!(f, "#{truth}"),
            Formula::Aggregate(aggregate) => aggregate.fmt(f),
        }
    }
}

impl Display for Negation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::None => "",
            Self::Not => "not ",
            Self::NotNot => "not not ",
        })
    }
}

/// Prints ` : a, b`, or nothing for an empty condition.
struct Where<'a>(&'a [Literal]);

impl Display for Where<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() { Ok(()) } else { write!(f, " : {}", Separated(self.0, ", ")) }
    }
}

impl Display for Conditional {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.literal, Where(&self.condition))
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Separated(&self.tuple, ",").fmt(f)?;
        match &self.chosen {
            Some(chosen) => write!(f, " : {chosen}")?,
            None if self.tuple.is_empty() && self.condition.is_empty() => f.write_str(" : ")?,
            None => {}
        }
        Where(&self.condition).fmt(f)
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let set = match &self.elements {
            Elements::Literals(literals) => format!("{{ {} }}", Separated(literals, "; ")),
            Elements::Tuples(Function::Fold(fold), all) => {
                format!("{fold}{{ {} }}", Separated(all, "; "))
            }
            Elements::Tuples(Function::PositiveSum, all) => {
                format!("#sum+{{ {} }}", Separated(all, "; "))
            }
        };
        f.write_str(&guarded(&set, &self.guards))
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
