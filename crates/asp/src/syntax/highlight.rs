//! Tells what each piece of a text is, so that it can be coloured. Any text will do.

use super::lexer::{Lexer, Token};

/// What a piece of program text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// Constants, punctuation, white space, and whatever is malformed.
    Plain,
    /// A comment, with the white space around it.
    Comment,
    /// A name with arguments.
    Predicate,
    /// Such as `X1`.
    Variable,
    /// A number or a string.
    Literal,
    /// `:-`, `:~`, `not`, or a word that starts with `#`.
    Keyword,
}

/// Cuts `text` into pieces that add up to all of it.
pub fn highlight(text: &str) -> Vec<(Highlight, &str)> {
    let mut pieces = Pieces { text, found: Vec::new(), done: 0 };
    let mut lexer = Lexer::new(text);
    while pieces.done < text.len() {
        let (token, range) = lexer.next();
        // The lexer skips white space and comments, so they are what lies before a token.
        let is_blank = text[pieces.done..range.start].trim().is_empty();
        pieces.extend(if is_blank { Highlight::Plain } else { Highlight::Comment }, range.start);
        let kind = match token {
            Token::Name(_) if text[range.end..].starts_with('(') => Highlight::Predicate,
            Token::Variable(_) => Highlight::Variable,
            Token::Number(_) | Token::Text(_) => Highlight::Literal,
            Token::Symbol(":-" | ":~" | "not") => Highlight::Keyword,
            Token::Symbol(word) if word.starts_with('#') => Highlight::Keyword,
            _ => Highlight::Plain,
        };
        pieces.extend(kind, range.end);
    }
    pieces.found
}

/// The pieces of the start of a text.
struct Pieces<'a> {
    text: &'a str,
    found: Vec<(Highlight, &'a str)>,
    /// Where the last piece ends.
    done: usize,
}

impl Pieces<'_> {
    /// Gives the text up to `end` this kind. It joins the last piece if that has the same kind.
    fn extend(&mut self, kind: Highlight, end: usize) {
        if end == self.done {
            return;
        }
        match self.found.last_mut() {
            Some((last_kind, last)) if *last_kind == kind => {
                *last = &self.text[self.done - last.len()..end];
            }
            _ => self.found.push((kind, &self.text[self.done..end])),
        }
        self.done = end;
    }
}

#[cfg(test)]
mod tests {
    use super::Highlight::*;
    use super::*;

    #[test]
    fn each_piece_has_its_kind() {
        assert_eq!(
            highlight("p(X,\"%\") :- not q. % why"),
            [
                (Predicate, "p"),
                (Plain, "("),
                (Variable, "X"),
                (Plain, ","),
                (Literal, "\"%\""),
                (Plain, ") "),
                (Keyword, ":-"),
                (Plain, " "),
                (Keyword, "not"),
                (Plain, " q."),
                (Comment, " % why"),
            ]
        );
    }

    #[test]
    fn malformed_text_is_kept_whole() {
        for text in ["", " ", "p. %* open 会议", "\"open\nq(", "“x” \"\\é\"", "%*a*% %*"] {
            assert_eq!(highlight(text).iter().map(|piece| piece.1).collect::<String>(), text);
        }
    }
}
