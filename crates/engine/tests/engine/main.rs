//! The engine, through its requests and replies.

mod handouts;
mod latex;
mod reading;
mod support;
