//! Prints statements as text that this crate and clingo both read.

use std::fmt::{self, Display, Formatter};

use crate::ast::{
    Aggregate, AggregateFunction, BodyLiteral, Comparison, Conditional, Cost, Element, Elements,
    Fold, Formula, Guard, Head, Literal, Negation, Operator, Optimize, OptimizeElement, Program,
    Rule, Statement, Term,
};
use crate::value::Separated;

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
            Self::Facts(name, relation) => {
                for row in 0..relation.len() {
                    let gap = if row == 0 { "" } else { "\n" };
                    write!(f, "{gap}{}.", relation.atom(name, row))?;
                }
                Ok(())
            }
            Self::Const(name, term, _) => write!(f, "#const {name} = {term}."),
            Self::Show(Some(signature)) => write!(f, "#show {signature}."),
            Self::Show(None) => f.write_str("#show."),
            Self::Optimize(optimize) => optimize.fmt(f),
            Self::Defined(signature, _) => write!(f, "#defined {signature}."),
            Self::Include(path, _) => write!(f, "#include {}.", crate::Value::text(path)),
            Self::Base(_) => f.write_str("#program base."),
            // A line break would end the comment, and make a statement of the rest.
            Self::Comment(text) => write!(f, "% {}", text.replace(char::is_control, " ")),
        }
    }
}

impl Display for Optimize {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = if self.maximizes { "#maximize" } else { "#minimize" };
        write!(f, "{name}{{ {} }}.", Separated(&self.elements, "; "))
    }
}

impl Display for OptimizeElement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.cost, Where(&self.condition))
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Most statements are facts, and those need not be measured.
        if let Some(atom) = self.as_fact() {
            return write!(f, "{atom}.");
        }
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
    /// The body, with `gap` between its literals.
    fn body_with(&self, gap: &str) -> String {
        let mut text = String::new();
        for (index, literal) in self.body.iter().enumerate() {
            text += &literal.to_string();
            if index + 1 < self.body.len() {
                text += match literal {
                    BodyLiteral::Plain(_) => ",",
                    // A comma would prolong the condition.
                    BodyLiteral::Conditional(_) => ";",
                };
                text += gap;
            }
        }
        text
    }
}

impl Display for Cost {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.weight.fmt(f)?;
        if let Some(priority) = &self.priority {
            write!(f, "@{priority}")?;
        }
        for term in &self.terms {
            write!(f, ",{term}")?;
        }
        Ok(())
    }
}

impl Display for BodyLiteral {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(literal) => literal.fmt(f),
            Self::Conditional(implication) => {
                let literal = Separated(&implication.alternatives, " | ");
                write!(f, "{literal} : {}", Separated(&implication.condition, ", "))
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
                for Guard { comparison, bound } in links {
                    write!(f, " {comparison} {bound}")?;
                }
                Ok(())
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
            Elements::Tuples(function, elements) => {
                format!("{function}{{ {} }}", Separated(elements, "; "))
            }
        };
        match &self.guards[..] {
            [] => f.write_str(&set),
            [only] if matches!(only.comparison, Comparison::Less | Comparison::LessOrEqual) => {
                write!(f, "{set} {}", after_braces(only))
            }
            [only] => write!(f, "{} {set}", before_braces(only)),
            [first, second, ..] => {
                write!(f, "{} {set} {}", before_braces(first), after_braces(second))
            }
        }
    }
}

/// A bound as it stands on the left of an aggregate. A `<=` is left out, as in the paper.
fn before_braces(guard: &Guard) -> String {
    match guard.comparison.mirrored() {
        Comparison::LessOrEqual => guard.bound.to_string(),
        comparison => format!("{} {comparison}", guard.bound),
    }
}

/// A bound as it stands on the right of an aggregate. A `<=` is left out, as in the paper.
fn after_braces(guard: &Guard) -> String {
    match guard.comparison {
        Comparison::LessOrEqual => guard.bound.to_string(),
        comparison => format!("{comparison} {}", guard.bound),
    }
}

impl Display for AggregateFunction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fold(fold) => fold.fmt(f),
            Self::PositiveSum => f.write_str("#sum+"),
        }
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
