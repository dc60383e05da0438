//! What the inspector shows of an agent's work.

use dpop_asp::Value;
use dpop_model::VarId;

use super::Phrase;

/// One part of an agent's work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// The title of what follows.
    Heading(Phrase),
    /// A sentence or two.
    Note(Phrase),
    /// A short table: the names of its columns, and its rows.
    Table(Vec<Phrase>, Vec<BlockRow>),
}

/// A row of a [`Block::Table`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockRow {
    /// One for each column.
    pub cells: Vec<Phrase>,
    /// What sets it apart from the others.
    pub mark: Option<Mark>,
}

/// Why a row stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It adds up the rows above it.
    Total,
    /// The step is about it.
    Chosen,
    /// It is the newest or the best.
    Notable,
    /// It is out of the question.
    RuledOut,
}

impl Block {
    pub(crate) fn heading(text: impl Into<Phrase>) -> Self {
        Self::Heading(text.into())
    }

    pub(crate) fn note(text: impl Into<Phrase>) -> Self {
        Self::Note(text.into())
    }

    /// A table with a row for each variable and its value.
    pub(crate) fn values(values: Vec<(VarId, Value)>) -> Self {
        if values.is_empty() {
            return Self::note("No values.");
        }
        let mut rows = Vec::new();
        for (id, value) in values {
            rows.push(BlockRow::new([Phrase::Variable(id), Phrase::Value(value)]));
        }
        Self::table(&["variable", "value"], rows)
    }

    pub(crate) fn table(
        columns: &[&'static str],
        rows: impl IntoIterator<Item = BlockRow>,
    ) -> Self {
        let columns = columns.iter().copied().map(Phrase::from).collect();
        Self::Table(columns, rows.into_iter().collect())
    }
}

impl BlockRow {
    pub(crate) fn new(cells: impl IntoIterator<Item = Phrase>) -> Self {
        Self { cells: cells.into_iter().collect(), mark: None }
    }

    pub(crate) fn marked(self, mark: impl Into<Option<Mark>>) -> Self {
        Self { mark: mark.into(), ..self }
    }
}
