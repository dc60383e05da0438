//! What can be wrong with an answer.

use serde::{Deserialize, Serialize};

use super::score::Skill;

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
    /// A mistake that has no name here.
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

    /// Like [`Self::title`], but [`Self::Other`] is named after what it means in a question on this
    /// `skill`.
    pub fn title_in(self, skill: Skill) -> &'static str {
        if self != Self::Other {
            return self.title();
        }
        match skill {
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
    /// The mistake in words, with the run's numbers.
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
