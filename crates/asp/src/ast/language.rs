//! The core language, and the check that a statement keeps to it.

use super::{
    Aggregate, AggregateFunction, BodyLiteral, Conditional, Elements, Formula, Head, Literal,
    Negation, Rule, Statement,
};
use crate::{Diagnostic, Span};

/// How much of ASP a text may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// What instances and agents use. A head is an atom, a choice among atoms, or empty. A body has
    /// atoms, single comparisons and aggregates, each with at most one `not`. The only directives
    /// are `#const`, and `#show` with a predicate.
    Core,
    /// All that the evaluator reads: also optimization, disjunction, conditional literals and more.
    Full,
}

impl Language {
    /// Checks that `statement` is in this language.
    ///
    /// The core language has one spelling for each comparison, so there `not X < Y` becomes
    /// `X >= Y`. Stored exercises are looked up by their printed programs, and rely on that.
    ///
    /// # Errors
    /// Names the first construct that is outside the language.
    pub(crate) fn admit(self, statement: &mut Statement) -> Result<(), Diagnostic> {
        match self {
            Self::Core => admit_statement(statement),
            Self::Full => Ok(()),
        }
    }
}

fn refuse(construct: &str, span: Span) -> Result<(), Diagnostic> {
    Err(Diagnostic::error(format!("{construct} is not supported here"), span))
}

pub(crate) fn refuse_include(span: Span) -> Diagnostic {
    Diagnostic::error("the directive (`#include`) is not supported here", span)
        .help("only the command `dpop asp` reads other files; put their text in its place")
}

fn admit_statement(statement: &mut Statement) -> Result<(), Diagnostic> {
    match statement {
        Statement::Rule(rule) => admit_rule(rule),
        Statement::Facts(..)
        | Statement::Const(..)
        | Statement::Show(_)
        | Statement::Comment(_) => Ok(()),
        Statement::Optimize(optimize) => refuse("an optimization statement", optimize.span),
        Statement::Defined(_, span) => refuse("the directive `#defined`", *span),
        Statement::Base(span) => refuse("the directive `#program`", *span),
        Statement::Include(_, span) => Err(refuse_include(*span)),
    }
}

fn admit_rule(rule: &mut Rule) -> Result<(), Diagnostic> {
    admit_head(&mut rule.head, rule.span)?;
    for literal in &mut rule.body {
        match literal {
            BodyLiteral::Plain(literal) => admit_literal(literal)?,
            BodyLiteral::Conditional(implication) => {
                return refuse("a conditional literal", implication.span);
            }
        }
    }
    Ok(())
}

fn admit_head(head: &mut Head, rule_span: Span) -> Result<(), Diagnostic> {
    match head {
        Head::Empty | Head::Atom(_) => Ok(()),
        Head::Choice(choice) => admit_choice(choice),
        Head::Disjunction(disjuncts) => match &disjuncts[..] {
            [only] if only.condition.is_empty() => refuse("a head that is not an atom", rule_span),
            [_] => refuse("a conditional literal", rule_span),
            _ => refuse("a disjunction", rule_span),
        },
        Head::Cost(_) => refuse("a weak constraint", rule_span),
        Head::Show(_) => refuse("`#show` with a term", rule_span),
    }
}

fn admit_choice(choice: &mut Aggregate) -> Result<(), Diagnostic> {
    let Elements::Literals(elements) = &mut choice.elements else {
        return refuse("an aggregate in a head", choice.span);
    };
    for element in elements {
        if element.literal.negation != Negation::None {
            return refuse("`not` in a choice", element.literal.span);
        }
        admit_in_braces(element)?;
    }
    Ok(())
}

fn admit_literal(literal: &mut Literal) -> Result<(), Diagnostic> {
    if literal.negation == Negation::NotNot {
        return refuse("double negation (`not not`)", literal.span);
    }
    match &mut literal.formula {
        Formula::Atom(_) => Ok(()),
        Formula::Comparison(_, links) => {
            let [link] = &mut links[..] else {
                return refuse("a chain of comparisons", literal.span);
            };
            if literal.negation == Negation::Not {
                literal.negation = Negation::None;
                link.comparison = link.comparison.opposite();
            }
            Ok(())
        }
        Formula::Truth(_) => refuse("`#true` or `#false`", literal.span),
        Formula::Aggregate(aggregate) => admit_aggregate(aggregate),
    }
}

fn admit_aggregate(aggregate: &mut Aggregate) -> Result<(), Diagnostic> {
    match &mut aggregate.elements {
        Elements::Literals(elements) => elements.iter_mut().try_for_each(admit_in_braces),
        Elements::Tuples(AggregateFunction::PositiveSum, _) => refuse("`#sum+`", aggregate.span),
        Elements::Tuples(AggregateFunction::Fold(_), elements) => elements
            .iter_mut()
            .flat_map(|element| &mut element.condition)
            .try_for_each(admit_literal),
    }
}

fn admit_in_braces(element: &mut Conditional) -> Result<(), Diagnostic> {
    if element.literal.atom().is_none() {
        return refuse("an element of `{ }` that is not an atom", element.literal.span);
    }
    admit_literal(&mut element.literal)?;
    element.condition.iter_mut().try_for_each(admit_literal)
}
