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
    let mut ends: Vec<(Highlight, usize)> = Vec::new();
    let mut extend = |kind: Highlight, end: usize| match ends.last_mut() {
        Some(last) if last.1 == end => {}
        Some(last) if last.0 == kind => last.1 = end,
        _ => ends.extend((end > 0).then_some((kind, end))),
    };
    let mut lexer = Lexer::new(text);
    let mut done = 0;
    while done < text.len() {
        let (token, range) = lexer.next();
        let is_blank = text[done..range.start].trim().is_empty();
        extend(if is_blank { Highlight::Plain } else { Highlight::Comment }, range.start);
        let kind = match token {
            Token::Name(_) if text[range.end..].starts_with('(') => Highlight::Predicate,
            Token::Variable(_) => Highlight::Variable,
            Token::Number(_) | Token::Text(_) => Highlight::Literal,
            Token::Symbol(":-" | ":~" | "not") => Highlight::Keyword,
            Token::Symbol(word) if word.starts_with('#') => Highlight::Keyword,
            _ => Highlight::Plain,
        };
        extend(kind, range.end);
        done = range.end;
    }
    let mut start = 0;
    let piece = |(kind, end)| (kind, &text[std::mem::replace(&mut start, end)..end]);
    ends.into_iter().map(piece).collect()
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
