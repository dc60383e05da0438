//! Python's statements: assignments, `if` and `return`.

use super::tokens::Token;
use super::{Parsed, Parser, expressions};
use crate::formula::{Expr, Item, Statement, Target};

impl<'a> Parser<'a> {
    /// The lines that are indented further than `outer`, or else the rest of this line.
    pub(super) fn block(&mut self, outer: Option<usize>) -> Parsed<Vec<Statement>> {
        let Token::Line(indent) = *self.peek(0) else { return self.simple_statements() };
        if Some(indent) <= outer {
            return self.fault("expected an indented line");
        }
        let mut block = Vec::new();
        while *self.peek(0) == Token::Line(indent) {
            self.at += 1;
            if self.eat("if") {
                block.push(self.nested(|parser| parser.branches(indent))?)
            } else {
                block.extend(self.simple_statements()?)
            }
        }
        Ok(block)
    }

    /// What follows `if`.
    fn branches(&mut self, indent: usize) -> Parsed<Statement> {
        let mut branches = Vec::new();
        let mut is_else = false;
        loop {
            let condition = if is_else { Expr::Item(Item::Bool(true)) } else { self.expression()? };
            self.expect(Token::Sign(":"), "`:`")?;
            branches.push((condition, self.block(Some(indent))?));
            match (self.peek(0), self.peek(1)) {
                (Token::Line(next), Token::Word(word @ ("elif" | "else")))
                    if *next == indent && !is_else =>
                {
                    is_else = *word == "else"
                }
                _ => return Ok(Statement::If(branches)),
            }
            self.at += 2;
        }
    }

    fn simple_statements(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            if self.eat("return") {
                statements.push(Statement::Return(self.expressions()?));
            } else if !self.eat("pass") {
                statements.push(self.assignment()?);
            }
            if !self.eat(";") || matches!(self.peek(0), Token::Line(_) | Token::End) {
                return Ok(statements);
            }
        }
    }

    /// `a = …`, `a, b = …`, or `a += …` and the like.
    fn assignment(&mut self) -> Parsed<Statement> {
        let wanted = "an assignment, `if` or `return`";
        if let (&Token::Word(name), Token::Sign(sign)) = (self.peek(0), self.peek(1))
            && let Some(operator) = sign.strip_suffix('=').and_then(expressions::operator)
        {
            let old = self.name(name)?;
            let target = self.assigned(name)?;
            self.at += 2;
            return Ok(Statement::Assign(target, old.binary(operator, self.expressions()?)));
        }
        if !matches!((self.peek(0), self.peek(1)), (Token::Word(_), Token::Sign("=" | ","))) {
            return self.unexpected(wanted);
        }
        let target = self.targets(Self::assigned)?;
        self.expect(Token::Sign("="), "`=`")?;
        Ok(Statement::Assign(target, self.expressions()?))
    }

    /// `a`, or `a, (b, c)`. `declare` gives each name its place.
    pub(super) fn targets(
        &mut self,
        declare: fn(&mut Self, &'a str) -> Parsed<Target>,
    ) -> Parsed<Target> {
        let mut targets = Vec::new();
        loop {
            if self.eat("(") {
                targets.push(self.nested(|parser| parser.targets(declare))?);
                self.expect(Token::Sign(")"), "`)`")?;
            } else if let Token::Word(name) = *self.peek(0) {
                targets.push(declare(self, name)?);
                self.at += 1;
            } else {
                return self.unexpected("a name");
            }
            if !self.eat(",") {
                return Ok(if targets.len() == 1 {
                    targets.remove(0)
                } else {
                    Target::Several(targets)
                });
            }
        }
    }
}
