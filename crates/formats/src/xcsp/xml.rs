//! An XML document whose elements, attributes and words know their place in the file.

use std::ops::Range;

use dpop_asp::{Diagnostic, MAX_NESTING, Span, format_bytes};
use roxmltree::{Document, Node};

use crate::MAX_INPUT;

pub(super) struct Xml<'a> {
    document: Document<'a>,
    place: Place,
}

/// Turns positions in the parsed text, which starts at the first `<`, into spans of the file.
#[derive(Clone, Copy)]
struct Place {
    file: u32,
    offset: usize,
}

impl Place {
    fn span(self, range: Range<usize>) -> Span {
        Span::new(self.file, self.offset + range.start..self.offset + range.end)
    }
}

impl<'a> Xml<'a> {
    pub(super) fn parse(whole: &'a str, file: u32) -> Result<Self, Diagnostic> {
        let text = whole.trim_start();
        let place = Place { file, offset: whole.len() - text.len() };
        if let Some(start) = too_deep(text) {
            let cause = format!("elements may nest at most {MAX_NESTING} deep");
            return Err(Diagnostic::error(cause, place.span(start..start + 1)));
        }
        let document = Document::parse(text).map_err(|error| {
            let (cause, start) = explain(&error, text);
            Diagnostic::error(format!("invalid XML: {cause}"), place.span(start..start + 1))
        })?;
        let mut attributes = document.descendants().flat_map(|node| node.attributes());
        if let Some(attribute) = attributes.find(|attribute| attribute.value().contains('\r')) {
            let cause = "an attribute cannot hold a carriage return (`&#13;`)";
            return Err(Diagnostic::error(cause, place.span(attribute.range())));
        }
        Ok(Self { document, place })
    }

    /// The content of each `<?target …?>`.
    pub(super) fn instructions(&self, target: &str) -> impl Iterator<Item = Word<'_>> {
        self.document.descendants().filter_map(move |node| {
            let text = node.pi().filter(|found| found.target == target)?.value.unwrap_or_default();
            Some(Word { text, span: self.place.span(node.range()) })
        })
    }

    /// The first element that asks for another file to be put in its place.
    pub(super) fn inclusion(&self) -> Option<Element<'_>> {
        let is_xinclude =
            |node: &Node| node.tag_name().namespace().is_some_and(|uri| uri.ends_with("/XInclude"));
        self.document
            .descendants()
            .find(is_xinclude)
            .map(|node| Element { node, place: self.place })
    }

    pub(super) fn root(&self) -> Element<'_> {
        Element { node: self.document.root_element(), place: self.place }
    }
}

/// The cause of the parser's `error`, and the byte of `text` that it is about.
fn explain(error: &roxmltree::Error, text: &str) -> (String, usize) {
    match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => {
            ("the file ends too early".to_owned(), text.trim_end().len())
        }
        roxmltree::Error::DtdDetected => {
            let limit = format_bytes(MAX_INPUT as u64);
            let cause = format!(
                "a DTD (`<!DOCTYPE>`) is not supported, because its entities could expand past the limit of {limit}"
            );
            (cause, text.find("<!DOCTYPE").unwrap_or(0))
        }
        _ => {
            // The diagnostic shows the position itself.
            let position = error.pos();
            (error.to_string().replace(&format!(" at {position}"), ""), offset_of(text, position))
        }
    }
}

fn offset_of(text: &str, position: roxmltree::TextPos) -> usize {
    let line: usize =
        text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
    line + text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum::<usize>()
}

