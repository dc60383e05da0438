//! The functions that a formula may call, with Python's meaning.

use std::cmp::Ordering;

use super::containers::{MAX_ITEMS, too_many_items};
use super::item::{Item, Kind, Worked};
use super::numbers::OVERFLOW;
use super::{Operator, Relation};

/// It displays as Python's name for it.
#[derive(Clone, Copy, Debug, PartialEq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Function {
    Negate,
    Not,
    /// `a[b]` and `a[b:c]`
    Subscript,
    Slice,
    /// Makes a utility of an item that may be a truth value. Any other item stays as it is.
    Verdict,
    Abs,
    Pow,
    Round,
    Int,
    Float,
    Bool,
    Min,
    Max,
    Sum,
    Len,
    All,
    Any,
    List,
    Tuple,
    Set,
    Sorted,
    Range,
    Zip,
    Enumerate,
    /// These are methods. The first argument is what stands before the dot.
    Get,
    Keys,
    Values,
    Items,
    Count,
    Index,
}

impl Function {
    pub(super) fn call(self, arguments: &[Item]) -> Worked {
        if let Some(result) = self.on_numbers(arguments)? {
            return Ok(result);
        }
        let result = self.on_containers(arguments)?;
        result.ok_or_else(|| format!("`{self}` does not take these arguments"))
    }

    /// `None` if it is no such function, or does not take these arguments.
    fn on_numbers(self, arguments: &[Item]) -> Worked<Option<Item>> {
        let unreadable = |text: &str| format!("the string '{text}' is not a number");
        Ok(Some(match (self, arguments) {
            (Self::Not, [only]) => Item::Bool(!only.is_true()),
            (Self::Bool, [only]) => Item::Bool(only.is_true()),
            (Self::Verdict, [Item::Bool(true), _]) => Item::Int(0),
            (Self::Verdict, [Item::Bool(false), forbidden]) => forbidden.clone(),
            (Self::Verdict, [other, _]) => other.clone(),
            (Self::Abs, [only]) if only.float()? >= 0.0 => only.clone(),
            (Self::Negate | Self::Abs, [only]) => Operator::Subtract.apply(&Item::Int(0), only)?,
            (Self::Pow, [base, exponent]) => Operator::Power.apply(base, exponent)?,
            (Self::Float, [Item::Text(text)]) => {
                Item::Float(text.trim().parse().map_err(|_| unreadable(text))?)
            }
            (Self::Int, [Item::Text(text)]) => {
                Item::Int(text.trim().parse().map_err(|_| unreadable(text))?)
            }
            (Self::Float, [only]) => Item::Float(only.float()?),
            (Self::Int, [only]) => whole(only, f64::trunc)?,
            (Self::Round, [only]) => whole(only, f64::round_ties_even)?,
            (Self::Round, [number, Item::Int(places)]) => round(number, *places)?,
            _ => return Ok(None),
        }))
    }

    fn on_containers(self, arguments: &[Item]) -> Worked<Option<Item>> {
        let is_dictionary = arguments.first().and_then(Item::kind) == Some(Kind::Dictionary);
        let integers: Option<Vec<i64>> = arguments.iter().map(Item::int).collect();
        let converted = |kind, all: &Item| Item::collected(kind, all.items()?, all.is_ordered());
        Ok(Some(match (self, arguments) {
            (Self::Subscript, [all, index]) => all.index(index)?,
            (Self::Slice, [all, start, end])
                if let Some((start, end)) = start.int().zip(end.int()) =>
            {
                all.slice(start, end)?
            }
            (Self::Len, [all]) => Item::Int(all.items()?.len() as i64),
            (Self::All, [all]) => Item::Bool(all.items()?.iter().all(Item::is_true)),
            (Self::Any, [all]) => Item::Bool(all.items()?.iter().any(Item::is_true)),
            (Self::Sum, [all]) => sum(all, Item::Int(0))?,
            (Self::Sum, [all, start]) if start.kind().is_none() || all.is_ordered() => {
                sum(all, start.clone())?
            }
            (Self::Min | Self::Max, [all]) => self.extreme(&all.items()?)?,
            (Self::Min | Self::Max, [_, _, ..]) => self.extreme(arguments)?,
            (Self::List, [all]) => converted(Kind::List, all)?,
            (Self::Tuple, [all]) => converted(Kind::Tuple, all)?,
            (Self::Set, [all]) => converted(Kind::Set, all)?,
            (Self::List, []) => Item::container(Kind::List, Vec::new())?,
            (Self::Set, []) => Item::container(Kind::Set, Vec::new())?,
            (Self::Sorted, [all]) => Item::container(Kind::List, sorted(all.items()?)?)?,
            (Self::Range, _) => match integers.as_deref() {
                Some(&[end]) => range(0, end, 1)?,
                Some(&[start, end]) => range(start, end, 1)?,
                Some(&[start, end, step]) if step != 0 => range(start, end, step)?,
                _ => return Ok(None),
            },
            (Self::Zip, _) => zip(arguments)?,
            (Self::Enumerate, [all]) => {
                zip(&[range(0, all.items()?.len() as i64, 1)?, all.clone()])?
            }
            (Self::Get, [all, key, default]) if is_dictionary => {
                all.get(key).unwrap_or(default).clone()
            }
            (Self::Get, [all, key]) if is_dictionary => all.index(key)?,
            (Self::Keys, [all]) if is_dictionary => Item::container(Kind::View, all.keys())?,
            (Self::Values, [all]) if is_dictionary => Item::container(Kind::View, all.values())?,
            (Self::Items, [all]) if is_dictionary => {
                Item::container(Kind::View, all.parts().to_vec())?
            }
            (Self::Count, [Item::Text(whole), Item::Text(part)]) => {
                Item::Int(whole.matches(&**part).count() as i64)
            }
            (Self::Count, [all, item]) => Item::Int(all.count(item)? as i64),
            (Self::Index, [all @ Item::Container(_), item]) => position(all, item)?,
            _ => return Ok(None),
        }))
    }

