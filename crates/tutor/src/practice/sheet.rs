//! What a learner sees and does in an exercise.

use dpop_model::{AgentId, Algorithm};
use serde::{Deserialize, Serialize};

/// What is to be practised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exercise {
    /// Whether there are questions on the pseudo-tree.
    pub tree: bool,
    /// On the UTIL phase.
    pub util: bool,
    /// On the VALUE phase.
    pub value: bool,
    /// It picks the rows of a large table, and the agents of a large instance, that are asked about.
    pub seed: u64,
    /// Whether a row is also to be written as a fact. Plain DPOP has no use for that.
    #[serde(skip_serializing_if = "is_true")]
    pub facts: bool,
    /// One of [`ALGORITHMS`](super::ALGORITHMS), to practise in place of DPOP and its phases.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub algorithm: Option<Algorithm>,
}

fn is_true(flag: &bool) -> bool {
    *flag
}

impl Default for Exercise {
    fn default() -> Self {
        Self { tree: true, util: true, value: true, seed: 1, facts: true, algorithm: None }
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
}

/// An answer, in the form that the question's [`Form`] asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    /// The [`Item::id`] of each item that is picked, or the position of each variable's value.
    Picks(Vec<usize>),
    /// What is typed for each row, or for the one fact.
    Texts(Vec<String>),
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

/// A way to go wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mistake {
    /// The answer is not filled in, or not a number. That does not count against the learner.
    Incomplete,
    /// A child's table was left out of a sum.
    ForgottenChild,
    /// A back edge was overlooked, or its constraint or variable.
    ForgottenBackEdge,
    /// The choices were added up, where the best one counts.
    SummedChoices,
    /// The worst was taken for the best.
    WrongDirection,
    /// A variable that comes with a child's table was left out of the separator.
    InheritedVariable,
    /// The choice is the best for the agent's own constraints, but not for its subtree.
    LocallyBest,
    /// Any that has no name here.
    Other,
    /// The best sum was given, where its distance from the present one was wanted.
    TotalForGain,
    /// An agent was moved although it had nothing to gain.
    MovedWithoutGain,
    /// An agent was moved although a neighbour had more to gain.
    IgnoredNeighbour,
    /// Two equal numbers were settled the wrong way.
    WrongTie,
    /// What the other variables had sent a factor was left out.
    ForgottenVector,
    /// What a variable had sent a factor was sent back to it.
    EchoedVector,
    /// The cost of the agents before was left out.
    ForgottenPath,
    /// A path below the bound was given up.
    PrunedEarly,
}

impl Mistake {
    /// Its name, for a lecturer.
    pub fn title(self) -> &'static str {
        match self {
            Self::Incomplete => "An unfinished answer",
            Self::ForgottenChild => "A child's table left out",
            Self::ForgottenBackEdge => "A back edge overlooked",
            Self::SummedChoices => "Choices added up, where the best counts",
            Self::WrongDirection => "The worst taken for the best",
            Self::InheritedVariable => "An inherited variable left out of a separator",
            Self::LocallyBest => "A value that is only locally best",
            Self::Other => "Another mistake",
            Self::TotalForGain => "A sum given for a gain",
            Self::MovedWithoutGain => "A move without a gain",
            Self::IgnoredNeighbour => "A neighbour's higher gain ignored",
            Self::WrongTie => "A tie settled wrongly",
            Self::ForgottenVector => "A received vector left out",
            Self::EchoedVector => "A vector sent back to its sender",
            Self::ForgottenPath => "The path's cost left out",
            Self::PrunedEarly => "A path pruned too early",
        }
    }

    /// The same, but [`Self::Other`] is named after what it means in a question on this `skill`.
    pub fn title_in(self, skill: Skill) -> &'static str {
        match skill {
            _ if self != Self::Other => self.title(),
            Skill::Search => "The token given to the wrong agent",
            Skill::BackEdges => "A back edge seen where there is none",
            Skill::Separator => "A variable too many or too few in a separator",
            Skill::Constraints => "A constraint counted twice or not at all",
            Skill::Rows => "A wrong number in a UTIL table",
            Skill::Facts => "A row wrongly written as a fact",
            Skill::Values => "A value that is forbidden or not the best",
            Skill::Gains => "A gain miscalculated",
            Skill::Movers => "The agent with the highest gain not moved",
            Skill::Vectors => "A vector miscalculated",
            Skill::Bounds => "A hopeless path extended",
        }
    }
}

