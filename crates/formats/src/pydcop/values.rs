//! A pyDCOP domain: its values as we show them, and as Python sees them.

use dpop_asp::{Diagnostic, Value};
use dpop_model::{Domain, EditError};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::yaml::Node;
use super::{Reader, Section, python, scalar};
use crate::formula::{Item, text_value};

pub(super) struct Values {
    pub domain: Domain,
    /// One for each value, unless all are shown as the integers that they are.
    pub items: Option<Vec<Item>>,
}

impl Reader<'_> {
    pub(super) fn read_initial_values(&mut self, variables: &Section) {
        for (index, (name, entry)) in variables.iter().enumerate() {
            let Some(node) = entry.body.get("initial_value") else { continue };
            let values = &self.values[index];
            match node.text().and_then(|text| values.position(text)) {
                Some(position) => {
                    self.instance.variables[index].initial_value =
                        Some(values.domain.value(position));
                }
                None => {
                    self.warn(node, format!("this is not a value of `{name}`, so it is unused"))
                }
            }
        }
    }

    /// `[a, b]` or `[0 .. 9]`.
    pub(super) fn read_values(&mut self, node: &Node) -> Result<Values, Diagnostic> {
        let listed = node.items();
        let source = self.source;
        let fault = |error: EditError| source.error(node, error.to_string());
        if !node.is_list() {
            let doubt = "`values` is read as a list of one entry; pyDCOP needs the brackets";
            self.warn_once(node, doubt.to_owned(), "write `[a, b]` or `[0 .. 9]`");
        }
        if let [only] = listed[..]
            && let Some((low, high)) = only.text().and_then(range)
        {
            return Ok(Values { domain: Domain::interval(low, high).map_err(fault)?, items: None });
        }
        let mut values: IndexMap<Value, Item, FxBuildHasher> = IndexMap::default();
        for node in listed {
            let item = self.item(node)?;
            let text = node.text().unwrap_or_default();
            if node.is_plain() && (text.contains("..") || text.contains('…')) {
                let doubt = format!("`{text}` is one value, and not a range");
                self.warn_once(
                    node,
                    doubt,
                    "a range has two integers and stands alone: `[0 .. 9]`",
                );
            }
            let value = match item {
                // A time such as 9:30 is 570 to Python, but not to its author.
                Item::Int(number) if !text.contains(':') => Value::Int(number),
                _ => text_value(text),
            };
            if values.insert(value, item.clone()).is_some_and(|earlier| earlier != item) {
                let cause = "this value is there both as a string and as something else";
                return Err(source.error(node, cause));
            }
        }
        let domain = Domain::new(values.keys().cloned()).map_err(fault)?;
        let are_integers = values.keys().all(|value| value.as_int().is_some());
        let items = if are_integers { None } else { Some(values.into_values().collect()) };
        Ok(Values { domain, items })
    }
}

/// pyDCOP reads a range's ends with Python's `int`, so they are decimal.
fn range(text: &str) -> Option<(i64, i64)> {
    let (low, high) = text.split_once("..")?;
    decimal(low).zip(decimal(high))
}

fn decimal(text: &str) -> Option<i64> {
    text.trim().replace('_', "").replace(['−', '–'], "-").parse().ok()
}

/// One of YAML's words for true and false, in any mix of capitals.
fn boolean(word: &str) -> Option<Item> {
    scalar::resolve(&word.to_lowercase()).filter(|item| matches!(item, Item::Bool(_)))
}

impl Values {
    /// The position of the value that a tuple spells. `True` is also the `yes` of a domain.
    pub(super) fn position(&self, word: &str) -> Option<usize> {
        self.domain
            .position(&text_value(word))
            .or_else(|| self.position_of_equal(&scalar::resolve(word)?))
            .or_else(|| self.position_of_equal(&Item::Int(decimal(word)?)))
            .or_else(|| self.position_of_equal(&boolean(word)?))
            .or_else(|| self.position_of_same_letters(word))
    }

    /// The position of a value that equals `meant` in Python.
    fn position_of_equal(&self, meant: &Item) -> Option<usize> {
        if let Item::Int(number) = *meant
            && let Some(position) = self.domain.position(&Value::Int(number))
        {
            return Some(position);
        }
        self.items.as_ref()?.iter().position(|item| item.equals(meant))
    }

    /// The position of a string that differs from `word` only in how its letters are encoded.
    fn position_of_same_letters(&self, word: &str) -> Option<usize> {
        let word = python::normalized(word);
        let mut items = self.items.as_ref()?.iter();
        items.position(|item| matches!(item, Item::Text(text) if python::normalized(text) == word))
    }
}
