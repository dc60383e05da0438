//! Making, indexing and combining Python's lists, tuples, sets and dictionaries.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Operator;
use super::item::{Container, Item, Key, Kind, SET_ORDER, Worked};

/// The most items that a container may have at all its levels, and the most levels.
pub(super) const MAX_ITEMS: usize = 100_000;
const MAX_DEPTH: usize = 20;
/// The longest string that a formula may build.
const MAX_TEXT: usize = 1000;

pub(super) fn too_many_items() -> String {
    format!("a container grows past {MAX_ITEMS} items")
}

impl Item {
    /// A set drops repeats, and in a dictionary a key keeps its first place and its last value.
    pub(super) fn container(kind: Kind, mut items: Vec<Self>) -> Worked {
        if let Kind::Set | Kind::Dictionary = kind {
            items = without_repeats(kind, &items)?;
        }
        let size = items.iter().map(|item| 1 + item.size()).sum();
        if size > MAX_ITEMS {
            return Err(too_many_items());
        }
        let depth_of = |item: &Self| if let Self::Container(all) = item { all.depth } else { 0 };
        let depth = 1 + items.iter().map(depth_of).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(format!("containers nest over {MAX_DEPTH} deep"));
        }
        Ok(Self::Container(Rc::new(Container { kind, items, size, depth })))
    }

    /// Like `container`, for items that may have come out of a set.
    pub(super) fn collected(kind: Kind, items: Vec<Self>, is_ordered: bool) -> Worked {
        match kind {
            _ if is_ordered || items.len() < 2 || kind == Kind::Set => Self::container(kind, items),
            Kind::Dictionary => Err(SET_ORDER.into()),
            _ => Self::container(Kind::Unordered, items),
        }
    }

    fn can_be_key(&self) -> bool {
        self.kind()
            .is_none_or(|kind| kind == Kind::Tuple && self.parts().iter().all(Self::can_be_key))
    }

    /// Whether Python says in which order a loop meets its items.
    pub(super) fn is_ordered(&self) -> bool {
        !matches!(self.kind(), Some(Kind::Set | Kind::Unordered)) || self.parts().len() < 2
    }

    /// What a loop over it meets: a string's letters, a dictionary's keys, or else its items.
    pub(super) fn items(&self) -> Worked<Vec<Self>> {
        match (self, self.kind()) {
            (Self::Text(text), _) => {
                Ok(text.chars().map(|letter| Self::Text(letter.to_string().into())).collect())
            }
            (_, Some(Kind::Dictionary)) => Ok(self.keys()),
            (_, Some(_)) => Ok(self.parts().to_vec()),
            (_, None) => Err(format!("{} has no items", self.describe())),
        }
    }

    /// Like `items`, for a use in which their order counts.
    pub(super) fn items_in_order(&self) -> Worked<Vec<Self>> {
        if self.is_ordered() { self.items() } else { Err(SET_ORDER.into()) }
    }

    /// A dictionary's keys.
    pub(super) fn keys(&self) -> Vec<Self> {
        self.parts().iter().map(|pair| pair.parts()[0].clone()).collect()
    }

    /// A dictionary's values.
    pub(super) fn values(&self) -> Vec<Self> {
        self.parts().iter().map(|pair| pair.parts()[1].clone()).collect()
    }

    /// A dictionary's value for `key`.
    pub(super) fn get(&self, key: &Self) -> Option<&Self> {
        self.parts().iter().map(Self::parts).find(|pair| pair[0].equals(key)).map(|pair| &pair[1])
    }

    /// `item in self`
    pub(super) fn contains(&self, item: &Self) -> Worked<bool> {
        match (self, item) {
            (Self::Text(whole), Self::Text(part)) => Ok(whole.contains(&**part)),
            (Self::Container(_), _) => Ok(self.count(item)? > 0),
            _ => Err("`in` needs a container, or two strings".into()),
        }
    }

    /// How many of its items equal `item`.
    pub(super) fn count(&self, item: &Self) -> Worked<usize> {
        self.items()?.iter().map(|other| other.try_equals(item).map(usize::from)).sum()
    }

    /// `self[index]`. A negative index counts from the end.
    pub(super) fn index(&self, index: &Self) -> Worked {
        if self.kind() == Some(Kind::Dictionary) {
            return self.get(index).cloned().ok_or_else(|| format!("the key {index} is missing"));
        }
        let items = self.items_in_order()?;
        let index =
            index.int().ok_or_else(|| format!("{} is used as an index", index.describe()))?;
        let position = usize::try_from(from_start(index, items.len()));
        let found = position.ok().and_then(|position| items.get(position));
        found.cloned().ok_or_else(|| format!("the index {index} is out of range"))
    }

    /// `self[start:end]`
    pub(super) fn slice(&self, start: i64, end: i64) -> Worked {
        if !self.is_sequence() && self.kind() != Some(Kind::View) {
            return Err(format!("{} cannot be sliced", self.describe()));
        }
        let items = self.items_in_order()?;
        let length = items.len();
        let start = from_start(start, length).clamp(0, length as i64) as usize;
        let end = from_start(end, length).clamp(0, length as i64) as usize;
        self.like(items[start..end.max(start)].to_vec())
    }

    /// A string or a container of the same kind, with other items.
    fn like(&self, items: Vec<Self>) -> Worked {
        if let Some(kind) = self.kind() {
            return Self::container(kind, items);
        }
        let letters =
            items.iter().map(|item| if let Self::Text(text) = item { &**text } else { "" });
        let text: String = letters.collect();
        if text.len() > MAX_TEXT {
            return Err(format!("a string grows past {MAX_TEXT} bytes"));
        }
        Ok(Self::Text(text.into()))
    }

    fn is_sequence(&self) -> bool {
        matches!(self, Self::Text(_))
            || matches!(self.kind(), Some(Kind::List | Kind::Tuple | Kind::Unordered))
    }
}

