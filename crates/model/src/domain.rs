//! The values of a variable, in the order in which they were declared.

use std::fmt;
use std::rc::Rc;

use dpop_asp::{Value, parse_value};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{EditError, MAX_DOMAIN};

/// Distinct values: at least one, and at most [`MAX_DOMAIN`]. Their order breaks ties.
#[derive(Clone, Debug)]
pub struct Domain(Values);

#[derive(Clone, Debug)]
enum Values {
    Interval(i64, i64),
    Listed(Rc<IndexSet<Value, FxBuildHasher>>),
}

impl Domain {
    /// The integers `low..=high`.
    ///
    /// # Errors
    /// If that is no value, or too many.
    pub fn interval(low: i64, high: i64) -> Result<Self, EditError> {
        match high.abs_diff(low) {
            _ if high < low => Err(EditError::EmptyDomain),
            gap if gap >= MAX_DOMAIN as u64 => Err(EditError::DomainTooLarge),
            _ => Ok(Self(Values::Interval(low, high))),
        }
    }

    /// These values, without repeats.
    ///
    /// # Errors
    /// If there is no value, or too many. It stops reading at the limit.
    pub fn new(values: impl IntoIterator<Item = Value>) -> Result<Self, EditError> {
        let mut set = IndexSet::default();
        for value in values {
            if set.insert(value) && set.len() > MAX_DOMAIN {
                return Err(EditError::DomainTooLarge);
            }
        }
        let first = set.first().ok_or(EditError::EmptyDomain)?.as_int();
        let counts_up = |low: i64| {
            set.iter()
                .zip(0..)
                .all(|(value, step)| low.checked_add(step).map(Value::Int).as_ref() == Some(value))
        };
        Ok(match first.filter(|&low| counts_up(low)) {
            Some(low) => Self(Values::Interval(low, low + (set.len() as i64 - 1))),
            None => Self(Values::Listed(Rc::new(set))),
        })
    }

    /// Reads a domain as people type it: `0..3`, `red, green` or `1..3, 10, Room A`.
    ///
    /// # Errors
    /// If the text is empty, has a malformed range, or stands for too many values.
    pub fn parse(text: &str) -> Result<Self, EditError> {
        let mut parts: Vec<Box<dyn Iterator<Item = Value>>> = Vec::new();
        for item in split_items(text) {
            let plain = item.replace('−', "-").replace('…', "..");
            let number = |text: &str| text.trim().parse::<i64>().ok();
            parts.push(match (plain.split_once(".."), parse_value(item)) {
                (Some((low, high)), None) => match number(low).zip(number(high)) {
                    Some((low, high)) if low <= high => {
                        Box::new(Self::interval(low, high)?.into_values())
                    }
                    _ => return Err(EditError::BadRange(item.to_owned())),
                },
                // Such as `0-3` or `0:3`. If that is really meant as one value, it can be quoted.
                _ if is_mistyped_range(&plain) => return Err(EditError::BadRange(item.to_owned())),
                // `1+1` is a name here, and not an addition.
                (_, parsed) => {
                    let spelled =
                        parsed.filter(|value| value.to_string() == item || item.ends_with(')'));
                    let value = number(&plain).map(Value::Int).or(spelled);
                    Box::new(std::iter::once(value.unwrap_or_else(|| Value::text(item))))
                }
            });
        }
        Self::new(parts.into_iter().flatten())
    }

    /// The number of values.
    pub fn size(&self) -> usize {
        match &self.0 {
            Values::Interval(low, high) => high.abs_diff(*low) as usize + 1,
            Values::Listed(values) => values.len(),
        }
    }

    /// The value at `position`.
    pub fn value(&self, position: usize) -> Value {
        match &self.0 {
            Values::Interval(low, _) => Value::Int(low + position as i64),
            Values::Listed(values) => values[position].clone(),
        }
    }

    /// Every value, in order.
    pub fn values(&self) -> impl Iterator<Item = Value> + use<> {
        self.clone().into_values()
    }

    fn into_values(self) -> impl Iterator<Item = Value> {
        (0..self.size()).map(move |position| self.value(position))
    }

    /// Where `value` stands, if it is in the domain.
    pub fn position(&self, value: &Value) -> Option<usize> {
        match &self.0 {
            Values::Interval(low, high) => {
                value.as_int().filter(|n| low <= n && n <= high).map(|n| n.abs_diff(*low) as usize)
            }
            Values::Listed(values) => values.get_index_of(value),
        }
    }

