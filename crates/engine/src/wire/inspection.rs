//! What the inspector asks for, and the blocks that it gets.

use dpop_model::{AgentId, ConstraintId};
use dpop_tutor::{Cell, Why, WhyNot};
use serde::{Deserialize, Serialize};

/// How many rows of a table are in view.
pub const WINDOW: u64 = 10;

/// A combination of values, each as its position in its domain.
pub type Positions = Vec<usize>;

/// What the inspector is looking at.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Query {
    /// Nothing from a later step is shown.
    pub step: usize,
    /// The view of the agent that is open.
    pub tab: Tab,
    /// Whether tables list the rows that hard constraints forbid.
    pub pruned: bool,
    /// What has been picked.
    pub focus: Focus,
}

/// What the user has picked during one step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    /// `None` for the problem as a whole.
    pub agent: Option<AgentId>,
    /// A combination of the agent's separator.
    pub row: Option<Positions>,
    /// A constraint's cell that a number has led to.
    pub cell: Option<(ConstraintId, Positions)>,
    /// The tables that have been scrolled or filtered.
    pub views: Vec<TableView>,
}

/// A view of an agent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Tab {
    /// Its table, or its part in a search.
    #[default]
    Table,
    /// Its generated programs.
    Program,
    /// Its specification module.
    Knowledge,
    /// What it has sent and received.
    Messages,
    /// Just the first few of its constraints, or of the problem's, to stand side by side.
    Constraints,
}

/// A table that can be scrolled.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum TableId {
    /// An agent's table.
    Util(AgentId),
    /// The join behind an agent's table.
    Join(AgentId),
    /// A constraint's utilities.
    Constraint(ConstraintId),
}

/// How one table is scrolled and filtered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableView {
    /// The table that is shown.
    pub id: TableId,
    /// The first row in view. Without one, the table shows what is selected.
    pub first: Option<u64>,
    /// How many rows are wanted.
    pub rows: u64,
    /// What was typed above each column.
    pub filters: Vec<String>,
}

impl Query {
    /// What the inspector shows at `step`, with pruned rows or without.
    pub fn new(step: usize, tab: Tab, pruned: bool, focus: Focus) -> Self {
        Self { step, tab, pruned, focus }
    }
}

impl Focus {
    /// An agent, or the problem as a whole, with nothing picked in it.
    pub fn on(agent: Option<AgentId>) -> Self {
        Self { agent, ..Self::default() }
    }

    /// Replaces the view of the same table.
    pub fn show(&mut self, view: TableView) {
        self.views.retain(|other| other.id != view.id);
        self.views.push(view);
    }

    pub(crate) fn view(&self, id: TableId) -> TableView {
        let chosen = self.views.iter().find(|view| view.id == id).cloned();
        chosen.unwrap_or(TableView { id, first: None, rows: WINDOW, filters: Vec::new() })
    }
}

/// One of an agent's programs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ProgramId {
    /// The program for its table.
    Util(AgentId),
    /// The program for its values.
    Value(AgentId),
    /// The program that it sent in place of its table.
    Message(AgentId),
}

/// One block of the inspector.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Section {
    /// The title of what follows.
    Heading(String),
    /// A sentence or two.
    Note(String),
    /// A short table, all of it.
    Grid(Grid),
    /// The rows in view of a table of any length.
    Table(TablePage),
    /// The text of an `<svg>` element that was built as markup, so users' words in it are escaped.
    /// With it come its width and height, in units of its smallest type.
    Picture(String, [f64; 2]),
    /// ASP text, which may be cut short.
    Code(String),
    /// The buttons that copy and save a whole program.
    Program(ProgramId),
    /// The arithmetic of a number.
    Why(Why),
    /// What forbids a missing row.
    WhyNot(WhyNot),
    /// Steps to jump to.
    Steps(Vec<(usize, String)>),
}

/// Rows and columns of text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// The names of the columns.
    pub columns: Vec<String>,
    /// The rows, from the top.
    pub rows: Vec<Row>,
}

/// One row of a [`Grid`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// A text for each column.
    pub cells: Vec<String>,
    /// The columns whose numbers come from somewhere, and from where.
    pub links: Vec<(usize, Cell)>,
    /// A winner or a total.
    pub strong: bool,
    /// Whether it is forbidden or ruled out.
    pub pruned: bool,
    /// Whether a line is drawn above it.
    pub starts_group: bool,
    /// Whether the step or the user points at it.
    pub selected: bool,
    /// The row of the agent's table that it is, or belongs to.
    pub group: Option<Positions>,
    /// The agent that it stands for, if the token could go there instead.
    pub candidate: Option<AgentId>,
}

/// The part of a table that is in view.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TablePage {
    /// What was asked for.
    pub view: TableView,
    /// The rows in view.
    pub grid: Grid,
    /// The place of these rows among all that are listed.
    pub first: u64,
    /// How many rows are listed in all.
    pub total: u64,
    /// Such as "3 of 9 kept".
    pub summary: String,
    /// Whether pruned rows are listed, if there is a choice.
    pub pruned: Option<bool>,
    /// The columns that can be filtered. None, if the table is short.
    pub filterable: Vec<usize>,
    /// For a UTIL table: a fact for each row, and then those that name the columns.
    pub facts: Vec<String>,
}
