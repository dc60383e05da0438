//! A pyDCOP domain: its values as we show them, and as Python sees them.

use dpop_asp::{Diagnostic, Value};
use dpop_model::Domain;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::yaml::{Node, Source, plain_item};
use crate::formula::{Item, text_value};

pub(super) struct Values {
    pub domain: Domain,
    /// One for each value, unless all are integers.
    pub items: Option<Vec<Item>>,
}

impl Values {
    /// `[a, b]`, `[0 .. 9]` or `1..3`.
    pub(super) fn read(node: &Node, source: Source) -> Result<Self, Diagnostic> {
        let (listed, fault) =
            (node.items(), |error: dpop_model::EditError| source.error(node, error.to_string()));
        if let [only] = listed[..]
            && let Some((low, high)) = only.text().and_then(|text| text.split_once(".."))
            && let (Item::Int(low), Item::Int(high)) =
                (plain_item(low.trim()), plain_item(high.trim()))
        {
            return Ok(Self { domain: Domain::interval(low, high).map_err(fault)?, items: None });
        }
        let mut values: IndexMap<Value, Item, FxBuildHasher> = IndexMap::default();
        for node in listed {
            let item = node.item().ok_or_else(|| {
                source.error(node, "a value must be a number, a string or a boolean")
            })?;
            let value = match &item {
                Item::Int(number) => Value::Int(*number),
                _ => text_value(node.text().unwrap_or_default()),
            };
            if values.insert(value, item.clone()).is_some_and(|earlier| earlier != item) {
                return Err(source
                    .error(node, "this value is there both as a string and as something else"));
            }
        }
        let domain = Domain::new(values.keys().cloned()).map_err(fault)?;
        let has_others = values.values().any(|item| !matches!(item, Item::Int(_)));
        Ok(Self { domain, items: has_others.then(|| values.into_values().collect()) })
    }

    /// The position of the value that a tuple spells. `True` is also the `yes` of a domain.
    pub(super) fn position(&self, word: &str) -> Option<usize> {
        let meant = plain_item(word);
        let integer = || {
            if let Item::Int(number) = meant {
                self.domain.position(&Value::Int(number))
            } else {
                None
            }
        };
        let alike = || self.items.as_ref()?.iter().position(|item| item.equals(&meant));
        self.domain.position(&text_value(word)).or_else(integer).or_else(alike)
    }
}
