//! The results of a comparison as rows of text, for the page and the terminal.

use dpop_model::generate::Parameter;
use dpop_model::{Contender, Sweep};

use crate::{Measure, Measurement, RunStatus, group_digits, list, runs_at};

const MEASURES: [Measure; 6] = [
    Measure::Messages,
    Measure::LargestUtil,
    Measure::TotalUtil,
    Measure::Width,
    Measure::SimulatedTime,
    Measure::RealTime,
];

const ROWS_FIRST: [Measure; 7] = [
    Measure::Rows,
    Measure::TotalUtil,
    Measure::LargestUtil,
    Measure::Messages,
    Measure::Width,
    Measure::SimulatedTime,
    Measure::RealTime,
];

/// A table of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// The name of each column.
    pub columns: Vec<String>,
    /// The cells of each row.
    pub rows: Vec<Vec<String>>,
}

impl Report {
    /// A row for each run on one instance.
    pub fn side_by_side(runs: &[Measurement]) -> Self {
        Self::measured_by(&MEASURES, runs)
    }

    /// Like [`Self::side_by_side`], but led by the rows or cells that were sent, beside their size
    /// in the paper's unit.
    pub fn rows_first(runs: &[Measurement]) -> Self {
        Self::measured_by(&ROWS_FIRST, runs)
    }

    fn measured_by(measures: &[Measure], runs: &[Measurement]) -> Self {
        let measures = with_special_measures(measures, runs);
        let is_proven = runs.iter().all(|run| run.status != RunStatus::Feasible);
        let total = if is_proven { "Optimum" } else { "Total" };
        Self {
            columns: columns(&["Algorithm", total, "Agents"], &measures),
            rows: runs.iter().map(|run| run_row(run, &measures)).collect(),
        }
    }

    /// A row for each value and contender that has run, with the means over the solved seeds.
    /// Each row comes with its contender and value.
    pub fn of_sweep(sweep: &Sweep, runs: &[Measurement]) -> (Self, Vec<(Contender, f64)>) {
        let measures = with_special_measures(&MEASURES, runs);
        let mut rows = Vec::new();
        let mut groups = Vec::new();
        for run in runs {
            // Each group has exactly one run with the first seed.
            let Some((value, 1)) = run.trial.point else { continue };
            rows.push(sweep_row(runs, run.trial.contender, value, &measures));
            groups.push((run.trial.contender, value));
        }
        let columns = columns(&[sweep.vary.title(), "Algorithm", "Solved", "Agents"], &measures);
        (Self { columns, rows }, groups)
    }
}

/// The `measures`, and those that only some of the contenders in `runs` call for.
fn with_special_measures(measures: &[Measure], runs: &[Measurement]) -> Vec<Measure> {
    let contenders = runs.iter().map(|run| run.trial.contender);
    let of_programs = Measure::of_programs(contenders.clone());
    let of_concurrency = Measure::of_concurrency(contenders);
    [measures, of_programs, of_concurrency].concat()
}

fn columns(leading: &[&str], measures: &[Measure]) -> Vec<String> {
    let mut columns: Vec<String> = leading.iter().map(|&name| name.to_owned()).collect();
    columns.extend(measures.iter().map(|measure| measure.title().to_owned()));
    columns
}

fn run_row(run: &Measurement, measures: &[Measure]) -> Vec<String> {
    let result = if run.status == RunStatus::Feasible {
        format!("{}, unproven", run.result)
    } else {
        run.result.clone()
    };
    let agents =
        if run.status == RunStatus::Error { "–".to_owned() } else { group_digits(run.agents) };
    let mut cells = vec![run.trial.contender.title().to_owned(), result, agents];
    cells.extend(measures.iter().map(|measure| measure.format(measure.mean([run]))));
    cells
}

/// The row for all seeds of one `contender` at one `value`.
fn sweep_row(
    runs: &[Measurement],
    contender: Contender,
    value: f64,
    measures: &[Measure],
) -> Vec<String> {
    let group: Vec<&Measurement> = runs_at(runs, contender, value).collect();
    let agents = group.iter().map(|run| run.agents).max().unwrap_or(0);
    let mut cells = vec![
        value.to_string(),
        contender.title().to_owned(),
        describe_solved(&group),
        group_digits(agents),
    ];
    for measure in measures {
        cells.push(measure.format(measure.mean(group.iter().copied())));
    }
    cells
}

/// Such as `3 of 5, out of memory or out of time`.
fn describe_solved(group: &[&Measurement]) -> String {
    let solved = group.iter().filter(|run| run.is_solved()).count();
    let share = format!("{solved} of {}", group.len());
    let mut causes = Vec::new();
    for run in group.iter().filter(|run| !run.is_solved()) {
        causes.push(if run.status == RunStatus::Feasible { "unproven" } else { &run.result });
    }
    causes.sort_unstable();
    causes.dedup();
    if causes.is_empty() { share } else { format!("{share}, {}", causes.join(" or ")) }
}

/// What a sweep keeps the same, such as `Random graph with domain = 6 and p1 = 0.6`.
pub fn describe_sweep(sweep: &Sweep) -> String {
    let mut settings = Vec::new();
    for (name, value) in sweep.generator.parameters() {
        if name == sweep.vary {
            continue;
        }
        // Fewer variables than agents leave an agent for each.
        let is_capped = name == Parameter::Agents
            && sweep.vary == Parameter::Variables
            && sweep.values.iter().any(|&variables| variables < value);
        let relation = if is_capped { "≤" } else { "=" };
        settings.push(format!("{name} {relation} {value}"));
    }
    format!("{} with {}", sweep.generator.title(), list(settings))
}
