//! What an agent leaves behind for people to look at. No agent reads another's notebook.

mod programs;
mod search;
mod tables;

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use dpop_model::Module;

use crate::table::ValueMessage;
pub(crate) use programs::LazyProgram;
pub use programs::{MoreTies, ProgramNotes};
pub(crate) use search::RoundNotes;
pub use search::SearchNotes;
pub use tables::TableNotes;

/// One agent's work. Each entry is written once, so it never changes after the step that made it.
/// An entry is missing if the run stopped before then.
///
/// The notebook itself has what every agent notes. Each family of algorithms has notes of its own,
/// which the others leave empty.
pub struct Notebook {
    module: Rc<Module>,
    identifier: String,
    pub(crate) chosen: OnceCell<ValueMessage>,
    /// What it has proven of its component: the optimum, or that there is none.
    pub(crate) verdict: OnceCell<Option<i64>>,
    pub(crate) work: Cell<u64>,
    /// The notes of an agent of the DPOP family.
    pub tables: TableNotes,
    /// The notes of an agent that works with ASP.
    pub programs: ProgramNotes,
    /// The notes of an agent that searches by branch and bound.
    pub search: SearchNotes,
    pub(crate) rounds: RoundNotes,
    /// Whatever else its algorithm needs to explain its steps.
    own: OnceCell<Rc<dyn Any>>,
}

impl Notebook {
    pub(crate) fn new(module: Rc<Module>, identifier: String) -> Self {
        Self {
            module,
            identifier,
            chosen: OnceCell::new(),
            verdict: OnceCell::new(),
            work: Cell::new(0),
            tables: TableNotes::default(),
            programs: ProgramNotes::default(),
            search: SearchNotes::default(),
            rounds: RoundNotes::default(),
            own: OnceCell::new(),
        }
    }

    /// Keeps the one entry that only its own algorithm can read.
    pub(crate) fn keep<Entry: Any>(&self, entry: Entry) -> Rc<Entry> {
        let entry = Rc::new(entry);
        self.own.get_or_init(|| entry.clone());
        entry
    }

    /// The entry that was given to [`Notebook::keep`], if it has this type.
    pub(crate) fn kept<Entry: Any>(&self) -> Option<&Entry> {
        self.own.get()?.downcast_ref()
    }

    /// What the agent knew at the start.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The agent's name as its predicates spell it: letters, digits and `_`, unique in the run.
    pub fn identifier(&self) -> &str {
        &self.identifier
    }

    /// The steps of work that it has done, which are the same on any machine.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// The values that it chose.
    pub fn chosen(&self) -> Option<&ValueMessage> {
        self.chosen.get()
    }
}
