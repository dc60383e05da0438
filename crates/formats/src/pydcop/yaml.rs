//! A YAML document whose nodes know their place in the file, with the scalars of YAML 1.1.

use std::borrow::Cow;
use std::rc::Rc;

use dpop_asp::{Diagnostic, MAX_NESTING, Span, format_bytes};
use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use crate::MAX_INPUT;
use crate::formula::Item;

/// An alias shares its node, so a document takes little memory however far it would expand.
pub(super) struct Node<'a> {
    content: Content<'a>,
    start: Marker,
    /// The bytes and the levels that it would have with its aliases written out.
    size: usize,
    depth: usize,
}

enum Content<'a> {
    /// The text, and whether it was written without quotes.
    Scalar(Cow<'a, str>, bool),
    List(Vec<Rc<Node<'a>>>),
    /// Keys and values in turn.
    Map(Vec<Rc<Node<'a>>>),
}

/// The text of a file, to make spans with.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub file: u32,
    /// Where each line starts.
    pub lines: &'a [usize],
}

impl<'a> Source<'a> {
    fn offset(self, at: Marker) -> usize {
        let start = self.lines.get(at.line().max(1) - 1).copied().unwrap_or(self.text.len());
        let plain = self.text.get(start..start + at.col()).filter(|part| part.is_ascii());
        start
            + plain.map_or_else(
                || self.text[start..].chars().take(at.col()).map(char::len_utf8).sum(),
                str::len,
            )
    }

    pub(super) fn span(self, node: &Node) -> Span {
        let start = self.offset(node.start);
        Span::new(self.file, start..start + node.text().map_or(1, str::len))
    }

    /// The place of some bytes of a scalar's text, as far as it can be found again in the file.
    pub(super) fn span_within(self, node: &Node, range: std::ops::Range<usize>) -> Span {
        let (text, start) = (node.text().unwrap_or_default(), self.offset(node.start));
        let from = text[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[from..].lines().next().unwrap_or_default();
        let indent = (line.len() - line.trim_start().len()).min(range.start - from);
        match self.text[start..].find(&line[indent..]) {
            Some(found) => {
                let at = start + found + range.start - from - indent;
                Span::new(self.file, at..at + range.len())
            }
            None => self.span(node),
        }
    }

    pub(super) fn error(self, node: &Node, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message, self.span(node))
    }

    /// The first document. It is built without recursion.
    pub(super) fn parse(self) -> Result<Rc<Node<'a>>, Diagnostic> {
        let fault = |at: Marker, message: String| {
            Diagnostic::error(message, Span::new(self.file, self.offset(at)..self.offset(at) + 1))
        };
        let too_deep = |at: Marker| fault(at, format!("YAML may nest at most {MAX_NESTING} deep"));
        let (mut open, mut anchors) =
            (Vec::<(Node, usize)>::new(), FxHashMap::<usize, Rc<Node>>::default());
        let mut size = 0;
        for event in Parser::new_from_str(self.text) {
            let (event, span) = event.map_err(|error| match error.info() {
                "recursion limit exceeded" => too_deep(*error.marker()),
                cause => fault(*error.marker(), format!("invalid YAML: {cause}")),
            })?;
            let new = |content: Content<'a>, size: usize| Node {
                content,
                start: span.start,
                size,
                depth: 0,
            };
            let (node, anchor) = match event {
                Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                    let is_list = matches!(event, Event::SequenceStart(..));
                    open.push((
                        new(
                            if is_list {
                                Content::List(Vec::new())
                            } else {
                                Content::Map(Vec::new())
                            },
                            1,
                        ),
                        anchor,
                    ));
                    (open.len() <= MAX_NESTING)
                        .then_some(())
                        .ok_or_else(|| too_deep(span.start))?;
                    continue;
                }
                Event::SequenceEnd | Event::MappingEnd if let Some((node, anchor)) = open.pop() => {
                    (Rc::new(node), anchor)
                }
                Event::Scalar(text, style, anchor, tag) => {
                    let is_plain =
                        style == ScalarStyle::Plain && tag.is_none_or(|tag| tag.suffix != "str");
                    size += 1 + text.len();
                    (Rc::new(new(Content::Scalar(text.clone(), is_plain), 1 + text.len())), anchor)
                }
                Event::Alias(anchor) => {
                    let node = anchors.get(&anchor).ok_or_else(|| {
                        fault(span.start, "an alias cannot stand inside its own anchor".to_owned())
                    })?;
                    size += node.size;
                    if size > MAX_INPUT {
                        return Err(fault(
                            span.start,
                            format!(
                                "aliases expand this file past the limit of {}",
                                format_bytes(MAX_INPUT as u64)
                            ),
                        ));
                    }
                    (node.depth + open.len() <= MAX_NESTING)
                        .then_some(())
                        .ok_or_else(|| too_deep(span.start))?;
                    (node.clone(), 0)
                }
                _ => continue,
            };
            anchors.extend((anchor > 0).then(|| (anchor, node.clone())));
            let Some((parent, _)) = open.last_mut() else { return Ok(node) };
            (parent.size, parent.depth) =
                (parent.size + node.size, parent.depth.max(node.depth + 1));
            if let Content::List(children) | Content::Map(children) = &mut parent.content {
                children.push(node);
            }
        }
        Err(Diagnostic::error("this YAML file is empty", Span::new(self.file, 0..0)))
    }
}

