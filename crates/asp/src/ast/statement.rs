//! Programs and their statements.

use std::rc::Rc;

use super::{Cost, Head, Literal, Rule, Signature, Term};
use crate::{Relation, Span};

/// A list of statements.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The statements, in the order written.
    pub statements: Vec<Statement>,
}

/// One statement of a program.
#[derive(Clone, Debug)]
pub enum Statement {
    /// A fact, a rule, an integrity constraint, a weak constraint, or `#show` with a term.
    Rule(Rule),
    /// One fact for each row of a relation. The rows are shared, never copied or parsed.
    Facts(Rc<str>, Relation),
    /// `#const name = term.`
    Const(Rc<str>, Term, Span),
    /// `#show p/n.`, or `#show.` to hide everything that is not named.
    Show(Option<Signature>),
    /// `#minimize{ … }.` or `#maximize{ … }.`
    Optimize(Optimize),
    /// `#defined p/n.`
    Defined(Signature, Span),
    /// `#program base.`
    Base(Span),
    /// `#include "path".` Whoever can read files must put that file's statements in its place.
    Include(String, Span),
    /// A heading in a generated program.
    Comment(String),
}

/// `#minimize{ cost : condition; … }.` or `#maximize{ … }.`
#[derive(Clone, Debug)]
pub struct Optimize {
    /// Whether it is `#maximize`.
    pub maximizes: bool,
    /// What stands between the braces.
    pub elements: Vec<OptimizeElement>,
    /// Where it was written.
    pub span: Span,
}

/// `cost : condition`, inside the braces of an [`Optimize`].
#[derive(Clone, Debug)]
pub struct OptimizeElement {
    /// What is added to the total.
    pub cost: Cost,
    /// The literals that must hold for the cost to count.
    pub condition: Vec<Literal>,
    /// Where it was written.
    pub span: Span,
}

impl<'a> IntoIterator for &'a Program {
    type Item = &'a Statement;
    type IntoIter = std::slice::Iter<'a, Statement>;

    fn into_iter(self) -> Self::IntoIter {
        self.statements.iter()
    }
}

impl Program {
    /// Its rules, without the other statements.
    pub fn into_rules(self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for statement in self.statements {
            if let Statement::Rule(rule) = statement {
                rules.push(rule);
            }
        }
        rules
    }
}

impl Statement {
    /// The heading `% text`.
    pub fn comment(text: impl Into<String>) -> Self {
        Self::Comment(text.into())
    }

    /// `#show predicate.`
    pub fn show(predicate: Signature) -> Self {
        Self::Show(Some(predicate))
    }

    /// The rule, if the statement is one.
    pub fn as_rule(&self) -> Option<&Rule> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }
}

impl Optimize {
    /// Each element as a weak constraint. To maximize a weight is to minimize its negative.
    pub(crate) fn weak_constraints(&self) -> impl Iterator<Item = Rule> {
        self.elements.iter().cloned().map(|OptimizeElement { mut cost, condition, span }| {
            if self.maximizes {
                cost.weight = Term::Negate(Box::new(cost.weight));
            }
            Rule { span, ..Rule::new(Head::Cost(Box::new(cost)), condition) }
        })
    }
}
