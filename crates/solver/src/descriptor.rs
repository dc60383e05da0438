//! All that the rest of the project knows about an algorithm.

use dpop_asp::{Diagnostic, Span};
use dpop_model::{Algorithm, Instance, Options, Parameters};

use crate::parameter::Parameter;
use crate::runtime::{Agent, Task};
use crate::trace::{Phase, Stage, Step};

/// One algorithm. Menus, forms, the timeline, the narration and the command line follow from it.
#[derive(Debug)]
pub struct Descriptor {
    /// Its name.
    pub algorithm: Algorithm,
    /// Its place in a course, and in a menu.
    pub family: Family,
    /// What it does, in one line.
    pub summary: &'static str,
    /// Where it is from.
    pub citation: &'static str,
    /// What a user can set.
    pub parameters: &'static [Parameter],
    /// How its agents stand to each other.
    pub topology: Topology,
    /// Whether a run that ends has the optimum, or the proof that there is no solution.
    pub proves_optimality: bool,
    /// The form of its UTIL tables, if it has any.
    pub tables: Option<TableForm>,
    /// Its kinds of message, in the order in which they are listed.
    pub messages: &'static [&'static str],
    /// Its phases, with their pseudocode.
    pub phases: &'static [Phase],
    /// One sentence on what an agent knows, and whom it talks to.
    pub knowledge: &'static str,
    /// If it counts losses in place of the constraints' numbers, a sentence that defines those.
    pub loss: Option<&'static str>,
    /// What the marks mean that its steps leave on the graph.
    pub marks: &'static [MarkMeaning],
    /// What it adds to the glossary.
    pub terms: &'static [Term],
    /// Whether agents keep each other going by repeating their messages, so that each needs its turn
    /// on a random schedule too.
    pub(crate) repeats_messages: bool,
    /// Makes a task of each agent. Only this may see the instance, and the options are checked.
    pub(crate) start: fn(Vec<Agent>, &Instance, &Options) -> Vec<Task>,
}

/// Algorithms that work in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
pub enum Family {
    /// They pass tables up a tree.
    #[strum(to_string = "Dynamic programming")]
    Inference,
    /// They try values until the best are proven.
    #[strum(to_string = "Complete search")]
    Search,
    /// They improve one assignment, round by round.
    #[strum(to_string = "Local search")]
    LocalSearch,
    /// They pass vectors along a factor graph, round by round.
    #[strum(to_string = "Belief propagation")]
    BeliefPropagation,
    /// They seek any assignment that no constraint forbids.
    #[strum(to_string = "Satisfaction only")]
    Satisfaction,
}

/// How an algorithm arranges its agents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Topology {
    /// The tree of a depth-first search.
    #[strum(to_string = "pseudo-tree")]
    PseudoTree,
    /// One after another, in the order of that search.
    #[strum(to_string = "line")]
    Line,
    /// As they are, each among its neighbours.
    #[strum(to_string = "constraint graph")]
    ConstraintGraph,
    /// With a node for each constraint too.
    #[strum(to_string = "factor graph")]
    FactorGraph,
}

/// How an algorithm holds and sends a UTIL table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableForm {
    /// An ASP fact for each allowed combination, derived by a generated program.
    Facts,
    /// ASP facts for a small table, and in place of a large one, the rules that derive it.
    FactsOrRules,
    /// A cell for every combination.
    Matrix,
    /// A matrix, but a wide one is sent in slices, each for one combination of some variables.
    BoundedMatrix,
    /// A decision diagram, with a path for each allowed combination.
    Diagram,
    /// Never whole, but a row at a time, each in a message of this kind.
    RowByRow(&'static str),
}

