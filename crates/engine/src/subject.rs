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
    /// The subject of `step`.
    pub fn of(step: &StepKind) -> Self {
        match step {
            StepKind::Start | StepKind::Skipped { .. } => Self::Problem,
            StepKind::RootAppointed { .. }
            | StepKind::TokenDown { .. }
            | StepKind::BackEdges { .. }
            | StepKind::TokenUp { .. } => Self::Graph,
            StepKind::Separator { .. }
            | StepKind::Join { .. }
            | StepKind::Project { .. }
            | StepKind::Util { .. }
            | StepKind::Defer { .. }
            | StepKind::Program { .. }
            | StepKind::Operation { .. } => Self::Table,
            StepKind::Choose { .. } | StepKind::Value { .. } => Self::Decision,
            StepKind::Round { .. } | StepKind::End => Self::Result,
        }
    }

    /// Whether it is in the inspector, and the graph can do with little room.
    pub fn is_in_a_table(self) -> bool {
        matches!(self, Self::Table | Self::Decision)
    }

    /// How many of the inspector's first `sections` show it.
    pub fn length_in(self, sections: &[Section]) -> usize {
        let opens_with_words = matches!(sections, [Section::Note(_), ..]);
        for (position, section) in sections.iter().enumerate() {
            let completes_subject = match section {
                Section::Heading(_) | Section::Program(_) => false,
                // Any other note only introduces the table that follows it.
                Section::Note(_) => opens_with_words || self == Self::Decision,
                Section::Grid(_)
                | Section::Table(_)
                | Section::Picture(..)
                | Section::Code(_)
                | Section::Why(_)
                | Section::WhyNot(_)
                | Section::Steps(_) => true,
            };
            if completes_subject {
                return position + 1;
            }
        }
        sections.len()
    }
}
