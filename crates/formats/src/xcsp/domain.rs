//! An XCSP `<domain>`: integers, and ranges of them.

use dpop_asp::{Diagnostic, Value};
use dpop_model::Domain;

use super::integer;
use super::xml::{Element, Word};

pub(super) fn read_domain(element: Element) -> Result<Domain, Diagnostic> {
    let mut ranges = read_ranges(element)?;
    // XCSP gives the values no order of their own, so they rise.
    ranges.sort_unstable();
    let domain = match ranges[..] {
        [(low, high)] => Domain::interval(low, high),
        _ => Domain::new(distinct_values(&ranges)),
    };
    domain.map_err(|error| Diagnostic::error(error.to_string(), element.span()))
}

/// The two ends of each range. A single value is both.
fn read_ranges(element: Element) -> Result<Vec<(i64, i64)>, Diagnostic> {
    let mut ranges = Vec::new();
    let mut words = element.words().peekable();
    while let Some(word) = words.next() {
        // A range may be written `0..5`, or with spaces around its dots.
        let mut text = word.text.to_owned();
        while let Some(next) =
            words.next_if(|next| text.ends_with("..") || next.text.starts_with(".."))
        {
            text.push_str(next.text);
        }
        let (low, high) = text.split_once("..").unwrap_or((&text, &text));
        let low = integer(Word { text: low, ..word })?;
        let high = integer(Word { text: high, ..word })?;
        Domain::interval(low, high).map_err(|error| word.error(format!("`{text}`: {error}")))?;
        ranges.push((low, high));
    }
    Ok(ranges)
}

/// The values of sorted ranges that may overlap. They are made one by one, as there may be far more
/// than a domain takes.
fn distinct_values(ranges: &[(i64, i64)]) -> impl Iterator<Item = Value> {
    let mut next = i64::MIN;
    ranges.iter().flat_map(move |&(low, high)| {
        let from = low.max(next);
        next = next.max(high.saturating_add(1));
        (from..=high).map(Value::Int)
    })
}
