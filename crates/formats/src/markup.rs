//! The last step in writing HTML, SVG or XML.
//!
//! Markup is built with `maud::html!`, which escapes `&`, `<`, `>` and `"` in all that is put into
//! it. It passes from function to function as [`Markup`], and becomes text here.

use maud::Markup;

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// The text of finished markup. Characters that XML cannot hold, even escaped, become `\u{fffd}`.
pub fn markup_text(markup: Markup) -> String {
    let text = markup.into_string();
    // Nearly no text has one, and a large file is then not copied.
    if text.contains(is_forbidden_in_xml) {
        text.replace(is_forbidden_in_xml, "\u{fffd}")
    } else {
        text
    }
}

fn is_forbidden_in_xml(letter: char) -> bool {
    matches!(
        letter,
        '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}'
    )
}

/// An XML file with this `root`. Each element has an indented line of its own, and an empty one is
/// written as `<name/>`. An element should hold either text or other elements.
pub fn xml_document(root: Markup) -> String {
    let flat = markup_text(root);
    let mut document = XML_DECLARATION.to_owned();
    let mut depth = 0;
    let mut rest = flat.as_str();
    while let Some(next) = NextTag::of(rest) {
        rest = next.after;
        if next.is_end() {
            depth -= 1;
        }
        document.push_str(next.before);
        document.push('\n');
        document.push_str(&"  ".repeat(depth));
        document.push_str(next.tag);
        if !next.is_start() {
            continue;
        }
        let Some(end) = NextTag::of(rest).filter(NextTag::is_end) else {
            depth += 1;
            continue;
        };
        // The element has no others in it, so it ends on the same line.
        rest = end.after;
        if end.before.is_empty() {
            document.insert(document.len() - ">".len(), '/');
        } else {
            document.push_str(end.before);
            document.push_str(end.tag);
        }
    }
    document + "\n"
}

/// A piece of markup, cut at its first tag.
struct NextTag<'a> {
    before: &'a str,
    /// From `<` to `>`.
    tag: &'a str,
    after: &'a str,
}

impl<'a> NextTag<'a> {
    /// Brackets in text and in attributes are escaped, so those that are left belong to tags.
    fn of(markup: &'a str) -> Option<Self> {
        let (before, rest) = markup.split_at(markup.find('<')?);
        let (tag, after) = rest.split_at(rest.find('>')? + 1);
        Some(Self { before, tag, after })
    }

    fn is_end(&self) -> bool {
        self.tag.starts_with("</")
    }

    /// A processing instruction, which begins with `<?`, neither starts nor ends an element.
    fn is_start(&self) -> bool {
        !self.is_end() && !self.tag.starts_with("<?")
    }
}
