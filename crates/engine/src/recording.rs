//! What the page gets of a run.

use dpop_layout::Point;
use dpop_model::{AgentId, Algorithm, VarId};
use dpop_solver::{Descriptor, Run, Step, descriptor};
use dpop_tutor::{Caption, Narration};
use serde::{Deserialize, Serialize};

/// A run without its tables.
#[derive(Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recording {
    /// What the agents ran.
    pub algorithm: Algorithm,
    /// By id.
    pub agents: Vec<AgentOutline>,
    /// Their names, by id.
    pub variables: Vec<String>,
    /// Those of the constraint graph.
    pub edges: Vec<(AgentId, AgentId)>,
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
    /// Rendered diagnostics.
    pub warnings: String,
}

/// What the graph needs of an agent.
#[derive(Debug, Serialize, Deserialize)]
#[non_exhaustive]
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

impl Recording {
    /// The algorithm that ran.
    pub fn descriptor(&self) -> &'static Descriptor {
        descriptor(self.algorithm)
    }
}

/// `warnings` are rendered already.
pub(crate) fn record(run: &Run, warnings: String) -> Recording {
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
    Recording {
        algorithm: run.options.algorithm,
        agents: agents.map(outline).collect(),
        variables: instance.variables.iter().map(|variable| variable.name.to_string()).collect(),
        edges: run.graph.edges().collect(),
        steps: run.steps().to_vec(),
        narration: dpop_tutor::narrate(run).collect(),
        keys: run.steps().iter().map(|step| step.key(instance)).collect(),
        captions: (0..run.steps().len()).map(|step| dpop_tutor::caption(run, step)).collect(),
        culprit: run.ending().culprit(),
        warnings,
    }
}
