//! What a user can do in Draw.

use dpop_model::ConstraintId;

use super::edit::{Edit, Selection};

pub(crate) enum Action {
    Edit(Edit),
    Arrange,
    /// The text beside the drawing has changed.
    Type(String),
    /// The text of a constraint's rules has changed. `None` goes back to what is in force.
    TypeRule(ConstraintId, Option<String>),
    /// Shows a table's rule editor, or sets it aside with what was typed in it.
    ShowRule(ConstraintId, bool),
    /// The typing has stopped for a moment.
    Pause,
    RevertText,
    Undo,
    Redo,
    Select(Selection),
    /// Selects this too, or no longer. After `Nothing`, each click does so.
    Toggle(Selection),
    SelectSeveral(Vec<Selection>),
    SelectAll,
    DismissRemark,
    /// Starts a blank drawing.
    New,
    /// Leaves for Explore.
    Run,
}

/// How a component reports an action.
pub(super) type Dispatch = yew::Callback<Action>;
