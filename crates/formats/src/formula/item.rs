//! The values of a formula, and how Python compares them. XCSP has only integers and booleans.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

/// A result, or why there is none.
pub(super) type Worked<T = Item> = Result<T, String>;

pub(super) const SET_ORDER: &str =
    "the result depends on the order of a set's items, which Python leaves open; use `sorted`";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Int(i64),
    Bool(bool),
    Float(f64),
    Text(Rc<str>),
    Container(Rc<Container>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Container {
    pub(super) kind: Kind,
    /// A dictionary's items are pairs of a key and a value.
    pub(super) items: Vec<Item>,
    /// How many items it has at all levels.
    pub(super) size: usize,
    /// How many levels it has.
    pub(super) depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Kind {
    List,
    Tuple,
    Set,
    Dictionary,
    /// A range, or the keys, values or items of a dictionary.
    #[strum(serialize = "range or view")]
    View,
    /// A generator, `zip` or `enumerate`, which Python can go through only once.
    Iterator,
    /// A sequence that was made from a set. It may be summed or searched, but not indexed.
    #[strum(serialize = "list")]
    Unordered,
}

impl Item {
    pub(super) fn is_true(&self) -> bool {
        match self {
            Self::Text(text) => !text.is_empty(),
            Self::Container(all) => all.kind == Kind::Iterator || !all.items.is_empty(),
            number => number.float() != Ok(0.0),
        }
    }

    pub(super) fn int(&self) -> Option<i64> {
        match *self {
            Self::Int(number) => Some(number),
            Self::Bool(truth) => Some(truth.into()),
            _ => None,
        }
    }

    pub(super) fn float(&self) -> Worked<f64> {
        match *self {
            Self::Float(number) => Ok(number),
            _ if let Some(number) = self.int() => Ok(number as f64),
            _ => Err(format!("{} is used as a number", self.describe())),
        }
    }

    /// For an error, such as "the string 'R'" or "a list".
    pub(super) fn describe(&self) -> String {
        match self {
            Self::Text(_) => format!("the string {self}"),
            Self::Container(all) if all.kind == Kind::Iterator => "an iterator".to_owned(),
            Self::Container(all) => format!("a {}", all.kind),
            _ => format!("the number {self}"),
        }
    }

    /// About how many steps it takes to copy it or to compare it.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Text(text) => text.len() / 16,
            Self::Container(all) => all.size,
            _ => 0,
        }
    }

    pub(super) fn kind(&self) -> Option<Kind> {
        if let Self::Container(all) = self { Some(all.kind) } else { None }
    }

    /// Its items as they are stored, or none if it is no container.
    pub(super) fn parts(&self) -> &[Self] {
        if let Self::Container(all) = self { &all.items } else { &[] }
    }

    /// Python's `==`, for values that are no containers.
    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.try_equals(other) == Ok(true)
    }

    /// Python's `==`. A tuple never equals a list, and sets and dictionaries have no order.
    pub(super) fn try_equals(&self, other: &Self) -> Worked<bool> {
        let ours = self.parts();
        let theirs = other.parts();
        match (self.kind(), other.kind()) {
            (None, None) => Ok(self.compare_plain(other) == Some(Some(Ordering::Equal))),
            (None, _) | (_, None) => Ok(false),
            (Some(Kind::View | Kind::Iterator), _) | (_, Some(Kind::View | Kind::Iterator)) => {
                Err("a range, view or iterator is compared; put it in `list(…)`".into())
            }
            _ if ours.len() != theirs.len() => Ok(false),
            (Some(Kind::Unordered), _) | (_, Some(Kind::Unordered)) => Err(SET_ORDER.into()),
            (one, another) if one != another => Ok(false),
            (Some(Kind::Set), _) => Ok(is_subset(ours, theirs)),
            (Some(Kind::Dictionary), _) => has_same_pairs(ours, theirs),
            _ => Ok(first_difference(ours, theirs)?.is_none()),
        }
    }

    /// Python's `<`. `None` for NaN, and for sets of which neither holds the other.
    pub(super) fn compare(&self, other: &Self) -> Worked<Option<Ordering>> {
        let ours = self.parts();
        let theirs = other.parts();
        let by_length = ours.len().cmp(&theirs.len());
        match (self.kind(), other.kind()) {
            _ if let Some(order) = self.compare_plain(other) => Ok(order),
            (Some(Kind::Set), Some(Kind::Set)) => {
                let is_nested = is_subset(ours, theirs) || is_subset(theirs, ours);
                Ok(if is_nested { Some(by_length) } else { None })
            }
            (Some(Kind::List), Some(Kind::List)) | (Some(Kind::Tuple), Some(Kind::Tuple)) => {
                match first_difference(ours, theirs)? {
                    Some((ours, theirs)) => ours.compare(theirs),
                    None => Ok(Some(by_length)),
                }
            }
            (Some(Kind::Unordered), _) | (_, Some(Kind::Unordered)) => Err(SET_ORDER.into()),
            _ => Err(format!("{} and {} have no order", self.describe(), other.describe())),
        }
    }

    /// The order of two strings or of two numbers, in which NaN has none. `None` for other pairs.
    fn compare_plain(&self, other: &Self) -> Option<Option<Ordering>> {
        match (self, other) {
            (Self::Text(a), Self::Text(b)) => Some(Some(a.cmp(b))),
            (Self::Text(_) | Self::Container(_), _) | (_, Self::Text(_) | Self::Container(_)) => {
                None
            }
            _ if let Some((a, b)) = self.int().zip(other.int()) => Some(Some(a.cmp(&b))),
            _ => Some(self.float().ok()?.partial_cmp(&other.float().ok()?)),
        }
    }
}

fn first_difference<'a>(
    ours: &'a [Item],
    theirs: &'a [Item],
) -> Worked<Option<(&'a Item, &'a Item)>> {
    for (a, b) in ours.iter().zip(theirs) {
        if !a.try_equals(b)? {
            return Ok(Some((a, b)));
        }
    }
    Ok(None)
}

/// Whether two dictionaries of the same length are equal.
fn has_same_pairs(ours: &[Item], theirs: &[Item]) -> Worked<bool> {
    let theirs: FxHashMap<_, _> = theirs.iter().map(|pair| (Key(&pair.parts()[0]), pair)).collect();
    for pair in ours {
        let Some(other) = theirs.get(&Key(&pair.parts()[0])) else { return Ok(false) };
        if !pair.try_equals(other)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_subset(part: &[Item], whole: &[Item]) -> bool {
    let whole: FxHashSet<Key> = whole.iter().map(Key).collect();
    part.iter().all(|item| whole.contains(&Key(item)))
}

impl std::fmt::Display for Item {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Int(number) => write!(f, "{number}"),
            Self::Bool(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Self::Float(number) => write!(f, "{number:?}"),
            Self::Text(text) => write!(f, "'{text}'"),
            Self::Container(all) => {
                let items: Vec<String> = all.items.iter().map(Self::to_string).collect();
                write!(f, "({})", items.join(", "))
            }
        }
    }
}

/// An item in a set, or a key of a dictionary. `1`, `1.0` and `True` are the same key.
pub(super) struct Key<'a>(pub &'a Item);

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(other.0)
    }
}

impl Eq for Key<'_> {}

impl Hash for Key<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.0 {
            Item::Text(text) => text.hash(state),
            Item::Container(all) => {
                for item in &all.items {
                    Key(item).hash(state);
                }
            }
            // Adding zero turns -0.0 into 0.0.
            number => (number.float().unwrap_or(0.0) + 0.0).to_be_bytes().hash(state),
        }
    }
}
