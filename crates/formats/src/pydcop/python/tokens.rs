//! Splits Python into lines of tokens.

use std::ops::Range;

use super::{Parsed, Remark};
use crate::formula::{Item, Origin};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a keyword.
    Word(&'a str),
    /// A name in backticks, which only a typed formula has.
    Quoted(String),
    Sign(&'a str),
    Literal(Item),
    /// The start of a line, with its indentation. Inside brackets, lines go on.
    Line(usize),
    End,
}

const LONG_SIGNS: [&str; 15] =
    ["**=", "//=", "**", "//", "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "%=", "<<", ">>"];

const RADIXES: [(&str, u32); 3] = [("0x", 16), ("0o", 8), ("0b", 2)];

/// The last token is `End`.
pub(super) fn tokens(text: &str, origin: Origin) -> Parsed<Vec<(Token<'_>, Range<usize>)>> {
    let mut all = Vec::new();
    let mut at = 0;
    let mut brackets = 0usize;
    // Where the line began, until its first token is found.
    let mut line_start = Some(0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let skipped = match first {
            '#' => rest.find('\n').unwrap_or(rest.len()),
            '\\' if rest.starts_with("\\\n") => 2,
            _ if first.is_whitespace() => first.len_utf8(),
            _ => 0,
        };
        if skipped > 0 {
            at += skipped;
            if first == '\n' && brackets == 0 {
                line_start = Some(at);
            }
            continue;
        }
        let (token, length) = scan(rest, first, origin).map_err(|cause| Remark {
            range: at..at + first.len_utf8(),
            words: cause.to_owned(),
        })?;
        if let Some(start) = line_start.take() {
            all.push((Token::Line(at - start), at..at + length));
        }
        match token {
            Token::Sign("(" | "[" | "{") => brackets += 1,
            Token::Sign(")" | "]" | "}") => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        all.push((token, at..at + length));
        at += length;
    }
    let last = all.last().map_or(0..0, |(_, range)| range.clone());
    all.push((Token::End, last));
    Ok(all)
}

/// The token that `rest` starts with, and its length in bytes.
fn scan(rest: &str, first: char, origin: Origin) -> Result<(Token<'_>, usize), &'static str> {
    let in_word = unicode_ident::is_xid_continue;
    Ok(match first {
        _ if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) => {
            number(rest)?
        }
        _ if in_word(first) => {
            let word = rest.split(|letter| !in_word(letter)).next().unwrap_or_default();
            (Token::Word(word), word.len())
        }
        '\'' | '"' => {
            let (text, length) = string(rest, first)?;
            (Token::Literal(Item::Text(text.into())), length)
        }
        '`' if origin == Origin::Typed => {
            let (name, length) = string(rest, first)?;
            (Token::Quoted(name), length)
        }
        '−' | '–' | '—' | '‑' => (Token::Sign("-"), first.len_utf8()),
        '“' | '”' | '„' | '‘' | '’' => {
            return Err("curly quotes are not Python: type a straight `'`");
        }
        _ => {
            let sign = LONG_SIGNS
                .into_iter()
                .find(|sign| rest.starts_with(sign))
                .unwrap_or(&rest[..first.len_utf8()]);
            (Token::Sign(sign), sign.len())
        }
    })
}

fn number(rest: &str) -> Result<(Token<'_>, usize), &'static str> {
    let prefix = rest.get(..2).map(str::to_ascii_lowercase);
    if let Some((_, radix)) = RADIXES.into_iter().find(|known| Some(known.0) == prefix.as_deref()) {
        let digits = rest[2..].split(|c: char| !c.is_digit(radix) && c != '_').next().unwrap_or("");
        let number = i64::from_str_radix(&digits.replace('_', ""), radix);
        let number = number.map_err(|_| "this is not an integer of 64 bits")?;
        return Ok((Token::Literal(Item::Int(number)), 2 + digits.len()));
    }
    let whole = end_of_digits(rest, 0);
    let mut end = whole;
    if rest[end..].starts_with('.') {
        end = end_of_digits(rest, end + 1);
    }
    if let Some(exponent) = rest[end..].strip_prefix(['e', 'E']) {
        let start = end + 1 + usize::from(exponent.starts_with(['+', '-']));
        // Without digits the `e` begins a word, as in `1else`.
        if end_of_digits(rest, start) > start {
            end = end_of_digits(rest, start);
        }
    }
    let text = rest[..end].replace('_', "");
    if end == whole && text.starts_with('0') && text.contains(|digit| digit != '0') {
        return Err("Python allows no leading zero: leave it out, or write `0o` for base 8");
    }
    let item = if end == whole {
        text.parse().map(Item::Int).ok()
    } else {
        text.parse().map(Item::Float).ok()
    };
    Ok((Token::Literal(item.ok_or("this number does not fit in 64 bits")?), end))
}

fn end_of_digits(text: &str, start: usize) -> usize {
    let digits = text[start..].bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'_');
    start + digits.count()
}

/// What stands between two of these quotes, and the length with them.
fn string(rest: &str, quote: char) -> Result<(String, usize), &'static str> {
    let mut letters = rest.char_indices().skip(1);
    let mut text = String::new();
    loop {
        match letters.next() {
            None | Some((_, '\n')) => return Err("this string is not closed on its line"),
            Some((at, letter)) if letter == quote => return Ok((text, at + 1)),
            Some((_, '\\')) => text.push(match letters.next() {
                Some((_, 'n')) => '\n',
                Some((_, 't')) => '\t',
                Some((_, letter @ ('\\' | '\'' | '"'))) => letter,
                Some((_, letter)) if letter == quote => letter,
                _ => return Err("this string has an escape that is not supported"),
            }),
            Some((_, letter)) => text.push(letter),
        }
    }
}
