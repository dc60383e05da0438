//! Why a worker has died.

use super::frame;
use super::panic::PANIC;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Failure {
    /// It never came to life.
    Start,
    /// The browser refused it memory.
    Memory,
    /// Our own code has failed.
    Panic,
    Unknown,
}

impl Failure {
    /// What the browser's message says. A panic throws an error of its own, so only a failed
    /// allocation leads to WebAssembly's instruction `unreachable`.
    pub(super) fn from_error(message: &str) -> Option<Self> {
        if message.contains(PANIC) {
            return Some(Self::Panic);
        }
        let signs = ["unreachable", "out of memory", "allocation failed", "allocate memory"];
        let words = message.to_lowercase();
        if signs.iter().any(|sign| words.contains(sign)) { Some(Self::Memory) } else { None }
    }

    /// What has happened, in a sentence.
    pub(crate) fn sentence(self) -> &'static str {
        match self {
            Self::Start => "The solver could not be started.",
            Self::Memory => "The browser refused the solver more memory.",
            Self::Panic => "The solver has stopped on a fault of ours, and not of yours.",
            Self::Unknown => "The solver stopped unexpectedly.",
        }
    }
}

/// What to tell the user of a worker that never came to life.
pub(crate) fn describe_no_start(failure: Failure) -> String {
    let advice = if failure == Failure::Memory {
        "Close other tabs and reload the page, or use a device with more memory."
    } else if frame::hides_origin() {
        "This frame's sandbox lacks “allow-same-origin”. Open the page in a tab of its own."
    } else {
        "Check the connection and try again. If the site has been updated, reload the page: \
         your work is kept."
    };
    format!("{} {advice}", failure.sentence())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_allocation_is_told_from_other_errors() {
        let memory = [
            "Uncaught RuntimeError: unreachable",
            "RuntimeError: unreachable executed",
            "RuntimeError: Unreachable code should not be executed (evaluating 'f()')",
            "RangeError: WebAssembly.instantiate(): Out of memory: Cannot allocate Wasm memory",
            "RangeError: Array buffer allocation failed",
        ];
        assert_eq!(memory.map(Failure::from_error), [Some(Failure::Memory); 5]);
        let panic = "Uncaught Error: DPOP Explorer panicked at a.rs:1:1: entered unreachable code";
        assert_eq!(Failure::from_error(panic), Some(Failure::Panic));
        let others = [
            "Uncaught RangeError: Maximum call stack size exceeded",
            "TypeError: Failed to fetch dynamically imported module",
        ];
        assert_eq!(others.map(Failure::from_error), [None; 2]);
    }
}
