//! What Explore and Practise show of a run, worked out on the page's own thread.

mod board;
mod colour;
mod compose;
mod content;
mod factors;
mod framing;
mod key;
mod label_room;
mod labels;
mod legibility;
mod marks;
mod messages;
mod run;
mod scene;
mod trying;

pub use board::{Board, BoardOutline};
pub(crate) use board::{BoardRow, ClashTable, Piece};
pub use colour::Colour;
pub(crate) use colour::MAX_COLOURS;
pub(crate) use factors::{GREATEST_LABEL_TYPE, LEAST_LABEL_TYPE};
pub use framing::{Framing, Screen};
pub use key::{KeyEntry, KeyLook};
pub(crate) use labels::TYPE_SIZE;
pub(crate) use messages::GREATEST_FLIGHT_TYPE;
pub use run::{Cost, RunView};
pub use scene::{
    Badge, EdgeKind, FlightLabel, Flights, NumberKind, Scene, SceneEdge, SceneFactor, SceneMessage,
    SceneNode, SceneNumber, SceneVector,
};
pub(crate) use trying::GREATEST_NUMBER_TYPE;
