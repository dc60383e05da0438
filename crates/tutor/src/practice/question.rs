//! What all questions have in common, and which of them a run gives.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, Instance, SeededRng, VarId};
use dpop_solver::{AgentState, Run, Snapshot, Source, StepKind};

use super::attempt::HINTS;
use super::blank::{Blank, Units};
use super::working::Working;
use super::{Answer, Exercise, Finding, Item, Mistake, NumberBox, Prompt, Skill, Verdict};

/// Of more agents than this, only a sample is asked about.
pub(super) const MAX_AGENTS: usize = 8;

pub(super) trait Question {
    fn prompt(&self) -> Prompt;

    fn mark(&self, answer: &Answer) -> Verdict;

    /// From a nudge to the worked answer.
    fn hints(&self) -> [String; HINTS];

    /// A second hint that suits this wrong answer better.
    fn hint_on(&self, _answer: &Answer) -> Option<String> {
        None
    }

    /// What the run itself did.
    fn solution(&self) -> Answer;

    /// For a choice, the number behind it.
    fn working(&self) -> Option<Working> {
        None
    }

    /// Like [`Self::mark`], for a learner who has that number right. That rules some mistakes out.
    fn mark_despite_number(&self, answer: &Answer) -> Verdict {
        self.mark(answer)
    }

    /// The box for that number, if it is asked for.
    fn number_box(&self) -> Option<NumberBox> {
        None
    }

    /// Whether this wrong answer leaves only one choice, which then earns nothing.
    fn leaves_one_choice(&self, _answer: &Answer) -> bool {
        false
    }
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

/// The tasks on DPOP's phases that `exercise` wants, in the order of the run.
pub(super) fn dpop_tasks(run: &Run, exercise: Exercise) -> Vec<Task> {
    let sample = SeededRng::new(exercise.seed).pick(run.instance.agent_ids().collect(), MAX_AGENTS);
    let mut tasks = Vec::new();
    for step in 1..run.steps().len() {
        for task in tasks_at(run, step) {
            // The first root is always asked for, or the sample could give it away.
            let is_first_root = task.before == 0;
            if is_wanted(task.skill, exercise) && (sample.contains(&task.agent) || is_first_root) {
                tasks.push(task);
            }
        }
    }
    tasks
}

/// All that can be asked about the step at this position.
fn tasks_at(run: &Run, step: usize) -> Vec<Task> {
    // The step gives the answer to some questions, and is needed to ask others.
    let answered_here = |skill, agent| Task { skill, agent, before: step - 1, after: step };
    let asked_here = |skill, agent| Task { skill, agent, before: step, after: step };
    match run.steps()[step].kind {
        StepKind::RootAppointed { agent } | StepKind::TokenUp { child: agent, .. } => {
            vec![answered_here(Skill::Search, agent)]
        }
        StepKind::TokenDown { parent, child } => {
            let mut back_edges = asked_here(Skill::BackEdges, child);
            // An agent that finds no back edge has no step for that.
            if let StepKind::BackEdges { .. } = run.steps()[step + 1].kind {
                back_edges.after += 1;
            }
            vec![answered_here(Skill::Search, parent), back_edges]
        }
        StepKind::Separator { agent, .. } => {
            vec![answered_here(Skill::Separator, agent), asked_here(Skill::Constraints, agent)]
        }
        StepKind::Project { agent, .. } => {
            vec![answered_here(Skill::Rows, agent), asked_here(Skill::Facts, agent)]
        }
        StepKind::Choose { agent, .. } => vec![answered_here(Skill::Values, agent)],
        _ => Vec::new(),
    }
}

fn is_wanted(skill: Skill, exercise: Exercise) -> bool {
    match skill {
        Skill::Search | Skill::BackEdges => exercise.tree,
        Skill::Separator | Skill::Constraints | Skill::Rows => exercise.util,
        Skill::Facts => exercise.util && exercise.facts,
        Skill::Values => exercise.value,
        Skill::Gains | Skill::Movers | Skill::Vectors | Skill::Bounds => false,
    }
}

/// The run as it stands when a question is asked.
pub(super) struct Situation<'a> {
    pub run: &'a Run,
    pub instance: &'a Instance,
    /// The agent that the learner plays.
    pub agent: AgentId,
    /// That agent's name.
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
        Self {
            run,
            instance,
            agent,
            me: instance[agent].name.to_string(),
            now: Snapshot::of(&run.steps()[..=task.before], instance.agents.len()),
            kind: &run.steps()[task.after].kind,
            values,
            // Each agent draws its own rows.
            seed: seed ^ ((agent.0 as u64) << 32),
        }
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

    /// Whether the token has reached `agent`.
    pub(super) fn is_visited(&self, agent: AgentId) -> bool {
        self.now.agents[agent.0].root.is_some()
    }

    /// Whether `other` is on the agent's way up to the root.
    pub(super) fn is_above(&self, other: AgentId) -> bool {
        let mut above = self.state().parent;
        while let Some(ancestor) = above {
            if ancestor == other {
                return true;
            }
            above = self.now.agents[ancestor.0].parent;
        }
        false
    }

    /// `agents` as things to pick.
    pub(super) fn agent_items(&self, agents: &[AgentId]) -> Vec<Item> {
        let item =
            |&agent: &AgentId| Item { id: agent.0, label: self.name(agent), agent: Some(agent) };
        agents.iter().map(item).collect()
    }

    /// The number behind a choice, where that is a `count` of what the `label` says.
    pub(super) fn counting(&self, label: String, count: usize) -> Option<Working> {
        let blank = Blank::counting(count, format!("{label}: {count}."));
        Some(Working::new(label, Units::of(self.instance), blank))
    }

    /// The constraints that the agent is in.
    pub(super) fn known_constraints(&self) -> Vec<ConstraintId> {
        self.run.notebook(self.agent).module().constraints.keys().copied().collect()
    }

    /// The constraints that the agent adds up.
    pub(super) fn counted_constraints(&self) -> Vec<ConstraintId> {
        let mut constraints = Vec::new();
        for source in self.run.sources(self.agent) {
            if let Source::Constraint(id) = source {
                constraints.push(id);
            }
        }
        constraints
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

/// Marks a set of picks. `explain` gets each of `offered` that is wrong, and whether it is missing.
pub(super) fn mark_set(
    answer: &Answer,
    offered: &[usize],
    right: &[usize],
    explain: impl Fn(usize, bool) -> Finding,
    praise: String,
) -> Verdict {
    const PICK: &str = "Pick from the list, or choose “None”.";
    let Answer::Picks(picks) = answer else { return incomplete(PICK) };
    if !picks.iter().all(|pick| offered.contains(pick)) {
        return incomplete(PICK);
    }
    let mut findings = Vec::new();
    for id in offered {
        let belongs = right.contains(id);
        if picks.contains(id) != belongs {
            findings.push(explain(*id, belongs));
        }
    }
    if findings.is_empty() { Ok(praise) } else { Err(findings) }
}
