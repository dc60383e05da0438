//! The results of a comparison as rows of text, for the page, the terminal and CSV.

use dpop_model::generate::Parameter;
use dpop_model::{Comparison, Contender, Sweep};
use dpop_solver::{KINDS_IN_THE_PAPER, descriptors};

use crate::measurement::runs_at;
use crate::{Measure, Measurement, RunStatus, group_digits, list};

/// The kinds of message that have a column in every CSV, whichever algorithms ran.
const FIXED_MESSAGE_COLUMNS: [&str; 11] = KINDS_IN_THE_PAPER;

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

    /// The same, led by the rows or cells that were sent, beside their size in the paper's unit.
    pub fn rows_first(runs: &[Measurement]) -> Self {
        Self::measured_by(&ROWS_FIRST, runs)
    }

    fn measured_by(measures: &[Measure], runs: &[Measurement]) -> Self {
        let measures = with_special_measures(measures, runs);
        let row = |run: &Measurement| {
            let agents = if run.status == RunStatus::Error {
                "–".to_owned()
            } else {
                group_digits(run.agents)
            };
            let doubt = if run.status == RunStatus::Feasible { ", unproven" } else { "" };
            let start =
                [run.trial.contender.title().to_owned(), run.result.clone() + doubt, agents];
            start
                .into_iter()
                .chain(measures.iter().map(|measure| measure.format(measure.mean([run]))))
                .collect()
        };
        let is_proven = runs.iter().all(|run| run.status != RunStatus::Feasible);
        let columns = ["Algorithm", if is_proven { "Optimum" } else { "Total" }, "Agents"]
            .into_iter()
            .chain(measures.iter().map(|one| one.title()));
        Self { columns: columns.map(str::to_owned).collect(), rows: runs.iter().map(row).collect() }
    }

    /// A row for each value and contender that has run, with the means over the solved seeds.
    /// Each row comes with its contender and value.
    pub fn of_sweep(sweep: &Sweep, runs: &[Measurement]) -> (Self, Vec<(Contender, f64)>) {
        let firsts = runs.iter().filter_map(|run| {
            Some((run.trial.contender, run.trial.point.filter(|point| point.1 == 1)?.0))
        });
        let groups: Vec<(Contender, f64)> = firsts.collect();
        let measures = with_special_measures(&MEASURES, runs);
        let row = |&(contender, value): &(Contender, f64)| {
            let group = runs_at(runs, contender, value);
            let solved = format!(
                "{} of {}",
                group.clone().filter(|run| run.is_solved()).count(),
                group.clone().count()
            );
            let unsolved = group.clone().filter(|run| !run.is_solved());
            let mut causes: Vec<&str> = unsolved
                .map(|run| match run.status {
                    RunStatus::Feasible => "unproven",
                    _ => &run.result,
                })
                .collect();
            causes.sort_unstable();
            causes.dedup();
            let solved = if causes.is_empty() {
                solved
            } else {
                format!("{solved}, {}", causes.join(" or "))
            };
            let agents = group_digits(group.clone().map(|run| run.agents).max().unwrap_or(0));
            let means = measures.iter().map(|measure| measure.format(measure.mean(group.clone())));
            [value.to_string(), contender.title().to_owned(), solved, agents]
                .into_iter()
                .chain(means)
                .collect()
        };
        let columns = [sweep.vary.title(), "Algorithm", "Solved", "Agents"]
            .into_iter()
            .chain(measures.iter().map(|measure| measure.title()));
        (
            Self {
                columns: columns.map(str::to_owned).collect(),
                rows: groups.iter().map(row).collect(),
            },
            groups,
        )
    }

    /// A row for each run with all its numbers, unrounded, for other programs to read. `instance`
    /// names what was solved, unless it is a sweep.
    pub fn in_full(comparison: &Comparison, instance: &str, runs: &[Measurement]) -> Self {
        let parameters = |value: f64| match &comparison.sweep {
            Some(Sweep { generator, vary, .. }) => {
                generator.with(*vary, value).unwrap_or(*generator).parameters()
            }
            None => Vec::new(),
        };
        let mut columns = vec!["instance".to_owned()];
        columns.extend(parameters(1.0).iter().map(|(name, _)| name.to_string()));
        columns.extend(comparison.sweep.iter().map(|_| "seed".to_owned()));
        columns.extend(
            ["algorithm", "status", "utility", "running_agents", "messages"].map(str::to_owned),
        );
        let column = |kind: &str| format!("messages_{}", kind.to_lowercase());
        columns.extend(FIXED_MESSAGE_COLUMNS.map(column));
        let others = "util_rows util_size_largest util_size_total induced_width simulated_ms solve_ms remark cycles nccc";
        columns.extend(others.split(' ').map(str::to_owned));
        let later_kinds = later_kinds(comparison);
        columns.extend(later_kinds.iter().copied().map(column));
        let costs = match Measure::of_programs(comparison.contenders.iter().copied()) {
            [] => &[][..],
            _ => &["util_programs", "disclosed_constraints", "busiest_work", "total_work"],
        };
        columns.extend(costs.iter().map(|&name| name.to_owned()));
        let row = |run: &Measurement| {
            let metrics = &run.metrics;
            let sweep = comparison.sweep.as_ref();
            let mut cells =
                vec![sweep.map_or(instance.to_owned(), |sweep| sweep.generator.to_string())];
            if let Some((value, seed)) = run.trial.point {
                cells.extend(
                    parameters(value)
                        .iter()
                        .map(|(_, number)| number.to_string())
                        .chain([seed.to_string()]),
                );
            }
            let has_solution = matches!(run.status, RunStatus::Optimal | RunStatus::Feasible);
            let utility = if has_solution { run.result.clone() } else { String::new() };
            cells.extend([run.trial.contender.to_string(), run.status.to_string(), utility]);
            let counts = [run.agents as u64, metrics.messages.total()]
                .into_iter()
                .chain(FIXED_MESSAGE_COLUMNS.map(|kind| metrics.messages.of(kind)));
            let sizes = [
                metrics.util_rows,
                metrics.util_size_largest,
                metrics.util_size_total,
                metrics.induced_width as u64,
            ];
            cells.extend(counts.chain(sizes).map(|number| number.to_string()));
            cells.extend([
                metrics.simulated_ms.to_string(),
                metrics.solve_ms.to_string(),
                run.remark.clone(),
                metrics.cycles.to_string(),
                metrics.nccc.map_or(String::new(), |checks| checks.to_string()),
            ]);
            cells.extend(later_kinds.iter().map(|kind| metrics.messages.of(kind).to_string()));
            let numbers = run.programs.as_ref().map(|all| {
                [all.programs, all.disclosed_constraints, all.busiest_work, all.total_work]
            });
            cells.extend(
                (0..costs.len()).map(|at| numbers.map_or(String::new(), |all| all[at].to_string())),
            );
            cells
        };
        Self { columns, rows: runs.iter().map(row).collect() }
    }
}

