//! Explanations as data. Each step of a run has an [`Explanation`], made of [`Phrase`]s in which
//! names and numbers are still ids and integers. `tutor` and the inspector fill those in and lay
//! them out, without knowing the algorithm.
//!
//! An algorithm explains its own operations, by noting a [`Reason`] with each. The steps that
//! algorithms share, such as those of the pseudo-tree, are explained in `steps`.

mod block;
mod decision;
mod explanation;
mod marking;
mod phrase;
mod reason;
mod steps;
mod vocabulary;

pub use block::{Block, BlockRow, Mark};
pub use decision::Decision;
pub use explanation::Explanation;
pub use marking::Marking;
pub use phrase::Phrase;
pub(crate) use phrase::phrase;
pub(crate) use reason::{Context, Reason, Reasons};
pub(crate) use steps::Explainer;
pub use vocabulary::{agree, best_adjective, infinity_sign, row_noun};