impl Operator {
    /// The result, if these are strings or containers that the operator works on.
    pub(super) fn on_containers(self, left: &Item, right: &Item) -> Option<Worked> {
        let is_alike = left.kind() == right.kind();
        Some(match self {
            Self::Add if left.is_sequence() && right.is_sequence() && is_alike => {
                left.items().and_then(|items| left.like([items, right.items()?].concat()))
            }
            Self::Multiply if left.is_sequence() => repeat(left, right.int()?),
            Self::Multiply if right.is_sequence() => repeat(right, left.int()?),
            Self::Union if left.kind() == Some(Kind::Dictionary) && is_alike => {
                left.like([left.parts(), right.parts()].concat())
            }
            _ if left.kind() == Some(Kind::Set) && is_alike => self.on_sets(left, right)?,
            _ => return None,
        })
    }

    /// `None` if it is no operator for sets.
    fn on_sets(self, left: &Item, right: &Item) -> Option<Worked> {
        let keeps: fn(bool, bool) -> bool = match self {
            Self::Union => |_, _| true,
            Self::Intersection => |in_left, in_right| in_left && in_right,
            Self::Subtract => |_, in_right| !in_right,
            Self::SymmetricDifference => |in_left, in_right| in_left != in_right,
            _ => return None,
        };
        let left_keys: FxHashSet<Key> = left.parts().iter().map(Key).collect();
        let right_keys: FxHashSet<Key> = right.parts().iter().map(Key).collect();
        let mut kept = Vec::new();
        for item in left.parts().iter().chain(right.parts()) {
            if keeps(left_keys.contains(&Key(item)), right_keys.contains(&Key(item))) {
                kept.push(item.clone());
            }
        }
        Some(left.like(kept))
    }
}

/// The items of a set or a dictionary, with each key once.
fn without_repeats(kind: Kind, items: &[Item]) -> Worked<Vec<Item>> {
    let mut distinct: IndexMap<Key, &Item, FxBuildHasher> = IndexMap::default();
    for item in items {
        let key = if kind == Kind::Set { item } else { &item.parts()[0] };
        if !key.can_be_key() {
            return Err(format!("{} cannot be in a set, or be a key", key.describe()));
        }
        if kind == Kind::Set {
            distinct.entry(Key(key)).or_insert(item);
        } else {
            distinct.insert(Key(key), item);
        }
    }
    Ok(distinct.into_values().cloned().collect())
}

/// A negative index counts from the end of so many items.
fn from_start(index: i64, length: usize) -> i64 {
    if index < 0 { index + length as i64 } else { index }
}

fn repeat(sequence: &Item, times: i64) -> Worked {
    let items = sequence.items()?;
    let length = usize::try_from((items.len() as i64).saturating_mul(times.max(0)));
    let length = length.ok().filter(|&length| length <= MAX_ITEMS).ok_or_else(too_many_items)?;
    sequence.like(items.into_iter().cycle().take(length).collect())
}
