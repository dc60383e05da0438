//! Sets the agents going, and makes a run of what they leave behind.

mod books;
mod conditions;
mod picks;
mod play;
mod prepare;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use dpop_asp::{Diagnostic, Limit};
use dpop_model::{ConstraintGraph, Instance, Options};

use crate::algorithms::{descriptor, only_generate_tree};
use crate::descriptor::Descriptor;
use crate::gather::{best_seen, gather};
use crate::run::{Cache, Run};
use crate::runtime::{AgentError, ProgressTracker, master, spawn};
use crate::start_values;
use crate::trace::{During, Ending, Notebook};
use crate::width::{Forecast, TreeChoice, choose_tree};
pub use conditions::{Conditions, Limits};
use picks::agents_and_picks;
use play::Play;
use prepare::{Prepared, prepare};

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
    let Conditions { budget, clock, on_progress, favoured, .. } = &conditions;
    let started = clock();

    // Make the instance that the agents get.
    check_parameters(descriptor, instance, options)?;
    let (instance, picks) = agents_and_picks(instance, options)?;
    let tracker = ProgressTracker::start(&instance, budget, on_progress.clone());
    let Prepared { instance, warnings, mut stopped } =
        prepare(descriptor, instance, options, budget)?;

    // Choose the tree, with an eye on the tables that it leads to.
    let graph = ConstraintGraph::new(&instance);
    let TreeChoice { heuristic, order, forecast } =
        choose_tree(descriptor, &instance, &graph, options.heuristic, &picks, &conditions);
    let options = Options { heuristic, ..options.clone() };
    if let Some(forecast) = forecast.as_ref().filter(|_| stopped.is_none()) {
        (conditions.on_forecast)(forecast);
    }
    let hopeless = forecast.as_ref().filter(|forecast| forecast.is_hopeless);

    // Brief the agents, and let them run.
    let briefings = master::brief(&graph, heuristic, &order, favoured);
    let mut play = Play::new(descriptor, &options, &briefings, &conditions, tracker);
    if stopped.is_none()
        && let Err(limit) = play.set_up(&instance, &graph, briefings, descriptor.has_programs())
    {
        stopped = Some(AgentError::from(limit).ending(During::SettingUp, None)?);
    }
    if stopped.is_none() {
        stopped = play.run(&instance, descriptor.has_rounds(), |agents| match hopeless {
            Some(_) => spawn(agents, only_generate_tree),
            None => (descriptor.start)(agents, &instance, &options),
        })?;
    }
    let mut record = play.finish(&instance);
    if let Some(forecast) = hopeless {
        record.metrics.induced_width = forecast.width.variables;
        stopped.get_or_insert(give_up(forecast));
    }

    // Read the result from what they have left behind.
    let history = record.history;
    let ending = match stopped {
        Some(ending) => ending,
        None if descriptor.has_rounds() => best_seen(&instance, &history),
        None => gather(descriptor, &instance, &record.steps, &record.notebooks, budget)?,
    };
    let warnings = with_agents_warnings(warnings, &record.notebooks);
    record.metrics.set_times(record.clocks.milliseconds, clock() - started);
    Ok(Run {
        instance,
        options,
        graph,
        metrics: record.metrics,
        warnings,
        picks,
        forecast,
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

/// The ending of a run whose tables cannot fit.
fn give_up(forecast: &Forecast) -> Ending {
    Ending::Limit {
        limit: Limit::Memory(forecast.memory),
        during: During::Forecast,
        agent: forecast.width.agent,
        rows: 0,
        refused: Some(forecast.width.rows),
    }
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
