//! What an agent of any algorithm starts with.

use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::Module;

use super::handle::Handle;
use super::master::Briefing;
use crate::trace::Notebook;

/// Everything that an agent has. The instance is not among it.
pub(crate) struct Agent {
    /// Its variables, and the constraints on them.
    pub module: Rc<Module>,
    pub briefing: Briefing,
    pub board: Handle,
    /// The memory and time of the run, which all agents charge their work to.
    pub budget: Budget,
    /// Where it leaves its work for people to look at. No other agent can read it.
    pub notebook: Rc<Notebook>,
}
