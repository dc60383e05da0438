//! How many messages of each kind were sent.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

/// The kind of message that carries the token of the depth-first search.
pub(crate) const TREE: &str = "tree";
pub(crate) const UTIL: &str = "UTIL";
pub(crate) const VALUE: &str = "VALUE";

/// The kinds of the paper's algorithms. Text and JSON list these first and in this order, so that
/// a kind has the same place in every run.
pub const KINDS_IN_THE_PAPER: [&str; 11] = [
    TREE,
    UTIL,
    "ASK",
    "GOOD",
    VALUE,
    "ORDER",
    "CPA",
    "FB_CPA",
    "FB_ESTIMATE",
    "NEW_SOLUTION",
    "TERMINATE",
];

/// Messages of each kind. A kind is named in capitals, except `tree`.
///
/// In JSON the names are in small letters. `tree`, `util` and `value` are always there, and the
/// others if some were sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "IndexMap<String, u64>", into = "IndexMap<String, u64>")]
pub struct MessageCounts {
    /// Only kinds of which some were sent, in the order in which they were first sent.
    by_kind: IndexMap<String, u64, rustc_hash::FxBuildHasher>,
}

impl MessageCounts {
    /// The name and the count of each kind of which some were sent.
    pub fn sent(&self) -> Vec<(&str, u64)> {
        let mut sent: Vec<(&str, u64)> =
            self.by_kind.iter().map(|(kind, count)| (kind.as_str(), *count)).collect();
        // The sort is stable, so the other kinds keep their order.
        sent.sort_by_key(|(kind, _)| place_in_lists(kind));
        sent
    }

    /// The count of the kind with this name.
    pub fn of(&self, kind: &str) -> u64 {
        self.by_kind.get(kind).copied().unwrap_or(0)
    }

    /// The messages of all kinds.
    pub fn total(&self) -> u64 {
        self.by_kind.values().sum()
    }

    pub(crate) fn add(&mut self, kind: &str, messages: u64) {
        if let Some(count) = self.by_kind.get_mut(kind) {
            *count += messages;
        } else if messages > 0 {
            self.by_kind.insert(kind.to_owned(), messages);
        }
    }
}

fn place_in_lists(kind: &str) -> usize {
    let place = KINDS_IN_THE_PAPER.iter().position(|listed| *listed == kind);
    place.unwrap_or(KINDS_IN_THE_PAPER.len())
}

impl From<MessageCounts> for IndexMap<String, u64> {
    fn from(counts: MessageCounts) -> Self {
        let always = [TREE, UTIL, VALUE].map(|kind| (kind, counts.of(kind)));
        let all = always.into_iter().chain(counts.sent());
        all.map(|(kind, count)| (kind.to_lowercase(), count)).collect()
    }
}

impl From<IndexMap<String, u64>> for MessageCounts {
    fn from(entries: IndexMap<String, u64>) -> Self {
        let mut counts = Self::default();
        for (name, count) in entries {
            let kind = if name == TREE { name } else { name.to_uppercase() };
            counts.add(&kind, count);
        }
        counts
    }
}