impl<'a> Node<'a> {
    pub(super) fn text(&self) -> Option<&str> {
        if let Content::Scalar(text, _) = &self.content { Some(text) } else { None }
    }

    pub(super) fn is_null(&self) -> bool {
        matches!(&self.content, Content::Scalar(text, true) if ["", "~", "null", "Null", "NULL"].contains(&&**text))
    }

    pub(super) fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    /// The items of a list. Anything else is a list of itself, or of nothing if it is null.
    pub(super) fn items(&self) -> Vec<&Self> {
        match &self.content {
            Content::List(items) => items.iter().map(|item| &**item).collect(),
            _ => Vec::from_iter((!self.is_null()).then_some(self)),
        }
    }

    /// The keys and values of a mapping, repeats included. Those merged in with `<<` come first.
    pub(super) fn entries(&self) -> Vec<(&Self, &Self)> {
        let Content::Map(children) = &self.content else { return Vec::new() };
        let pairs = children.as_chunks().0.iter().map(|[key, value]| (&**key, &**value));
        let (merges, own): (Vec<_>, Vec<_>) = pairs.partition(
            |(key, _)| matches!(&key.content, Content::Scalar(text, true) if text == "<<"),
        );
        let merged = merges
            .into_iter()
            .flat_map(|(_, maps)| maps.items().into_iter().rev().flat_map(Self::entries));
        merged.chain(own).collect()
    }

    /// The last value of `key`, unless it is null.
    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        let found = self.entries().into_iter().rfind(|(name, _)| name.text() == Some(key));
        found.map(|(_, value)| value).filter(|value| !value.is_null())
    }

    /// What a scalar is to Python.
    pub(super) fn item(&self) -> Option<Item> {
        match &self.content {
            _ if self.is_null() => None,
            Content::Scalar(text, true) => Some(plain_item(text)),
            Content::Scalar(text, false) => Some(Item::Text((**text).into())),
            _ => None,
        }
    }
}

/// The meaning of a scalar without quotes.
pub(super) fn plain_item(text: &str) -> Item {
    let (lower, digits) = (text.to_lowercase(), text.replace('_', "").replace('−', "-"));
    let is_numeric =
        digits.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
            && !text.starts_with('_');
    match lower.as_str() {
        "true" | "yes" | "on" => Item::Bool(true),
        "false" | "no" | "off" => Item::Bool(false),
        ".inf" | "+.inf" => Item::Float(f64::INFINITY),
        "-.inf" => Item::Float(f64::NEG_INFINITY),
        _ if is_numeric && let Ok(number) = digits.parse() => Item::Int(number),
        _ if is_numeric
            && text.contains('.')
            && let Ok(number) = digits.parse() =>
        {
            Item::Float(number)
        }
        _ => Item::Text(text.into()),
    }
}
