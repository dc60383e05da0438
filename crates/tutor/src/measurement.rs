//! What a comparison keeps of each run, and how that is shown.

use dpop_model::{Comparison, Contender, Domain, Trial};
use dpop_solver::{Ending, Metrics, ProgramCosts, Run, Step, StepKind, descriptor};
use serde::{Deserialize, Serialize};

use crate::outcome::describe_limit;
use crate::{Narration, RunStatus, group_digits};

/// The total at the start and after each round, in the user's units. `None` is forbidden.
pub type Curve = Vec<Option<f64>>;

/// That of `run`. It is empty unless the algorithm has rounds.
pub fn curve(run: &Run) -> Curve {
    let unit = 10f64.powi(run.instance.decimals as i32);
    run.history().rounds().iter().map(|round| Some(round.total()? as f64 / unit)).collect()
}

/// The mean over all seeds of `runs`. It has a gap wherever one of them has.
pub fn mean_curve<'a>(runs: impl IntoIterator<Item = &'a Measurement>) -> Curve {
    let curves: Vec<&Curve> = runs.into_iter().flat_map(|run| &run.curves).collect();
    let sum = |round: usize| curves.iter().map(|curve| curve[round]).sum::<Option<f64>>();
    let rounds = curves.iter().map(|curve| curve.len()).min().unwrap_or(0);
    (0..rounds).map(|round| Some(sum(round)? / curves.len() as f64)).collect()
}

