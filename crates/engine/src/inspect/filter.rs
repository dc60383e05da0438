//! What was typed above a table's columns: values as in a domain, or numbers from one to another.

use std::ops::RangeInclusive;

use dpop_asp::Value;
use dpop_model::{Decimal, Domain};

pub(super) struct Filter {
    /// For each variable's column, the values that are wanted, if not all are.
    values: Vec<Option<Domain>>,
    /// The numbers that are wanted, in billionths, if not all are.
    number: Option<RangeInclusive<i128>>,
    /// How many decimals the table's numbers have.
    decimals: u32,
    /// Why some of it was ignored.
    pub fault: Option<String>,
}

impl Filter {
    /// `typed` has a text for each of the `variables`' columns, and then one for the number.
    pub(super) fn new(typed: &[String], variables: usize, decimals: u32) -> Self {
        let mut filter =
            Self { values: vec![None; variables], number: None, decimals, fault: None };
        for (column, text) in typed.iter().enumerate() {
            if !text.trim().is_empty()
                && let Err(fault) = filter.read(column, text)
            {
                // Only the first fault is told.
                filter.fault.get_or_insert(fault);
            }
        }
        filter
    }

    /// Takes in the `text` above one column.
    fn read(&mut self, column: usize, text: &str) -> Result<(), String> {
        if let Some(wanted) = self.values.get_mut(column) {
            *wanted = Some(Domain::parse(text).map_err(|error| error.to_string())?);
            return Ok(());
        }
        self.number = range(text);
        match self.number {
            Some(_) => Ok(()),
            None => Err(format!("`{text}` is not a number, or a range such as `10..20`")),
        }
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
        let is_wanted = |&position: &usize| wanted.position(&domain.value(position)).is_some();
        Some((0..domain.size()).filter(is_wanted).collect())
    }

    /// Whether `column` may have `value`. The column after the variables' is the number's.
    pub(super) fn accepts(&self, column: usize, value: &Value) -> bool {
        if let Some(wanted) = self.values.get(column) {
            return wanted.as_ref().is_none_or(|wanted| wanted.position(value).is_some());
        }
        let Some(wanted) = &self.number else { return true };
        value.as_int().is_none_or(|stored| wanted.contains(&billionths(stored, self.decimals)))
    }
}

/// A typed number may have more decimals than the table, so both are brought to the finest unit.
fn billionths(stored: i64, decimals: u32) -> i128 {
    i128::from(stored) * 10i128.pow(Decimal::MAX_PLACES - decimals)
}

/// `5`, `5..10`, `5..` or `..10`.
fn range(text: &str) -> Option<RangeInclusive<i128>> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    Some(end_of_range(low, i128::MIN)?..=end_of_range(high, i128::MAX)?)
}

/// The number in `text`, in billionths, or `open` if it is blank.
fn end_of_range(text: &str, open: i128) -> Option<i128> {
    if text.trim().is_empty() {
        return Some(open);
    }
    let number = Decimal::parse(text.trim())?;
    Some(billionths(number.scaled(number.places())?, number.places()))
}
