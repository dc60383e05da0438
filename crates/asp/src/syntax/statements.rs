//! The grammar of rules and directives.
//!
//! An atom and the left side of a comparison begin alike, so both are parsed as a term, and the
//! token after it decides which one it was.

use std::rc::Rc;

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::ast::{
    Aggregate, Atom, Comparison, Conditional, Elements, Fold, Guard, Head, Literal, Rule,
    Signature, Statement, Term,
};
use crate::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let start = self.span;
        if self.eat("#const") {
            return self.constant(start);
        }
        if self.eat("#show") {
            return self.show();
        }
        let head = if self.at(":-") { Head::Empty } else { self.head()? };
        let has_body = self.eat(":-");
        let mut body = Vec::new();
        if has_body && !self.at(".") {
            body.push(self.body_literal()?);
            while self.eat(",") || self.eat(";") {
                body.push(self.body_literal()?);
            }
        }
        if !self.eat(".") {
            return Err(self.unexpected(if has_body { "`,` or `.`" } else { "`.` or `:-`" }));
        }
        Ok(Statement::Rule(Rule { head, body, span: start.to(self.previous) }))
    }

    fn constant(&mut self, start: Span) -> Parsed<Statement> {
        let Token::Name(name) = self.token else { return Err(self.unexpected("a name")) };
        self.advance();
        self.expect("=")?;
        let term = self.term()?;
        self.expect(".")?;
        Ok(Statement::Const(name.into(), term, start.to(self.previous)))
    }

    fn show(&mut self) -> Parsed<Statement> {
        if self.eat(".") {
            return Ok(Statement::Show(None));
        }
        let sign = if self.eat("-") { "-" } else { "" };
        if let Token::Name(name) = self.token {
            self.advance();
            if self.eat("/")
                && let Token::Number(digits) = self.token
                && let Ok(arity) = digits.parse()
            {
                self.advance();
                self.expect(".")?;
                return Ok(Statement::Show(Some(Signature::new(&format!("{sign}{name}"), arity))));
            }
        }
        Err(self.refuse("`#show` with a term").help("name a predicate, as in `#show p/2.`"))
    }

    fn head(&mut self) -> Parsed<Head> {
        if self.at("not") {
            return Err(self.refuse("`not` in the head of a rule"));
        }
        let mut guards = Vec::new();
        if !self.at_aggregate() {
            let start = self.span;
            let term = self.term()?;
            let comparison = self.comparison();
            match self.token {
                _ if self.at_aggregate() => guards.push(lower_guard(comparison, term)),
                _ if comparison.is_some() => return Err(self.refuse("a comparison in the head")),
                Token::Symbol(";" | "|" | ",") => return Err(self.refuse("a disjunction")),
                Token::Symbol(":") => return Err(self.refuse("a conditional literal")),
                _ => return Ok(Head::Atom(into_atom(term, start.to(self.previous))?)),
            }
        }
        if !self.at("{") {
            return Err(self.refuse("an aggregate in the head of a rule"));
        }
        let choices = self.braced(|parser| match parser.at("not") {
            true => Err(parser.refuse("`not` in a choice")),
            false => parser.conditional(),
        })?;
        guards.extend(self.upper_guard()?);
        Ok(Head::Choice(choices, guards))
    }

    fn body_literal(&mut self) -> Parsed<Literal> {
        let literal = self.literal(true)?;
        if self.at(":") { Err(self.refuse("a conditional literal")) } else { Ok(literal) }
    }

    fn literal(&mut self, allow_aggregate: bool) -> Parsed<Literal> {
        let negated = self.negation()?;
        let start = self.span;
        let mut guards = Vec::new();
        if !self.at_aggregate() {
            let left = self.term()?;
            match self.comparison() {
                comparison if self.at_aggregate() => guards.push(lower_guard(comparison, left)),
                Some(comparison) => {
                    let right = self.term()?;
                    if self.comparison().is_some() {
                        return Err(self.refuse("a chain of comparisons"));
                    }
                    let comparison = if negated { comparison.opposite() } else { comparison };
                    return Ok(Literal::Compare(left, comparison, right));
                }
                None => {
                    let atom = into_atom(left, start.to(self.previous))?;
                    return Ok(if negated {
                        Literal::Negative(atom)
                    } else {
                        Literal::Positive(atom)
                    });
                }
            }
        }
        if !allow_aggregate {
            return Err(self.refuse("an aggregate inside a condition"));
        }
        let elements = self.elements()?;
        guards.extend(self.upper_guard()?);
        let span = start.to(self.previous);
        Ok(Literal::Aggregate(Box::new(Aggregate { negated, elements, guards, span })))
    }

    fn negation(&mut self) -> Parsed<bool> {
        let negated = self.eat("not");
        if self.at("not") { Err(self.refuse("double negation (`not not`)")) } else { Ok(negated) }
    }

    fn fold(&self) -> Option<Fold> {
        match self.token {
            Token::Symbol("#count") => Some(Fold::Count),
            Token::Symbol("#sum") => Some(Fold::Sum),
            Token::Symbol("#min") => Some(Fold::Min),
            Token::Symbol("#max") => Some(Fold::Max),
            _ => None,
        }
    }

    fn at_aggregate(&self) -> bool {
        self.at("{") || self.fold().is_some()
    }

    fn elements(&mut self) -> Parsed<Elements> {
        let Some(fold) = self.fold() else {
            return Ok(Elements::Literals(self.braced(Self::conditional)?));
        };
        self.advance();
        if self.at("+") {
            return Err(self.refuse("the aggregate `#sum+`"));
        }
        let tuples = self.braced(|parser| {
            let tuple = if parser.at(":") { Vec::new() } else { parser.list(",", Self::term)? };
            Ok((tuple, parser.condition()?))
        })?;
        Ok(Elements::Tuples(fold, tuples))
    }

    fn braced<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect("{")?;
        let items = if self.at("}") { Vec::new() } else { self.list(";", item)? };
        if self.eat("}") { Ok(items) } else { Err(self.unexpected("`;` or `}`")) }
    }

    fn conditional(&mut self) -> Parsed<Conditional> {
        let negated = self.negation()?;
        let start = self.span;
        let term = self.term()?;
        if self.comparison().is_some() {
            return Err(self.refuse("a comparison as an element of `{ }`"));
        }
        let atom = into_atom(term, start.to(self.previous))?;
        Ok(Conditional { negated, atom, condition: self.condition()? })
    }

    fn condition(&mut self) -> Parsed<Vec<Literal>> {
        if !self.eat(":") || self.at(";") || self.at("}") {
            return Ok(Vec::new());
        }
        self.list(",", |parser| parser.literal(false))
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