fn with_special_measures(measures: &[Measure], runs: &[Measurement]) -> Vec<Measure> {
    let contenders = || runs.iter().map(|run| run.trial.contender);
    [measures, Measure::of_programs(contenders()), Measure::of_concurrency(contenders())].concat()
}

/// The contenders' kinds of message that have no fixed column. Theirs go at the end, so that no
/// column ever moves.
fn later_kinds(comparison: &Comparison) -> Vec<&'static str> {
    let mut kinds = Vec::from(FIXED_MESSAGE_COLUMNS);
    let fixed = kinds.len();
    let takes_part =
        |algorithm| comparison.contenders.iter().any(|one| one.algorithm() == algorithm);
    for &kind in descriptors().filter(|one| takes_part(one.algorithm)).flat_map(|one| one.messages)
    {
        if !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    kinds.split_off(fixed)
}

/// What a sweep keeps the same, such as `Random graph with domain = 6 and p1 = 0.6`.
pub fn describe_sweep(sweep: &Sweep) -> String {
    let fixed = sweep.generator.parameters().into_iter().filter(|(name, _)| *name != sweep.vary);
    let setting = |(name, value): (Parameter, f64)| {
        // Fewer variables than agents leave an agent for each.
        let is_capped = (name, sweep.vary) == (Parameter::Agents, Parameter::Variables)
            && sweep.values.iter().any(|&variables| variables < value);
        format!("{name} {} {value}", if is_capped { "≤" } else { "=" })
    };
    format!("{} with {}", sweep.generator.title(), list(fixed.map(setting)))
}
