//! The site's lessons being taken, with the real engine as the worker.

mod faults;
mod taking;
mod user;
