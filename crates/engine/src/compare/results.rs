//! A comparison's runs so far, and what is made of them.

use dpop_formats::{Link, csv_line};
use dpop_model::{Contender, Trial};
use dpop_tutor::{Measure, Measurement, Report, RunStatus, mean_curve, runs_at};

use super::chart::Chart;
use crate::jobs::{Job, Plan};

/// A comparison, finished or not.
pub struct Results {
    /// What is compared.
    pub plan: Plan,
    /// All its runs, in order.
    pub trials: Vec<Trial>,
    /// One for each of the first trials.
    pub runs: Vec<Measurement>,
}

impl Results {
    /// Before the first run.
    pub fn new(plan: Plan) -> Self {
        Self { trials: plan.comparison.trials().unwrap_or_default(), plan, runs: Vec::new() }
    }

    /// The trial that has its turn.
    pub fn pending(&self) -> Option<Trial> {
        self.trials.get(self.runs.len()).copied()
    }

    /// The job for all that is left.
    pub fn job(&self) -> Job {
        Job::Compare(self.plan.clone(), self.trials[self.runs.len()..].to_vec())
    }

    /// The table on screen, and for each row, the contender and a sweep's value.
    pub fn table(&self) -> (Report, Vec<(Contender, Option<f64>)>) {
        match &self.plan.comparison.sweep {
            None => (
                Report::rows_first(&self.runs),
                self.runs.iter().map(|run| (run.trial.contender, None)).collect(),
            ),
            Some(sweep) => {
                let (report, rows) = Report::of_sweep(sweep, &self.runs);
                (
                    report,
                    rows.into_iter().map(|(contender, value)| (contender, Some(value))).collect(),
                )
            }
        }
    }

    /// How Explore shows the run of `contender`.
    pub fn view(&self, contender: Contender) -> Link {
        let mut view = Link::default();
        view.options = self.plan.comparison.options(contender, &self.plan.options);
        view
    }

    /// What was solved.
    pub fn subject(&self) -> String {
        self.plan
            .comparison
            .sweep
            .as_ref()
            .map_or_else(|| self.plan.instance.0.clone(), dpop_tutor::describe_sweep)
    }

    /// A row for each run, with all its numbers.
    pub fn csv(&self) -> String {
        let report = Report::in_full(&self.plan.comparison, &self.plan.instance.0, &self.runs);
        let lines = [&report.columns].into_iter().chain(&report.rows).map(|cells| csv_line(cells));
        // The byte-order mark tells spreadsheets that it is UTF-8.
        ["\u{feff}".to_owned()].into_iter().chain(lines).collect()
    }

    /// The curves of algorithms with rounds, and then bars for one instance or lines for a sweep.
    pub fn charts(&self) -> Vec<Chart> {
        self.curves().into_iter().chain(self.measures()).collect()
    }

    /// Means over the algorithms' seeds. In a sweep they are also over its instances at the last value.
    fn curves(&self) -> Option<Chart> {
        let last =
            self.plan.comparison.sweep.as_ref().and_then(|sweep| sweep.values.last().copied());
        let of = |contender: Contender| {
            self.runs.iter().filter(move |run| {
                run.trial.contender == contender && run.trial.point.map(|point| point.0) == last
            })
        };
        let contenders = self.plan.comparison.contenders.iter().copied();
        let mut series: Vec<_> = contenders.clone().map(|one| (one, mean_curve(of(one)))).collect();
        series.retain(|(_, curve)| !curve.is_empty());
        let rounds = series.iter().map(|(_, curve)| curve.len() - 1).max()?;
        let mean_optimum = |contender: Contender| {
            let optimum = |run: &Measurement| {
                run.result.parse::<f64>().ok().filter(|_| run.status == RunStatus::Optimal)
            };
            let all: Vec<f64> = of(contender).map(optimum).collect::<Option<_>>()?;
            (all.len() == of(series[0].0).count())
                .then(|| all.iter().sum::<f64>() / all.len() as f64)
        };
        Some(Chart::curves(&series, rounds, contenders.into_iter().find_map(mean_optimum)))
    }

    fn measures(&self) -> Vec<Chart> {
        let contenders = || self.plan.comparison.contenders.iter().copied();
        let costs =
            &[Measure::of_programs(contenders()), Measure::of_concurrency(contenders())].concat();
        let Some(sweep) = &self.plan.comparison.sweep else {
            let measures = [
                Measure::Rows,
                Measure::TotalUtil,
                Measure::LargestUtil,
                Measure::Messages,
                Measure::SimulatedTime,
            ];
            return measures
                .iter()
                .chain(costs)
                .map(|&measure| Chart::bars(measure, &self.runs))
                .collect();
        };
        let mut values = sweep.values.clone();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let chart = |measure: Measure| {
            let line = |&contender: &Contender| {
                (
                    contender,
                    values
                        .iter()
                        .map(|&value| measure.mean(runs_at(&self.runs, contender, value)))
                        .collect(),
                )
            };
            Chart::lines(
                measure,
                (sweep.vary.title(), &values),
                &self.plan.comparison.contenders.iter().map(line).collect::<Vec<_>>(),
            )
        };
        [
            Measure::SimulatedTime,
            Measure::Solved,
            Measure::LargestUtil,
            Measure::TotalUtil,
            Measure::Messages,
        ]
        .into_iter()
        .chain(costs.iter().copied())
        .map(chart)
        .collect()
    }
}
