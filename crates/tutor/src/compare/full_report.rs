//! A comparison with all its numbers, for other programs to read. Those rely on the columns, so
//! none is ever renamed or moved.

use dpop_model::generate::Parameter;
use dpop_model::{Comparison, Sweep};
use dpop_solver::{KINDS_IN_THE_PAPER, descriptors};

use crate::{Measure, Measurement, Report, RunStatus};

/// The kinds of message that have a column in every CSV, whichever algorithms ran.
const FIXED_MESSAGE_COLUMNS: [&str; 11] = KINDS_IN_THE_PAPER;

const RESULT_COLUMNS: [&str; 5] = ["algorithm", "status", "utility", "running_agents", "messages"];

const METRIC_COLUMNS: [&str; 9] = [
    "util_rows",
    "util_size_largest",
    "util_size_total",
    "induced_width",
    "simulated_ms",
    "solve_ms",
    "remark",
    "cycles",
    "nccc",
];

const PROGRAM_COLUMNS: [&str; 4] =
    ["util_programs", "disclosed_constraints", "busiest_work", "total_work"];

impl Report {
    /// A row for each run with all its numbers, unrounded, for other programs to read. `instance`
    /// names what was solved, unless it is a sweep.
    pub fn in_full(comparison: &Comparison, instance: &str, runs: &[Measurement]) -> Self {
        let layout = Layout {
            instance,
            sweep: comparison.sweep.as_ref(),
            later_kinds: later_kinds(comparison),
            has_programs: !Measure::of_programs(comparison.contenders.iter().copied()).is_empty(),
        };
        Self { columns: layout.columns(), rows: runs.iter().map(|run| layout.row(run)).collect() }
    }
}

/// All that decides which columns there are.
struct Layout<'a> {
    instance: &'a str,
    sweep: Option<&'a Sweep>,
    later_kinds: Vec<&'static str>,
    has_programs: bool,
}

impl Layout<'_> {
    fn columns(&self) -> Vec<String> {
        let mut columns = vec!["instance".to_owned()];
        if self.sweep.is_some() {
            // Any value would do, as only the names are read.
            columns.extend(self.parameters(1.0).iter().map(|(name, _)| name.to_string()));
            columns.push("seed".to_owned());
        }
        columns.extend(RESULT_COLUMNS.map(str::to_owned));
        columns.extend(FIXED_MESSAGE_COLUMNS.map(message_column));
        columns.extend(METRIC_COLUMNS.map(str::to_owned));
        columns.extend(self.later_kinds.iter().copied().map(message_column));
        if self.has_programs {
            columns.extend(PROGRAM_COLUMNS.map(str::to_owned));
        }
        columns
    }

    fn row(&self, run: &Measurement) -> Vec<String> {
        let messages = &run.metrics.messages;
        let mut cells = vec![match self.sweep {
            Some(sweep) => sweep.generator.to_string(),
            None => self.instance.to_owned(),
        }];
        if let Some((value, seed)) = run.trial.point {
            cells.extend(self.parameters(value).iter().map(|(_, number)| number.to_string()));
            cells.push(seed.to_string());
        }
        cells.extend(result_cells(run));
        cells.extend(FIXED_MESSAGE_COLUMNS.map(|kind| messages.of(kind).to_string()));
        cells.extend(metric_cells(run));
        cells.extend(self.later_kinds.iter().map(|kind| messages.of(kind).to_string()));
        if self.has_programs {
            cells.extend(program_cells(run));
        }
        cells
    }

    /// The generator's parameters where the one that varies has this `value`.
    fn parameters(&self, value: f64) -> Vec<(Parameter, f64)> {
        let Some(sweep) = self.sweep else { return Vec::new() };
        sweep.generator.with(sweep.vary, value).unwrap_or(sweep.generator).parameters()
    }
}

fn message_column(kind: &str) -> String {
    format!("messages_{}", kind.to_lowercase())
}

fn result_cells(run: &Measurement) -> [String; RESULT_COLUMNS.len()] {
    let has_solution = matches!(run.status, RunStatus::Optimal | RunStatus::Feasible);
    let utility = if has_solution { run.result.clone() } else { String::new() };
    [
        run.trial.contender.to_string(),
        run.status.to_string(),
        utility,
        run.agents.to_string(),
        run.metrics.messages.total().to_string(),
    ]
}

fn metric_cells(run: &Measurement) -> [String; METRIC_COLUMNS.len()] {
    let metrics = &run.metrics;
    [
        metrics.util_rows.to_string(),
        metrics.util_size_largest.to_string(),
        metrics.util_size_total.to_string(),
        metrics.induced_width.to_string(),
        metrics.simulated_ms.to_string(),
        metrics.solve_ms.to_string(),
        run.remark.clone(),
        metrics.cycles.to_string(),
        metrics.nccc.map_or(String::new(), |checks| checks.to_string()),
    ]
}

/// They are empty for an algorithm without programs.
fn program_cells(run: &Measurement) -> [String; PROGRAM_COLUMNS.len()] {
    let Some(costs) = &run.programs else { return Default::default() };
    [
        costs.programs.to_string(),
        costs.disclosed_constraints.to_string(),
        costs.busiest_work.to_string(),
        costs.total_work.to_string(),
    ]
}

/// The contenders' kinds of message that have no fixed column. Theirs go at the end, so that no
/// column ever moves.
fn later_kinds(comparison: &Comparison) -> Vec<&'static str> {
    let contenders = &comparison.contenders;
    let mut kinds = Vec::new();
    for descriptor in descriptors() {
        if !contenders.iter().any(|contender| contender.algorithm() == descriptor.algorithm) {
            continue;
        }
        for kind in descriptor.messages {
            if !FIXED_MESSAGE_COLUMNS.contains(kind) && !kinds.contains(kind) {
                kinds.push(*kind);
            }
        }
    }
    kinds
}
