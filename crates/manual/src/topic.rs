//! What the page links to. A test of `xtask` finds each of these in the built manual.

use strum::{EnumIter, IntoEnumIterator};

use crate::{INDEX, Place};

/// Something that a user may want to look up.
#[derive(Clone, Copy, Debug, EnumIter, PartialEq)]
pub enum Topic {
    /// The list of all pages.
    Contents,
    /// How the page is used.
    Page,
    /// Lectures, slides and exercises.
    Teaching,
    /// The ASP that the evaluator reads.
    Language,
    /// The `.lp` text of an instance.
    InstanceText,
    /// A constraint that is written as a rule.
    Rule,
    /// How a variable's values are typed.
    Domain,
    /// A constraint that is written as a formula.
    Formula,
    /// An algorithm's parameters.
    Parameters,
    /// What a table's filter takes.
    Filter,
    /// A comparison on generated instances.
    Sweep,
    /// The kinds of generated instances.
    Generators,
    /// The file that a lesson is written in.
    LessonFile,
    /// Making an assignment.
    SettingHomework,
    /// Answering an assignment.
    DoingHomework,
    /// Hand-ins, and the columns of the marks.
    Marking,
}

impl Topic {
    /// Every topic.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::iter()
    }

    /// Where the manual explains it.
    pub fn place(self) -> Place<'static> {
        match self {
            Self::Contents => Place::top(INDEX),
            Self::Page => Place::top("page"),
            Self::Teaching => Place::top("teaching"),
            Self::Language => Place::top("language"),
            Self::InstanceText => Place::heading("formats", "instance-files-lp"),
            Self::Rule => Place::heading("modelling", "rules"),
            Self::Domain => Place::top("modelling"),
            Self::Formula => Place::heading("modelling", "formulas"),
            Self::Parameters => Place::heading("algorithms", "parameters"),
            Self::Filter => Place::heading("page", "explore"),
            Self::Sweep => Place::heading("page", "compare"),
            Self::Generators => Place::heading("algorithms", "generated-instances"),
            Self::LessonFile => Place::heading("teaching", "writing-a-lesson"),
            Self::SettingHomework => Place::heading("homework", "setting-it"),
            Self::DoingHomework => Place::heading("homework", "doing-it"),
            Self::Marking => Place::heading("homework", "marking"),
        }
    }

    /// The words of a link to it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Contents => "Open the manual",
            Self::Page => "Using the page",
            Self::Teaching => "Teaching with it",
            Self::Language => "The ASP language",
            Self::InstanceText => "How to write an instance",
            Self::Rule => "How to write a rule",
            Self::Domain => "How to write a domain",
            Self::Formula => "How to write a formula",
            Self::Parameters => "About parameters",
            Self::Filter => "How to filter",
            Self::Sweep => "About sweeps",
            Self::Generators => "About these instances",
            Self::LessonFile => "How to write a lesson",
            Self::SettingHomework => "How to set homework",
            Self::DoingHomework => "How homework works",
            Self::Marking => "How marking works",
        }
    }
}
