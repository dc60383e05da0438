//! What the page asks of its worker, and what it gets back. Tables stay in the worker; the page
//! gets the events, and the few rows that it shows.

use dpop_formats::Mode;
use dpop_model::{AgentId, Options, VarId};
use dpop_solver::Event;
use dpop_tutor::{Narration, Why};
use serde::{Deserialize, Serialize};

use crate::geometry::Point;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Request {
    Open(Input),
    Solve(Job),
    /// Looks into the last run.
    Inspect(Query),
    /// Solves a small instance and forgets it. See `browser::worker::warm_up`.
    Rehearse,
}

/// A document's text, and how to solve it.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Job {
    pub name: String,
    pub text: String,
    /// Whether the text has changed since its warnings were shown.
    pub edited: bool,
    pub options: Options,
    pub memory: u64,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Input {
    Files(Vec<File>),
    Link(String),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct File {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// Each request gets one reply, in order. An `Err` holds rendered diagnostics.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    Opened(Result<Opened, String>),
    Solved(Result<Recording, String>),
    Inspected(Query, Vec<Section>),
    Rehearsed,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Opened {
    pub name: String,
    /// The instance as an `.lp` file: the user's own text, if it was one.
    pub text: String,
    /// The same with plain facts for declarations, if it is small enough to be edited.
    pub editable: Option<String>,
    pub warnings: String,
    pub options: Options,
    pub mode: Mode,
    pub step: Option<String>,
}

/// A run without its tables.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Recording {
    pub agents: Vec<AgentOutline>,
    pub variables: Vec<String>,
    pub edges: Vec<(AgentId, AgentId)>,
    pub events: Vec<Event>,
    /// For each event: its words, and the key by which links refer to it.
    pub narration: Vec<Narration>,
    pub keys: Vec<String>,
    /// The agent at which the run failed or stopped.
    pub culprit: Option<AgentId>,
    pub warnings: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct AgentOutline {
    pub name: String,
    pub variables: Vec<VarId>,
    pub neighbours: Vec<AgentId>,
    pub position: Point,
}

/// What the inspector is looking at.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Query {
    pub step: usize,
    /// `None` for the problem as a whole.
    pub agent: Option<AgentId>,
    pub tab: Tab,
    /// A position in the agent's table.
    pub row: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Tab {
    #[default]
    Table,
    Program,
    Knowledge,
    Messages,
}

/// One block of the inspector.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Section {
    Heading(String),
    Note(String),
    Grid(Grid),
    /// ASP text, and whether it is complete.
    Code(String, bool),
    Util(UtilPage),
    Why(Why),
    /// Steps to jump to.
    Steps(Vec<(usize, String)>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Grid {
    pub columns: Vec<String>,
    pub rows: Vec<GridRow>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct GridRow {
    pub cells: Vec<String>,
    /// A winner or a total.
    pub strong: bool,
    pub starts_group: bool,
    pub selected: bool,
    /// The row of the agent's table that it belongs to.
    pub table_row: Option<usize>,
}

/// Some consecutive rows of a UTIL table, and the same rows as facts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct UtilPage {
    pub grid: Grid,
    pub facts: Vec<String>,
    pub info: Vec<String>,
    pub first: usize,
    pub total: usize,
}

/// How many rows a [`UtilPage`] has at most.
pub(crate) const PAGE_ROWS: usize = 10;
