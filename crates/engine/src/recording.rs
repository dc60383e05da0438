//! What the page gets of a run.

use std::collections::BTreeSet;

use dpop_asp::Clock;
use dpop_layout::Point;
use dpop_model::{AgentId, Algorithm, ConstraintId, VarId, Variable};
use dpop_solver::{Descriptor, ProgramCosts, Run, Step, StepKind, Topology, descriptor};
use dpop_tutor::{Caption, GraphMark, Narration};
use serde::{Deserialize, Serialize};

use crate::hard::hard_constraints;
use crate::view::MAX_COLOURS;

/// A run without its tables.
#[derive(Debug, Serialize, Deserialize)]
pub struct Recording {
    /// What the agents ran.
    pub algorithm: Algorithm,
    /// By id.
    pub agents: Vec<AgentOutline>,
    /// Their names, by id.
    pub variables: Vec<String>,
    /// The values of each, or none if they are too many to have a colour each.
    pub domains: Vec<Vec<String>>,
    /// Those of the constraint graph.
    pub edges: Vec<(AgentId, AgentId)>,
    /// The agents of each hard constraint, in pairs. One that has it to itself is paired with itself.
    pub hard: BTreeSet<(AgentId, AgentId)>,
    /// By id, if the agents work on a factor graph.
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
    /// As users know it.
    pub name: String,
    /// Those that it owns.
    pub variables: Vec<VarId>,
    /// Those that it shares a constraint with.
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
    /// In rising order.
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

    /// The value that each variable holds before the first round, if there are rounds.
    pub fn start_values(&self) -> Option<&[(VarId, String)]> {
        let start = self.steps.iter().position(|it| it.kind == StepKind::Round { round: 0 })?;
        self.captions[start].as_ref()?.marks.iter().find_map(|mark| match mark {
            GraphMark::Holds(values) => Some(&values[..]),
            _ => None,
        })
    }
}

/// `warnings` are rendered already.
pub(crate) fn record(run: &Run, warnings: String, clock: &Clock) -> Recording {
    let instance = &run.instance;
    let agents = instance
        .agent_ids()
        .zip(instance.variables_by_owner())
        .zip(dpop_layout::place_agents(instance, &run.graph));
    let outline = |((id, variables), position): ((AgentId, _), _)| AgentOutline {
        name: instance[id].name.to_string(),
        variables,
        neighbours: run.graph.neighbours(id),
        position,
    };
    let values = |Variable { domain, .. }: &Variable| {
        let few = Some(domain).filter(|domain| domain.size() <= MAX_COLOURS);
        few.iter().flat_map(|domain| domain.values()).map(|value| value.plain()).collect()
    };
    let mut hard = BTreeSet::new();
    let hard_ids = Vec::from_iter(hard_constraints(instance, clock));
    for owners in hard_ids.iter().map(|&id| instance.owners(id)) {
        let pairs = owners.iter().flat_map(|&a| owners.iter().map(move |&b| (a, b)));
        hard.extend(pairs.filter(|(a, b)| a != b || owners.len() == 1));
    }
    Recording {
        domains: instance.variables.iter().map(values).collect(),
        hard,
        factors: factors(run, &hard_ids),
        algorithm: run.options.algorithm,
        agents: agents.map(outline).collect(),
        variables: instance.variables.iter().map(|variable| variable.name.to_string()).collect(),
        edges: run.graph.edges().collect(),
        steps: run.steps().to_vec(),
        narration: dpop_tutor::narrate(run).collect(),
        keys: run.steps().iter().map(|step| step.key(instance)).collect(),
        captions: (0..run.steps().len()).map(|step| dpop_tutor::caption(run, step)).collect(),
        culprit: run.ending().culprit(),
        program_costs: dpop_tutor::describe_costs(run)
            .and_then(|words| Some((run.program_costs()?, words))),
        warnings,
    }
}

fn factors(run: &Run, hard: &[ConstraintId]) -> Vec<FactorOutline> {
    if run.descriptor().topology != Topology::FactorGraph {
        return Vec::new();
    }
    let instance = &run.instance;
    let mut scopes = BTreeSet::new();
    let scope = |&id: &ConstraintId| BTreeSet::from_iter(instance[id].variables());
    let hard: BTreeSet<_> = hard.iter().map(scope).collect();
    let is_first = |id: &ConstraintId| !scope(id).is_empty() && scopes.insert(scope(id));
    let outline = |id: ConstraintId| FactorOutline {
        id,
        name: instance[id].name.to_string(),
        agents: BTreeSet::from_iter(instance.owners(id)).into_iter().collect(),
        is_hard: hard.contains(&scope(&id)),
    };
    instance.constraint_ids().filter(is_first).map(outline).collect()
}
