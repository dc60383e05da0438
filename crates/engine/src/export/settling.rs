//! How much of a run with rounds is worth handing out.

use dpop_solver::{Run, StepKind};

/// Steps that are left out, and why.
pub(super) struct Omission {
    /// Their positions.
    pub steps: std::ops::Range<usize>,
    /// A sentence.
    pub remark: String,
}

/// The position of the step at which this `round` ends. `None` if the trace does not have it.
pub(super) fn end_of_round(run: &Run, round: usize) -> Option<usize> {
    run.steps().iter().position(|step| step.kind == StepKind::Round { round })
}

/// The first round from which no value changes any more. In an unsettled run, that is after the last.
pub(super) fn first_still_round(run: &Run) -> usize {
    run.history().last_change(&run.instance) + 1
}

/// The rounds after the first that has changed nothing for good. `None` if there are none.
pub(super) fn after_settling(run: &Run) -> Option<Omission> {
    let still = first_still_round(run);
    let last = run.history().rounds().len().checked_sub(1)?;
    if still >= last {
        return None;
    }
    let remark = format!("No value changes from round {still} to round {last}, so it ends here.");
    Some(Omission { steps: end_of_round(run, still)? + 1..end_of_rounds(run), remark })
}

/// The position of the first step after all rounds, and after any gap in their trace.
pub(super) fn end_of_rounds(run: &Run) -> usize {
    let is_in_a_round = |kind: &StepKind| {
        matches!(
            kind,
            StepKind::Round { .. } | StepKind::Skipped { .. } | StepKind::Operation { .. }
        )
    };
    run.steps().iter().rposition(|step| is_in_a_round(&step.kind)).map_or(0, |last| last + 1)
}
