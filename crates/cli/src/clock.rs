//! Real time, for the crates that have no clock of their own.

use std::rc::Rc;
use std::time::Instant;

use dpop_asp::Clock;

/// A clock that gives the milliseconds since this call.
pub(crate) fn clock() -> Clock {
    let start = Instant::now();
    Rc::new(move || start.elapsed().as_secs_f64() * 1000.0)
}
