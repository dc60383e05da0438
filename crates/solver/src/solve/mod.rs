//! Sets the agents going, and makes a run of what they leave behind.

mod conditions;
mod picks;
mod play;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{ConstraintGraph, Encoding, Instance, Options};

use crate::algorithms::{check_range, descriptor};
use crate::descriptor::Descriptor;
use crate::gather::{best_seen, gather};
use crate::history::History;
use crate::run::{Cache, Run};
use crate::runtime::{AgentError, ProgressTracker, master};
use crate::start_values;
use crate::trace::{Ending, Notebook};
pub use conditions::{Conditions, Limits};
pub(crate) use picks::agents_and_picks;
use play::Play;

/// Solves `instance` with the algorithm that `options` name.
///
/// # Errors
/// Those of [`check_options`], or if a rule gives a utility that is no integer, or a sum overflows.
/// Algorithms without ASP also refuse utilities that could add up to 2^62.
/// Reaching a limit is an [`Ending`], not an error.
pub fn solve(
    instance: &Instance,
    options: &Options,
    conditions: Conditions,
) -> Result<Run, Vec<Diagnostic>> {
    run_algorithm(descriptor(options.algorithm), instance, options, conditions)
}

/// Checks that `options` suit `instance`, without solving it.
///
/// # Errors
/// If the root or a name in the order is no agent, or a parameter does not suit the algorithm.
pub fn check_options(instance: &Instance, options: &Options) -> Result<(), Vec<Diagnostic>> {
    check_parameters(descriptor(options.algorithm), instance, options)?;
    agents_and_picks(instance, options)?;
    Ok(())
}

/// The tests of the runtime pass descriptors of their own.
fn run_algorithm(
    descriptor: &Descriptor,
    instance: &Instance,
    options: &Options,
    conditions: Conditions,
) -> Result<Run, Vec<Diagnostic>> {
    let Conditions { budget, clock, on_progress, favoured } = &conditions;
    let started = clock();

    // Make the instance that the agents get.
    check_parameters(descriptor, instance, options)?;
    let (instance, picks) = agents_and_picks(instance, options)?;
    let tracker = ProgressTracker::start(&instance, budget, on_progress.clone());
    let Prepared { instance, warnings, stopped } = prepare(descriptor, instance, options, budget)?;

    // Brief the agents, and let them run.
    let graph = ConstraintGraph::new(&instance);
    let briefings = master::brief(&graph, options.heuristic, &picks, favoured);
    let modules = instance.modules(&graph);
    let mut play = Play::new(descriptor, options, modules, briefings, &conditions, tracker);
    let stopped = match stopped {
        Some(ending) => Some(ending),
        None => play.run(descriptor, &instance, options)?,
    };
    let mut record = play.finish();

    // Read the result from what they have left behind.
    let history = History::observe(&instance, &record.notebooks).unwrap_or_default();
    let ending = match stopped {
        Some(ending) => ending,
        None if descriptor.has_rounds() => best_seen(&instance, &history),
        None => gather(descriptor, &instance, &record.steps, &record.notebooks, budget)?,
    };
    let warnings = with_agents_warnings(warnings, &record.notebooks);
    record.metrics.set_times(record.clocks.milliseconds, clock() - started);
    Ok(Run {
        instance,
        options: options.clone(),
        graph,
        metrics: record.metrics,
        warnings,
        picks,
        steps: record.steps,
        ending,
        history,
        notebooks: record.notebooks,
        reasons: record.reasons,
        clock: clock.clone(),
        cache: Cache::default(),
    })
}

fn check_parameters(
    descriptor: &Descriptor,
    instance: &Instance,
    options: &Options,
) -> Result<(), Vec<Diagnostic>> {
    descriptor.check(&options.parameters).map_err(|error| vec![error])?;
    start_values::check(descriptor, instance, options).map_err(|error| vec![error])
}

/// An instance in the form that an algorithm needs.
struct Prepared {
    instance: Instance,
    /// Undefined operations in the rules that were expanded.
    warnings: Vec<Diagnostic>,
    /// The limit that was reached meanwhile. The agents then never start.
    stopped: Option<Ending>,
}

/// Expands rules into tables, unless the agents can evaluate rules and the options let them.
fn prepare(
    descriptor: &Descriptor,
    instance: Instance,
    options: &Options,
    budget: &Budget,
) -> Result<Prepared, Vec<Diagnostic>> {
    let mut prepared = Prepared { instance, warnings: Vec::new(), stopped: None };
    if options.encoding == Encoding::Facts || !descriptor.has_programs() {
        match prepared.instance.with_tables(budget) {
            Ok((expanded, warnings)) => {
                prepared.instance = expanded;
                prepared.warnings = warnings;
            }
            Err(error) => prepared.stopped = Some(AgentError::from(error).ending(None)?),
        }
    }
    // The evaluator checks each sum for overflow. The other algorithms rely on this one check.
    if !descriptor.has_programs() {
        check_range(descriptor.algorithm, &prepared.instance).map_err(|error| vec![error])?;
    }
    Ok(prepared)
}

/// Adds the warnings of the agents' programs. Several agents may have met the same rule.
fn with_agents_warnings(
    mut warnings: Vec<Diagnostic>,
    notebooks: &[Rc<Notebook>],
) -> Vec<Diagnostic> {
    for notebook in notebooks {
        if let Some(noted) = notebook.programs.warnings.get() {
            warnings.extend_from_slice(noted);
        }
    }
    warnings.sort_by_key(|warning| warning.span);
    warnings.dedup();
    warnings
}