/// One run, without its trace and tables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    /// Which run.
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
        let (result, remark) = match run.ending() {
            ending if let Some((utility, _)) = ending.solution() => {
                (run.instance.format_utility(utility), String::new())
            }
            Ending::Infeasible { .. } => ("no solution".to_owned(), String::new()),
            Ending::Limit { limit, .. } => {
                let Narration { headline, detail } = describe_limit(run).unwrap_or_default();
                let short = match limit {
                    dpop_asp::Limit::Time(_) => "out of time",
                    dpop_asp::Limit::Memory(_) | dpop_asp::Limit::Allocation(_) => "out of memory",
                    dpop_asp::Limit::Interrupted => "interrupted",
                    _ => "at a limit",
                };
                (short.to_owned(), format!("{headline} {detail}").trim_end().to_owned())
            }
            _ => ("none found".to_owned(), String::new()),
        };
        let agents = run.instance.agents.len();
        let metrics = run.metrics.clone();
        Self {
            agents,
            metrics,
            combinations: combinations(run),
            programs: run.program_costs(),
            curves: Vec::from_iter(Some(curve(run)).filter(|curve| !curve.is_empty())),
            ..Self::ended(trial, RunStatus::of(run.ending()), result, remark)
        }
    }

    /// A run that ended with this `error`.
    pub fn failed(trial: Trial, error: String) -> Self {
        Self::ended(trial, RunStatus::Error, "failed".to_owned(), error)
    }

    fn ended(trial: Trial, status: RunStatus, result: String, remark: String) -> Self {
        Self {
            trial,
            status,
            result,
            remark,
            agents: 0,
            metrics: Metrics::default(),
            combinations: 0,
            programs: None,
            curves: Vec::new(),
        }
    }

    /// Why it did not finish, or else its messages by kind, such as `4 tree, 2 UTIL, 2 VALUE`.
    pub fn details(&self) -> String {
        let sent = self.metrics.messages.sent().into_iter();
        if self.has_finished() {
            sent.map(|(kind, count)| format!("{} {kind}", group_digits(count)))
                .collect::<Vec<_>>()
                .join(", ")
        } else {
            self.remark.clone()
        }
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

fn combinations(run: &Run) -> u64 {
    let of_message = |step: &Step| {
        let StepKind::Util { child, .. } = step.kind else { return None };
        let separator = run.notebook(child).tables.table()?.separator();
        Some(Domain::count_combinations(&run.instance.domains(&separator)) as u64)
    };
    run.steps().iter().filter_map(of_message).fold(0, u64::saturating_add)
}

/// Something by which runs are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Measure::title` says what each is")]
pub enum Measure {
    Solved,
    SimulatedTime,
    RealTime,
    Messages,
    LargestUtil,
    TotalUtil,
    Width,
    Rows,
    Disclosed,
    BusiestWork,
    Cycles,
    Checks,
    TotalByRound,
}

impl Measure {
    /// Its name over a column or a chart.
    pub const fn title(self) -> &'static str {
        match self {
            Self::Solved => "Solved (%)",
            Self::SimulatedTime => "Simulated runtime (ms)",
            Self::RealTime => "Real time (ms)",
            Self::Messages => "Messages",
            Self::LargestUtil => "Largest UTIL size",
            Self::TotalUtil => "Total UTIL size",
            Self::Width => "Induced width",
            Self::Rows => "Rows or cells sent",
            Self::Disclosed => "Constraints disclosed",
            Self::BusiestWork => "Busiest agent's steps",
            Self::Cycles => "Cycles",
            Self::Checks => "Non-concurrent checks",
            Self::TotalByRound => "Total by round",
        }
    }

    /// The measures of what programs as messages cost, if one of `contenders` sends any.
    pub fn of_programs(mut contenders: impl Iterator<Item = Contender>) -> &'static [Self] {
        let is_wanted = contenders.any(|one| descriptor(one.algorithm()).sends_programs());
        if is_wanted { &[Self::Disclosed, Self::BusiestWork] } else { &[] }
    }

    /// The measures of the literature on search, if one of `contenders` is from that and not from
    /// the paper's comparison.
    pub fn of_concurrency(mut contenders: impl Iterator<Item = Contender>) -> &'static [Self] {
        let usual = Comparison::default().contenders;
        let is_wanted = contenders
            .any(|one| !usual.contains(&one) && !descriptor(one.algorithm()).has_programs());
        if is_wanted { &[Self::Cycles, Self::Checks] } else { &[] }
    }

    /// Its mean over those of `runs` that have it. A run that did not finish has only [`Self::Solved`],
    /// because its other numbers say where it was stopped. Sizes need an algorithm with tables.
    pub fn mean<'a>(self, runs: impl IntoIterator<Item = &'a Measurement>) -> Option<f64> {
        let of = |run: &Measurement| match self {
            Self::Solved => Some(if run.is_solved() { 100.0 } else { 0.0 }),
            _ if !run.has_finished() => None,
            Self::Cycles => Some(run.metrics.cycles as f64),
            Self::Checks => Some(run.metrics.nccc? as f64),
            Self::TotalByRound => *mean_curve([run]).last()?,
            Self::SimulatedTime => Some(run.metrics.simulated_ms),
            Self::RealTime => Some(run.metrics.solve_ms),
            Self::Messages => Some(run.metrics.messages.total() as f64),
            _ if descriptor(run.trial.contender.algorithm()).tables.is_none() => None,
            Self::LargestUtil => Some(run.metrics.util_size_largest as f64),
            Self::TotalUtil => Some(run.metrics.util_size_total as f64),
            Self::Rows => Some(run.metrics.util_rows as f64),
            Self::Disclosed => Some(run.programs.as_ref()?.disclosed_constraints as f64),
            Self::BusiestWork => Some(run.programs.as_ref()?.busiest_work as f64),
            Self::Width => Some(run.metrics.induced_width as f64),
        };
        let numbers: Vec<f64> = runs.into_iter().filter_map(of).collect();
        (!numbers.is_empty()).then(|| numbers.iter().sum::<f64>() / numbers.len() as f64)
    }

    /// One of its numbers, with no more digits than mean something. `None` is a dash.
    pub fn format(self, number: Option<f64>) -> String {
        let is_time = matches!(self, Self::SimulatedTime | Self::RealTime);
        match number {
            None => "–".to_owned(),
            Some(total) if self == Self::TotalByRound => ((total * 1e3).round() / 1e3).to_string(),
            Some(..0.1) if is_time => "< 0.1".to_owned(),
            Some(number @ ..99.95)
                if is_time || (number.fract() != 0.0 && self != Self::Solved) =>
            {
                format!("{number:.1}")
            }
            Some(number) => group_digits(number.round() as u64),
        }
    }
}

/// The runs of one contender at one value of a sweep.
pub fn runs_at(
    runs: &[Measurement],
    contender: Contender,
    value: f64,
) -> impl Iterator<Item = &Measurement> + Clone {
    runs.iter().filter(move |run| {
        run.trial.contender == contender && run.trial.point.is_some_and(|point| point.0 == value)
    })
}
