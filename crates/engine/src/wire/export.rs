//! Texts that leave the page.

use dpop_formats::Layout;
use serde::{Deserialize, Serialize};

use super::{ProgramId, Query};

/// Something to be written out.
#[derive(Debug, Serialize, Deserialize)]
pub enum ExportRequest {
    /// An instance, in any format.
    Instance {
        /// Its file name.
        name: String,
        /// Its text.
        text: String,
        /// The format to write, as `dpop convert --to` spells it.
        format: String,
    },
    /// A whole program of the last run.
    Program(ProgramId),
    /// One table of the inspector.
    Table {
        /// What the inspector shows.
        query: Query,
        /// The table's position among the sections.
        section: usize,
        /// Whether it is LaTeX, and not CSV.
        latex: bool,
    },
    /// The last run as a worked solution.
    Solution,
    /// The last run as a worksheet: its steps, without their answers.
    Worksheet,
    /// These steps of the last run, as a deck.
    Slides(Steps, Layout),
    /// The picture at the step that has this position.
    Tikz(usize, Layout),
}

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Steps {
    /// All of it.
    All,
    /// The phase that has this position among the algorithm's.
    Phase(usize),
    /// From the first of these to the second, as the player counts them.
    Range(usize, usize),
}

/// A text to be copied or saved.
#[derive(Debug, Serialize, Deserialize)]
pub struct Export {
    /// A file name.
    pub name: String,
    /// Its content.
    pub text: String,
    /// Rendered diagnostics.
    pub warnings: String,
}
