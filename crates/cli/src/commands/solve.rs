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
use crate::input::{Problem, Trace, finish};

pub(crate) fn solve(
    arguments: &ProblemArgs,
    json: bool,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let run = Problem::read(arguments)?.solve(&arguments.limits, Trace::Unwanted)?;
    if json {
        writeln!(out, "{}", to_json(&run))?;
    } else {
        write_answer(&run, out)?;
        write_metrics(&run, out)?;
    }
    finish(run)
}

/// A total, and the values that reach it.
struct Solution {
    utility: i64,
    values: Vec<(VarId, Value)>,
}

impl Solution {
    /// The answer that the run has ended with.
    fn of(run: &Run) -> Option<Self> {
        let (utility, values) = run.ending().solution()?;
        let values = run.instance.variable_ids().zip(values.iter().cloned()).collect();
        Some(Self { utility, values })
    }

    /// The best that a run had seen when it was stopped. It may be for only some variables.
    fn best_found(run: &Run) -> Option<Self> {
        let (utility, values) = run.best_found()?;
        Some(Self { utility, values })
    }

    fn write(&self, heading: &str, instance: &Instance, out: &mut impl Write) -> io::Result<()> {
        let utility = instance.format_utility(self.utility);
        writeln!(out, "{heading}: {utility} ({})", instance.objective)?;
        write_assignment(&self.values, instance, out)
    }
}

/// The forbidden assignment that came closest, in a run whose rounds had no allowed one.
struct Closest {
    values: Vec<(VarId, Value)>,
    /// The names of the constraints that forbid it.
    violated: Vec<String>,
}

impl Closest {
    fn of(run: &Run) -> Option<Self> {
        let instance = &run.instance;
        let history = run.history();
        let round = history.closest_forbidden()?;
        let violated =
            history.violated(round, instance).into_iter().map(|id| instance[id].name.to_string());
        Some(Self { values: history.values(round, instance), violated: violated.collect() })
    }
}

fn assignment_json(
    values: &[(VarId, Value)],
    instance: &Instance,
) -> serde_json::Map<String, serde_json::Value> {
    let mut assignment = serde_json::Map::new();
    for (id, value) in values {
        let value = match value.as_int() {
            Some(number) => json!(number),
            None => json!(value.plain()),
        };
        assignment.insert(instance[*id].name.to_string(), value);
    }
    assignment
}

fn write_assignment(
    values: &[(VarId, Value)],
    instance: &Instance,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "assignment:")?;
    for (id, value) in values {
        let line = format!("{} = {}", instance[*id].name, value.plain());
        writeln!(out, "  {}", one_line(&line))?;
    }
    Ok(())
}

fn to_json(run: &Run) -> serde_json::Value {
    let instance = &run.instance;
    // Going through text keeps every digit, where a float would not.
    let number = |total: i64| instance.format_utility(total).parse::<serde_json::Number>().ok();
    let solution = Solution::of(run);
    let utility = solution.as_ref().and_then(|solution| number(solution.utility));
    let assignment = solution.map(|solution| assignment_json(&solution.values, instance));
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
        // The first entry has the starting values, and is no round.
        let rounds = run.history().rounds().iter().skip(1);
        result["history"] = rounds.map(|round| json!(round.total().and_then(number))).collect();
    }
    if let Some(best) = Solution::best_found(run) {
        let utility = number(best.utility);
        let assignment = assignment_json(&best.values, instance);
        result["best_found"] = json!({ "utility": utility, "assignment": assignment });
    }
    if let Some(Closest { values, violated }) = Closest::of(run) {
        result["closest"] =
            json!({ "assignment": assignment_json(&values, instance), "violated": violated });
    }
    if run.is_narrowed() {
        result["heuristic"] = json!(run.options.heuristic);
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
    Some(json!({
        "from": run.instance[from].name.to_string(),
        "to": run.instance[to].name.to_string(),
        "form": form,
        "size": size,
        "disclosed": run.disclosed(from, to).len(),
    }))
}

fn write_answer(run: &Run, out: &mut impl Write) -> io::Result<()> {
    let instance = &run.instance;
    writeln!(out, "status: {}", RunStatus::of(run.ending()))?;
    if let Some(solution) = Solution::of(run) {
        solution.write("utility", instance, out)?;
    } else if let Some(best) = Solution::best_found(run) {
        let is_partial = best.values.len() < instance.variables.len();
        let part = if is_partial { " for one part of the graph" } else { "" };
        best.write(&format!("best found{part}, unproven"), instance, out)?;
    } else if let Some(Closest { values, violated }) = Closest::of(run) {
        writeln!(out, "best seen, but forbidden by: {}", one_line(&violated.join(", ")))?;
        write_assignment(&values, instance, out)?;
    } else if let Ending::Infeasible { .. } = run.ending() {
        writeln!(out, "{}", one_line(&dpop_tutor::describe_outcome(run).detail))?;
    }
    if run.ending().solution().is_some() && dpop_solver::has_only_hard_constraints(instance) {
        writeln!(out, "solved: no constraint is broken")?;
    } else if matches!(run.ending(), Ending::Feasible { .. }) {
        let cause = match run.descriptor().family {
            Family::Satisfaction => "satisfies the hard constraints and ignores utilities",
            _ => "reports the best assignment that it has seen",
        };
        writeln!(out, "unproven: {} {cause}", run.options.algorithm.title())?;
    }
    Ok(())
}

fn write_metrics(run: &Run, out: &mut impl Write) -> io::Result<()> {
    let instance = &run.instance;
    let metrics = &run.metrics;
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
