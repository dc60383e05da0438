//! Names that only programs written against 0.1.0 use.

use crate::MemoryReservation;

/// Memory reserved from a budget.
#[deprecated(note = "use `MemoryReservation`")]
pub type Charge = MemoryReservation;
