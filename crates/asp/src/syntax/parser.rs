//! The parser's position in the tokens, and its errors. The grammar is in `statements`,
//! `literals` and `terms`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Token};
use crate::{Diagnostic, MAX_NESTING, Span};

pub(crate) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    /// The next token, which is not consumed yet.
    pub(super) token: Token<'a>,
    pub(super) span: Span,
    /// The span of the last consumed token.
    pub(super) previous: Span,
    /// How many terms enclose the one being parsed.
    pub(super) depth: usize,
    text: &'a str,
    source: u32,
    lexer: Lexer<'a>,
    names: FxHashMap<&'a str, Rc<str>>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, source: u32) -> Self {
        let mut lexer = Lexer::new(text);
        let (token, range) = lexer.next();
        let span = Span::new(source, range);
        let names = FxHashMap::default();
        Self { token, span, previous: span, depth: 0, text, source, lexer, names }
    }

    pub(super) fn advance(&mut self) {
        let (token, range) = self.lexer.next();
        self.previous = self.span;
        self.token = token;
        self.span = Span::new(self.source, range);
    }

    /// Whether `symbol` is next.
    pub(super) fn at(&self, symbol: &str) -> bool {
        self.token == Token::Symbol(symbol)
    }

    /// Consumes `symbol` if it is next.
    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let found = self.at(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    /// One or more items with `separator` between them.
    pub(super) fn list<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// One shared copy of each name, however many facts repeat it.
    pub(super) fn intern(&mut self, name: &'a str) -> Rc<str> {
        self.names.entry(name).or_insert_with(|| name.into()).clone()
    }

    /// Goes one level deeper. The limit keeps every later walk of the tree within the stack.
    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(self.too_deep()) } else { Ok(()) }
    }

    pub(super) fn too_deep(&self) -> Diagnostic {
        Diagnostic::error(format!("terms may nest at most {MAX_NESTING} deep"), self.span)
    }

    /// The next token and all after it, without consuming any.
    pub(super) fn tokens_ahead(&self) -> impl Iterator<Item = Token<'a>> + use<'a> {
        let mut lexer = self.lexer.clone();
        std::iter::once(self.token).chain(std::iter::repeat_with(move || lexer.next().0))
    }

    pub(super) fn previous_text(&self) -> &str {
        &self.text[self.previous.range()]
    }

    pub(super) fn skip_text_past(&mut self, end: &str) {
        self.lexer.skip_past(end);
        self.advance();
    }

    /// The error for a next token that is not what was `expected`.
    pub(super) fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = &self.text[self.span.range()];
        match self.token {
            Token::Bad(why) => Diagnostic::error(why, self.span),
            Token::Symbol(symbol) if let Some(construct) = foreign_construct(symbol) => {
                self.refuse(&construct)
            }
            Token::Symbol(symbol) if let Some(advice) = successor(symbol) => {
                let message = format!("`{symbol}` belongs to an older dialect of ASP");
                Diagnostic::error(message, self.span).help(advice)
            }
            Token::End => {
                Diagnostic::error(format!("expected {expected}, but the text ends"), self.previous)
            }
            // What is missing at the end of a line is best shown there, not on the next line.
            _ if self.starts_line() && expected.contains("`.`") => {
                Diagnostic::error(format!("expected {expected} after this"), self.previous)
            }
            _ => {
                let found: String = found.chars().take(40).collect();
                Diagnostic::error(format!("expected {expected}, found `{found}`"), self.span)
            }
        }
    }

    /// Whether the next token is the dot of a number such as 2.5.
    pub(super) fn at_decimal_point(&self) -> bool {
        let around = self.span.range();
        let is_digit = |character: char| character.is_ascii_digit();
        self.at(".")
            && self.text[..around.start].ends_with(is_digit)
            && self.text[around.end..].starts_with(is_digit)
    }

    /// Whether the next token is the first on its line.
    fn starts_line(&self) -> bool {
        let gap = self.text.get(self.previous.range().end..self.span.range().start);
        gap.is_some_and(|gap| gap.contains('\n'))
    }

    /// The error for a construct that clingo has and we do not.
    pub(super) fn refuse(&self, construct: &str) -> Diagnostic {
        Diagnostic::error(format!("{construct} is not supported"), self.span)
    }
}

/// The name of the clingo construct that `symbol` belongs to, if we lack it.
fn foreign_construct(symbol: &str) -> Option<String> {
    let construct = match symbol {
        "#script" => "a script",
        "#theory" => "a theory definition",
        "&" => "a theory atom or bitwise and",
        "?" | "^" | "~" => "a bitwise operator",
        "@" => "an external function",
        "#external" | "#heuristic" | "#project" | "#edge" => "the directive",
        _ => return None,
    };
    Some(format!("{construct} (`{symbol}`)"))
}

/// What to write for a word that old tutorials use, and that clingo has dropped.
fn successor(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "#mod" => "write `\\` for the remainder, as in `N \\ 2`",
        "#div" => "write `/`, as in `N / 2`",
        "#pow" => "write `**`, as in `N ** 2`",
        "#abs" => "write `|N|`",
        "#hide" => "write `#show.` to hide all that no other `#show` names",
        "#domain" => "add the atom to the body of each rule that needs it",
        _ => return None,
    })
}
