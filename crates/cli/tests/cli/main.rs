//! The `dpop` command, run as a user runs it.

mod asp;
#[path = "../../../../tests/clingo/mod.rs"]
mod clingo;
mod commands;
mod compare;
mod corpus;
mod docs;
mod dpop;
mod frozen;
mod limits;
mod mark;
mod no_answer;
mod nothing_silent;
mod order;
mod parameters;
mod programs;
mod snapshots;
mod terminal;
