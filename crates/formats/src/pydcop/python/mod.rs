//! The part of Python that cost functions need: an expression, or assignments, `if` and `return`.
//! It is only ever parsed into a [`Formula`], and can reach nothing outside it.

mod containers;
mod expressions;
mod names;
mod statements;
mod tokens;
mod typed;

use std::ops::Range;

use dpop_asp::MAX_NESTING;
use dpop_model::VarId;

use crate::formula::{Formula, Origin, Statement};
use crate::typography::describe;
use names::Names;
pub(crate) use names::{Meaning, Mention, normalized};
use tokens::Token;
pub(crate) use typed::{Typed, is_keyword, parse_typed};

/// An error or a doubt about a function.
pub(crate) struct Remark {
    /// The bytes of the function's text that it is about.
    pub range: Range<usize>,
    pub words: String,
}

type Parsed<T> = Result<T, Remark>;

const UNSUPPORTED: [(&[&str], &str); 5] = [
    (&["for", "while"], "loops, other than comprehensions, are"),
    (&["import", "from"], "imports are"),
    (&["def", "lambda", "class"], "definitions are"),
    (&["try", "raise", "with", "assert", "global", "del", "yield"], "such statements are"),
    (&["None", "is"], "`None` and `is` are"),
];

/// A cost function.
pub(super) struct Code {
    /// The variables that it reads, which are its formula's columns.
    pub scope: Vec<VarId>,
    pub formula: Formula,
    /// Where we take it otherwise than pyDCOP does, and how.
    pub doubts: Vec<Remark>,
}

pub(super) fn parse(text: &str, meaning: &dyn Fn(&str) -> Option<Meaning>) -> Parsed<Code> {
    let mut tokens = tokens::tokens(text, Origin::Pydcop)?;
    let has_statements = tokens.iter().any(|(token, _)| *token == Token::Word("return"));
    let mut doubts: Vec<Remark> = lookalike(text, &tokens).into_iter().collect();
    if !has_statements {
        // Without `return` the text is one expression, however it is broken into lines.
        let lines: Vec<_> =
            tokens.extract_if(.., |(token, _)| matches!(token, Token::Line(_))).collect();
        if let Some((_, second)) = lines.get(1) {
            let doubt = "all lines are read as one expression; pyDCOP reads only the first line";
            doubts.push(Remark { range: second.clone(), words: doubt.to_owned() });
        }
    }
    let mut parser =
        Parser { tokens, at: 0, depth: 0, names: Names::new(meaning, &[]), origin: Origin::Pydcop };
    let body = if has_statements {
        parser.block(None)?
    } else {
        vec![Statement::Return(parser.expression()?)]
    };
    parser.expect(Token::End, "the end")?;
    let (scope, locals) = parser.names.finish();
    let formula = Formula { body, locals, size: parser.tokens.len(), origin: Origin::Pydcop };
    Ok(Code { scope, formula, doubts })
}

/// The first typographic dash or space that was taken for a minus or a space.
fn lookalike(text: &str, tokens: &[(Token, Range<usize>)]) -> Option<Remark> {
    let mut previous_end = 0;
    for (token, range) in tokens {
        // Only the gap before a token is searched, and the token too if it is a minus.
        let start = previous_end;
        let end = if *token == Token::Sign("-") { range.end } else { range.start };
        previous_end = range.end;
        let gap = text.get(start..end).unwrap_or_default();
        let code = gap.split('#').next().unwrap_or_default();
        if let Some((offset, letter)) = code.char_indices().find(|(_, letter)| !letter.is_ascii()) {
            let words =
                format!("{} is read as the keyboard's; pyDCOP refuses it", describe(letter));
            let place = start + offset;
            return Some(Remark { range: place..place + letter.len_utf8(), words });
        }
    }
    None
}

struct Parser<'a> {
    tokens: Vec<(Token<'a>, Range<usize>)>,
    /// The position of the next token.
    at: usize,
    /// How deeply that token is nested.
    depth: usize,
    names: Names<'a>,
    origin: Origin,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &Token<'a> {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)].0
    }

    /// Takes the next token if it is this word or sign.
    fn eat(&mut self, text: &str) -> bool {
        let found = matches!(self.peek(0), Token::Word(word) | Token::Sign(word) if *word == text);
        if found {
            self.at += 1;
        }
        found
    }

    fn fault<T>(&self, cause: impl Into<String>) -> Parsed<T> {
        let (_, range) = &self.tokens[self.at];
        Err(Remark { range: range.clone(), words: cause.into() })
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        self.fault(match self.peek(0) {
            Token::Word(word) if let Some(cause) = unsupported(word) => cause,
            Token::Sign(sign @ ("~" | "<<" | ">>" | "@")) => {
                format!("the operator `{sign}` is not supported")
            }
            Token::Word(text) | Token::Sign(text) => format!("expected {wanted}, found `{text}`"),
            Token::Literal(_) => format!("expected {wanted}, found a value"),
            Token::Quoted(_) => format!("expected {wanted}, found a name"),
            Token::End if self.origin == Origin::Typed => {
                format!("expected {wanted} after this, but the formula ends")
            }
            Token::Line(_) => format!("expected {wanted}, found a line with this indentation"),
            Token::End => format!("expected {wanted}, but the function ends"),
        })
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if *self.peek(0) != token {
            return self.unexpected(wanted);
        }
        // There must always be a next token, for errors to point at.
        if token != Token::End {
            self.at += 1;
        }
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
}

/// Why `word` is refused, if it is a keyword for something that we leave out.
fn unsupported(word: &str) -> Option<String> {
    let (_, kind) = UNSUPPORTED.iter().find(|(words, _)| words.contains(&word))?;
    Some(format!("`{word}`: {kind} not supported"))
}
