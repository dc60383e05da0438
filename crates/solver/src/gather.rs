//! The ending of a run in which every agent has ended.

use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic, Error, Span, Value};
use dpop_model::{AgentId, Instance, VarId};

use crate::descriptor::Descriptor;
use crate::history::History;
use crate::runtime::AgentError;
use crate::trace::{During, Ending, Notebook, Step, StepKind};

/// Puts the result together from the agents' verdicts and choices.
pub(crate) fn gather(
    descriptor: &Descriptor,
    instance: &Instance,
    steps: &[Step],
    notebooks: &[Rc<Notebook>],
    budget: &Budget,
) -> Result<Ending, Vec<Diagnostic>> {
    if let Some(agent) = first_to_fail(steps, notebooks) {
        return Ok(Ending::Infeasible { agent });
    }

    let mut values: Vec<(VarId, Value)> = Vec::new();
    for chosen in notebooks.iter().filter_map(|notebook| notebook.chosen()) {
        values.extend(chosen.to_vec());
    }
    values.sort_by_key(|(id, _)| *id);
    let is_complete = values.len() == instance.variables.len();
    let assignment = values.iter().map(|(_, value)| value.clone()).collect();
    if descriptor.proves_optimality {
        assert!(is_complete, "an optimum always leads to a choice");
        // Components share no constraint, so their optima add up.
        let optima = notebooks.iter().filter_map(|notebook| *notebook.verdict.get()?);
        return Ok(Ending::Optimal { utility: sum(optima)?, assignment });
    }
    if !is_complete {
        return Ok(Ending::Unknown);
    }
    // No agent knows the total, so it is looked up.
    match look_up(instance, &values, budget) {
        Ok(Some(utilities)) => Ok(Ending::Feasible { utility: sum(utilities)?, assignment }),
        Ok(None) => Ok(Ending::Unknown),
        Err(error) => AgentError::from(error).ending(During::Work, None),
    }
}

/// The agent whose table was the first to come out empty, or else the first that has proven in
/// another way that there is no solution.
fn first_to_fail(steps: &[Step], notebooks: &[Rc<Notebook>]) -> Option<AgentId> {
    for step in steps {
        if let StepKind::Project { agent, rows: 0 } = step.kind {
            return Some(agent);
        }
    }
    let has_refuted = |agent: &AgentId| notebooks[agent.0].verdict.get() == Some(&None);
    // A run without a trace may have no step of that agent.
    let all = (0..notebooks.len()).map(AgentId);
    steps.iter().filter_map(Step::actor).chain(all).find(has_refuted)
}

/// The ending of a run with rounds. The last round need not be the best.
pub(crate) fn best_seen(instance: &Instance, history: &History) -> Ending {
    match history.best() {
        Some(round) => {
            let assignment =
                history.values(round, instance).into_iter().map(|(_, value)| value).collect();
            Ending::Feasible { utility: history.rounds()[round].sum, assignment }
        }
        None if instance.variables.is_empty() => {
            Ending::Feasible { utility: 0, assignment: Vec::new() }
        }
        None => Ending::Unknown,
    }
}

/// The utility of each constraint, unless one forbids the values. Those are in the variables'
/// order.
fn look_up(
    instance: &Instance,
    values: &[(VarId, Value)],
    budget: &Budget,
) -> Result<Option<Vec<i64>>, Error> {
    let mut utilities = Vec::new();
    for id in instance.constraint_ids() {
        let variables = instance[id].variables();
        let row: Vec<_> = variables.iter().map(|variable| values[variable.0].clone()).collect();
        match instance.lookup(id, budget)?.utility(&row, budget)? {
            Some(utility) => utilities.push(utility),
            None => return Ok(None),
        }
    }
    Ok(Some(utilities))
}

/// Only the total has to fit in 64 bits, and not each sum on the way to it.
fn sum(utilities: impl IntoIterator<Item = i64>) -> Result<i64, Vec<Diagnostic>> {
    let total: i128 = utilities.into_iter().map(i128::from).sum();
    let overflow = || Diagnostic::error("the total utility does not fit in 64 bits", Span::NONE);
    i64::try_from(total).map_err(|_| vec![overflow()])
}
