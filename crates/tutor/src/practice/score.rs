//! What is practised, and how it has gone.

use serde::{Deserialize, Serialize};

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
    /// The skills of DPOP, in the order of a run.
    pub const ALL: [Self; 7] = [
        Self::Search,
        Self::BackEdges,
        Self::Separator,
        Self::Constraints,
        Self::Rows,
        Self::Facts,
        Self::Values,
    ];

    /// The skills of every algorithm.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().chain([Self::Gains, Self::Movers, Self::Vectors, Self::Bounds])
    }

    /// Its name.
    pub fn title(self) -> &'static str {
        match self {
            Self::Search => "Depth-first search",
            Self::BackEdges => "Back edges",
            Self::Separator => "Separators",
            Self::Constraints => "Constraints",
            Self::Rows => "UTIL rows",
            Self::Facts => "Rows as facts",
            Self::Values => "Choosing values",
            Self::Gains => "Gains",
            Self::Movers => "Who moves",
            Self::Vectors => "Vectors",
            Self::Bounds => "Extend or prune",
        }
    }
}

/// What a right answer to a question earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Worth {
    /// It counts as skipped.
    Nothing,
    /// It counts as aided.
    Half,
    /// It counts as unaided.
    Full,
}

/// How the questions of one skill went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Score {
    /// Right at the first try, without a hint.
    pub unaided: u32,
    /// Right after a mistake or a hint.
    pub aided: u32,
    /// Not solved, or only when that was worth nothing any more.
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
        let mut total = Self::default();
        for score in scores {
            total.unaided = total.unaided.saturating_add(score.unaided);
            total.aided = total.aided.saturating_add(score.aided);
            total.skipped = total.skipped.saturating_add(score.skipped);
        }
        total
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
