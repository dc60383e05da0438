//! Work in progress, as a browser keeps it: JSON with a version.

use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// An instance that someone is working on, with whatever they have typed and not finished.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Draft {
    version: u32,
    /// A file name for it.
    pub name: String,
    /// What a list of drafts calls it.
    #[serde(default)]
    pub title: String,
    /// When it was saved, in seconds since 1970.
    #[serde(default)]
    pub saved: u64,
    /// The last `.lp` text that had no error.
    pub lp: String,
    /// A later text, which has an error or has not been read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub typed: Option<String>,
    /// Rules that were typed and not applied, each after its constraint's name.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<(String, String)>,
}

impl Draft {
    /// A draft with nothing unfinished.
    pub fn new(name: String, lp: String) -> Self {
        Self { version: VERSION, name, lp, ..Self::default() }
    }

    /// The text to store.
    pub fn encode(&self) -> String {
        serde_json::to_string(self).expect("a draft is plain data")
    }

    /// `None` if `text` is damaged, or of a later version.
    pub fn decode(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok().filter(|draft: &Self| draft.version == VERSION)
    }
}
