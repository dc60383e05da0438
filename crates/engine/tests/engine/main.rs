//! The engine, through its requests and replies.

mod handouts;
mod latex;
mod painting;
mod reading;
mod support;
