//! A comparison's runs so far, and what is made of them.

use dpop_formats::{Link, csv_line};
use dpop_model::{Contender, Sweep, Trial};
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
        let Some(sweep) = &self.plan.comparison.sweep else {
            let subjects = self.runs.iter().map(|run| (run.trial.contender, None));
            return (Report::rows_first(&self.runs), subjects.collect());
        };
        let (report, rows) = Report::of_sweep(sweep, &self.runs);
        let subjects = rows.into_iter().map(|(contender, value)| (contender, Some(value)));
        (report, subjects.collect())
    }

    /// How Explore shows the run of `contender`.
    pub fn view(&self, contender: Contender) -> Link {
        let options = self.plan.comparison.options(contender, &self.plan.options);
        Link { options, ..Link::default() }
    }

    /// What was solved.
    pub fn subject(&self) -> String {
        match &self.plan.comparison.sweep {
            Some(sweep) => dpop_tutor::describe_sweep(sweep),
            None => self.plan.file_name().to_owned(),
        }
    }

    /// A row for each run, with all its numbers.
    pub fn csv(&self) -> String {
        let report = Report::in_full(&self.plan.comparison, self.plan.file_name(), &self.runs);
        // The byte-order mark tells spreadsheets that it is UTF-8.
        let mut text = format!("\u{feff}{}", csv_line(&report.columns));
        text.extend(report.rows.iter().map(|cells| csv_line(cells)));
        text
    }

    /// The curves of algorithms with rounds, and then bars for one instance or lines for a sweep.
    pub fn charts(&self) -> Vec<Chart> {
        let measures = match &self.plan.comparison.sweep {
            Some(sweep) => self.lines(sweep),
            None => self.bars(),
        };
        self.curves().into_iter().chain(measures).collect()
    }

    /// Means over the algorithms' seeds. In a sweep they are also over its instances at the last value.
    fn curves(&self) -> Option<Chart> {
        let mut series = Vec::new();
        for contender in self.contenders() {
            let curve = mean_curve(self.runs_behind_curve(contender));
            if !curve.is_empty() {
                series.push((contender, curve));
            }
        }
        let rounds = series.iter().map(|(_, curve)| curve.len() - 1).max()?;
        let instances = self.runs_behind_curve(series[0].0).count();
        let optimum =
            self.contenders().find_map(|contender| self.mean_optimum(contender, instances));
        Some(Chart::curves(&series, rounds, optimum))
    }

    fn contenders(&self) -> impl Iterator<Item = Contender> {
        self.plan.comparison.contenders.iter().copied()
    }

    /// A contender's runs. In a sweep, only those at its last value.
    fn runs_behind_curve(
        &self,
        contender: Contender,
    ) -> impl Iterator<Item = &Measurement> + Clone {
        let sweep = self.plan.comparison.sweep.as_ref();
        let last = sweep.and_then(|sweep| sweep.values.last().copied());
        self.runs.iter().filter(move |run| {
            run.trial.contender == contender && run.trial.point.map(|(value, _)| value) == last
        })
    }

    /// `None` unless `contender` has proven the optimum of all the `instances` behind the curves.
    fn mean_optimum(&self, contender: Contender, instances: usize) -> Option<f64> {
        let mut optima: Vec<f64> = Vec::new();
        for run in self.runs_behind_curve(contender) {
            if run.status != RunStatus::Optimal {
                return None;
            }
            optima.push(run.result.parse().ok()?);
        }
        if optima.len() != instances {
            return None;
        }
        Some(optima.iter().sum::<f64>() / instances as f64)
    }

    /// The `usual` measures, and then those that only some contenders call for.
    fn measures(&self, usual: &[Measure]) -> Vec<Measure> {
        let programs = Measure::of_programs(self.contenders());
        let concurrency = Measure::of_concurrency(self.contenders());
        [usual, programs, concurrency].concat()
    }

    fn bars(&self) -> Vec<Chart> {
        let measures = self.measures(&[
            Measure::Rows,
            Measure::TotalUtil,
            Measure::LargestUtil,
            Measure::Messages,
            Measure::SimulatedTime,
        ]);
        measures.into_iter().map(|measure| Chart::bars(measure, &self.runs)).collect()
    }

    fn lines(&self, sweep: &Sweep) -> Vec<Chart> {
        let measures = self.measures(&[
            Measure::SimulatedTime,
            Measure::Solved,
            Measure::LargestUtil,
            Measure::TotalUtil,
            Measure::Messages,
        ]);
        let mut values = sweep.values.clone();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let mut charts = Vec::new();
        for measure in measures {
            let mut series = Vec::new();
            for contender in self.contenders() {
                let mean = |&value: &f64| measure.mean(runs_at(&self.runs, contender, value));
                series.push((contender, values.iter().map(mean).collect()));
            }
            charts.push(Chart::lines(measure, sweep.vary.title(), &values, &series));
        }
        charts
    }
}