/// Where the nesting first passes the limit. The XML parser recurses, so this is checked first.
fn too_deep(text: &str) -> Option<usize> {
    const NO_ELEMENTS: [(&str, &str); 4] =
        [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
    let mut depth = 0usize;
    let mut scanned = 0;
    loop {
        let start = scanned + text[scanned..].find('<')?;
        let rest = &text[start..];
        if let Some((open, close)) = NO_ELEMENTS.iter().find(|(open, _)| rest.starts_with(open)) {
            scanned = start + open.len() + rest[open.len()..].find(close)?;
            continue;
        }
        let length = end_of_tag(rest)?;
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !rest[..length].ends_with('/') {
            depth += 1;
        }
        if depth > MAX_NESTING {
            return Some(start);
        }
        scanned = start + length;
    }
}

/// The place of the first `>` outside quotes.
fn end_of_tag(text: &str) -> Option<usize> {
    let mut quote = None;
    for (index, letter) in text.char_indices() {
        match quote {
            None if letter == '>' => return Some(index),
            None if letter == '"' || letter == '\'' => quote = Some(letter),
            Some(open) if letter == open => quote = None,
            _ => {}
        }
    }
    None
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: Node<'a, 'a>,
    place: Place,
}

/// Some text of the file.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Word<'_> {
    pub(super) fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message, self.span)
    }
}

impl<'a> Element<'a> {
    pub(super) fn tag(self) -> &'a str {
        self.node.tag_name().name()
    }

    /// The opening `<tag`.
    pub(super) fn span(self) -> Span {
        let start = self.node.range().start;
        self.place.span(start..start + 1 + self.tag().len())
    }

    pub(super) fn children(self, tag: &'a str) -> impl Iterator<Item = Self> {
        let named = self
            .node
            .children()
            .filter(move |node| node.is_element() && node.tag_name().name() == tag);
        named.map(move |node| Self { node, ..self })
    }

    /// The tags of its children, such as `eq` for `<eq/>`.
    pub(super) fn child_tags(self) -> impl Iterator<Item = Word<'a>> {
        let children = self.node.children().filter(Node::is_element);
        let children = children.map(move |node| Self { node, ..self });
        children.map(|child| Word { text: child.tag(), span: child.span() })
    }

    /// The `item` elements of every `section`.
    pub(super) fn items(self, section: &'a str, item: &'a str) -> impl Iterator<Item = Self> {
        self.children(section).flat_map(move |section| section.children(item))
    }

    pub(super) fn attribute(self, name: &str) -> Option<Word<'a>> {
        let attribute = self.node.attributes().find(|attribute| attribute.name() == name)?;
        Some(Word { text: attribute.value().trim(), span: self.place.span(attribute.range()) })
    }

    pub(super) fn required(self, name: &str) -> Result<Word<'a>, Diagnostic> {
        match self.attribute(name) {
            Some(word) if !word.text.is_empty() => Ok(word),
            _ => {
                let cause = format!("`<{}>` needs the attribute `{name}`", self.tag());
                Err(Diagnostic::error(cause, self.span()))
            }
        }
    }

    /// The element's text, split at white space. Each `|` and `:` is a word of its own.
    pub(super) fn words(self) -> impl Iterator<Item = Word<'a>> {
        self.split(b"|:")
    }

    /// The element's text, split at white space. Each of the `signs` is a word of its own.
    pub(super) fn split(self, signs: &'static [u8]) -> impl Iterator<Item = Word<'a>> {
        self.node.children().filter(Node::is_text).flat_map(move |node| Words {
            rest: node.text().unwrap_or(""),
            start: node.range().start,
            signs,
            place: self.place,
        })
    }
}

/// The words of one piece of text.
struct Words<'a> {
    rest: &'a str,
    /// Where `rest` starts in the parsed text.
    start: usize,
    signs: &'static [u8],
    place: Place,
}

impl Words<'_> {
    fn ends_word(&self, letter: char) -> bool {
        letter.is_whitespace() || (letter.is_ascii() && self.signs.contains(&(letter as u8)))
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let rest = self.rest.trim_start();
        let start = self.start + self.rest.len() - rest.len();
        let length = rest.find(|letter| self.ends_word(letter)).unwrap_or(rest.len());
        // A length of 0 means that a sign comes first.
        let (text, rest) = rest.split_at_checked(length.max(1))?;
        self.rest = rest;
        self.start = start + text.len();
        Some(Word { text, span: self.place.span(start..self.start) })
    }
}
