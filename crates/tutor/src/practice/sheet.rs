//! What a learner sees and does in an exercise.

use dpop_model::{AgentId, Algorithm};
use serde::{Deserialize, Serialize};

use super::mistake::Verdict;
use super::score::{Skill, Worth};

/// What is to be practised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exercise {
    /// Whether there are questions on the pseudo-tree.
    pub tree: bool,
    /// Whether there are questions on the UTIL phase.
    pub util: bool,
    /// Whether there are questions on the VALUE phase.
    pub value: bool,
    /// It picks the rows of a large table, and the agents of a large instance, that are asked about.
    pub seed: u64,
    /// Whether a row is also to be written as a fact. Plain DPOP has no use for that.
    #[serde(skip_serializing_if = "is_true")]
    pub facts: bool,
    /// One of [`ALGORITHMS`](super::ALGORITHMS), to practise in place of DPOP and its phases.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub algorithm: Option<Algorithm>,
    /// How it is asked and scored.
    #[serde(skip_serializing_if = "Rules::are_lenient")]
    pub rules: Rules,
}

/// How an exercise is asked and scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rules {
    /// A choice is all that is asked, and a right answer counts however late it comes. Practise has
    /// these rules, and so have assignments of version 1.
    #[default]
    Lenient,
    /// Guessing does not pay. Each choice needs the number behind it, and neither a third try nor
    /// the last choice left earns anything.
    Strict,
}

impl Rules {
    /// Whether they are [`Self::Lenient`].
    pub fn are_lenient(&self) -> bool {
        *self == Self::Lenient
    }
}

fn is_true(flag: &bool) -> bool {
    *flag
}

impl Default for Exercise {
    fn default() -> Self {
        Self {
            tree: true,
            util: true,
            value: true,
            seed: 1,
            facts: true,
            algorithm: None,
            rules: Rules::Lenient,
        }
    }
}

/// One thing that the learner does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Move {
    /// Has an answer marked.
    Check(Answer),
    /// Asks for one more hint. The third is the answer, after which the question earns no credit.
    Hint,
    /// Goes on to the next question. If this one is not solved, it counts as skipped.
    Next,
    /// Stands for tries and hints of which a course system has kept only what they have left.
    Recall(Worth),
}

/// An answer, in the form that the question's [`Form`] asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    /// The [`Item::id`] of each item that is picked, or the position of each variable's value.
    Picks(Vec<usize>),
    /// What is typed for each row, or for the one fact.
    Texts(Vec<String>),
    /// The picks, and what is typed for the number behind them.
    Worked(Vec<usize>, String),
}

impl Answer {
    /// What is picked. `None` if the answer is only typed.
    pub fn picks(&self) -> Option<&[usize]> {
        match self {
            Self::Picks(picks) | Self::Worked(picks, _) => Some(picks),
            Self::Texts(_) => None,
        }
    }
}

/// The text of a row that is marked as forbidden.
pub const FORBIDDEN: &str = "forbidden";

/// How a question is answered.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    /// By picking one of these.
    PickOne(Vec<Item>),
    /// By picking any number of these, or none.
    PickAny(Vec<Item>),
    /// By typing a number, or [`FORBIDDEN`], for each row. The last column is the one to fill in.
    Rows(Material),
    /// By typing a fact.
    Fact,
    /// By picking a value for each of these variables. Each comes with its values.
    Values(Vec<(String, Vec<String>)>),
}

impl Form {
    /// How many different answers can be picked. `None` if the answer is typed.
    pub(super) fn count_choices(&self) -> Option<usize> {
        match self {
            Self::PickOne(items) => Some(items.len()),
            Self::PickAny(items) => Some(2usize.saturating_pow(items.len() as u32)),
            Self::Values(variables) => {
                Some(variables.iter().map(|(_, values)| values.len()).product())
            }
            Self::Rows(_) | Self::Fact => None,
        }
    }
}

/// The box for the number behind a choice.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NumberBox {
    /// What the number is.
    pub label: String,
    /// Whether a number of this kind can be [`FORBIDDEN`].
    pub can_be_forbidden: bool,
}

/// Something to pick.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Item {
    /// The number of an agent, a variable or a constraint.
    pub id: usize,
    /// Its name.
    pub label: String,
    /// The agent that stands for it on the graph.
    pub agent: Option<AgentId>,
}

/// A table that a question is about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Material {
    /// Its heading.
    pub title: String,
    /// The name of each column.
    pub columns: Vec<String>,
    /// The cells of each row.
    pub rows: Vec<Vec<String>>,
}

impl Material {
    pub(super) fn new(title: impl Into<String>, columns: &[&str], rows: Vec<Vec<String>>) -> Self {
        let columns = columns.iter().map(|&name| name.to_owned()).collect();
        Self { title: title.into(), columns, rows }
    }
}

/// A question as it is put. Nothing in it gives the answer away.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Prompt {
    /// The question.
    pub question: String,
    /// What else must be known to answer it.
    pub detail: String,
    /// How it is answered.
    pub form: Form,
    /// What the agent has to work with.
    pub materials: Vec<Material>,
}

/// The question that has its turn, and how far the learner has got with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    /// Its number, from 1.
    pub number: usize,
    /// How many questions there are. Another tree may change that.
    pub total: usize,
    /// What it practises.
    pub skill: Skill,
    /// The agent that the learner plays, unless it is `master`.
    pub agent: Option<AgentId>,
    /// The question.
    pub prompt: Prompt,
    /// The box for the number behind the choice, if that is asked for too.
    pub number_box: Option<NumberBox>,
    /// What a right answer earns now.
    pub worth: Worth,
    /// The hints that have been asked for.
    pub hints: Vec<String>,
    /// How many more hints there are.
    pub hints_left: usize,
    /// The run's own answer, once the last hint has given it away.
    #[serde(default)]
    pub shown: Option<Answer>,
    /// The latest answer, and what was made of it.
    pub checked: Option<(Answer, Verdict)>,
}

impl Sheet {
    /// Whether the latest answer was right.
    pub fn is_solved(&self) -> bool {
        matches!(self.checked, Some((_, Ok(_))))
    }
}
