//! What a user can do in Explore.

use dpop_engine::{ExportRequest, Framing};
use dpop_model::{AgentId, Options};

use super::cursor::Move;
use super::trial::Try;

pub(crate) enum Action {
    Move(Move),
    Try(Try),
    SetOptions(Options),
    /// Sends the token of the step on screen to this agent instead.
    Visit(AgentId),
    TogglePseudocode,
    SetMemory(u64),
    SetSeconds(Option<u32>),
    SetFraming(Framing),
    /// Whether the board stands in place of the graph.
    ShowBoard(bool),
    Export(ExportRequest, Delivery),
    Stop,
    Retry,
    /// Gives up a long run for now, to try values by hand.
    TryFirst,
    /// Leaves for Draw.
    Draw,
    /// Leaves for Draw, with an empty drawing.
    DrawNew,
    FirstLesson,
}

/// Where an exported text goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Delivery {
    Copy,
    Download,
    Scratchpad,
}

/// How a component reports an action.
pub(super) type Dispatch = yew::Callback<Action>;

/// A click handler that makes this move.
pub(super) fn on_move(dispatch: &Dispatch, movement: Move) -> yew::Callback<yew::MouseEvent> {
    dispatch.reform(move |_| Action::Move(movement.clone()))
}
