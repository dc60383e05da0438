//! The one painter of graphs, for the page, SVG, PNG, slides and TikZ.
//!
//! ```text
//! Scene, Board, Sketch ──► Picture ──► Shape ──► Pen ──► Yew, SVG or TikZ
//!                          of Parts    with a Role
//! ```
//!
//! A [`Picture`] is layers of [`Part`]s, such as one agent or one edge. A part is painted as
//! [`Shape`]s. A shape says where it is and what it means, which is its [`Role`], and the table in
//! `pens.rs` gives each role its [`Pen`]. A writer only spells out forms and pens, so a new mark
//! needs a role, a row of that table and the code that places it, and then it is in every format.

mod agent;
mod board;
mod edge;
mod factor;
mod hub;
mod ink;
mod label;
mod legend;
mod message;
mod pen;
mod pens;
mod picture;
mod role;
mod scene;
mod shape;
mod sketch;

pub use ink::{Ink, Rgb, Theme};
pub use label::hint;
pub use legend::Sample;
pub use pen::{Face, Lettering, Pen, Stroke};
pub use picture::{Part, Picture, Still};
pub use role::{Rim, Role};
pub use scene::{Emphasis, Question};
pub use shape::{Anchor, Form, Group, Item, Shape, Target, phase_class};
pub use sketch::Selected;
