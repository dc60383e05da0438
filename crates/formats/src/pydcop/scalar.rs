//! What a scalar without quotes means in YAML 1.1, as PyYAML reads it for pyDCOP.

use dpop_model::Decimal;

use crate::formula::Item;

/// `None` is an integer that does not fit in 64 bits.
pub(super) fn resolve(text: &str) -> Option<Item> {
    let sign: i32 = if text.starts_with('-') { -1 } else { 1 };
    let body = text.strip_prefix(['-', '+']).unwrap_or(text);
    if let Some(magnitude) = integer(body) {
        return i64::try_from(i128::from(sign) * magnitude).ok().map(Item::Int);
    }
    Some(match text {
        "true" | "True" | "TRUE" | "yes" | "Yes" | "YES" | "on" | "On" | "ON" => Item::Bool(true),
        "false" | "False" | "FALSE" | "no" | "No" | "NO" | "off" | "Off" | "OFF" => {
            Item::Bool(false)
        }
        ".nan" | ".NaN" | ".NAN" => Item::Float(f64::NAN),
        _ if matches!(body, ".inf" | ".Inf" | ".INF") => {
            Item::Float(f64::from(sign) * f64::INFINITY)
        }
        // PyYAML takes `.5` and `-0.5`, but not `-.5`.
        _ if (body == text || !body.starts_with('.'))
            && let Some(magnitude) = float(body) =>
        {
            Item::Float(f64::from(sign) * magnitude)
        }
        _ => Item::Text(text.into()),
    })
}

/// `0b11`, `0x1F`, `017`, `1_000` or `1:30`. One that is too large stays too large.
fn integer(text: &str) -> Option<i128> {
    match text.as_bytes() {
        [b'0', b'b', ..] => digits(&text[2..], 2),
        [b'0', b'x', ..] => digits(&text[2..], 16),
        [b'0', ..] => digits(text, 8),
        _ => base_60(text),
    }
}

/// At least one digit, with underscores anywhere.
fn digits(text: &str, radix: u32) -> Option<i128> {
    let mut number: Option<i128> = None;
    for letter in text.chars().filter(|&letter| letter != '_') {
        let shifted = number.unwrap_or(0).saturating_mul(radix.into());
        number = Some(shifted.saturating_add(letter.to_digit(radix)?.into()));
    }
    number
}

/// A decimal integer, and any number of places after it, as in `1:30:00`.
fn base_60(text: &str) -> Option<i128> {
    if text.starts_with('_') {
        return None;
    }
    let mut places = text.split(':');
    let mut number = digits(places.next()?, 10)?;
    for place in places {
        let value = digits(place, 10)?;
        if value >= 60 || place.len() > 2 || place.contains('_') {
            return None;
        }
        number = number.saturating_mul(60).saturating_add(value);
    }
    Some(number)
}

/// It needs a dot, and its exponent a sign: `1.0e+3`.
fn float(text: &str) -> Option<f64> {
    let (whole, rest) = text.split_once('.')?;
    let (fraction, exponent) = rest.split_at(rest.find(['e', 'E']).unwrap_or(rest.len()));
    let has_start = match whole {
        "" => fraction.starts_with(|letter: char| letter.is_ascii_digit()),
        _ => base_60(whole).is_some(),
    };
    let has_end = exponent.is_empty()
        || (exponent[1..].starts_with(['+', '-'])
            && !exponent.contains('_')
            && !whole.contains(':'));
    if !has_start || !has_end || fraction.contains(|c: char| !c.is_ascii_digit() && c != '_') {
        return None;
    }
    let whole = if whole.contains(':') { base_60(whole)?.to_string() } else { whole.to_owned() };
    format!("{whole}.{rest}").replace('_', "").parse().ok()
}

/// Why a scalar may not mean what its author thinks, and what to do about it.
pub(super) fn doubt(text: &str, item: &Item) -> Option<(String, &'static str)> {
    let body = text.trim_start_matches(['-', '+']);
    let is_date = matches!(
        text.as_bytes(),
        [b'0'..=b'9', _, _, b'0'..=b'9', b'-', b'0' | b'1', _, b'-', b'0'..=b'3', b'0'..=b'9', ..]
    );
    let looks_numeric = Decimal::parse(text).is_some()
        || base_60(body).is_some()
        || body.strip_prefix("0o").and_then(|rest| digits(rest, 8)).is_some();
    match item {
        Item::Int(number) if *number != 0 && body.starts_with('0') && digits(body, 8).is_some() => {
            Some((
                format!("`{text}` is {number}, as in pyDCOP: a leading zero means base 8"),
                "leave the zero out, or put the value in quotes",
            ))
        }
        Item::Text(_) if is_date => Some((
            format!("`{text}` is read as a string; to pyDCOP it is a date"),
            "put it in quotes",
        )),
        Item::Text(_) if looks_numeric => Some((
            format!("`{text}` is a string and not a number, as in pyDCOP"),
            "write a number as in `8`, `-0.5`, `1.0e+3` or `9:30`, and a string in quotes",
        )),
        _ => None,
    }
}
