//! The grammar of rules and directives.

use super::lexer::{Token, unescape};
use super::literals::Begun;
use super::parser::{Parsed, Parser};
use crate::ast::{
    BodyLiteral, Conditional, Cost, Formula, Head, Implication, Literal, Negation, Optimize,
    OptimizeElement, Rule, Signature, Statement, Term,
};
use crate::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let start = self.span;
        if self.eat("#const") {
            self.constant(start)
        } else if self.eat("#show") {
            self.show(start)
        } else if self.eat("#defined") {
            self.defined(start)
        } else if self.eat("#program") {
            self.program_part(start)
        } else if self.eat("#include") {
            self.include(start)
        } else if self.eat(":~") {
            self.weak_constraint(start)
        } else if self.eat("#minimize") || self.eat("#minimise") {
            self.optimize(false, start)
        } else if self.eat("#maximize") || self.eat("#maximise") {
            self.optimize(true, start)
        } else {
            self.rule(start)
        }
    }

    fn rule(&mut self, start: Span) -> Parsed<Statement> {
        let head = if self.at(":-") { Head::Empty } else { self.head()? };
        let body = self.body_after(":-")?;
        Ok(Statement::Rule(Rule { head, body, span: start.to(self.previous) }))
    }

    /// A full stop, or `symbol` and a body.
    fn body_after(&mut self, symbol: &str) -> Parsed<Vec<BodyLiteral>> {
        if self.eat(symbol) {
            self.body()
        } else if self.eat(".") {
            Ok(Vec::new())
        } else {
            Err(self.unexpected(&format!("`.` or `{symbol}`")))
        }
    }

    /// The literals up to and with the full stop.
    fn body(&mut self) -> Parsed<Vec<BodyLiteral>> {
        let mut body = Vec::new();
        if !self.at(".") {
            body.push(self.body_literal()?);
            while self.eat(",") || self.eat(";") {
                body.push(self.body_literal()?);
            }
        }
        if self.eat(".") { Ok(body) } else { Err(self.unexpected("`,` or `.`")) }
    }

    fn body_literal(&mut self) -> Parsed<BodyLiteral> {
        match self.begin_literal()? {
            Begun::Aggregate { negation, guards, start } => {
                let formula = Formula::Aggregate(Box::new(self.aggregate(false, guards, start)?));
                Ok(BodyLiteral::Plain(Literal { negation, formula, span: start.to(self.previous) }))
            }
            Begun::Literal(literal) if self.at(":") => {
                let condition = self.condition()?;
                let span = literal.span.to(self.previous);
                Ok(BodyLiteral::Conditional(Implication {
                    alternatives: vec![literal],
                    condition,
                    span,
                }))
            }
            Begun::Literal(literal) => Ok(BodyLiteral::Plain(literal)),
        }
    }

    fn head(&mut self) -> Parsed<Head> {
        let literal = match self.begin_literal()? {
            Begun::Aggregate { negation: Negation::None, guards, start } => {
                return Ok(Head::Choice(self.aggregate(true, guards, start)?));
            }
            Begun::Aggregate { .. } => {
                return Err(self.refuse("`not` before an aggregate in a head"));
            }
            Begun::Literal(literal) => literal,
        };
        let condition = self.condition()?;
        let mut has_more = self.eat_disjunction_sign();
        let mut disjuncts = match literal {
            Literal { negation: Negation::None, formula: Formula::Atom(atom), .. }
                if condition.is_empty() && !has_more =>
            {
                return Ok(Head::Atom(atom));
            }
            literal => vec![Conditional { literal, condition }],
        };
        while has_more {
            disjuncts.push(self.conditional()?);
            has_more = self.eat_disjunction_sign();
        }
        Ok(Head::Disjunction(disjuncts))
    }

    fn eat_disjunction_sign(&mut self) -> bool {
        self.eat(";") || self.eat("|") || self.eat(",")
    }

    fn constant(&mut self, start: Span) -> Parsed<Statement> {
        let (name, term) = self.definition()?;
        self.expect(".")?;
        Ok(Statement::Const(name.into(), term, start.to(self.previous)))
    }

    fn show(&mut self, start: Span) -> Parsed<Statement> {
        if self.eat(".") {
            return Ok(Statement::Show(None));
        }
        if let Some(signature) = self.signature_and_stop() {
            return Ok(Statement::show(signature));
        }
        let head = Head::Show(self.term()?);
        let body = self.body_after(":")?;
        Ok(Statement::Rule(Rule { head, body, span: start.to(self.previous) }))
    }

    fn defined(&mut self, start: Span) -> Parsed<Statement> {
        match self.signature_and_stop() {
            Some(signature) => Ok(Statement::Defined(signature, start.to(self.previous))),
            None => Err(self.unexpected("a predicate and a full stop, as in `#defined p/2.`")),
        }
    }

    /// Consumes `p/2.` or `-p/2.` if that is next.
    fn signature_and_stop(&mut self) -> Option<Signature> {
        let sign = if self.at("-") { "-" } else { "" };
        let ahead: Vec<Token> = self.tokens_ahead().skip(sign.len()).take(4).collect();
        let [Token::Name(name), Token::Symbol("/"), Token::Number(digits), Token::Symbol(".")] =
            ahead[..]
        else {
            return None;
        };
        let signature = Signature::new(&format!("{sign}{name}"), digits.parse().ok()?);
        for _ in 0..sign.len() + ahead.len() {
            self.advance();
        }
        Some(signature)
    }

    fn program_part(&mut self, start: Span) -> Parsed<Statement> {
        if self.token == Token::Name("base") {
            self.advance();
            // `base` and `base()` are the same part, and one with parameters is another.
            if !self.eat("(") || self.eat(")") {
                self.expect(".")?;
                return Ok(Statement::Base(start.to(self.previous)));
            }
        }
        let message = "a part of a multi-shot program (`#program`) is not supported";
        Err(Diagnostic::error(message, start).help("only `#program base.` is"))
    }

    fn include(&mut self, start: Span) -> Parsed<Statement> {
        if self.at("<") {
            let message = "the directive (`#include`) is not supported for clingo's own libraries";
            return Err(Diagnostic::error(message, start));
        }
        let Token::Text(raw) = self.token else {
            return Err(self.unexpected("a file's name in quotes"));
        };
        self.advance();
        self.expect(".")?;
        Ok(Statement::Include(unescape(raw), start.to(self.previous)))
    }

    fn weak_constraint(&mut self, start: Span) -> Parsed<Statement> {
        let body = self.body()?;
        if !self.eat("[") {
            let message = "a weak constraint needs its cost after the full stop";
            let error = Diagnostic::error(message, start.to(self.previous));
            return Err(error.help("write it as in `:~ late(X). [1,X]`"));
        }
        let head = Head::Cost(Box::new(self.cost()?));
        if self.at(":") {
            return Err(self.unexpected("`]`").help("a priority follows `@`, as in `[1@2]`"));
        }
        self.expect("]")?;
        Ok(Statement::Rule(Rule { head, body, span: start.to(self.previous) }))
    }

    fn optimize(&mut self, maximizes: bool, start: Span) -> Parsed<Statement> {
        let elements = self.braced(Self::optimize_element)?;
        self.expect(".")?;
        Ok(Statement::Optimize(Optimize { maximizes, elements, span: start.to(self.previous) }))
    }

    fn optimize_element(&mut self) -> Parsed<OptimizeElement> {
        let start = self.span;
        let cost = self.cost()?;
        let condition = self.condition()?;
        Ok(OptimizeElement { cost, condition, span: start.to(self.previous) })
    }

    fn cost(&mut self) -> Parsed<Cost> {
        let weight = self.term()?;
        let priority = if self.eat("@") { Some(self.term()?) } else { None };
        let terms = if self.eat(",") { self.list(",", Self::term)? } else { Vec::new() };
        Ok(Cost { weight, priority, terms })
    }
}

impl<'a> Parser<'a> {
    /// `name = term`
    pub(super) fn definition(&mut self) -> Parsed<(&'a str, Term)> {
        let Token::Name(name) = self.token else { return Err(self.unexpected("a name")) };
        self.advance();
        self.expect("=")?;
        Ok((name, self.term()?))
    }
}
