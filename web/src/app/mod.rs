//! The shell: the header, its menus and dialogs, and what ties the root reducer to the browser.

mod delivery;
mod dialogs;
mod focus;
mod header;
mod keys;
mod notice;
mod root;
mod state;
mod tab;
mod welcome;

pub(crate) use root::App;
