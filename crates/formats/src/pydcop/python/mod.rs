//! The part of Python that cost functions need: an expression, or assignments, `if` and `return`.
//! It is only ever parsed into a [`Formula`], and can reach nothing outside it.

mod expressions;
mod tokens;

use std::ops::Range;

use dpop_asp::MAX_NESTING;
use dpop_model::VarId;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::formula::{Expr, Formula, Item, Statement};
use tokens::Token;

/// What a name stands for in the file.
pub(super) enum Meaning {
    Variable(VarId),
    Constant(Item),
}

/// An error has its bytes in the function's text, and its cause.
type Parsed<T> = Result<T, (Range<usize>, String)>;

const UNSUPPORTED: [(&[&str], &str); 5] = [
    (&["for", "while"], "loops and comprehensions are"),
    (&["import", "from"], "imports are"),
    (&["def", "lambda", "class"], "definitions are"),
    (&["try", "raise", "with", "assert", "global", "del", "yield"], "such statements are"),
    (&["None", "is"], "`None` and `is` are"),
];

/// The variables that the function reads, the function, and whether it reads none. Its one column
/// is then `home`.
pub(super) fn parse(
    text: &str,
    meaning: &dyn Fn(&str) -> Option<Meaning>,
    home: VarId,
) -> Parsed<(Vec<VarId>, Formula, bool)> {
    let tokens = tokens::tokens(text)?;
    // The columns come before the locals, so all names are sorted out first.
    let mut columns: IndexMap<&str, VarId, FxBuildHasher> = IndexMap::default();
    let (mut locals, mut names) = (Vec::new(), FxHashMap::default());
    for (at, (token, range)) in tokens.iter().enumerate() {
        let Token::Word(word) = *token else { continue };
        match (meaning(word), UNSUPPORTED.iter().find(|(words, _)| words.contains(&word))) {
            (Some(Meaning::Variable(id)), _) => _ = columns.insert(word, id),
            (Some(Meaning::Constant(item)), _) => _ = names.insert(word, Expr::Item(item)),
            (None, Some((_, kind))) => {
                return Err((range.clone(), format!("`{word}`: {kind} not supported")));
            }
            (None, None) => locals.extend((tokens[at + 1].0 == Token::Sign("=")).then_some(word)),
        }
    }
    let is_constant = columns.is_empty();
    columns.extend(is_constant.then_some(("", home)));
    let mut slots: Vec<&str> = columns.keys().copied().collect();
    names.extend(slots.iter().enumerate().map(|(slot, &name)| (name, Expr::Slot(slot))));
    for local in locals {
        names.entry(local).or_insert_with(|| {
            slots.push(local);
            Expr::Slot(slots.len() - 1)
        });
    }
    let has_statements = tokens.iter().any(|(token, _)| *token == Token::Word("return"));
    let mut parser = Parser { tokens, at: 0, depth: 0, names };
    let body = if has_statements { parser.block(None)? } else { parser.lone_expression()? };
    parser.expect(Token::End, "the end")?;
    let locals = slots[columns.len()..].iter().map(|&name| name.to_owned()).collect();
    Ok((
        columns.into_values().collect(),
        Formula { body, locals, size: parser.tokens.len(), is_xcsp: false },
        is_constant,
    ))
}

struct Parser<'a> {
    tokens: Vec<(Token<'a>, Range<usize>)>,
    at: usize,
    depth: usize,
    names: FxHashMap<&'a str, Expr>,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &Token<'a> {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)].0
    }

    /// Takes the next token if it is this word or sign.
    fn eat(&mut self, text: &str) -> bool {
        let found = matches!(self.peek(0), Token::Word(word) | Token::Sign(word) if *word == text);
        self.at += usize::from(found);
        found
    }

    fn fault<T>(&self, cause: impl Into<String>) -> Parsed<T> {
        Err((self.tokens[self.at].1.clone(), cause.into()))
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        self.fault(match self.peek(0) {
            Token::Sign(".") => "attributes and modules are not supported".to_owned(),
            Token::Sign("[") => "indexing is not supported".to_owned(),
            Token::Sign(sign @ ("&" | "|" | "^" | "~" | "<<" | ">>")) => {
                format!("the operator `{sign}` is not supported")
            }
            Token::Word(text) | Token::Sign(text) => format!("expected {wanted}, found `{text}`"),
            Token::Literal(_) => format!("expected {wanted}, found a value"),
            Token::Line(_) => format!("expected {wanted}, found a line with this indentation"),
            Token::End => format!("expected {wanted}, but the function ends"),
        })
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if *self.peek(0) != token {
            return self.unexpected(wanted);
        }
        self.at += usize::from(token != Token::End);
        Ok(())
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return self.fault(format!("a function may nest at most {MAX_NESTING} deep"));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Without `return` the text is one expression, however it is broken into lines.
    fn lone_expression(&mut self) -> Parsed<Vec<Statement>> {
        self.tokens.retain(|(token, _)| !matches!(token, Token::Line(_)));
        Ok(vec![Statement::Return(self.expression()?)])
    }

    /// The lines that are indented further than `outer`, or else the rest of this line.
    fn block(&mut self, outer: Option<usize>) -> Parsed<Vec<Statement>> {
        let Token::Line(indent) = *self.peek(0) else { return self.simple_statements() };
        if Some(indent) <= outer {
            return self.fault("expected an indented line");
        }
        let mut block = Vec::new();
        while *self.peek(0) == Token::Line(indent) {
            self.at += 1;
            match self.eat("if") {
                true => block.push(self.nested(|parser| parser.branches(indent))?),
                false => block.extend(self.simple_statements()?),
            }
        }
        Ok(block)
    }

    /// What follows `if`.
    fn branches(&mut self, indent: usize) -> Parsed<Statement> {
        let (mut branches, mut is_else) = (Vec::new(), false);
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
                statements.push(Statement::Return(self.expression()?));
            } else if !self.eat("pass") {
                statements.push(self.assignment()?);
            }
            if !self.eat(";") || matches!(self.peek(0), Token::Line(_) | Token::End) {
                return Ok(statements);
            }
        }
    }

    /// `a = …`, or `a += …` and the like.
    fn assignment(&mut self) -> Parsed<Statement> {
        let (&Token::Word(name), &Token::Sign(sign)) = (self.peek(0), self.peek(1)) else {
            return self.unexpected("a statement");
        };
        let operator = sign.strip_suffix('=').and_then(expressions::operator);
        let Some(&Expr::Slot(slot)) =
            self.names.get(name).filter(|_| sign == "=" || operator.is_some())
        else {
            return self.unexpected("an assignment, `if` or `return`");
        };
        self.at += 2;
        let value = self.expression()?;
        Ok(Statement::Assign(
            slot,
            match operator {
                Some(operator) => Expr::Slot(slot).binary(operator, value),
                None => value,
            },
        ))
    }
}
