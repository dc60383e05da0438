//! Sets the agents going, and makes a run of what they leave behind.

mod picks;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::{Budget, Clock, Diagnostic};
use dpop_model::{AgentId, ConstraintGraph, Encoding, Instance, Module, Namer, Options};

use crate::algorithms::{check_range, descriptor};
use crate::descriptor::Descriptor;
use crate::gather::{best_seen, gather};
use crate::history::History;
use crate::run::Run;
use crate::runtime::master::{self, Briefing};
use crate::runtime::{
    Agent, AgentError, Blackboard, ProgressCallback, ProgressTracker, Recorder, Schedule,
    run_agents,
};
use crate::start_values;
use crate::trace::{Notebook, StepKind};
pub(crate) use picks::agents_and_picks;

/// What a run may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Bytes of tables and of the work on them.
    pub memory: u64,
    /// Real time.
    pub seconds: Option<f64>,
}

impl Limits {
    /// A budget that starts now.
    fn budget(self, clock: &Clock) -> Budget {
        Budget::new(self.memory, self.seconds.map(|seconds| (seconds, clock.clone())))
    }
}

/// Solves `instance`. `clock` serves the time limit and the timings, and affects nothing else.
///
/// # Errors
/// Those of [`check_options`], or if a rule gives a utility that is no integer, or a sum overflows.
/// Algorithms without ASP also refuse utilities that could add up to 2^62.
/// Reaching a limit is an [`Ending`](crate::Ending), not an error.
pub fn solve(
    instance: &Instance,
    options: &Options,
    limits: Limits,
    clock: Clock,
) -> Result<Run, Vec<Diagnostic>> {
    solve_watched(instance, options, limits, clock, Rc::new(|_| {}))
}

/// Like [`solve`], and keeps `on_progress` informed.
///
/// # Errors
/// Those of [`solve`].
pub fn solve_watched(
    instance: &Instance,
    options: &Options,
    limits: Limits,
    clock: Clock,
    on_progress: ProgressCallback,
) -> Result<Run, Vec<Diagnostic>> {
    solve_within(instance, options, &limits.budget(&clock), clock, on_progress)
}

/// Like [`solve_watched`], with a new `budget` of the caller's making, such as one that can be
/// interrupted.
///
/// # Errors
/// Those of [`solve`].
pub fn solve_within(
    instance: &Instance,
    options: &Options,
    budget: &Budget,
    clock: Clock,
    on_progress: ProgressCallback,
) -> Result<Run, Vec<Diagnostic>> {
    solve_with(
        descriptor(options.algorithm),
        instance,
        (options, &[]),
        budget.clone(),
        clock,
        on_progress,
    )
}

/// Like [`solve`], but where the heuristic finds agents equally good, the search visits first the
/// one that comes first in `favoured`. Those are agents of [`Run::instance`].
///
/// # Errors
/// Those of [`solve`].
pub fn solve_favouring(
    instance: &Instance,
    options: &Options,
    favoured: &[AgentId],
    limits: Limits,
    clock: Clock,
) -> Result<Run, Vec<Diagnostic>> {
    solve_with(
        descriptor(options.algorithm),
        instance,
        (options, favoured),
        limits.budget(&clock),
        clock,
        Rc::new(|_| {}),
    )
}

fn solve_with(
    descriptor: &Descriptor,
    instance: &Instance,
    (options, favoured): (&Options, &[AgentId]),
    budget: Budget,
    clock: Clock,
    on_progress: ProgressCallback,
) -> Result<Run, Vec<Diagnostic>> {
    let started = clock();
    descriptor.check(&options.parameters).map_err(|error| vec![error])?;
    start_values::check(descriptor, instance, options).map_err(|error| vec![error])?;
    let (mut instance, picks) = agents_and_picks(instance, options)?;
    let tracker = ProgressTracker::start(&instance, &budget, on_progress);
    let (mut warnings, mut stopped) = (Vec::new(), None);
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
    let briefings = master::brief(&graph, options.heuristic, &picks, favoured);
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
    warnings
        .extend(notebooks.iter().filter_map(|notebook| notebook.warnings.get()).flatten().cloned());
    warnings.sort_by_key(|warning| warning.span);
    warnings.dedup();
    let clocks = board.clocks();
    recorder.metrics.set_times(clocks.milliseconds, clock() - started);
    (recorder.metrics.cycles, recorder.metrics.nccc) = (clocks.cycles, clocks.checks);
    Ok(Run::new(
        (instance, graph),
        (options.clone(), picks),
        recorder,
        notebooks,
        (ending, history),
        warnings,
        clock,
    ))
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
        let (board, module) = (board.handle(module.agent), Rc::new(module));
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
