//! Where things go on the canvas: agents, the routes of edges, and room for labels. Lengths are
//! pixels at a zoom of 1.
//!
//! ```
//! use dpop_layout::{Point, RADIUS, arrange};
//! use dpop_model::AgentId;
//!
//! let fixed = Point::new(0.0, 0.0);
//! let points = arrange(&[Some(fixed), None], &[(AgentId(0), AgentId(1))]);
//! assert_eq!(points[0], fixed);
//! assert!(points[1].distance(fixed) > 2.0 * RADIUS);
//! ```

mod bounds;
mod camera;
mod circle;
mod curve;
mod force;
mod line;
mod placement;
mod point;
mod room;
mod scroll;
mod sketch;
mod spots;
mod text;
mod tooltip;
mod tree;

pub use bounds::Bounds;
pub use camera::Camera;
pub use circle::{CircleLine, MAX_READ_AT_ONCE, fit_in_circle, least_type, type_in_circle};
pub use curve::{Curve, polyline};
pub use force::{arrange, place_agents};
pub use placement::{CAPTION, Density, MAX_ROUTED, MESSAGE, Placement, Route};
pub use point::{Point, RADIUS};
use room::Room;
pub use scroll::Scroll;
pub use sketch::{Hub, Sketch};
pub use text::{fit_lines, mono_width, name_parts, shorten, text_width};
pub use tooltip::place_tooltip;
