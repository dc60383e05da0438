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
    /// A constraint on no back edge was left out of a sum.
    ForgottenConstraint,
    /// What is forbidden was counted as 0.
    ForbiddenAsZero,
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
    /// The number behind a choice is wrong, in a way that has no name here.
    WrongWorking,
}

impl Mistake {
    /// Its name, for a lecturer.
    pub fn title(self) -> &'static str {
        match self {
            Self::Incomplete => "An unfinished answer",
            Self::ForgottenChild => "A child's table left out",
            Self::ForgottenBackEdge => "A back edge overlooked",
            Self::ForgottenConstraint => "A constraint left out of a sum",
            Self::ForbiddenAsZero => "A forbidden choice counted as 0",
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
            Self::WrongWorking => "A wrong number behind a choice",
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
    /// Other kinds that explain the answer just as well.
    pub alternatives: Vec<Mistake>,
    /// The mistake in words, with the run's numbers.
    pub text: String,
    /// The rows that it is in, if the answer has rows.
    pub rows: Vec<usize>,
}

impl Finding {
    pub(super) fn new(mistake: Mistake, text: impl Into<String>) -> Self {
        Self { mistake, alternatives: Vec::new(), text: text.into(), rows: Vec::new() }
    }

    /// A finding that favours none of some `explanations`, of which there must be at least one. Its
    /// text begins with the `place`.
    pub(super) fn one_of(place: &str, explanations: Vec<Self>) -> Self {
        let mut finding = Self::new(explanations[0].mistake, place);
        if let [only] = &explanations[..] {
            finding.text += &only.text;
            return finding;
        }
        finding.text += &format!("{} mistakes fit your answer equally well.", explanations.len());
        for (number, Self { mistake, text, .. }) in (1..).zip(explanations) {
            finding.text += &format!("\n({number}) {text}");
            if mistake != finding.mistake && !finding.alternatives.contains(&mistake) {
                finding.alternatives.push(mistake);
            }
        }
        finding
    }

    /// Whether it only says that the answer is not filled in.
    pub fn is_incomplete(&self) -> bool {
        self.mistake == Mistake::Incomplete
    }

    /// Its name for a lecturer, in a question on this `skill`. That names each alternative too.
    pub fn title_in(&self, skill: Skill) -> String {
        let mut title = self.mistake.title_in(skill).to_owned();
        for alternative in &self.alternatives {
            let (first_letter, rest) = alternative.title_in(skill).split_at(1);
            title += &format!(", or {}{rest}", first_letter.to_lowercase());
        }
        title
    }
}

/// Why an answer is right, or what is wrong with it.
pub type Verdict = Result<String, Vec<Finding>>;
