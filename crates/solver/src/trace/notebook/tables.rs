//! The notes of an agent that joins and projects tables.

use std::cell::OnceCell;
use std::rc::Rc;

use dpop_model::ConstraintId;

use crate::table::{Source, Table, ValueMessage};

/// What an agent of the DPOP family joined, made and was told.
#[derive(Default)]
pub struct TableNotes {
    pub(crate) sources: OnceCell<Vec<Source>>,
    pub(crate) filters: OnceCell<Vec<ConstraintId>>,
    pub(crate) table: OnceCell<Rc<dyn Table>>,
    pub(crate) received: OnceCell<Option<ValueMessage>>,
}

impl TableNotes {
    /// Its table. A root keeps it; any other agent sends it to its parent.
    pub fn table(&self) -> Option<&dyn Table> {
        self.table.get().map(|table| &**table)
    }

    /// Other agents' hard constraints that lie inside its separator, if it may read them. They remove
    /// rows from its table, and add nothing to those that stay.
    pub fn filters(&self) -> &[ConstraintId] {
        self.filters.get().map_or(&[], |filters| filters)
    }

    /// The VALUE message from its parent.
    pub fn received(&self) -> Option<&ValueMessage> {
        self.received.get()?.as_ref()
    }
}
