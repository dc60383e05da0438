//! UTIL tables in their several forms, and what goes into them and comes out of them.

mod assembly;
mod diagram;
mod dimension;
mod facts;
mod join;
mod program;
mod rows;
mod values;

pub(crate) use assembly::Assembly;
pub(crate) use diagram::Node;
pub use diagram::{Branch, Diagram};
pub(crate) use dimension::{Dimension, ids};
pub(crate) use facts::info_facts;
pub use facts::{UtilMessage, UtilRow};
pub(crate) use join::DeriveJoin;
pub use join::{JoinRow, JoinTable, Source};
pub(crate) use program::{Author, Definition, Message, Topic, defined_by};
pub use program::{ProgramMessage, ProgramPart};
pub use rows::Table;
pub use values::ValueMessage;
