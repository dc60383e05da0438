//! Edits of an instance.

mod edit;
