//! What a comparison keeps of each run.

use dpop_asp::Limit;
use dpop_model::{Contender, Domain, Trial};
use dpop_solver::{Ending, Metrics, ProgramCosts, Run, StepKind};
use serde::{Deserialize, Serialize};

use crate::no_answer::describe_limit;
use crate::{RunStatus, group_digits};

/// The total at the start and after each round, in the user's units. `None` is forbidden.
pub type Curve = Vec<Option<f64>>;

/// The curve of `run`. It is empty unless the algorithm has rounds.
pub fn curve(run: &Run) -> Curve {
    let unit = 10f64.powi(run.instance.decimals as i32);
    run.history().rounds().iter().map(|round| Some(round.total()? as f64 / unit)).collect()
}

/// The mean over all seeds of `runs`. It has a gap wherever one of them has.
pub fn mean_curve<'a>(runs: impl IntoIterator<Item = &'a Measurement>) -> Curve {
    let curves: Vec<&Curve> = runs.into_iter().flat_map(|run| &run.curves).collect();
    let rounds = curves.iter().map(|curve| curve.len()).min().unwrap_or(0);
    let mut means = Vec::new();
    for round in 0..rounds {
        let sum: Option<f64> = curves.iter().map(|curve| curve[round]).sum();
        means.push(sum.map(|sum| sum / curves.len() as f64));
    }
    means
}

/// One run, without its trace and tables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    /// Its place in the comparison.
    pub trial: Trial,
    /// How it ended.
    pub status: RunStatus,
    /// The optimum in the user's units, or a few words on why there is none.
    pub result: String,
    /// More about a limit or an error.
    pub remark: String,
    /// How many agents took part.
    pub agents: usize,
    /// What it cost, up to where it ended.
    pub metrics: Metrics,
    /// The combinations of the separators of all tables that were sent, allowed or not.
    #[serde(default)]
    pub(crate) combinations: u64,
    /// What its programs cost, if its agents work with ASP.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub programs: Option<ProgramCosts>,
    /// With rounds: for each seed of the algorithm, the total at the start and after each round.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub curves: Vec<Curve>,
}

impl Measurement {
    /// What there is to keep of `run`.
    pub fn new(trial: Trial, run: &Run) -> Self {
        let remark = match describe_limit(run) {
            Some(stop) => [vec![stop.headline], stop.details].concat().join(" "),
            None => String::new(),
        };
        let curve = curve(run);
        Self {
            trial,
            status: RunStatus::of(run.ending()),
            result: short_result(run),
            remark,
            agents: run.instance.agents.len(),
            metrics: run.metrics.clone(),
            combinations: combinations(run),
            programs: run.program_costs(),
            curves: if curve.is_empty() { Vec::new() } else { vec![curve] },
        }
    }

    /// A run that ended with this `error`.
    pub fn failed(trial: Trial, error: String) -> Self {
        Self {
            trial,
            status: RunStatus::Error,
            result: "failed".to_owned(),
            remark: error,
            agents: 0,
            metrics: Metrics::default(),
            combinations: 0,
            programs: None,
            curves: Vec::new(),
        }
    }

    /// Why it did not finish, or else its messages by kind, such as `4 tree, 2 UTIL, 2 VALUE`.
    pub fn details(&self) -> String {
        if !self.has_finished() {
            return self.remark.clone();
        }
        let mut counts = Vec::new();
        for (kind, count) in self.metrics.messages.sent() {
            counts.push(format!("{} {kind}", group_digits(count)));
        }
        counts.join(", ")
    }

    /// Whether it found the optimum, or that there is none.
    pub fn is_solved(&self) -> bool {
        matches!(self.status, RunStatus::Optimal | RunStatus::Infeasible)
    }

    /// Whether it ran to its end, with a proof or without.
    pub fn has_finished(&self) -> bool {
        self.is_solved() || matches!(self.status, RunStatus::Feasible | RunStatus::Unknown)
    }
}

/// The total, or a few words on why there is none.
fn short_result(run: &Run) -> String {
    let words = match run.ending() {
        Ending::Optimal { utility, .. } | Ending::Feasible { utility, .. } => {
            return run.instance.format_utility(*utility);
        }
        Ending::Infeasible { .. } => "no solution",
        Ending::Unknown => "none found",
        Ending::Limit { limit, .. } => match limit {
            Limit::Time(_) => "out of time",
            Limit::Memory(_) | Limit::Allocation(_) => "out of memory",
            Limit::Interrupted => "interrupted",
            _ => "at a limit",
        },
    };
    words.to_owned()
}

/// How many rows the UTIL messages would have had if none were forbidden.
fn combinations(run: &Run) -> u64 {
    let mut total: u64 = 0;
    for step in run.steps() {
        if let StepKind::Util { child, .. } = step.kind
            && let Some(table) = run.notebook(child).tables.table()
        {
            let domains = run.instance.domains(&table.separator());
            total = total.saturating_add(Domain::count_combinations(&domains) as u64);
        }
    }
    total
}

/// The runs of one contender at one value of a sweep.
pub fn runs_at(
    runs: &[Measurement],
    contender: Contender,
    value: f64,
) -> impl Iterator<Item = &Measurement> + Clone {
    runs.iter().filter(move |run| {
        let is_at_value = run.trial.point.is_some_and(|(its_value, _seed)| its_value == value);
        run.trial.contender == contender && is_at_value
    })
}
