//! The evaluator, against definitions and worked cases.

mod diagnostics;
mod relation;
mod search;
mod syntax;
