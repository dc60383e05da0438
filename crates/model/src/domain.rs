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
        if high < low {
            return Err(EditError::EmptyDomain);
        }
        if high.abs_diff(low) >= MAX_DOMAIN as u64 {
            return Err(EditError::DomainTooLarge);
        }
        Ok(Self(Values::Interval(low, high)))
    }

    /// These values, without repeats.
    ///
    /// # Errors
    /// If there is no value, or too many. It stops reading at the limit.
    pub fn new(values: impl IntoIterator<Item = Value>) -> Result<Self, EditError> {
        // An interval is noticed as it goes by, because hashing a million values would take long.
        let mut values = values.into_iter().peekable();
        let mut set = IndexSet::default();
        if let Some(low) = values.peek().and_then(Value::as_int) {
            let mut high = low;
            while let Some(number) = values.peek().and_then(Value::as_int)
                && (low..=high.saturating_add(1)).contains(&number)
                && high.abs_diff(low) < MAX_DOMAIN as u64
            {
                high = high.max(number);
                values.next();
            }
            let start = Self::interval(low, high)?;
            if values.peek().is_none() {
                return Ok(start);
            }
            set.extend(start.values());
        }
        for value in values {
            if set.insert(value) && set.len() > MAX_DOMAIN {
                return Err(EditError::DomainTooLarge);
            }
        }
        if set.is_empty() {
            return Err(EditError::EmptyDomain);
        }
        Ok(Self(Values::Listed(Rc::new(set))))
    }

    /// Reads a domain as people type it: `0..3`, `red, green` or `1..3, 10, Room A`.
    ///
    /// # Errors
    /// If the text is empty, has a malformed range, or stands for too many values.
    pub fn parse(text: &str) -> Result<Self, EditError> {
        let mut parts = Vec::new();
        for item in split_items(text) {
            parts.push(Self::parse_item(item)?);
        }
        Self::new(parts.into_iter().flat_map(Self::into_values))
    }

    /// Reads one range or one value.
    fn parse_item(item: &str) -> Result<Self, EditError> {
        let plain = item.replace('−', "-").replace('…', "..");
        let parsed = parse_value(item);
        // A value such as `"a..b"` has the dots of a range, but is none.
        if parsed.is_none()
            && let Some((low, high)) = plain.split_once("..")
        {
            return match (parse_integer(low), parse_integer(high)) {
                (Some(low), Some(high)) if low <= high => Self::interval(low, high),
                _ => Err(EditError::BadRange(item.to_owned())),
            };
        }
        if is_mistyped_range(&plain) {
            return Err(EditError::BadRange(item.to_owned()));
        }
        if let Some(number) = parse_integer(&plain) {
            return Self::interval(number, number);
        }
        let value = match parsed {
            Some(value) if value.to_string() == item || item.ends_with(')') => value,
            // `1+1` is a name here, and not an addition.
            _ => Value::text(item),
        };
        Self::new([value])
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
                let number = value.as_int()?;
                if (*low..=*high).contains(&number) {
                    Some(number.abs_diff(*low) as usize)
                } else {
                    None
                }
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

fn parse_integer(text: &str) -> Option<i64> {
    text.trim().parse().ok()
}

/// Whether `item` is such as `0-3` or `0:3`. If that is really meant as one value, it can be quoted.
fn is_mistyped_range(item: &str) -> bool {
    for dash in ["-", "–", ":", "to"] {
        for (offset, _) in item.match_indices(dash) {
            let before = &item[..offset];
            let after = &item[offset + dash.len()..];
            if parse_integer(before).is_some() && parse_integer(after).is_some() {
                return true;
            }
        }
    }
    false
}

/// Splits at the commas that are outside quotes and parentheses, and at the spaces between
/// integers. Brackets around the whole are dropped.
fn split_items(text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    for piece in split_at_commas(without_brackets(text)) {
        if piece.split_whitespace().all(|word| parse_integer(word).is_some()) {
            items.extend(piece.split_whitespace());
        } else {
            items.push(piece.trim());
        }
    }
    items
}

fn without_brackets(text: &str) -> &str {
    for (open, close) in [('{', '}'), ('[', ']')] {
        if let Some(rest) = text.trim().strip_prefix(open)
            && let Some(inside) = rest.strip_suffix(close)
        {
            return inside;
        }
    }
    text
}

/// Splits at each comma or semicolon that is outside quotes and parentheses.
fn split_at_commas(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut is_quoted = false;
    let mut depth = 0usize;
    let mut characters = text.char_indices();
    while let Some((offset, character)) = characters.next() {
        match character {
            // The character after a backslash has no meaning of its own.
            '\\' if is_quoted => {
                characters.next();
            }
            '"' => is_quoted = !is_quoted,
            '(' if !is_quoted => depth += 1,
            ')' if !is_quoted => depth = depth.saturating_sub(1),
            ',' | ';' if !is_quoted && depth == 0 => {
                pieces.push(&text[start..offset]);
                start = offset + 1;
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces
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
            _ => {
                let values: Vec<String> = self.values().map(|value| value.to_string()).collect();
                f.write_str(&values.join(", "))
            }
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
