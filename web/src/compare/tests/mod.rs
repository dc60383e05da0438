//! Compare from its form to its charts, with the real engine as its worker.

mod form;
mod instance;
mod sweep;
mod user;
