//! A run on the page, and what can be worked out about it once for all steps.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use dpop_asp::Clock;
use dpop_layout::Placement;
use dpop_model::{AgentId, VarId};
use dpop_solver::{Run, Snapshot, StepKind};

use super::key::MarksShown;
use super::legibility::SmallestTypes;
use crate::recording::{Recording, record};

/// What a pseudo-tree costs. A message is measured in rows, or in values where it can be a program.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    /// The variables in the largest separator.
    pub induced_width: usize,
    /// The size of the largest UTIL message.
    pub largest: u64,
    /// The size of all UTIL messages together.
    pub total: u64,
    /// The constraints that programs have disclosed.
    pub disclosed: u64,
    /// The busiest agent's share of the work, in percent, where messages can be programs.
    pub busiest: u64,
}

impl Cost {
    /// `None` unless each agent has made its table, or has given it up.
    fn of(recording: &Recording) -> Option<Self> {
        let sends_programs = recording.program_costs.is_some();
        let mut cost = Self::default();
        let mut tables = 0;
        for step in &recording.steps {
            match &step.kind {
                StepKind::Separator { variables, .. } => {
                    cost.induced_width = cost.induced_width.max(variables.len());
                }
                StepKind::Project { .. } | StepKind::Defer { .. } => tables += 1,
                StepKind::Util { rows, .. } if !sends_programs => cost.add(*rows as u64),
                StepKind::Util { size, .. } | StepKind::Program { size, .. } => cost.add(*size),
                _ => {}
            }
        }
        if let Some((programs, _)) = &recording.program_costs {
            cost.disclosed = programs.disclosed_constraints;
            cost.busiest = programs.busiest_percent();
        }
        (tables == recording.agents.len()).then_some(cost)
    }

    fn add(&mut self, message: u64) {
        self.largest = self.largest.max(message);
        self.total += message;
    }
}

/// A run as the page has it.
pub struct RunView {
    /// What the worker has sent.
    pub recording: Recording,
    /// `None` if the run stopped before all tables were made, or its algorithm has none.
    pub cost: Option<Cost>,
    /// The first step after the search for a tree, or `usize::MAX` if there is no such search.
    pub(super) tree_complete: usize,
    /// By density, and then by arrangement.
    pub(super) placements: [[OnceCell<Placement>; 5]; 2],
    pub(super) lines: OnceCell<Vec<Vec<AgentId>>>,
    pub(super) types: OnceCell<SmallestTypes>,
    pub(super) marks_shown: OnceCell<MarksShown>,
    /// The step that was last asked for, with its snapshot. Several parts of the page ask for the same.
    latest: RefCell<Option<(usize, Rc<Snapshot>)>>,
}

/// A view never changes, so two are the same only if they are one.
impl PartialEq for RunView {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl RunView {
    /// Nothing is laid out until it is asked for.
    pub fn new(recording: Recording) -> Self {
        let last_of_search = recording.steps.iter().rposition(|step| step.kind.builds_tree());
        Self {
            cost: Cost::of(&recording),
            tree_complete: last_of_search.map_or(usize::MAX, |last| last + 1),
            placements: Default::default(),
            lines: OnceCell::new(),
            types: OnceCell::new(),
            marks_shown: OnceCell::new(),
            latest: RefCell::default(),
            recording,
        }
    }

    /// For an export, which the worker writes.
    pub(crate) fn of(run: &Run, clock: &Clock) -> Self {
        Self::new(record(run, String::new(), clock))
    }

    /// Whether the search for a tree is over just after `step`.
    pub fn has_tree_at(&self, step: usize) -> bool {
        step + 1 >= self.tree_complete
    }

    /// The owner of each variable.
    pub(super) fn owners(&self) -> Vec<AgentId> {
        let mut owners = vec![AgentId(0); self.recording.variables.len()];
        for (index, agent) in self.recording.agents.iter().enumerate() {
            for variable in &agent.variables {
                owners[variable.0] = AgentId(index);
            }
        }
        owners
    }

    /// An agent's name.
    pub fn name(&self, agent: AgentId) -> String {
        self.recording.agents[agent.0].name.clone()
    }

    /// The name of each of `variables`.
    pub fn variable_names(&self, variables: &[VarId]) -> Vec<String> {
        variables.iter().map(|id| self.recording.variables[id.0].clone()).collect()
    }

    /// How things stand just after `step`.
    pub fn snapshot(&self, step: usize) -> Rc<Snapshot> {
        if let Some((known, snapshot)) = &*self.latest.borrow()
            && *known == step
        {
            return snapshot.clone();
        }
        let Recording { steps, agents, .. } = &self.recording;
        let snapshot = Rc::new(Snapshot::of(&steps[..=step], agents.len()));
        self.latest.replace(Some((step, snapshot.clone())));
        snapshot
    }

    /// The names of the agents that the token has visited before `step`, and then that of `next`.
    pub fn order_with(&self, step: usize, next: AgentId) -> Vec<String> {
        let mut names = Vec::new();
        for earlier in &self.recording.steps[..step] {
            if let StepKind::RootAppointed { agent } | StepKind::TokenDown { child: agent, .. } =
                earlier.kind
            {
                names.push(self.name(agent));
            }
        }
        names.push(self.name(next));
        names
    }
}
