//! Homework with no server. A [`Homework`] is a link. A student's name gives them their own numbers,
//! and their [`HandIn`] has only their moves, which a [`Marker`] replays. A [`Class`] gathers
//! the hand-ins, and its [`Roster`] says which of them count.
//!
//! ```
//! use std::rc::Rc;
//!
//! use dpop_homework::{HandIn, Homework, Marker, Outline, Problem};
//! use dpop_tutor::practice::Move;
//!
//! let text = "variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)). f(3,0,1). f(5,1,0).";
//! let problem = Problem::new(text.to_owned(), Default::default(), Default::default());
//! let outline = Outline::new("Week 1", true, vec![problem]);
//! let homework = Homework::new(outline, Rc::new(|| 0.0)).unwrap();
//! let hand_in = HandIn::new(&homework, "Student 7", vec![vec![Move::Next]]);
//! let marker = Marker::new(homework, Rc::new(|| 0.0)).unwrap();
//! assert_eq!(marker.mark(&hand_in).unwrap().score.right(), 0);
//! ```

mod class;
mod folder;
mod hand_in;
mod homework;
mod marker;
mod names;
mod numbers;
mod points;
mod replay;
mod roster;
mod scorm;
mod search;
mod set;
mod suspend;

pub use class::{Class, glance_at};
pub use hand_in::HandIn;
pub use homework::{Homework, Problem};
pub use marker::{Mark, Marker};
pub use points::{NO_EXAM, describe_points, describe_scoring, percent};
pub use roster::{Conflict, Rival, Roster, Table};
pub use scorm::{PACKAGED, package};
pub use set::Outline;
pub use suspend::Suspended;
