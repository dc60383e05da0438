//! The numbers by which runs are compared, and how they are shown.

use dpop_model::{Comparison, Contender};
use dpop_solver::descriptor;

use crate::{Measurement, group_digits, mean_curve};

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
    pub fn of_programs(contenders: impl Iterator<Item = Contender>) -> &'static [Self] {
        for contender in contenders {
            if descriptor(contender.algorithm()).sends_programs() {
                return &[Self::Disclosed, Self::BusiestWork];
            }
        }
        &[]
    }

    /// The measures of the literature on search, if one of `contenders` is from that and not from
    /// the paper's comparison.
    pub fn of_concurrency(contenders: impl Iterator<Item = Contender>) -> &'static [Self] {
        let usual = Comparison::default().contenders;
        for contender in contenders {
            if !usual.contains(&contender) && !descriptor(contender.algorithm()).has_programs() {
                return &[Self::Cycles, Self::Checks];
            }
        }
        &[]
    }

    /// Its mean over those of `runs` that have it. A run that did not finish has only [`Self::Solved`],
    /// because its other numbers say where it was stopped. Sizes need an algorithm with tables.
    pub fn mean<'a>(self, runs: impl IntoIterator<Item = &'a Measurement>) -> Option<f64> {
        let numbers: Vec<f64> = runs.into_iter().filter_map(|run| self.of(run)).collect();
        if numbers.is_empty() {
            return None;
        }
        Some(numbers.iter().sum::<f64>() / numbers.len() as f64)
    }

    /// Its number for one run, if that has it.
    fn of(self, run: &Measurement) -> Option<f64> {
        if self != Self::Solved && !run.has_finished() {
            return None;
        }
        if self.needs_tables() && descriptor(run.trial.contender.algorithm()).tables.is_none() {
            return None;
        }
        let metrics = &run.metrics;
        match self {
            Self::Solved => Some(if run.is_solved() { 100.0 } else { 0.0 }),
            Self::SimulatedTime => Some(metrics.simulated_ms),
            Self::RealTime => Some(metrics.solve_ms),
            Self::Messages => Some(metrics.messages.total() as f64),
            Self::LargestUtil => Some(metrics.util_size_largest as f64),
            Self::TotalUtil => Some(metrics.util_size_total as f64),
            Self::Width => Some(metrics.induced_width as f64),
            Self::Rows => Some(metrics.util_rows as f64),
            Self::Disclosed => Some(run.programs.as_ref()?.disclosed_constraints as f64),
            Self::BusiestWork => Some(run.programs.as_ref()?.busiest_work as f64),
            Self::Cycles => Some(metrics.cycles as f64),
            Self::Checks => Some(metrics.nccc? as f64),
            Self::TotalByRound => *mean_curve([run]).last()?,
        }
    }

    fn needs_tables(self) -> bool {
        matches!(
            self,
            Self::LargestUtil
                | Self::TotalUtil
                | Self::Width
                | Self::Rows
                | Self::Disclosed
                | Self::BusiestWork
        )
    }

    /// One of its numbers, with no more digits than mean something. `None` is a dash.
    pub fn format(self, number: Option<f64>) -> String {
        let Some(number) = number else { return "–".to_owned() };
        if self == Self::TotalByRound {
            return ((number * 1e3).round() / 1e3).to_string();
        }
        let is_time = matches!(self, Self::SimulatedTime | Self::RealTime);
        let has_fraction = number.fract() != 0.0 && self != Self::Solved;
        if is_time && number < 0.1 {
            "< 0.1".to_owned()
        } else if (is_time || has_fraction) && number < 99.95 {
            // A larger number has three digits without any decimal.
            format!("{number:.1}")
        } else {
            group_digits(number.round() as u64)
        }
    }
}
