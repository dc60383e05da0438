//! Words for what it costs to send programs in place of tables.

use dpop_solver::{Run, agree};

use crate::words::count;

/// What sending programs cost in `run`. `None` if its algorithm cannot send any.
pub fn describe_costs(run: &Run) -> Option<String> {
    if !run.descriptor().sends_programs() {
        return None;
    }
    let costs = run.program_costs()?;
    Some(format!(
        "{programs} of {messages} {are_programs}, the largest has {values}, and {disclosed} of \
         {constraints} {are} disclosed. The busiest agent does {percent}% of the work.",
        programs = costs.programs,
        messages = count(run.metrics.messages.of("UTIL"), "UTIL message"),
        are_programs = agree(costs.programs as usize, "is a program", "are programs"),
        values = count(run.metrics.util_size_largest, "value"),
        disclosed = costs.disclosed_constraints,
        constraints = count(run.instance.constraints.len(), "constraint"),
        are = agree(costs.disclosed_constraints as usize, "is", "are"),
        percent = costs.busiest_percent(),
    ))
}
