//! The characters that word processors and web pages put in place of a keyboard's. They look the
//! same, so a message must name them.

use dpop_asp::{Diagnostic, Sources};

/// What a keyboard has for `letter`, and what to call it.
pub(crate) fn lookalike(letter: char) -> Option<(char, &'static str)> {
    Some(match letter {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => (' ', "a no-break space"),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => (' ', "a typographic space"),
        '\u{200b}' | '\u{2060}' | '\u{feff}' => (' ', "a zero-width space"),
        '“' | '”' | '„' => ('"', "a typographic quote"),
        '‘' | '’' | '‚' => ('\'', "a typographic quote"),
        '‐'..='—' | '−' => ('-', "a typographic dash"),
        '…' => ('.', "a typographic ellipsis"),
        _ => return None,
    })
}

/// Such as "a no-break space (U+00A0)".
pub(crate) fn describe(letter: char) -> String {
    let name = lookalike(letter).map_or("a character", |(_, name)| name);
    format!("{name} (U+{:04X})", u32::from(letter))
}

/// Adds advice to an error that has none, if its line has such a character.
pub(crate) fn advise(error: Diagnostic, sources: &Sources, files: &[u32]) -> Diagnostic {
    if error.help.is_some() {
        return error;
    }
    for &file in files {
        let Some(range) = error.span.range_in(file) else { continue };
        for (letter, column) in line_at(sources.text(file), range.start).chars().zip(1..) {
            if lookalike(letter).is_some() {
                let name = describe(letter);
                return error.help(format!("column {column} has {name}; type it again"));
            }
        }
    }
    error
}

/// The line of `text` that has the byte at `offset`.
fn line_at(text: &str, offset: usize) -> &str {
    let before = &text[..text.floor_char_boundary(offset)];
    let start = before.rfind('\n').map_or(0, |end| end + 1);
    text[start..].lines().next().unwrap_or_default()
}
