//! What a user can do in Draw.

use dpop_formats::Field;
use dpop_model::ConstraintId;

use super::edit::{Edit, Selection};

pub(crate) enum Action {
    Edit(Edit),
    Arrange,
    /// The text beside the drawing has changed.
    TypeText(String),
    /// The text in a box has changed.
    Type(Field, String),
    /// The box that was typed in has been left. The state knows which that is, so it does no harm
    /// if the browser reports this after another document has taken the page.
    Commit,
    /// Puts what a box shows in force, even if that was refused before.
    Apply(Field),
    /// Has a box show what is in force.
    Discard(Field),
    /// Shows a table's rule editor, or sets it aside with what was typed in it.
    ShowRule(ConstraintId, bool),
    /// Takes the numbers of a rule that counts in a finer unit as whole numbers.
    CountInWholeNumbers(ConstraintId),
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

impl Action {
    /// Whether what is half typed in a box is to be committed before this is done.
    pub(crate) fn ends_typing(&self) -> bool {
        !matches!(
            self,
            Self::Type(..) | Self::Discard(_) | Self::Pause | Self::Edit(Edit::Paste(..))
        )
    }
}

/// How a component reports an action.
pub(super) type Dispatch = yew::Callback<Action>;
