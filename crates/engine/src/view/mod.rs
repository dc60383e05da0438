//! What Explore and Practise show of a run, worked out on the page's own thread.

mod colour;
mod compose;
mod factors;
mod framing;
mod label_room;
mod labels;
mod legibility;
mod marks;
mod messages;
mod run;
mod scene;

pub use colour::Colour;
pub(crate) use colour::MAX_COLOURS;
pub use framing::{Framing, Screen};
pub(crate) use labels::TYPE_SIZE;
pub use run::{Cost, RunView};
pub use scene::{
    Badge, EdgeKind, FlightLabel, Flights, Scene, SceneEdge, SceneFactor, SceneMessage, SceneNode,
    SceneVector,
};
