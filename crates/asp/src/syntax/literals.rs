//! The grammar of literals and aggregates.
//!
//! An atom, the left side of a comparison and the lower bound of an aggregate begin alike, so all
//! are parsed as a term, and the token after it decides which one it was.

use std::rc::Rc;

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::ast::{Atom, Comparison, Fold, Guard, Term};
use crate::full::{
    Aggregate, Conditional, Element, Elements, Formula, Function, Literal, Negation,
};
use crate::{Diagnostic, Span};

pub(super) enum Begun {
    Literal(Literal),
    /// An aggregate comes next. This is its lower bound, if it has one, and where that starts.
    Aggregate(Negation, Vec<Guard>, Span),
}

impl Parser<'_> {
    /// A whole literal, or what stands before an aggregate.
    pub(super) fn begin_literal(&mut self) -> Parsed<Begun> {
        let first = self.span;
        let negation = match (self.eat("not"), self.eat("not")) {
            (false, _) => Negation::None,
            (true, false) => Negation::Not,
            (true, true) => Negation::NotNot,
        };
        let start = self.span;
        if self.at_aggregate() {
            return Ok(Begun::Aggregate(negation, Vec::new(), start));
        }
        let formula = if let Token::Symbol(truth @ ("#true" | "#false")) = self.token {
            self.advance();
            Formula::Truth(truth == "#true")
        } else {
            let left = self.term()?;
            let mut comparison = self.comparison();
            if self.at_aggregate() {
                return Ok(Begun::Aggregate(negation, vec![lower_guard(comparison, left)], start));
            }
            let mut links = Vec::new();
            while let Some(next) = comparison {
                links.push((next, self.term()?));
                comparison = self.comparison();
            }
            if links.is_empty() {
                Formula::Atom(into_atom(left, start.to(self.previous))?)
            } else {
                Formula::Comparison(left, links)
            }
        };
        Ok(Begun::Literal(Literal { negation, formula, span: first.to(self.previous) }))
    }

    fn literal(&mut self) -> Parsed<Literal> {
        match self.begin_literal()? {
            Begun::Literal(literal) => Ok(literal),
            Begun::Aggregate(..) => Err(self.refuse("an aggregate inside a condition or a list")),
        }
    }

    pub(super) fn conditional(&mut self) -> Parsed<Conditional> {
        Ok(Conditional { literal: self.literal()?, condition: self.condition()? })
    }

    /// `: a, b`, or nothing.
    pub(super) fn condition(&mut self) -> Parsed<Vec<Literal>> {
        if !self.eat(":") || matches!(self.token, Token::Symbol(";" | "}" | "." | ":-")) {
            return Ok(Vec::new());
        }
        self.list(",", Self::literal)
    }

    fn function_name(&self) -> Option<Fold> {
        match self.token {
            Token::Symbol("#count") => Some(Fold::Count),
            Token::Symbol("#sum") => Some(Fold::Sum),
            Token::Symbol("#min") => Some(Fold::Min),
            Token::Symbol("#max") => Some(Fold::Max),
            _ => None,
        }
    }

    fn at_aggregate(&self) -> bool {
        self.at("{") || self.function_name().is_some()
    }

    /// The rest of an aggregate that [`Self::begin_literal`] has come to.
    pub(super) fn aggregate(
        &mut self,
        is_head: bool,
        mut guards: Vec<Guard>,
        start: Span,
    ) -> Parsed<Aggregate> {
        let elements = match self.function_name() {
            None => Elements::Literals(self.braced(Self::conditional)?),
            Some(fold) => {
                self.advance();
                let is_positive = fold == Fold::Sum && self.eat("+");
                let function =
                    if is_positive { Function::PositiveSum } else { Function::Fold(fold) };
                Elements::Tuples(function, self.braced(|this| this.element(is_head))?)
            }
        };
        guards.extend(self.upper_guard()?);
        Ok(Aggregate { elements, guards, span: start.to(self.previous) })
    }

    fn element(&mut self, is_head: bool) -> Parsed<Element> {
        let tuple = if self.at(":") { Vec::new() } else { self.list(",", Self::term)? };
        let mut chosen = None;
        if is_head {
            self.expect(":")?;
            chosen = Some(self.literal()?);
        }
        Ok(Element { tuple, chosen, condition: self.condition()? })
    }

    pub(super) fn braced<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect("{")?;
        let items = if self.at("}") { Vec::new() } else { self.list(";", item)? };
        if self.eat("}") { Ok(items) } else { Err(self.unexpected("`;` or `}`")) }
    }

    fn upper_guard(&mut self) -> Parsed<Option<Guard>> {
        if matches!(self.token, Token::Symbol("." | "," | ";" | ":-") | Token::End) {
            return Ok(None);
        }
        let comparison = self.comparison().unwrap_or(Comparison::LessOrEqual);
        Ok(Some((comparison, self.term()?)))
    }

    fn comparison(&mut self) -> Option<Comparison> {
        let comparison = match self.token {
            Token::Symbol("=" | "==") => Comparison::Equal,
            Token::Symbol("!=" | "<>") => Comparison::NotEqual,
            Token::Symbol("<") => Comparison::Less,
            Token::Symbol("<=") => Comparison::LessOrEqual,
            Token::Symbol(">") => Comparison::Greater,
            Token::Symbol(">=") => Comparison::GreaterOrEqual,
            _ => return None,
        };
        self.advance();
        Some(comparison)
    }
}

fn lower_guard(comparison: Option<Comparison>, bound: Term) -> Guard {
    (comparison.unwrap_or(Comparison::LessOrEqual).mirrored(), bound)
}

/// Reads a parsed term as the atom that it turned out to be.
fn into_atom(term: Term, span: Span) -> Parsed<Atom> {
    let (negative, term) = match term {
        Term::Negate(operand) => (true, *operand),
        other => (false, other),
    };
    let apart = |term: Term| -> Option<(Rc<str>, Vec<Term>)> {
        match term {
            Term::Function(name, arguments) if !name.is_empty() => Some((name, arguments)),
            Term::Value(value) => Some((value.as_constant()?.into(), Vec::new())),
            _ => None,
        }
    };
    let parts = match term {
        Term::Pool(terms) => {
            terms.into_iter().map(apart).collect::<Option<Vec<_>>>().and_then(|mut all| {
                let (name, arguments) = all.remove(0);
                let rest = all.into_iter().map(|(other, list)| (other == name).then_some(list));
                let alternatives = rest.collect::<Option<Vec<_>>>()?;
                Some((name, arguments, alternatives))
            })
        }
        single => apart(single).map(|(name, arguments)| (name, arguments, Vec::new())),
    };
    let Some((name, arguments, alternatives)) = parts else {
        return Err(Diagnostic::error("expected an atom, such as `p(a,1)`", span)
            .help("the name of a predicate starts with a lower-case letter"));
    };
    let name = if negative { format!("-{name}").into() } else { name };
    Ok(Atom { name, arguments, alternatives, span })
}
