//! What an agent leaves behind for people to look at.

use std::cell::OnceCell;
use std::rc::Rc;

use dpop_asp::{Diagnostic, Program};
use dpop_model::Module;

use super::{LocalProblem, Names, UtilMessage, ValueMessage};

/// One agent's work. Each entry is written once, so it never changes after the step that made it.
/// An entry is missing if the run stopped before then.
pub struct Notebook {
    module: Rc<Module>,
    identifier: String,
    pub(crate) local: OnceCell<LocalProblem>,
    pub(super) util_program: OnceCell<Program>,
    pub(super) table: OnceCell<Rc<UtilMessage>>,
    pub(super) received: OnceCell<Option<ValueMessage>>,
    pub(super) value_program: OnceCell<Program>,
    pub(super) chosen: OnceCell<ValueMessage>,
    pub(crate) warnings: OnceCell<Vec<Diagnostic>>,
}

impl Notebook {
    pub(crate) fn new(module: Rc<Module>, names: &Names) -> Self {
        let (local, util_program, table, received, value_program, chosen, warnings) =
            Default::default();
        let identifier = names.agent().to_owned();
        Self {
            module,
            identifier,
            local,
            util_program,
            table,
            received,
            value_program,
            chosen,
            warnings,
        }
    }

    /// What the agent knew at the start.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The agent's name as its predicates spell it: letters, digits and `_`, unique in the run.
    pub fn identifier(&self) -> &str {
        &self.identifier
    }

    /// The very program that it evaluated for its table.
    pub fn util_program(&self) -> Option<&Program> {
        self.util_program.get()
    }

    /// Its table. A root keeps it; any other agent sends it to its parent.
    pub fn table(&self) -> Option<&UtilMessage> {
        self.table.get().map(|table| &**table)
    }

    /// The VALUE message from its parent.
    pub fn received(&self) -> Option<&ValueMessage> {
        self.received.get()?.as_ref()
    }

    /// The very program that it evaluated to choose its values.
    pub fn value_program(&self) -> Option<&Program> {
        self.value_program.get()
    }

    /// The values that it chose.
    pub fn chosen(&self) -> Option<&ValueMessage> {
        self.chosen.get()
    }
}
