//! The grammar of literals and aggregates.
//!
//! An atom, the left side of a comparison and the lower bound of an aggregate begin alike, so all
//! are parsed as a term, and the token after it decides which one it was.

use std::rc::Rc;

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::ast::{
    Aggregate, AggregateFunction, Atom, Comparison, Conditional, Element, Elements, Fold, Formula,
    Guard, Literal, Negation, Term,
};
use crate::{Diagnostic, Span};

/// How far the start of a literal has led.
pub(super) enum Begun {
    Literal(Literal),
    /// An aggregate comes next.
    Aggregate {
        negation: Negation,
        /// Its lower bound, if it has one.
        guards: Vec<Guard>,
        /// Where it starts, after the negation.
        start: Span,
    },
}

impl Parser<'_> {
    /// A whole literal, or what stands before an aggregate.
    pub(super) fn begin_literal(&mut self) -> Parsed<Begun> {
        let first = self.span;
        let negation = self.negation();
        let start = self.span;
        if self.at_aggregate() {
            return Ok(Begun::Aggregate { negation, guards: Vec::new(), start });
        }
        let formula = if let Token::Symbol(truth @ ("#true" | "#false")) = self.token {
            self.advance();
            Formula::Truth(truth == "#true")
        } else {
            let left = self.term()?;
            let mut comparison = self.comparison();
            if self.at_aggregate() {
                let guards = vec![lower_guard(comparison, left)];
                return Ok(Begun::Aggregate { negation, guards, start });
            }
            let mut links = Vec::new();
            while let Some(next) = comparison {
                links.push(Guard { comparison: next, bound: self.term()? });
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

    fn negation(&mut self) -> Negation {
        if !self.eat("not") {
            return Negation::None;
        }
        if self.eat("not") { Negation::NotNot } else { Negation::Not }
    }

    fn literal(&mut self) -> Parsed<Literal> {
        match self.begin_literal()? {
            Begun::Literal(literal) => Ok(literal),
            Begun::Aggregate { .. } => {
                Err(self.refuse("an aggregate inside a condition or a list"))
            }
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
                let function = if fold == Fold::Sum && self.eat("+") {
                    AggregateFunction::PositiveSum
                } else {
                    AggregateFunction::Fold(fold)
                };
                Elements::Tuples(function, self.braced(|parser| parser.element(is_head))?)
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
        Ok(Some(Guard { comparison, bound: self.term()? }))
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

/// The guard for `bound comparison { … }`. A missing comparison is `<=`.
fn lower_guard(comparison: Option<Comparison>, bound: Term) -> Guard {
    Guard { comparison: comparison.unwrap_or(Comparison::LessOrEqual).mirrored(), bound }
}

/// Reads a parsed term as the atom that it turned out to be.
fn into_atom(term: Term, span: Span) -> Parsed<Atom> {
    let atom = match term {
        // Classical negation is part of the predicate's name.
        Term::Negate(operand) => unsigned_atom(*operand, span)
            .map(|atom| Atom { name: format!("-{}", atom.name).into(), ..atom }),
        term => unsigned_atom(term, span),
    };
    atom.ok_or_else(|| {
        Diagnostic::error("expected an atom, such as `p(a,1)`", span)
            .help("the name of a predicate starts with a lower-case letter")
    })
}

/// The atom that has the shape of `term`. The term of `p(a;b)` is the pool `(p(a);p(b))`.
fn unsigned_atom(term: Term, span: Span) -> Option<Atom> {
    let Term::Pool(terms) = term else {
        let (name, arguments) = name_and_arguments(term)?;
        return Some(Atom { name, arguments, alternatives: Vec::new(), span });
    };
    let mut terms = terms.into_iter();
    let (name, arguments) = name_and_arguments(terms.next()?)?;
    let mut alternatives = Vec::new();
    for term in terms {
        let (other_name, other_arguments) = name_and_arguments(term)?;
        if other_name != name {
            return None;
        }
        alternatives.push(other_arguments);
    }
    Some(Atom { name, arguments, alternatives, span })
}

/// Takes `f(a,b)` or `f` apart. Any other term has no name.
fn name_and_arguments(term: Term) -> Option<(Rc<str>, Vec<Term>)> {
    match term {
        Term::Function(name, arguments) if !name.is_empty() => Some((name, arguments)),
        Term::Value(value) => Some((value.as_constant()?.into(), Vec::new())),
        _ => None,
    }
}
