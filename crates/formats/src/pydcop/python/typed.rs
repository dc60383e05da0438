//! A formula that is typed: one expression, in which a name may have spaces or stand in backticks.

use std::ops::Range;

use dpop_model::VarId;

use super::names::Names;
use super::tokens::{Token, tokens};
use super::{Meaning, Mention, Parsed, Parser, Remark, normalized, unsupported};
use crate::formula::{Formula, Item, Origin};

/// In bytes. The page reads a formula on its own thread.
const MAX_LENGTH: usize = 10_000;
/// A name with more words than this needs backticks.
const MAX_WORDS: usize = 8;
const KEYWORDS: [&str; 8] = ["and", "or", "not", "if", "else", "in", "True", "False"];

/// Signs that other notations have, and what to write for them.
const FOREIGN_SIGNS: [(&str, &str); 9] = [
    ("=", "write `==` to compare"),
    ("^", "write `**` for a power"),
    ("&", "write `and`"),
    ("|", "write `abs(x - y)` for a distance, and `or` between conditions"),
    ("!", "write `not`, or `!=` to compare"),
    ("≠", "write `!=`"),
    ("≤", "write `<=`"),
    ("≥", "write `>=`"),
    ("×", "write `*`"),
];

type Tokens<'a> = Vec<(Token<'a>, Range<usize>)>;

/// A formula that has been read.
pub(crate) struct Typed {
    /// The variables of the formula's columns.
    pub scope: Vec<VarId>,
    pub formula: Formula,
    /// In the order of the text.
    pub mentions: Vec<Mention>,
    /// The strings that it has in quotes.
    pub strings: Vec<String>,
}

/// Reads `text`. Its first columns are `columns`, and any other variables follow as they are named.
pub(crate) fn parse_typed(
    text: &str,
    meaning: &dyn Fn(&str) -> Option<Meaning>,
    columns: &[VarId],
) -> Parsed<Typed> {
    if text.len() > MAX_LENGTH {
        let end = text.floor_char_boundary(MAX_LENGTH);
        let words = format!("a formula may have at most {MAX_LENGTH} bytes");
        return Err(Remark { range: end..end, words });
    }
    let mut tokens = tokens(text, Origin::Typed)?;
    tokens.retain(|(token, _)| !matches!(token, Token::Line(_)));
    refuse_foreign_signs(&tokens)?;
    if let Some((Token::Word("if"), range)) = tokens.first() {
        let words = "the value comes first: write `5 if condition else 0`".to_owned();
        return Err(Remark { range: range.clone(), words });
    }
    join_names(text, &mut tokens, meaning);
    let mut strings = Vec::new();
    for (token, _) in &tokens {
        if let Token::Literal(Item::Text(string)) = token {
            strings.push(string.to_string());
        }
    }

    let names = Names::new(meaning, columns);
    let mut parser = Parser { tokens, at: 0, depth: 0, names, origin: Origin::Typed };
    let expr = parser.expression()?;
    parser.expect(Token::End, "an operator or the end")?;
    // The loops of a comprehension are read before its item.
    let mut mentions = std::mem::take(&mut parser.names.mentions);
    mentions.sort_unstable_by_key(|mention| mention.range.start);
    let (scope, locals) = parser.names.finish();
    Ok(Typed {
        scope,
        formula: Formula::typed(expr, locals, parser.tokens.len()),
        mentions,
        strings,
    })
}

/// Whether Python keeps `word` for itself.
pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word) || unsupported(word).is_some()
}

/// Python reads `x^2` and `x < y | y < z` without a word, but not as their author does.
fn refuse_foreign_signs(tokens: &Tokens) -> Parsed<()> {
    for (token, range) in tokens {
        for (sign, advice) in FOREIGN_SIGNS {
            if *token == Token::Sign(sign) {
                let words = format!("a formula has no `{sign}`: {advice}");
                return Err(Remark { range: range.clone(), words });
            }
        }
    }
    Ok(())
}

/// Makes one token of each name such as `Room A`. Such words in a row mean nothing else in Python.
fn join_names<'a>(
    text: &'a str,
    tokens: &mut Tokens<'a>,
    meaning: &dyn Fn(&str) -> Option<Meaning>,
) {
    let mut first = 0;
    while first < tokens.len() {
        let words = tokens[first..].iter().take(MAX_WORDS).take_while(|(token, _)| is_word(token));
        for last in (first + 1..first + words.count()).rev() {
            let range = tokens[first].1.start..tokens[last].1.end;
            let name = &text[range.clone()];
            if meaning(&normalized(name)).is_some() {
                tokens.drain(first + 1..=last);
                tokens[first] = (Token::Word(name), range);
                break;
            }
        }
        first += 1;
    }
}

/// Whether `token` may be one of the words of a name.
fn is_word(token: &Token) -> bool {
    match token {
        Token::Word(word) => !is_keyword(word),
        Token::Literal(Item::Int(_)) => true,
        _ => false,
    }
}
