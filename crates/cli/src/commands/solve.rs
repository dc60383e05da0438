//! `dpop solve`: the optimum, the assignment and the metrics.

use std::io::{self, Write};

use dpop_asp::Value;
use dpop_solver::{Ending, Run};
use dpop_tutor::{RunStatus, message_counts};
use serde_json::json;

use crate::arguments::ProblemArgs;
use crate::failure::Failure;
use crate::input::{Problem, finish};

pub(crate) fn solve(
    arguments: &ProblemArgs,
    json: bool,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let run = Problem::read(arguments)?.solve(&arguments.limits)?;
    if json {
        writeln!(out, "{}", to_json(&run))?;
    } else {
        write_text(&run, out)?;
    }
    finish(run)
}

fn to_json(run: &Run) -> serde_json::Value {
    let instance = &run.instance;
    let (utility, assignment) = match run.ending().solution() {
        Some((utility, assignment)) => {
            let entry = |(variable, value): (&dpop_model::Variable, &Value)| {
                (
                    variable.name.to_string(),
                    value.as_int().map_or_else(|| json!(value.plain()), |number| json!(number)),
                )
            };
            let assignment: serde_json::Map<_, _> =
                instance.variables.iter().zip(assignment).map(entry).collect();
            // Going through text keeps every digit, where a float would not.
            (instance.format_utility(utility).parse::<serde_json::Number>().ok(), Some(assignment))
        }
        None => (None, None),
    };
    json!({
        "status": RunStatus::of(run.ending()).to_string(),
        "objective": instance.objective,
        "utility": utility,
        "assignment": assignment,
        "metrics": run.metrics,
    })
}

fn write_text(run: &Run, out: &mut impl Write) -> io::Result<()> {
    let (instance, metrics) = (&run.instance, &run.metrics);
    writeln!(out, "status: {}", RunStatus::of(run.ending()))?;
    match run.ending() {
        Ending::Optimal { utility, assignment } | Ending::Feasible { utility, assignment } => {
            writeln!(
                out,
                "utility: {} ({})",
                instance.format_utility(*utility),
                instance.objective
            )?;
            writeln!(out, "assignment:")?;
            for (variable, value) in instance.variables.iter().zip(assignment) {
                writeln!(out, "  {} = {}", variable.name, value.plain())?;
            }
        }
        Ending::Infeasible { .. } => writeln!(out, "{}", dpop_tutor::describe_outcome(run).detail)?,
        _ => {}
    }
    let messages: Vec<_> =
        message_counts(run).iter().map(|(kind, count)| format!("{count} {kind}")).collect();
    writeln!(out, "messages: {}", messages.join(", "))?;
    if run.descriptor().tables.is_some() {
        writeln!(out, "UTIL rows: {}", metrics.util_rows)?;
        writeln!(
            out,
            "UTIL size: {} largest, {} total",
            metrics.util_size_largest, metrics.util_size_total
        )?;
        writeln!(out, "induced width: {}", metrics.induced_width)?;
    }
    writeln!(
        out,
        "time: {:.1} ms, or {:.1} ms with a computer for each agent",
        metrics.solve_ms, metrics.simulated_ms
    )
}
