//! What each step is about. The inspector leads with it, and a small screen gives it the room.

use dpop_solver::StepKind;

use crate::wire::Section;

/// The thing that a step's narration names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// The problem as a whole, which the graph shows.
    Problem,
    /// Agents and edges, with the choice that the token's holder has.
    Graph,
    /// An agent's separator, its join or its table, or its part in a search.
    Table,
    /// Values that are chosen or sent.
    Decision,
    /// The total, at the end or after a round, or where the run failed.
    Result,
}

impl Subject {
    /// That of a step.
    pub fn of(step: &StepKind) -> Self {
        match step {
            StepKind::Start | StepKind::Skipped { .. } => Self::Problem,
            _ if step.builds_tree() => Self::Graph,
            StepKind::Choose { .. } | StepKind::Value { .. } => Self::Decision,
            StepKind::Round { .. } | StepKind::End => Self::Result,
            _ => Self::Table,
        }
    }

    /// Whether it is in the inspector, and the graph can do with little room.
    pub fn is_in_a_table(self) -> bool {
        matches!(self, Self::Table | Self::Decision)
    }

    /// How many of the inspector's first `sections` show it.
    pub fn length_in(self, sections: &[Section]) -> usize {
        let opens_with_words = matches!(sections, [Section::Note(_), ..]);
        let is_last = |section: &Section| match section {
            Section::Heading(_) | Section::Program(_) => false,
            Section::Note(_) => opens_with_words || self == Self::Decision,
            _ => true,
        };
        sections.iter().position(is_last).map_or(sections.len(), |last| last + 1)
    }
}
