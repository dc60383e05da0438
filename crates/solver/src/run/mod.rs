//! The record of a run, and what can be worked out from it afterwards.

mod dead_ends;
mod explain;
mod join;
mod programs;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use dpop_asp::{Budget, Clock, Diagnostic, Signature, Value, largest_integer};
use dpop_model::{
    AgentId, Constraint, ConstraintGraph, ConstraintId, Instance, Lookup, Options, Utilities, VarId,
};
use rustc_hash::FxHashMap;

use crate::algorithms::descriptor;
use crate::descriptor::Descriptor;
use crate::explain::Reasons;
use crate::history::History;
use crate::trace::{Ending, Metrics, Notebook, Step};
use crate::width::Forecast;
pub use dead_ends::DeadEnd;
pub use programs::ProgramCosts;

/// The budget for evaluating all programs once more, to see how large their integers get.
const CHECK_MEMORY: u64 = 256 << 20;
const CHECK_SECONDS: f64 = 5.0;

/// The record of one run.
pub struct Run {
    /// The instance as the agents had it, which the options may have transformed.
    pub instance: Instance,
    /// The options that it ran with. If it took the narrow tree by itself, they name that heuristic.
    pub options: Options,
    /// Its constraint graph.
    pub graph: ConstraintGraph,
    /// What it cost.
    pub metrics: Metrics,
    /// Undefined operations in the instance's rules.
    pub warnings: Vec<Diagnostic>,
    /// The agents that the options name as the root or in the order.
    pub(crate) picks: Vec<AgentId>,
    pub(crate) forecast: Option<Forecast>,
    pub(crate) steps: Vec<Step>,
    pub(crate) ending: Ending,
    pub(crate) history: History,
    pub(crate) notebooks: Vec<Rc<Notebook>>,
    pub(crate) reasons: Reasons,
    /// It limits the time that an explanation may take.
    pub(crate) clock: Clock,
    pub(crate) cache: Cache,
}

/// What explanations have worked out, so that the next one need not do it again.
#[derive(Default)]
pub(crate) struct Cache {
    lookups: RefCell<FxHashMap<ConstraintId, Option<Rc<Lookup>>>>,
    derived_rows: RefCell<FxHashMap<AgentId, programs::DerivedRows>>,
    constraints_by_signature: OnceCell<FxHashMap<Signature, ConstraintId>>,
}

impl Run {
    /// The algorithm that ran.
    pub fn descriptor(&self) -> &'static Descriptor {
        descriptor(self.options.algorithm)
    }

    /// Every step, from [`StepKind::Start`](crate::StepKind::Start) to
    /// [`StepKind::End`](crate::StepKind::End).
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The result.
    pub fn ending(&self) -> &Ending {
        &self.ending
    }

    /// What was known before the agents started, if their tables were in doubt.
    pub fn forecast(&self) -> Option<&Forecast> {
        self.forecast.as_ref()
    }

    /// Whether it has given up the default tree for the narrow one.
    pub fn is_narrowed(&self) -> bool {
        self.forecast.as_ref().is_some_and(Forecast::is_narrowed)
    }

    /// Whether some vector of Max-Sum still changed in the last round.
    pub fn has_unsettled_vectors(&self) -> bool {
        self.notebooks.iter().any(|notebook| notebook.rounds.has_unsettled_vectors.get())
    }

    /// The totals and values of its rounds. It is empty for an algorithm that has none.
    pub fn history(&self) -> &History {
        &self.history
    }

    /// Whether the options put this agent before the others in the tree, whatever the heuristic
    /// says.
    pub fn is_picked(&self, agent: AgentId) -> bool {
        self.picks.contains(&agent)
    }

    /// One agent's knowledge, programs and tables.
    pub fn notebook(&self, agent: AgentId) -> &Notebook {
        &self.notebooks[agent.0]
    }

    /// Whether clingo, whose integers have 32 bits, can hold the values of all domains and tables,
    /// their sums, and whatever the instance's rules compute.
    pub fn fits_in_32_bits(&self) -> bool {
        // A rule that never ends may be what stopped the run.
        let budget = Budget::new(CHECK_MEMORY, Some((CHECK_SECONDS, self.clock.clone())));
        let values_fit = self.instance.variables.iter().all(|variable| {
            variable.domain.values().all(|value| fits_in_32_bits(magnitude(&value)))
        });
        values_fit
            && self.instance.constraints.iter().all(utilities_fit_in_32_bits)
            && self.notebooks.iter().all(|notebook| programs_fit_in_32_bits(notebook, &budget))
    }

    /// If a search was stopped: the best solution that the agent at work knew of, with its total.
    /// It covers that agent's part of the graph.
    pub fn best_found(&self) -> Option<(i64, Vec<(VarId, Value)>)> {
        let Ending::Limit { agent, .. } = self.ending else { return None };
        if let Some(round) = self.history.best() {
            return Some((
                self.history.rounds()[round].sum,
                self.history.values(round, &self.instance),
            ));
        }
        let best = self.notebook(agent?).search.best_known.borrow().clone()?;
        let mut values = Vec::new();
        for &(id, position) in best.positions() {
            values.push((id, self.instance[id].domain.value(position)));
        }
        values.sort_by_key(|&(id, _)| id);
        Some((best.utility, values))
    }

    /// The position of the step with this [`Step::key`].
    pub fn find_step(&self, key: &str) -> Option<usize> {
        self.steps.iter().position(|step| step.key(&self.instance) == key)
    }
}

/// How far a value is from 0, if it is an integer.
fn magnitude(value: &Value) -> u64 {
    value.as_int().map_or(0, i64::unsigned_abs)
}

fn fits_in_32_bits(magnitude: u64) -> bool {
    i32::try_from(magnitude).is_ok()
}

/// Rules are judged by the programs that evaluate them.
fn utilities_fit_in_32_bits(constraint: &Constraint) -> bool {
    let Utilities::Table(table) = &constraint.utilities else { return true };
    table.column_values(0).iter().all(|utility| fits_in_32_bits(magnitude(utility)))
}

/// A program that cannot be evaluated within the budget counts as too large.
fn programs_fit_in_32_bits(notebook: &Notebook, budget: &Budget) -> bool {
    let programs = [notebook.programs.util_program(), notebook.programs.value_program()];
    let mut evaluated = programs.into_iter().flatten();
    evaluated.all(|program| largest_integer(program, budget).is_ok_and(fits_in_32_bits))
}
