//! What Explore and Practise draw of a run, worked out on the page's own thread.

mod compose;
mod labels;
mod run;
mod scene;

pub use run::{Cost, Framing, RunView};
pub use scene::{EdgeKind, Scene, SceneEdge, SceneMessage, SceneNode};