/// One thing that is wrong with an answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// Its kind.
    pub mistake: Mistake,
    /// The same in words, with the run's numbers.
    pub text: String,
    /// The row that it is in, if the answer has rows.
    pub row: Option<usize>,
}

impl Finding {
    pub(super) fn new(mistake: Mistake, text: impl Into<String>) -> Self {
        Self { mistake, text: text.into(), row: None }
    }
}

/// Why an answer is right, or what is wrong with it.
pub type Verdict = Result<String, Vec<Finding>>;

/// The question that has its turn, and how far the learner has got with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    /// Its number, from 1.
    pub number: usize,
    /// How many there are. Another tree may change that.
    pub total: usize,
    /// What it practises.
    pub skill: Skill,
    /// The agent that the learner plays, unless it is `master`.
    pub agent: Option<AgentId>,
    /// The question.
    pub prompt: Prompt,
    /// The hints that have been asked for.
    pub hints: Vec<String>,
    /// How many more there are.
    pub hints_left: usize,
    /// The run's own answer, once the last hint has given it away.
    #[serde(default)]
    pub shown: Option<Answer>,
    /// The latest answer, and what was made of it.
    pub checked: Option<(Answer, Verdict)>,
}

/// What a question practises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[expect(missing_docs, reason = "`Skill::title` says what each is")]
pub enum Skill {
    Search,
    BackEdges,
    Separator,
    Constraints,
    Rows,
    Facts,
    Values,
    Gains,
    Movers,
    Vectors,
    Bounds,
}

impl Skill {
    /// Those of DPOP, in the order of a run.
    pub const ALL: [Self; 7] = [
        Self::Search,
        Self::BackEdges,
        Self::Separator,
        Self::Constraints,
        Self::Rows,
        Self::Facts,
        Self::Values,
    ];

    /// Those of every algorithm.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().chain([Self::Gains, Self::Movers, Self::Vectors, Self::Bounds])
    }

    /// Its name.
    pub fn title(self) -> &'static str {
        [
            "Depth-first search",
            "Back edges",
            "Separators",
            "Constraints",
            "UTIL rows",
            "Rows as facts",
            "Choosing values",
            "Gains",
            "Who moves",
            "Vectors",
            "Extend or prune",
        ][self as usize]
    }
}

/// How the questions of one skill went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Score {
    /// Right at the first try, without a hint.
    pub unaided: u32,
    /// Right after a mistake or a hint.
    pub aided: u32,
    /// Not solved, or only after the answer was shown.
    pub skipped: u32,
}

impl Score {
    /// How many were right, at once or later.
    pub fn right(self) -> u32 {
        self.unaided.saturating_add(self.aided)
    }

    /// How many were asked.
    pub fn asked(self) -> u32 {
        self.right().saturating_add(self.skipped)
    }
}

impl std::iter::Sum for Score {
    fn sum<Scores: Iterator<Item = Self>>(scores: Scores) -> Self {
        scores.fold(Self::default(), |all, one| Self {
            unaided: all.unaided.saturating_add(one.unaided),
            aided: all.aided.saturating_add(one.aided),
            skipped: all.skipped.saturating_add(one.skipped),
        })
    }
}

/// The end of an exercise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// Each skill that was asked about.
    pub scores: Vec<(Skill, Score)>,
    /// What the agents found, with the learner's choices.
    pub result: String,
    /// What was not asked, and why.
    pub remarks: Vec<String>,
}
