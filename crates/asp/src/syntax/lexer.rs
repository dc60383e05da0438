//! Splits text into tokens.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A constant or predicate name.
    Name(&'a str),
    Variable(&'a str),
    Number(&'a str),
    /// A string without its quotes, and with its escapes still in it.
    Text(&'a str),
    /// Punctuation, `not`, or a word that starts with `#`.
    Symbol(&'a str),
    /// Something that no token can begin with, and why.
    Bad(&'static str),
    End,
}

/// The symbols of two characters.
const PAIRS: [&str; 9] = [":-", ":~", "..", "**", "==", "!=", "<>", "<=", ">="];

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    /// Where the next token is looked for.
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn next(&mut self) -> (Token<'a>, Range<usize>) {
        if let Err(start) = self.skip_blanks() {
            return (Token::Bad("this block comment is never closed with `*%`"), start..start + 2);
        }
        let (token, length) = scan(&self.text[self.offset..]);
        self.offset += length;
        (token, self.offset - length..self.offset)
    }

    /// Goes on after the next `end`, or at the end of the text.
    pub(super) fn skip_past(&mut self, end: &str) {
        let rest = &self.text[self.offset..];
        self.offset += rest.find(end).map_or(rest.len(), |start| start + end.len());
    }

    /// Skips white space and comments. Fails with the start of an unclosed comment.
    fn skip_blanks(&mut self) -> Result<(), usize> {
        let bytes = self.text.as_bytes();
        // Block comments nest. `opened` is where the outermost one starts.
        let mut depth = 0;
        let mut opened = 0;
        while self.offset < bytes.len() {
            self.offset += match bytes[self.offset..] {
                [b'%', b'*', ..] => {
                    if depth == 0 {
                        opened = self.offset;
                    }
                    depth += 1;
                    2
                }
                [b'*', b'%', ..] if depth > 0 => {
                    depth -= 1;
                    2
                }
                // A line comment hides a `*%` even inside a block comment.
                [b'%', ..] => {
                    bytes[self.offset..].iter().take_while(|&&byte| byte != b'\n').count()
                }
                [byte, ..] if depth > 0 || byte.is_ascii_whitespace() => 1,
                _ => break,
            };
        }
        if depth > 0 { Err(opened) } else { Ok(()) }
    }
}

/// The token at the start of `rest`, and its length.
fn scan(rest: &str) -> (Token<'_>, usize) {
    let Some(first) = rest.chars().next() else { return (Token::End, 0) };
    match first {
        '0'..='9' | '#' | 'a'..='z' | 'A'..='Z' | '_' => {
            let word = first_word(rest);
            let token = match first {
                '0'..='9' => Token::Number(word),
                '#' => Token::Symbol(word),
                _ => classify_word(word),
            };
            (token, word.len())
        }
        '"' => scan_text(rest),
        _ if first.is_ascii_punctuation() => {
            let length = if PAIRS.iter().any(|pair| rest.starts_with(pair)) { 2 } else { 1 };
            (Token::Symbol(&rest[..length]), length)
        }
        _ => (Token::Bad(explain_character(first)), first.len_utf8()),
    }
}

/// The first character of `rest`, which must be ASCII, and all after it that a name may have.
fn first_word(rest: &str) -> &str {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"_'".contains(byte);
    &rest[..1 + rest.bytes().skip(1).take_while(is_in_name).count()]
}

fn classify_word(word: &str) -> Token<'_> {
    if word == "not" {
        return Token::Symbol(word);
    }
    if word == "_" {
        return Token::Variable(word);
    }
    match word.trim_start_matches(['_', '\'']).chars().next() {
        Some('a'..='z') => Token::Name(word),
        Some('A'..='Z') => Token::Variable(word),
        _ => Token::Bad("a name must have a letter after its leading underscores"),
    }
}

/// The string at the start of `rest`, and its length with its quotes.
fn scan_text(rest: &str) -> (Token<'_>, usize) {
    let bytes = rest.as_bytes();
    let mut offset = 1;
    loop {
        offset += match bytes[offset..] {
            [b'"', ..] => return (Token::Text(&rest[1..offset]), offset + 1),
            [b'\\', b'"' | b'\\' | b'n', ..] => 2,
            [b'\\', ..] => {
                return (
                    Token::Bad(r#"a string may use only the escapes \", \\ and \n"#),
                    offset + 1,
                );
            }
            [] | [b'\n', ..] => {
                return (Token::Bad("this string is not closed on its line"), offset);
            }
            _ => 1,
        };
    }
}

fn explain_character(character: char) -> &'static str {
    match character {
        '“' | '”' | '„' | '‘' | '’' => "curly quotes are not ASP: type a straight `\"`",
        '−' | '–' | '—' => "a Unicode minus or dash is not ASP: type a plain `-`",
        '…' => "an ellipsis is not ASP: type two dots, `..`",
        '←' => "an arrow is not ASP: type `:-`",
        _ if character.is_whitespace() => "this is a special space: type an ordinary one",
        _ if character.is_alphabetic() => {
            "names may use only the letters a to z: put other text in double quotes"
        }
        _ => "this character is not allowed outside strings and comments",
    }
}

/// The string that the inside of a `Token::Text` stands for.
pub(super) fn unescape(raw: &str) -> String {
    let mut characters = raw.chars();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
        } else if let Some(escaped) = characters.next() {
            text.push(if escaped == 'n' { '\n' } else { escaped });
        }
    }
    text
}
