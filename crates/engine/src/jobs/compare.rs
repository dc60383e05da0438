//! The runs of a comparison.

use dpop_asp::{Clock, Sources};
use dpop_model::{Comparison, Instance, Options, Trial};
use dpop_solver::{Conditions, Limits, solve};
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
}

pub(super) fn compare(
    plan: &Plan,
    trials: Vec<Trial>,
    clock: &Clock,
    tell: &dyn Fn(Measurement),
) -> Result<(), String> {
    let Plan { comparison, instance: (name, text), options, memory } = plan;
    let mut sources = Sources::default();
    let file = sources.add(name, text.clone());
    let mut latest: Option<(_, Instance)> = None;
    for trial in trials {
        let instance = match (latest.take(), comparison.sweep.as_ref().zip(trial.point)) {
            (Some((point, instance)), _) if point == trial.point => instance,
            (_, Some((sweep, point))) => sweep
                .instance(point)
                .map_err(|error| format!("With {} = {}: {error}.", sweep.vary, point.0))?,
            (_, None) => {
                dpop_formats::read_lp(&sources, &[file], None)
                    .map_err(|errors| sources.render(&errors))?
                    .instance
            }
        };
        let limits = Limits { memory: *memory, seconds: Some(comparison.seconds) };
        let measure = || match solve(
            &instance,
            &comparison.options(trial.contender, options),
            Conditions::new(limits, clock.clone()),
        ) {
            Ok(run) => Measurement::new(trial, &run),
            Err(errors) => Measurement::failed(trial, sources.render(&errors)),
        };
        let is_long = |run: &Measurement| run.metrics.solve_ms > SHORT_MILLISECONDS;
        let mut measurement = Some(measure()).filter(is_long).unwrap_or_else(measure);
        if !measurement.curves.is_empty() && !is_long(&measurement) {
            let mut options = comparison.options(trial.contender, options);
            for _ in 1..CURVES {
                options.seed = Some(options.seed.unwrap_or(0).wrapping_add(1));
                let run = solve(&instance, &options, Conditions::new(limits, clock.clone()));
                measurement.curves.extend(run.ok().map(|run| curve(&run)));
            }
        }
        tell(measurement);
        latest = Some((trial.point, instance));
    }
    Ok(())
}
