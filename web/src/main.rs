//! The page and its worker. They are one program, which looks at where it has been started.
//!
//! - `engine` reads and solves instances, in the worker.
//! - `wire` is what the two say to each other.
//! - `state` is the page's one reducer, and `geometry` places things on the canvas.
//! - `ui` only draws the state, and `browser` wraps the Web APIs.
//!
//! All but the last two are plain Rust, and are tested natively.

mod browser;
mod engine;
mod examples;
mod geometry;
mod lp;
mod state;
mod ui;
mod wire;

fn main() {
    browser::log_panics();
    match web_sys::window() {
        Some(_) => drop(yew::Renderer::<ui::App>::new().render()),
        None => browser::worker::serve(),
    }
}
