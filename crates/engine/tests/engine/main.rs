//! The engine, through its requests and replies.

mod agreement;
mod board;
mod handouts;
mod latex;
mod painting;
mod reading;
mod slides;
mod support;
mod trying;