    /// The two ends, if the values are consecutive rising integers.
    pub fn as_interval(&self) -> Option<(i64, i64)> {
        if let Values::Interval(low, high) = self.0 { Some((low, high)) } else { None }
    }

    /// How many ways there are to pick one value from each domain, up to `usize::MAX`.
    pub fn count_combinations<'a>(domains: impl IntoIterator<Item = &'a Self>) -> usize {
        domains.into_iter().fold(1, |count, domain| domain.size().saturating_mul(count))
    }

    /// Every way to pick one value from each domain. The last domain varies fastest.
    pub fn combinations(domains: Vec<Self>) -> impl Iterator<Item = Vec<Value>> {
        (0..Self::count_combinations(&domains)).map(move |mut index| {
            let mut values = vec![Value::Inf; domains.len()];
            for (value, domain) in values.iter_mut().zip(&domains).rev() {
                *value = domain.value(index % domain.size());
                index /= domain.size();
            }
            values
        })
    }
}

fn is_mistyped_range(item: &str) -> bool {
    let is_integer = |text: &str| text.trim().parse::<i64>().is_ok();
    let has_ends = |dash: &&str| {
        item.match_indices(*dash)
            .any(|(at, _)| is_integer(&item[..at]) && is_integer(&item[at + dash.len()..]))
    };
    ["-", "–", ":", "to"].iter().any(has_ends)
}

/// Splits at the commas that are outside quotes and parentheses, and at the spaces between
/// integers. Brackets around the whole are dropped.
fn split_items(text: &str) -> Vec<&str> {
    let inside = |(open, close)| text.trim().strip_prefix(open)?.strip_suffix(close);
    let text = [('{', '}'), ('[', ']')].into_iter().find_map(inside).unwrap_or(text);
    let mut quoted = false;
    let mut escaped = false;
    let mut depth = 0usize;
    let is_separator = |character: char| {
        match character {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = quoted,
            '"' => quoted = !quoted,
            '(' if !quoted => depth += 1,
            ')' if !quoted => depth = depth.saturating_sub(1),
            _ => return matches!(character, ',' | ';') && !quoted && depth == 0,
        }
        false
    };
    let mut items = Vec::new();
    for item in text.split(is_separator).map(str::trim) {
        if item.split_whitespace().all(|word| word.parse::<i64>().is_ok()) {
            items.extend(item.split_whitespace())
        } else {
            items.push(item)
        }
    }
    items
}

impl PartialEq for Domain {
    fn eq(&self, other: &Self) -> bool {
        match (self.as_interval(), other.as_interval()) {
            (None, None) => self.values().eq(other.values()),
            (this, that) => this == that,
        }
    }
}

/// Prints what [`Domain::parse`] reads.
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_interval() {
            Some((low, high)) if low < high => write!(f, "{low}..{high}"),
            _ => f.write_str(
                &self.values().map(|value| value.to_string()).collect::<Vec<_>>().join(", "),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_domains_print_back_the_same() {
        let cases = [
            ("0..3", "0..3"),
            (" 0, 1,2 ", "0..2"),
            ("−1 … 1", "-1..1"),
            ("red, green, red", "red, green"),
            ("2, 1", "2, 1"),
            ("1 2 3", "1..3"),
            ("{0,1}", "0..1"),
            ("1..2, 10, Room A", r#"1, 2, 10, "Room A""#),
            (r#""a,b..c", f(1, 2), 1+1, "1-3", not"#, r#""a,b..c", f(1,2), "1+1", "1-3", "not""#),
        ];
        for (typed, printed) in cases {
            let domain = Domain::parse(typed).unwrap();
            assert_eq!(domain.to_string(), printed);
            assert_eq!(Domain::parse(printed).unwrap(), domain);
        }
    }

    #[test]
    fn bad_domains_are_refused() {
        assert_eq!(Domain::parse(" , "), Err(EditError::EmptyDomain));
        for range in ["3..1", "a..c", "0-3", "-2 - 2", "0:3", "1 to 5"] {
            assert_eq!(Domain::parse(range), Err(EditError::BadRange(range.into())));
        }
        assert_eq!(Domain::parse("1..99999999999"), Err(EditError::DomainTooLarge));
    }
}
