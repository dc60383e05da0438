//! The runs of a comparison.

use dpop_asp::{Clock, Diagnostic, Sources};
use dpop_model::{Comparison, Instance, Options, Trial};
use dpop_solver::{Conditions, Limits, Run, solve};
use dpop_tutor::{Measurement, curve};
use serde::{Deserialize, Serialize};

/// A browser compiles code when it is first run, which would count against whoever goes first.
/// So a run that takes less than this is made twice, and the second is kept.
const SHORT_MILLISECONDS: f64 = 250.0;
/// With how many seeds such a short run is made for its curve, if it has rounds.
const CURVES: usize = 10;

/// All that decides the results of a comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Who runs, and on what.
    pub comparison: Comparison,
    /// The file name and text of the instance. Both are empty in a sweep.
    pub instance: (String, String),
    /// The heuristic, the root and the schedule.
    pub options: Options,
    /// The limit of each run, in bytes.
    pub memory: u64,
}

impl Plan {
    /// `instance` is a file name and a text.
    pub fn new(
        comparison: Comparison,
        instance: (String, String),
        options: Options,
        memory: u64,
    ) -> Self {
        Self { comparison, instance, options, memory }
    }

    pub(crate) fn file_name(&self) -> &str {
        &self.instance.0
    }
}

/// `tell` gets the result of each trial as soon as there is one.
pub(super) fn compare(
    plan: &Plan,
    trials: Vec<Trial>,
    clock: &Clock,
    tell: &dyn Fn(Measurement),
) -> Result<(), String> {
    let (name, text) = &plan.instance;
    let mut sources = Sources::default();
    let file = sources.add(name, text.clone());
    let bench = Bench { plan, sources, file, clock };
    // All contenders run on an instance in turn, so it is made only once.
    for alike in trials.chunk_by(|trial, next| trial.point == next.point) {
        let instance = bench.instance(alike[0])?;
        for &trial in alike {
            tell(bench.measure(&instance, trial));
        }
    }
    Ok(())
}

/// What all trials of a comparison share.
struct Bench<'a> {
    plan: &'a Plan,
    sources: Sources,
    /// The number of the plan's text in `sources`.
    file: u32,
    clock: &'a Clock,
}

impl Bench<'_> {
    fn instance(&self, trial: Trial) -> Result<Instance, String> {
        if let Some(sweep) = &self.plan.comparison.sweep
            && let Some((value, seed)) = trial.point
        {
            let generated = sweep.instance((value, seed));
            return generated.map_err(|error| format!("With {} = {value}: {error}.", sweep.vary));
        }
        match dpop_formats::read_lp(&self.sources, &[self.file], None) {
            Ok(loaded) => Ok(loaded.instance),
            Err(errors) => Err(self.sources.render(&errors)),
        }
    }

    fn measure(&self, instance: &Instance, trial: Trial) -> Measurement {
        let mut options = self.plan.comparison.options(trial.contender, &self.plan.options);
        let mut measurement = self.measure_once(instance, trial, &options);
        if !is_long(&measurement) {
            measurement = self.measure_once(instance, trial, &options);
        }
        let has_rounds = !measurement.curves.is_empty();
        if has_rounds && !is_long(&measurement) {
            for _ in 1..CURVES {
                options.seed = Some(options.seed.unwrap_or(0).wrapping_add(1));
                if let Ok(run) = self.solve(instance, &options) {
                    measurement.curves.push(curve(&run));
                }
            }
        }
        measurement
    }

    fn measure_once(&self, instance: &Instance, trial: Trial, options: &Options) -> Measurement {
        match self.solve(instance, options) {
            Ok(run) => Measurement::new(trial, &run),
            Err(errors) => Measurement::failed(trial, self.sources.render(&errors)),
        }
    }

    fn solve(&self, instance: &Instance, options: &Options) -> Result<Run, Vec<Diagnostic>> {
        let seconds = Some(self.plan.comparison.seconds);
        let limits = Limits { memory: self.plan.memory, seconds };
        let conditions =
            Conditions { keeps_trace: false, ..Conditions::new(limits, self.clock.clone()) };
        solve(instance, options, conditions)
    }
}

fn is_long(measurement: &Measurement) -> bool {
    measurement.metrics.solve_ms > SHORT_MILLISECONDS
}