/// A few words for a legend, on one kind of [`Marking`](crate::Marking).
#[derive(Clone, Copy, Debug)]
pub enum MarkMeaning {
    /// A badge that does not stand out: an example, and its meaning.
    Badge(&'static str, &'static str),
    /// A badge that stands out: an example, and its meaning.
    StrongBadge(&'static str, &'static str),
    /// A line between two agents.
    Link(&'static str),
    /// A ring around an agent.
    Cut(&'static str),
}

/// A word that a newcomer may not know.
#[derive(Debug)]
pub struct Term {
    /// A longer spelling comes before one that it starts with.
    pub spellings: &'static [&'static str],
    /// A sentence or two.
    pub meaning: &'static str,
}

impl Term {
    pub(crate) const fn new(spellings: &'static [&'static str], meaning: &'static str) -> Self {
        Self { spellings, meaning }
    }
}

impl TableForm {
    /// Whether it has a cell even for a forbidden combination.
    pub fn is_matrix(self) -> bool {
        matches!(self, Self::Matrix | Self::BoundedMatrix)
    }
}

impl Topology {
    /// Whether a run begins with a depth-first search.
    pub fn has_tree(self) -> bool {
        matches!(self, Self::PseudoTree | Self::Line)
    }
}

impl Descriptor {
    /// Whether its agents begin with values that the user can choose.
    pub fn has_start(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.allowed == crate::Allowed::StartValues)
    }

    /// Whether its steps put badges on agents.
    pub fn has_badges(&self) -> bool {
        self.marks
            .iter()
            .any(|mark| matches!(mark, MarkMeaning::Badge(..) | MarkMeaning::StrongBadge(..)))
    }

    /// Whether its agents generate ASP programs. Only those can work with rules; for all others,
    /// rules are expanded into tables first.
    pub fn has_programs(&self) -> bool {
        matches!(self.tables, Some(TableForm::Facts | TableForm::FactsOrRules))
    }

    /// Whether its UTIL messages can be programs, so that no table need be large.
    pub fn sends_programs(&self) -> bool {
        self.tables == Some(TableForm::FactsOrRules)
    }

    /// Whether its agents work in rounds, after each of which all variables have values. Those
    /// depend on the seed.
    pub fn has_rounds(&self) -> bool {
        matches!(self.family, Family::LocalSearch | Family::BeliefPropagation)
    }

    /// Whether a wide tree can make its tables too large.
    pub(crate) fn has_unbounded_tables(&self) -> bool {
        let Some(form) = self.tables else { return false };
        match form {
            TableForm::Facts | TableForm::Matrix | TableForm::Diagram | TableForm::RowByRow(_) => {
                true
            }
            TableForm::FactsOrRules | TableForm::BoundedMatrix => false,
        }
    }

    /// Whether each agent sends one table, and does not search with many small messages.
    pub fn sends_whole_tables(&self) -> bool {
        self.tables.is_some() && self.row_message().is_none()
    }

    /// The kind of message that carries one row of a table, if its tables travel like that.
    pub fn row_message(&self) -> Option<&'static str> {
        if let Some(TableForm::RowByRow(message)) = self.tables { Some(message) } else { None }
    }

    /// The stage of the phase that `step` belongs to.
    pub fn stage(&self, step: &Step) -> Option<Stage> {
        Some(self.phases.get(step.phase?)?.stage)
    }

    /// Checks values for its parameters.
    ///
    /// # Errors
    /// If it has no parameter of some name, or a value is not allowed. The help names the valid ones.
    pub fn check(&self, parameters: &Parameters) -> Result<(), Diagnostic> {
        let title = self.algorithm.title();
        for (name, value) in parameters {
            let Some(parameter) = self.parameters.iter().find(|known| known.name == name) else {
                let names: Vec<_> = self.parameters.iter().map(|known| known.name).collect();
                let help = if names.is_empty() {
                    format!("{title} has no parameters")
                } else {
                    format!("its parameters are: {}", names.join(", "))
                };
                let error = format!("`{name}` is not a parameter of {title}");
                return Err(Diagnostic::error(error, Span::NONE).help(help));
            };
            if !parameter.allowed.contains(value) {
                let error = format!("`{value}` is not a value of {title}'s parameter `{name}`");
                let help = format!("it must be {}", parameter.allowed);
                return Err(Diagnostic::error(error, Span::NONE).help(help));
            }
        }
        Ok(())
    }
}
