//! What all questions have in common, and which of them a run gives.

use dpop_asp::Value;
use dpop_model::SeededRng;
use dpop_model::{AgentId, ConstraintId, Instance, VarId};
use dpop_solver::{AgentState, Run, Snapshot, Source, StepKind};

use super::sheet::{Answer, Exercise, Finding, Mistake, Prompt, Skill, Verdict};

/// Of more agents than this, only a sample is asked about.
pub(super) const MAX_AGENTS: usize = 8;

pub(super) trait Question {
    fn prompt(&self) -> Prompt;

    fn mark(&self, answer: &Answer) -> Verdict;

    /// From a nudge to the worked answer.
    fn hints(&self) -> [String; 3];

    /// A second hint that suits this wrong answer better.
    fn hint_on(&self, _answer: &Answer) -> Option<String> {
        None
    }

    /// What the run itself did.
    fn solution(&self) -> Answer;
}

/// A question's place in the run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Task {
    pub skill: Skill,
    pub agent: AgentId,
    /// The last step that may be shown while it is open.
    pub before: usize,
    /// The step that shows its answer.
    pub after: usize,
}

pub(super) fn tasks(run: &Run, exercise: Exercise) -> Vec<Task> {
    let asked = SeededRng::new(exercise.seed).pick(run.instance.agent_ids().collect(), MAX_AGENTS);
    let mut tasks = Vec::new();
    for (step, kind) in run.steps().iter().map(|step| &step.kind).enumerate().skip(1) {
        let mut ask = |skill, agent, (before, after)| {
            let is_wanted = match skill {
                Skill::Search | Skill::BackEdges => exercise.tree,
                Skill::Values => exercise.value,
                Skill::Facts => exercise.util && exercise.facts,
                _ => exercise.util,
            };
            // The first root is always asked for, or the sample could give it away.
            if is_wanted && (asked.contains(&agent) || before == 0) {
                tasks.push(Task { skill, agent, before, after });
            }
        };
        let here = (step - 1, step);
        match *kind {
            StepKind::RootAppointed { agent } | StepKind::TokenUp { child: agent, .. } => {
                ask(Skill::Search, agent, here)
            }
            StepKind::TokenDown { parent, child } => {
                ask(Skill::Search, parent, here);
                let finds_some = matches!(run.steps()[step + 1].kind, StepKind::BackEdges { .. });
                ask(Skill::BackEdges, child, (step, step + usize::from(finds_some)));
            }
            StepKind::Separator { agent, .. } => {
                ask(Skill::Separator, agent, here);
                ask(Skill::Constraints, agent, (step, step));
            }
            StepKind::Project { agent, .. } => {
                ask(Skill::Rows, agent, here);
                ask(Skill::Facts, agent, (step, step));
            }
            StepKind::Choose { agent, .. } => ask(Skill::Values, agent, here),
            _ => {}
        }
    }
    tasks
}

/// The run as it stands when a question is asked.
pub(super) struct Situation<'a> {
    pub run: &'a Run,
    pub instance: &'a Instance,
    pub agent: AgentId,
    /// The agent's name.
    pub me: String,
    pub now: Snapshot,
    /// The step that shows the answer.
    pub kind: &'a StepKind,
    /// The values that have been chosen so far, by variable.
    pub values: &'a [Option<Value>],
    /// For picking rows.
    pub seed: u64,
}

impl<'a> Situation<'a> {
    pub(super) fn new(run: &'a Run, task: Task, values: &'a [Option<Value>], seed: u64) -> Self {
        let instance = &run.instance;
        let agent = task.agent;
        let now = Snapshot::of(&run.steps()[..=task.before], instance.agents.len());
        let me = instance[agent].name.to_string();
        let seed = seed ^ (agent.0 as u64) << 32;
        Self { run, instance, agent, me, now, kind: &run.steps()[task.after].kind, values, seed }
    }

    pub(super) fn name(&self, agent: AgentId) -> String {
        self.instance[agent].name.to_string()
    }

    pub(super) fn state(&self) -> &AgentState {
        &self.now.agents[self.agent.0]
    }

    pub(super) fn own(&self) -> Vec<VarId> {
        self.run.notebook(self.agent).module().own_variables()
    }

    /// The constraints that the agent adds up.
    pub(super) fn constraints(&self) -> Vec<ConstraintId> {
        let own = |source| if let Source::Constraint(id) = source { Some(id) } else { None };
        self.run.sources(self.agent).into_iter().filter_map(own).collect()
    }

    /// The pseudo-parent whose back edge this constraint lies on, if any.
    pub(super) fn back_edge_of(&self, id: ConstraintId) -> Option<AgentId> {
        self.instance
            .owners(id)
            .into_iter()
            .find(|owner| self.state().pseudo_parents.contains(owner))
    }
}

/// The verdict on an answer that is not filled in.
pub(super) fn incomplete(text: &str) -> Verdict {
    Err(vec![Finding::new(Mistake::Incomplete, text)])
}

/// Marks a set. `explain` gets each of `offered` that is wrong, and whether it is missing.
pub(super) fn mark_set(
    answer: &Answer,
    (offered, right): (&[usize], &[usize]),
    explain: impl Fn(usize, bool) -> Finding,
    praise: String,
) -> Verdict {
    let Answer::Picks(picks) = answer else { return incomplete("Pick from the list.") };
    if !picks.iter().all(|pick| offered.contains(pick)) {
        return incomplete("Pick from the list.");
    }
    let wrong = offered.iter().filter(|id| picks.contains(id) != right.contains(id));
    let findings: Vec<Finding> = wrong.map(|&id| explain(id, right.contains(&id))).collect();
    if findings.is_empty() { Ok(praise) } else { Err(findings) }
}
