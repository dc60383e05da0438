//! The page: Yew components and Web APIs, in one folder for each thing that a user sees.
//!
//! - `app` is the shell, with the menus, the dialogs and the root reducer.
//! - `draw`, `explore`, `practise` and `compare` are the modes. `lessons`, `generate` and
//!   `scratchpad` open over them. Each has its reducer in a `state` module, beside its components.
//! - `homework` takes the place of all that while an assignment is open. It shares `questions` with `practise`.
//! - `widgets` has the parts that they share, and `browser` wraps the Web APIs.
//!
//! One WebAssembly module is built from this crate, and started in the page and in each worker. All
//! that it does at its start is this:
//!
//! ```
//! if cfg!(target_arch = "wasm32") {
//!     dpop_web::start_page();
//! }
//! ```

mod app;
mod browser;
mod compare;
mod document;
mod draw;
mod explore;
mod generate;
mod homework;
mod lessons;
mod page;
mod practise;
mod questions;
mod scratchpad;
mod widgets;
mod workspace;

/// Runs the page, or a worker if that is where the module has been started.
pub fn start_page() {
    browser::panic::handle();
    match web_sys::window() {
        Some(_) => drop(yew::Renderer::<page::Page>::with_root(browser::root("page")).render()),
        None => browser::worker::serve(),
    }
}
