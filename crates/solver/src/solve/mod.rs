//! Sets the agents going, and makes a run of what they leave behind.

mod conditions;
mod picks;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{AgentId, ConstraintGraph, Encoding, Instance, Module, Namer, Options};

use crate::algorithms::{check_range, descriptor};
use crate::descriptor::Descriptor;
use crate::gather::{best_seen, gather};
use crate::history::History;
use crate::run::{Cache, Run};
use crate::runtime::master::{self, Briefing};
use crate::runtime::{
    Agent, AgentError, Blackboard, ProgressTracker, Recorder, Schedule, run_agents,
};
use crate::start_values;
use crate::trace::{Notebook, StepKind};
pub use conditions::{Conditions, Limits};
pub(crate) use picks::agents_and_picks;

/// Solves `instance` with the algorithm that `options` name.
///
/// # Errors
/// Those of [`check_options`], or if a rule gives a utility that is no integer, or a sum overflows.
/// Algorithms without ASP also refuse utilities that could add up to 2^62.
/// Reaching a limit is an [`Ending`](crate::Ending), not an error.
pub fn solve(
    instance: &Instance,
    options: &Options,
    conditions: Conditions,
) -> Result<Run, Vec<Diagnostic>> {
    run_algorithm(descriptor(options.algorithm), instance, options, conditions)
}

/// The tests of the runtime pass descriptors of their own.
fn run_algorithm(
    descriptor: &Descriptor,
    instance: &Instance,
    options: &Options,
    conditions: Conditions,
) -> Result<Run, Vec<Diagnostic>> {
    let Conditions { budget, clock, on_progress, favoured } = conditions;
    let started = clock();
    descriptor.check(&options.parameters).map_err(|error| vec![error])?;
    start_values::check(descriptor, instance, options).map_err(|error| vec![error])?;
    let (mut instance, picks) = agents_and_picks(instance, options)?;
    let tracker = ProgressTracker::start(&instance, &budget, on_progress);
    let mut warnings = Vec::new();
    let mut stopped = None;
    if options.encoding == Encoding::Facts || !descriptor.has_programs() {
        match instance.with_tables(&budget) {
            Ok(expanded) => (instance, warnings) = expanded,
            Err(error) => stopped = Some(AgentError::from(error).ending(None)?),
        }
    }
    if !descriptor.has_programs() {
        check_range(descriptor.algorithm, &instance).map_err(|error| vec![error])?;
    }

    let graph = ConstraintGraph::new(&instance);
    let briefings = master::brief(&graph, options.heuristic, &picks, &favoured);
    let components = briefings.iter().map(|briefing| briefing.component).collect();
    let recorder = Rc::new(RefCell::new(Recorder::new(descriptor.phases, tracker)));
    let board = Blackboard::new(
        Schedule::new(components, options.schedule.seed(), descriptor.repeats_messages),
        clock.clone(),
        recorder.clone(),
    );
    let agents = make_agents(instance.modules(&graph), briefings, &board, &budget);
    let notebooks: Vec<_> = agents.iter().map(|agent| agent.notebook.clone()).collect();

    recorder.borrow_mut().step(StepKind::Start);
    let mut counted = budget.work_done();
    let count_work = |agent: AgentId| {
        let before = std::mem::replace(&mut counted, budget.work_done());
        notebooks[agent.0].work.update(|work| work + counted - before);
    };
    if stopped.is_none()
        && let Err((agent, error)) =
            run_agents(&board, (descriptor.start)(agents, &instance, options), count_work)
    {
        stopped = Some(error.ending(Some(agent))?);
    }
    let recorder = &mut *recorder.borrow_mut();
    recorder.step(StepKind::End);

    let history = History::observe(&instance, &notebooks).unwrap_or_default();
    let ending = match stopped {
        Some(ending) => ending,
        None if descriptor.has_rounds() => best_seen(&instance, &history),
        None => gather(descriptor, &instance, &recorder.steps, &notebooks, &budget)?,
    };
    warnings.extend(
        notebooks.iter().filter_map(|notebook| notebook.programs.warnings.get()).flatten().cloned(),
    );
    warnings.sort_by_key(|warning| warning.span);
    warnings.dedup();
    let clocks = board.clocks();
    recorder.metrics.set_times(clocks.milliseconds, clock() - started);
    recorder.metrics.cycles = clocks.cycles;
    recorder.metrics.nccc = clocks.checks;
    Ok(Run {
        instance,
        options: options.clone(),
        graph,
        metrics: recorder.metrics.clone(),
        warnings,
        picks,
        steps: std::mem::take(&mut recorder.steps),
        ending,
        history,
        notebooks,
        reasons: std::mem::take(&mut recorder.reasons),
        clock,
        cache: Cache::default(),
    })
}

fn make_agents(
    modules: Vec<Module>,
    briefings: Vec<Briefing>,
    board: &Blackboard,
    budget: &Budget,
) -> Vec<Agent> {
    let mut namer = Namer::default();
    let agent = |(module, briefing): (Module, Briefing)| {
        let identifier = namer.identifier(&module.agents[&module.agent].plain());
        let board = board.handle(module.agent);
        let module = Rc::new(module);
        let notebook = Rc::new(Notebook::new(module.clone(), identifier));
        Agent { module, briefing, board, budget: budget.clone(), notebook }
    };
    modules.into_iter().zip(briefings).map(agent).collect()
}

/// Checks that `options` suit `instance`, without solving it.
///
/// # Errors
/// If the root or a name in the order is no agent, or a parameter does not suit the algorithm.
pub fn check_options(instance: &Instance, options: &Options) -> Result<(), Vec<Diagnostic>> {
    descriptor(options.algorithm).check(&options.parameters).map_err(|error| vec![error])?;
    start_values::check(descriptor(options.algorithm), instance, options)
        .map_err(|error| vec![error])?;
    agents_and_picks(instance, options).map(drop)
}
