//! What the page gets of a run.

use std::collections::BTreeSet;

use dpop_asp::Clock;
use dpop_layout::Point;
use dpop_model::{AgentId, Algorithm, ConstraintId, Instance, VarId, Variable};
use dpop_solver::{Descriptor, ProgramCosts, Run, Step, Topology, descriptor};
use dpop_tutor::{Caption, GraphMark, Narration};
use serde::{Deserialize, Serialize};

use crate::hard::hard_constraints;
use crate::problem::Problem;
use crate::view::MAX_COLOURS;

/// A run without its tables.
#[derive(Debug, Serialize, Deserialize)]
pub struct Recording {
    /// What the agents ran.
    pub algorithm: Algorithm,
    /// What they ran it on.
    pub problem: Problem,
    /// The agents, by id.
    pub agents: Vec<AgentOutline>,
    /// The variables' names, by id.
    pub variables: Vec<String>,
    /// The values of each variable, or none if they are too many to have a colour each.
    pub domains: Vec<Vec<String>>,
    /// The edges of the constraint graph.
    pub edges: Vec<(AgentId, AgentId)>,
    /// The agents of each hard constraint, in pairs. One that has it to itself is paired with itself.
    pub hard: BTreeSet<(AgentId, AgentId)>,
    /// The factors, if the agents work on a factor graph.
    #[serde(default)]
    pub(crate) factors: Vec<FactorOutline>,
    /// The trace.
    pub steps: Vec<Step>,
    /// The words for each step.
    pub narration: Vec<Narration>,
    /// For each step, the key by which links refer to it.
    pub keys: Vec<String>,
    /// For each step that the algorithm explains itself, what the graph shows.
    pub captions: Vec<Option<Caption>>,
    /// The agent at which the run failed or stopped.
    pub culprit: Option<AgentId>,
    /// What sending programs cost, if the algorithm can, and the same in words.
    pub program_costs: Option<(ProgramCosts, String)>,
    /// Rendered diagnostics.
    pub warnings: String,
}

/// What the graph needs of an agent.
#[derive(Debug, Serialize, Deserialize)]
pub struct AgentOutline {
    /// Its name, as users know it.
    pub name: String,
    /// The variables that it owns.
    pub variables: Vec<VarId>,
    /// The agents that it shares a constraint with.
    pub neighbours: Vec<AgentId>,
    /// Where it is drawn.
    pub position: Point,
}

/// What the graph needs of a factor, which adds up the constraints over the same variables.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct FactorOutline {
    /// Its first constraint.
    pub id: ConstraintId,
    pub name: String,
    /// The owners of its variables, in rising order.
    pub agents: Vec<AgentId>,
    /// Whether one of its constraints is hard.
    pub is_hard: bool,
}

impl Recording {
    /// The algorithm that ran.
    pub fn descriptor(&self) -> &'static Descriptor {
        descriptor(self.algorithm)
    }

    pub(crate) fn has_badges(&self) -> bool {
        let mut marks = self.captions.iter().flatten().flat_map(|caption| &caption.marks);
        marks.any(|mark| matches!(mark, GraphMark::Badge(..)))
    }
}

/// `warnings` are rendered already.
pub(crate) fn record(run: &Run, warnings: String, clock: &Clock) -> Recording {
    let instance = &run.instance;
    let hard = hard_constraints(instance, clock);
    Recording {
        algorithm: run.options.algorithm,
        problem: Problem::of(run),
        agents: agent_outlines(run),
        variables: instance.variables.iter().map(|variable| variable.name.to_string()).collect(),
        domains: instance.variables.iter().map(colourable_values).collect(),
        edges: run.graph.edges().collect(),
        hard: owner_pairs(instance, &hard),
        factors: factor_outlines(run, &hard),
        steps: run.steps().to_vec(),
        narration: dpop_tutor::narrate(run).collect(),
        keys: run.steps().iter().map(|step| step.key(instance)).collect(),
        captions: (0..run.steps().len()).map(|step| dpop_tutor::caption(run, step)).collect(),
        culprit: run.ending().culprit(),
        program_costs: program_costs(run),
        warnings,
    }
}

fn agent_outlines(run: &Run) -> Vec<AgentOutline> {
    let instance = &run.instance;
    let positions = dpop_layout::place_agents(instance, &run.graph);
    let mut outlines = Vec::new();
    for (id, variables) in instance.agent_ids().zip(instance.variables_by_owner()) {
        outlines.push(AgentOutline {
            name: instance[id].name.to_string(),
            variables,
            neighbours: run.graph.neighbours(id),
            position: positions[id.0],
        });
    }
    outlines
}

/// The variable's values, or none if they are too many to have a colour each.
pub(crate) fn colourable_values(variable: &Variable) -> Vec<String> {
    if variable.domain.size() > MAX_COLOURS {
        return Vec::new();
    }
    variable.domain.values().map(|value| value.plain()).collect()
}

/// Each two agents of each constraint, in both orders. A lone agent is paired with itself.
fn owner_pairs(instance: &Instance, constraints: &[ConstraintId]) -> BTreeSet<(AgentId, AgentId)> {
    let mut pairs = BTreeSet::new();
    for &id in constraints {
        let owners = instance.owners(id);
        for &first in &owners {
            for &second in &owners {
                if first != second || owners.len() == 1 {
                    pairs.insert((first, second));
                }
            }
        }
    }
    pairs
}

fn factor_outlines(run: &Run, hard: &[ConstraintId]) -> Vec<FactorOutline> {
    if run.descriptor().topology != Topology::FactorGraph {
        return Vec::new();
    }
    let instance = &run.instance;
    let hard_scopes: BTreeSet<_> = hard.iter().map(|&id| scope(instance, id)).collect();
    let mut seen_scopes = BTreeSet::new();
    let mut outlines = Vec::new();
    for id in instance.constraint_ids() {
        let scope = scope(instance, id);
        // A later constraint over the same variables is part of the first one's factor.
        if scope.is_empty() || seen_scopes.contains(&scope) {
            continue;
        }
        let mut agents = instance.owners(id);
        agents.sort_unstable();
        agents.dedup();
        let is_hard = hard_scopes.contains(&scope);
        outlines.push(FactorOutline { id, name: instance[id].name.to_string(), agents, is_hard });
        seen_scopes.insert(scope);
    }
    outlines
}

fn scope(instance: &Instance, id: ConstraintId) -> BTreeSet<VarId> {
    instance[id].variables().into_iter().collect()
}

fn program_costs(run: &Run) -> Option<(ProgramCosts, String)> {
    let words = dpop_tutor::describe_costs(run)?;
    Some((run.program_costs()?, words))
}
