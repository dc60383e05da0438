//! The colours of the phases.

use dpop_solver::Phase;

/// The CSS class that gives an element the colour of a phase.
pub(crate) fn phase_class(phase: Phase) -> &'static str {
    match phase {
        Phase::Tree => "phase-tree",
        Phase::Util => "phase-util",
        Phase::Value => "phase-value",
    }
}
