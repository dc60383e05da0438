//! Work in progress, as a browser keeps it: JSON with a version.

use dpop_model::{AgentId, ConstraintId, VarId};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// An instance that someone is working on, with whatever they have typed and not finished.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
    /// What stands in other boxes, and is not in `lp`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub entries: Vec<Entry>,
}

/// A box of Draw in which something can be typed. Its ids are positions in the instance.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Field {
    /// The instance's title.
    Title,
    /// The name of an agent.
    Agent(AgentId),
    /// The name of a variable.
    Variable(VarId),
    /// The name of a constraint.
    Constraint(ConstraintId),
    /// The domain of one variable, or of several at once.
    Domain(Vec<VarId>),
    /// The cell at a row and a column of a constraint's grid.
    Cell(ConstraintId, (usize, usize)),
    /// A constraint's rules.
    Rule(ConstraintId),
    /// The formula of one constraint, or of several at once.
    Formula(Vec<ConstraintId>),
    /// The formula of a constraint that is to be added.
    NewFormula,
}

/// A text in a box that is not in force.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Entry {
    /// Where it was typed.
    pub field: Field,
    /// The text, as it was typed.
    pub text: String,
    /// Why it was refused. `None` if it has not been tried.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub refusal: Option<String>,
}

impl Draft {
    /// A draft with nothing unfinished.
    pub fn new(name: String, lp: String) -> Self {
        Self { version: VERSION, name, lp, ..Self::default() }
    }

    /// What to call it in a list.
    pub fn heading(&self) -> &str {
        if self.title.is_empty() { &self.name } else { &self.title }
    }

    /// Whether something was typed that is not in `lp`.
    pub fn is_unfinished(&self) -> bool {
        self.typed.is_some() || !self.rules.is_empty() || !self.entries.is_empty()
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
