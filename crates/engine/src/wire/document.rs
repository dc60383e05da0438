//! Instances on their way to be read, tried out or solved, and on their way back.

use dpop_formats::{Entry, Link};
use dpop_model::{ConstraintId, Options};
use serde::{Deserialize, Serialize};

use super::{Fault, Section};

/// A document's text, and how to solve it.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct SolveRequest {
    /// The file name, for errors.
    pub name: String,
    /// An `.lp` text.
    pub text: String,
    /// Whether the text has changed since its warnings were shown.
    pub edited: bool,
    /// The algorithm, and all that goes with it.
    pub options: Options,
    /// The memory limit, in bytes.
    pub memory: u64,
    /// The time limit, if there is one.
    pub seconds: Option<u32>,
}

/// Something to be opened.
#[derive(Debug, Serialize, Deserialize)]
pub enum Input {
    /// One instance, which several `.lp` files may make together.
    Files(Vec<File>),
    /// An address, or its part from `#` on.
    Link(String),
    /// A stored draft, and a link that says how to show it.
    Draft(String, String),
}

/// A file from the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct File {
    /// The name, with its extension.
    pub name: String,
    /// The content, not yet decoded.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// An instance that has been read.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Content {
    /// The instance as an `.lp` file: the user's own text, if it was one.
    pub text: String,
    /// The instance with plain facts for declarations, if it is small enough to be edited.
    pub editable: Option<String>,
    /// Rendered diagnostics.
    pub warnings: String,
}

/// What an [`Input`] holds.
#[derive(Debug, Serialize, Deserialize)]
pub struct Opened {
    /// A file name that ends in `.lp`.
    pub name: String,
    /// `None` if there is no agent yet, or the text has an error.
    pub content: Option<Content>,
    /// The text of a drawing that has no agent yet.
    pub blank: Option<String>,
    /// How to show it. Its own instance is empty.
    pub view: Link,
    /// A text that is still to be mended.
    pub typed: Option<String>,
    /// The rules that a draft had not applied, each after its constraint's name.
    pub rules: Vec<(String, String)>,
    /// What a draft had in its other boxes.
    pub entries: Vec<Entry>,
}

/// Rules for one constraint of an instance, to be tried out.
#[derive(Debug, Serialize, Deserialize)]
pub struct RuleTrial {
    /// An `.lp` text.
    pub instance: String,
    /// The constraint that the rules are for.
    pub constraint: ConstraintId,
    /// The rules, as they were typed.
    pub rules: String,
}

/// The start of the table that some rules give, and what else there is to say.
pub type Preview = Result<Vec<Section>, Fault>;

impl File {
    /// A file with this name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

impl RuleTrial {
    /// `rules` for a constraint of the instance that has this text.
    pub fn new(instance: String, constraint: ConstraintId, rules: String) -> Self {
        Self { instance, constraint, rules }
    }
}
