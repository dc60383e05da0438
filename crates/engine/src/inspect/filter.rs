//! What was typed above a table's columns: values as in a domain, or numbers from one to another.

use dpop_asp::Value;
use dpop_model::{Decimal, Domain};

pub(super) struct Filter {
    /// For each variable's column, the values that are wanted, if not all are.
    values: Vec<Option<Domain>>,
    /// The least and the greatest number that is wanted.
    number: Option<(i128, i128)>,
    decimals: u32,
    /// Why some of it was ignored.
    pub fault: Option<String>,
}

impl Filter {
    /// `typed` has a text for each of the `variables`' columns, and then one for the number.
    pub(super) fn new(typed: &[String], variables: usize, decimals: u32) -> Self {
        let mut filter =
            Self { values: vec![None; variables], number: None, decimals, fault: None };
        for (column, text) in typed.iter().enumerate().filter(|(_, text)| !text.trim().is_empty()) {
            let fault = match filter.values.get_mut(column) {
                Some(wanted) => Domain::parse(text)
                    .map(|values| *wanted = Some(values))
                    .err()
                    .map(|error| error.to_string()),
                None => {
                    filter.number = range(text);
                    filter
                        .number
                        .is_none()
                        .then(|| format!("`{text}` is not a number, or a range such as `10..20`"))
                }
            };
            filter.fault = filter.fault.take().or(fault);
        }
        filter
    }

    pub(super) fn is_active(&self) -> bool {
        self.limits_number() || self.values.iter().any(Option::is_some)
    }

    pub(super) fn limits_number(&self) -> bool {
        self.number.is_some()
    }

    /// The positions in `domain` of the values that a column may have, if not all.
    pub(super) fn choices(&self, column: usize, domain: &Domain) -> Option<Vec<usize>> {
        let wanted = self.values[column].as_ref()?;
        Some(
            (0..domain.size()).filter(|&at| wanted.position(&domain.value(at)).is_some()).collect(),
        )
    }

    pub(super) fn accepts(&self, column: usize, value: &Value) -> bool {
        match self.values.get(column) {
            Some(wanted) => wanted.as_ref().is_none_or(|wanted| wanted.position(value).is_some()),
            None => self.number.zip(value.as_int()).is_none_or(|((low, high), stored)| {
                (low..=high).contains(&billionths(stored, self.decimals))
            }),
        }
    }
}

fn billionths(stored: i64, decimals: u32) -> i128 {
    i128::from(stored) * 10i128.pow(Decimal::MAX_PLACES - decimals)
}

/// `5`, `5..10`, `5..` or `..10`.
fn range(text: &str) -> Option<(i128, i128)> {
    let end = |text: &str, open: i128| match text.trim() {
        "" => Some(open),
        text => Decimal::parse(text)
            .and_then(|number| Some(billionths(number.scaled(number.places())?, number.places()))),
    };
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    end(low, i128::MIN).zip(end(high, i128::MAX))
}