    fn extreme(self, items: &[Item]) -> Worked {
        let beats = if self == Self::Min { Relation::Less } else { Relation::Greater };
        let mut best = items.first().ok_or("an empty list has no least or greatest item")?;
        for item in &items[1..] {
            if beats.holds(item, best)? {
                best = item;
            }
        }
        Ok(best.clone())
    }
}

fn sum(all: &Item, start: Item) -> Worked {
    all.items()?.iter().try_fold(start, |sum, item| Operator::Add.apply(&sum, item))
}

fn position(all: &Item, wanted: &Item) -> Worked {
    for (index, item) in (0..).zip(all.items_in_order()?) {
        if item.try_equals(wanted)? {
            return Ok(Item::Int(index));
        }
    }
    Err(format!("{wanted} is not in the list"))
}

/// A merge sort, because a comparison may fail.
fn sorted(mut items: Vec<Item>) -> Worked<Vec<Item>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut later = sorted(items.split_off(items.len() / 2))?.into_iter().peekable();
    let mut merged = Vec::new();
    for item in sorted(items)? {
        while let Some(other) = later.peek()
            && other.compare(&item)?.ok_or("these items have no order")? == Ordering::Less
        {
            merged.extend(later.next());
        }
        merged.push(item);
    }
    merged.extend(later);
    Ok(merged)
}

fn range(start: i64, end: i64, step: i64) -> Worked {
    let numbers = std::iter::successors(Some(start), |number| number.checked_add(step));
    let inside = numbers.take_while(|&number| if step > 0 { number < end } else { number > end });
    Item::container(Kind::View, inside.take(MAX_ITEMS + 1).map(Item::Int).collect())
}

fn zip(all: &[Item]) -> Worked {
    let columns = all.iter().map(Item::items_in_order).collect::<Worked<Vec<_>>>()?;
    let length = columns.iter().map(Vec::len).min().unwrap_or(0);
    if length * columns.len() > MAX_ITEMS {
        return Err(too_many_items());
    }
    let mut rows = Vec::with_capacity(length);
    for index in 0..length {
        let row = columns.iter().map(|column| column[index].clone()).collect();
        rows.push(Item::container(Kind::Tuple, row)?);
    }
    Item::container(Kind::Iterator, rows)
}

/// `number` as an integer. `round` makes one of a float.
fn whole(number: &Item, round: fn(f64) -> f64) -> Worked {
    if let Some(integer) = number.int() {
        return Ok(Item::Int(integer));
    }
    let rounded = round(number.float()?);
    if rounded.abs() < 9.2e18 { Ok(Item::Int(rounded as i64)) } else { Err(OVERFLOW.into()) }
}

fn round(number: &Item, places: i64) -> Worked {
    let exact = number.float()?;
    let unit = 10f64.powi(places.clamp(-300, 0).unsigned_abs() as i32);
    // Printing rounds the exact binary value, as Python does.
    let rounded = match usize::try_from(places.min(300)) {
        Ok(places) => format!("{exact:.places$}").parse().unwrap_or(exact),
        Err(_) => (exact / unit).round_ties_even() * unit,
    };
    match number.int() {
        Some(integer) if places >= 0 => Ok(Item::Int(integer)),
        Some(_) => whole(&Item::Float(rounded), f64::trunc),
        None => Ok(Item::Float(rounded)),
    }
}
