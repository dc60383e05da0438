//! The colours of the phases.

use dpop_solver::Stage;

/// The CSS class that gives an element the colour of a phase.
pub(crate) fn phase_class(phase: Stage) -> &'static str {
    match phase {
        Stage::Arrange => "phase-tree",
        Stage::Work => "phase-util",
        Stage::Decide => "phase-value",
    }
}

/// The class that gives a kind of message its colour and its dashes, by its position in the descriptor.
pub(super) fn kind_class(kind: usize) -> &'static str {
    const LOOKS: [&str; 6] = ["kind-0", "kind-1", "kind-2", "kind-3", "kind-4", "kind-5"];
    LOOKS[kind % LOOKS.len()]
}
