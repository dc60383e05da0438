//! `dpop solve`: the optimum, the assignment and the metrics.

use std::io::{self, Write};

use dpop_asp::Value;
use dpop_model::{Instance, VarId};
use dpop_solver::{Ending, Family, Run, StepKind};
use dpop_tutor::{RunStatus, message_counts};
use serde_json::json;

use crate::arguments::ProblemArgs;
use crate::escape::one_line;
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

/// A total, and the values that reach it.
type Solution = (i64, Vec<(VarId, Value)>);

fn solution(run: &Run) -> Option<Solution> {
    let (utility, values) = run.ending().solution()?;
    Some((utility, run.instance.variable_ids().zip(values.iter().cloned()).collect()))
}

fn to_json(run: &Run) -> serde_json::Value {
    let instance = &run.instance;
    // Going through text keeps every digit, where a float would not.
    let number = |total: i64| instance.format_utility(total).parse::<serde_json::Number>().ok();
    let parts = |(utility, values): Solution| {
        let entry = |(id, value): (VarId, Value)| {
            let value = value.as_int().map_or_else(|| json!(value.plain()), |number| json!(number));
            (instance[id].name.to_string(), value)
        };
        (number(utility), values.into_iter().map(entry).collect::<serde_json::Map<_, _>>())
    };
    let (utility, assignment) = solution(run).map(parts).unzip();
    let mut result = json!({
        "status": RunStatus::of(run.ending()).to_string(),
        "objective": instance.objective,
        "utility": utility,
        "assignment": assignment,
        "metrics": run.metrics,
    });
    if run.descriptor().sends_programs() {
        result["program_costs"] = json!(run.program_costs());
        result["util_messages"] =
            run.steps().iter().filter_map(|step| util_message(run, &step.kind)).collect();
    }
    if run.descriptor().has_rounds() {
        let rounds = run.history().rounds().iter().skip(1);
        result["history"] = rounds.map(|round| json!(round.total().and_then(number))).collect();
    }
    if let Some((utility, assignment)) = run.best_found().map(parts) {
        result["best_found"] = json!({ "utility": utility, "assignment": assignment });
    }
    result
}

fn util_message(run: &Run, step: &StepKind) -> Option<serde_json::Value> {
    let (form, size) = match *step {
        StepKind::Util { size, .. } => ("table", size),
        StepKind::Program { size, .. } => ("program", size),
        _ => return None,
    };
    let (from, to) = step.message()?;
    let disclosed = run.disclosed(from, to).len();
    let [from, to] = [from, to].map(|id| run.instance[id].name.to_string());
    Some(json!({ "from": from, "to": to, "form": form, "size": size, "disclosed": disclosed }))
}

fn write_solution(
    heading: &str,
    (utility, values): Solution,
    instance: &Instance,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{heading}: {} ({})", instance.format_utility(utility), instance.objective)?;
    writeln!(out, "assignment:")?;
    values.iter().try_for_each(|(id, value)| {
        writeln!(out, "  {}", one_line(&format!("{} = {}", instance[*id].name, value.plain())))
    })
}

fn write_text(run: &Run, out: &mut impl Write) -> io::Result<()> {
    let instance = &run.instance;
    let metrics = &run.metrics;
    writeln!(out, "status: {}", RunStatus::of(run.ending()))?;
    if let Some(solution) = solution(run) {
        write_solution("utility", solution, instance, out)?;
    } else if let Some(best) = run.best_found() {
        let part =
            if best.1.len() < instance.variables.len() { " for one part of the graph" } else { "" };
        write_solution(&format!("best found{part}, unproven"), best, instance, out)?;
    } else if let Ending::Infeasible { .. } = run.ending() {
        writeln!(out, "{}", one_line(&dpop_tutor::describe_outcome(run).detail))?;
    }
    if matches!(run.ending(), Ending::Feasible { .. }) {
        let cause = match run.descriptor().family {
            Family::Satisfaction => "satisfies the hard constraints and ignores utilities",
            _ => "reports the best assignment that it has seen",
        };
        writeln!(out, "unproven: {} {cause}", run.options.algorithm.title())?;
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
    if let Some(costs) = run.program_costs().filter(|_| run.descriptor().sends_programs()) {
        writeln!(out, "UTIL programs: {}", costs.programs)?;
        writeln!(
            out,
            "constraints disclosed: {} of {}",
            costs.disclosed_constraints,
            instance.constraints.len()
        )?;
        writeln!(
            out,
            "steps of work: {} by the busiest agent, {} in all",
            costs.busiest_work, costs.total_work
        )?;
    }
    writeln!(
        out,
        "time: {:.1} ms, or {:.1} ms with a computer for each agent",
        metrics.solve_ms, metrics.simulated_ms
    )
}
