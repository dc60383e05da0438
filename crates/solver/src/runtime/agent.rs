//! What an agent of any algorithm starts with.

use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::Module;

use super::blackboard::Handle;
use super::master::Briefing;
use crate::trace::Notebook;

/// Everything that an agent has. The instance is not among it.
pub(crate) struct Agent {
    pub module: Rc<Module>,
    pub briefing: Briefing,
    pub board: Handle,
    pub budget: Budget,
    /// Where it leaves its work for people to look at. No other agent can read it.
    pub notebook: Rc<Notebook>,
}
