//! Names for ASP and names for people.

use std::fmt;

use dpop_asp::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::declarations::{ANNOTATIONS, DECLARATIONS};

/// What an agent, variable or constraint is called. It displays as people know it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// The name in facts and rules.
    pub term: Value,
    /// The user's own name, if that is not the term: `Room A` for `room_a`.
    pub label: Option<String>,
}

impl Name {
    /// The name with this term that displays as `text`. It has a label only if it needs one.
    pub(crate) fn shown_as(term: Value, text: &str) -> Self {
        let label = if term.plain() == text { None } else { Some(text.to_owned()) };
        Self { term, label }
    }

    /// Whether `text` is this name, as it displays or as its term is written.
    pub fn is_called(&self, text: &str) -> bool {
        self.to_string() == text || self.term.to_string() == text
    }
}

impl From<Value> for Name {
    fn from(term: Value) -> Self {
        Self { term, label: None }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.label {
            Some(label) => f.write_str(label),
            None => f.write_str(&self.term.plain()),
        }
    }
}

/// Splits at commas, but not inside a name such as `cell(1,2)` or `"a, b"`.
pub fn split_names(text: &str) -> Vec<String> {
    let mut depth = 0;
    let mut is_quoted = false;
    let mut pieces = Vec::new();
    let mut start = 0;
    for (offset, letter) in text.char_indices() {
        match letter {
            '"' => is_quoted = !is_quoted,
            '(' if !is_quoted => depth += 1,
            ')' if !is_quoted => depth -= 1,
            ',' if !is_quoted && depth == 0 => {
                pieces.push(&text[start..offset]);
                start = offset + 1;
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces.into_iter().map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

/// Makes distinct ASP constants out of any text.
#[derive(Default)]
pub struct Namer {
    taken: FxHashSet<String>,
    /// The last number that was appended to each stem.
    suffixes: FxHashMap<String, usize>,
}

impl Namer {
    /// A namer that stays clear of the instance vocabulary, such as `value`.
    pub fn avoiding_vocabulary() -> Self {
        let taken =
            DECLARATIONS.iter().chain(&ANNOTATIONS).map(|(name, _)| (*name).to_owned()).collect();
        Self { taken, ..Self::default() }
    }

    /// Keeps `identifier` from being handed out.
    pub fn reserve(&mut self, identifier: &str) {
        self.taken.insert(identifier.to_owned());
    }

    /// An identifier that starts with a lower-case letter, resembles `text`, and is new.
    pub fn identifier(&mut self, text: &str) -> String {
        let words =
            text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut stem = words.collect::<Vec<_>>().join("_");
        stem.truncate(60);
        if !stem.starts_with(|c: char| c.is_ascii_lowercase()) {
            stem.make_ascii_lowercase();
        }
        // It may be empty, start with a digit, or be the keyword `not`.
        if !dpop_asp::is_identifier(&stem) {
            stem.insert(0, 'n');
        }
        let mut identifier = stem.clone();
        while !self.taken.insert(identifier.clone()) {
            let suffix = self.suffixes.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            identifier = format!("{stem}_{suffix}");
        }
        identifier
    }

    /// A new name that displays as `text`.
    pub fn name(&mut self, text: &str) -> Name {
        Name::shown_as(Value::constant(&self.identifier(text)), text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_gets_a_distinct_constant_and_keeps_its_spelling() {
        let mut namer = Namer::avoiding_vocabulary();
        let cases = [
            ("x1", "x1"),
            ("X1", "x1_2"),
            ("Room A", "room_a"),
            ("not", "nnot"),
            ("value", "value_2"),
            ("650", "n650"),
            ("会议", "n"),
            ("<b>x</b>", "b_x_b"),
        ];
        for (text, term) in cases {
            let name = namer.name(text);
            assert_eq!((name.to_string().as_str(), name.term.as_constant()), (text, Some(term)));
        }
    }
}
