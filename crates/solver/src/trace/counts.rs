//! How many messages of each kind were sent.

use arrayvec::ArrayString;
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

/// The counts are `Copy`, so the kinds without a field have a fixed room.
const MAX_OTHER_KINDS: usize = 8;
type KindName = ArrayString<24>;

/// Messages of each kind. A kind is named in capitals, except `tree`. The kinds of the paper's
/// algorithms also have fields.
///
/// In JSON the names are in small letters. `tree`, `util` and `value` are always there, and the
/// others if some were sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "IndexMap<String, u64>", into = "IndexMap<String, u64>")]
#[non_exhaustive]
pub struct MessageCounts {
    /// Moves of the token, down and up.
    pub tree: u64,
    /// Tables.
    pub util: u64,
    /// Decisions.
    pub value: u64,
    /// ODPOP's requests.
    pub ask: u64,
    /// ODPOP's answers.
    pub good: u64,
    /// The order of the agents in a line.
    pub order: u64,
    /// AFB's partial assignment, passed on or returned.
    pub cpa: u64,
    /// AFB's copies of it, for the later agents.
    pub fb_cpa: u64,
    /// Their answers.
    pub fb_estimate: u64,
    /// AFB's better solutions.
    pub new_solution: u64,
    /// AFB's last word.
    pub terminate: u64,
    /// In the order in which they were first sent. A free place has no name.
    others: [(KindName, u64); MAX_OTHER_KINDS],
}

impl MessageCounts {
    /// The name and the count of each kind that has a field.
    pub fn by_kind(&self) -> [(&'static str, u64); 11] {
        [
            ("tree", self.tree),
            ("UTIL", self.util),
            ("ASK", self.ask),
            ("GOOD", self.good),
            ("VALUE", self.value),
            ("ORDER", self.order),
            ("CPA", self.cpa),
            ("FB_CPA", self.fb_cpa),
            ("FB_ESTIMATE", self.fb_estimate),
            ("NEW_SOLUTION", self.new_solution),
            ("TERMINATE", self.terminate),
        ]
    }

    /// The name and the count of each kind of which some were sent.
    pub fn sent(&self) -> impl Iterator<Item = (&str, u64)> {
        let others = self.others.iter().map(|(kind, count)| (kind.as_str(), *count));
        let fields = self.by_kind().into_iter().map(|(kind, count)| (kind as &str, count));
        fields.chain(others).filter(|(_, count)| *count > 0)
    }

    /// The count of the kind with this name.
    pub fn of(&self, kind: &str) -> u64 {
        self.sent().find(|(name, _)| *name == kind).map_or(0, |(_, count)| count)
    }

    /// The messages of all kinds.
    pub fn total(&self) -> u64 {
        self.sent().map(|(_, count)| count).sum()
    }

    /// `None` if there is no room for this kind, which a test of the registry rules out.
    pub(crate) fn add(&mut self, kind: &str, messages: u64) -> Option<()> {
        *match kind {
            "tree" => &mut self.tree,
            "UTIL" => &mut self.util,
            "VALUE" => &mut self.value,
            "ASK" => &mut self.ask,
            "GOOD" => &mut self.good,
            "ORDER" => &mut self.order,
            "CPA" => &mut self.cpa,
            "FB_CPA" => &mut self.fb_cpa,
            "FB_ESTIMATE" => &mut self.fb_estimate,
            "NEW_SOLUTION" => &mut self.new_solution,
            "TERMINATE" => &mut self.terminate,
            _ if messages == 0 => return Some(()),
            _ => {
                let mut others = self.others.iter_mut();
                let (name, count) = others.find(|(name, _)| name == kind || name.is_empty())?;
                *name = KindName::from(kind).ok()?;
                count
            }
        } += messages;
        Some(())
    }
}

impl From<MessageCounts> for IndexMap<String, u64> {
    fn from(counts: MessageCounts) -> Self {
        let always = [("tree", counts.tree), ("UTIL", counts.util), ("VALUE", counts.value)];
        let all = always.into_iter().chain(counts.sent());
        all.map(|(kind, count)| (kind.to_lowercase(), count)).collect()
    }
}

impl From<IndexMap<String, u64>> for MessageCounts {
    fn from(entries: IndexMap<String, u64>) -> Self {
        let mut counts = Self::default();
        for (kind, count) in entries {
            counts.add(&if kind == "tree" { kind } else { kind.to_uppercase() }, count);
        }
        counts
    }
}
