//! A YAML document whose nodes know their place in the file.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use dpop_asp::{Diagnostic, MAX_NESTING, Span, format_bytes};
use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use super::scalar;
use super::source::Source;
use crate::MAX_INPUT;
use crate::formula::Item;

/// An alias shares its node, so a document takes little memory however far it would expand.
pub(super) struct Node<'a> {
    content: Content<'a>,
    pub start: Marker,
    /// The bytes and the levels that it would have with its aliases written out.
    size: usize,
    depth: usize,
}

enum Content<'a> {
    Scalar(Cow<'a, str>, Style),
    List(Vec<Rc<Node<'a>>>),
    /// Keys and values in turn.
    Map(Vec<Rc<Node<'a>>>),
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// Its text decides what it is.
    Plain,
    /// In quotes, in a block, or tagged `!!str`.
    Text,
    /// Tagged `!!float`.
    Float,
}

/// The places of nodes.
impl Source<'_> {
    pub(super) fn span(&self, node: &Node) -> Span {
        let start = self.offset(node.start);
        self.place(start..start + node.text().map_or(1, str::len))
    }

    /// The place of some bytes of a scalar's text, as far as it can be found again in the file.
    pub(super) fn span_within(&self, node: &Node, range: Range<usize>) -> Span {
        let text = node.text().unwrap_or_default();
        let start = self.offset(node.start);
        let from = text[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[from..].lines().next().unwrap_or_default();
        let indent = (line.len() - line.trim_start().len()).min(range.start - from);
        match self.text[start..].find(&line[indent..]) {
            Some(found) => {
                let at = start + found + range.start - from - indent;
                self.place(at..at + range.len())
            }
            None => self.span(node),
        }
    }

    pub(super) fn error(&self, node: &Node, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message, self.span(node))
    }
}

/// The first document of `text`, which has the lines and columns of `source`. It is built without
/// recursion.
pub(super) fn parse<'a>(
    text: &'a str,
    source: &Source,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Rc<Node<'a>>, Diagnostic> {
    let fault = |at: Marker, message: &str| Diagnostic::error(message, source.place_of(at));
    let too_deep = |at: Marker| fault(at, &format!("YAML may nest at most {MAX_NESTING} deep"));
    // The lists and maps that have not ended, each with its anchor. An anchor of 0 is none.
    let mut open = Vec::<(Node, usize)>::new();
    let mut anchors = FxHashMap::<_, Rc<Node>>::default();
    let mut events = Parser::new_from_str(text);
    // The bytes so far, with all aliases written out.
    let mut size = 0;
    while let Some(event) = events.next() {
        let (event, span) = event.map_err(|error| match error.info() {
            "recursion limit exceeded" => too_deep(*error.marker()),
            cause => fault(*error.marker(), &format!("invalid YAML: {cause}")),
        })?;
        let start = span.start;
        let new = |content: Content<'a>, size: usize| Node { content, start, size, depth: 0 };
        let (node, anchor) = match event {
            Event::SequenceStart(..) | Event::MappingStart(..) if open.len() == MAX_NESTING => {
                return Err(too_deep(start));
            }
            Event::SequenceStart(anchor, _) => {
                open.push((new(Content::List(Vec::new()), 1), anchor));
                continue;
            }
            Event::MappingStart(anchor, _) => {
                open.push((new(Content::Map(Vec::new()), 1), anchor));
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd if let Some((node, anchor)) = open.pop() => {
                (Rc::new(node), anchor)
            }
            Event::Scalar(text, style, anchor, tag) => {
                let style = match tag.as_ref().map(|tag| tag.suffix.as_str()) {
                    Some("float") => Style::Float,
                    Some("int" | "bool" | "null") => Style::Plain,
                    other if other == Some("str") || style != ScalarStyle::Plain => Style::Text,
                    _ => Style::Plain,
                };
                size += 1 + text.len();
                (Rc::new(new(Content::Scalar(text.clone(), style), 1 + text.len())), anchor)
            }
            Event::Alias(anchor) => {
                let inside = || fault(start, "an alias cannot stand inside its own anchor");
                let node = anchors.get(&anchor).ok_or_else(inside)?;
                size += node.size;
                if size > MAX_INPUT {
                    let limit = format_bytes(MAX_INPUT as u64);
                    let cause = format!("aliases expand this file past the limit of {limit}");
                    return Err(fault(start, &cause));
                }
                if node.depth + open.len() > MAX_NESTING {
                    return Err(too_deep(start));
                }
                (node.clone(), 0)
            }
            _ => continue,
        };
        if anchor > 0 {
            anchors.insert(anchor, node.clone());
        }
        let Some((parent, _)) = open.last_mut() else {
            let more = events.map_while(Result::ok).find(|(event, _)| is_content(event));
            if let Some((_, span)) = more {
                let doubt = "a second YAML document is left out; pyDCOP refuses such a file";
                warnings.push(Diagnostic::warning(doubt, source.place_of(span.start)));
            }
            return Ok(node);
        };
        parent.size += node.size;
        parent.depth = parent.depth.max(node.depth + 1);
        if let Content::List(children) | Content::Map(children) = &mut parent.content {
            children.push(node);
        }
    }
    Err(Diagnostic::error("this YAML file is empty", source.place(0..0)))
}

/// A `---` at the end of a file begins a document that has only an empty scalar.
fn is_content(event: &Event) -> bool {
    matches!(event, Event::Scalar(text, ..) if !["", "~"].contains(&&**text))
}

impl<'a> Node<'a> {
    pub(super) fn text(&self) -> Option<&str> {
        if let Content::Scalar(text, _) = &self.content { Some(text) } else { None }
    }

    pub(super) fn is_null(&self) -> bool {
        matches!(&self.content, Content::Scalar(text, Style::Plain) if ["", "~", "null", "Null", "NULL"].contains(&&**text))
    }

    pub(super) fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self.content, Content::List(_))
    }

    pub(super) fn is_plain(&self) -> bool {
        matches!(self.content, Content::Scalar(_, Style::Plain))
    }

    /// The items of a list. Anything else is a list of itself, or of nothing if it is null.
    pub(super) fn items(&self) -> Vec<&Self> {
        match &self.content {
            Content::List(items) => items.iter().map(|item| &**item).collect(),
            _ if self.is_null() => Vec::new(),
            _ => vec![self],
        }
    }

    /// The keys and values of a mapping, repeats included. Those merged in with `<<` come first.
    pub(super) fn entries(&self) -> Vec<(&Self, &Self)> {
        let Content::Map(children) = &self.content else { return Vec::new() };
        let mut merged = Vec::new();
        let mut own = Vec::new();
        let (pairs, _) = children.as_chunks();
        for [key, value] in pairs {
            if key.is_plain() && key.text() == Some("<<") {
                // Of several maps the first counts, and here a later entry overrides an earlier one.
                merged.extend(value.items().into_iter().rev().flat_map(Self::entries));
            } else {
                own.push((&**key, &**value));
            }
        }
        merged.extend(own);
        merged
    }

    /// The last value of `key`, unless it is null.
    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        let found = self.entries().into_iter().rfind(|(name, _)| name.text() == Some(key));
        found.map(|(_, value)| value).filter(|value| !value.is_null())
    }

    /// What a scalar is to Python, or why it is no value.
    pub(super) fn item(&self) -> Result<Item, &'static str> {
        match &self.content {
            Content::Scalar(text, Style::Text) => Ok(Item::Text((**text).into())),
            Content::Scalar(text, Style::Float) => match scalar::resolve(text) {
                Some(float @ Item::Float(_)) => Ok(float),
                _ => text.replace('_', "").parse().map(Item::Float).or(Err("this is no `!!float`")),
            },
            Content::Scalar(text, _) if !self.is_null() => {
                scalar::resolve(text).ok_or("this number does not fit in 64 bits")
            }
            _ => Err("a value must be a number, a string or a boolean"),
        }
    }
}
