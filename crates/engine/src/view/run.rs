//! A run on the page, and what can be worked out about it once for all steps.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use dpop_formats::Layout;
use dpop_model::{AgentId, VarId};
use dpop_solver::{Snapshot, StepKind};

use crate::recording::Recording;
use dpop_layout::{Camera, Density, Placement, Point};

/// Captions are left out if they would be smaller than this, or there are more agents than this.
const READABLE_SCALE: f64 = 0.66;
const MAX_CAPTIONED: usize = 16;

/// How the user wants the graph to be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Framing {
    /// Where the agents stand.
    pub layout: Layout,
    /// `None` for whichever suits the screen.
    pub density: Option<Density>,
}

impl Framing {
    /// `density` is `None` for whichever suits the screen.
    pub fn new(layout: Layout, density: Option<Density>) -> Self {
        Self { layout, density }
    }
}

/// What a pseudo-tree costs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cost {
    /// The variables in the largest separator.
    pub induced_width: usize,
    /// The rows of the largest UTIL message.
    pub largest: u64,
    /// The rows of all.
    pub total: u64,
}

/// A run as the page has it.
#[non_exhaustive]
pub struct RunView {
    /// What the worker has sent.
    pub recording: Recording,
    /// `None` if the run stopped before all tables were made, or its algorithm has none.
    pub cost: Option<Cost>,
    /// The first step after the last of phase 1.
    tree_complete: usize,
    /// The tree and the drawing, for each density.
    placements: [OnceCell<[Placement; 2]>; 2],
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
        let (mut cost, mut tables) = (Cost::default(), 0);
        for step in &recording.steps {
            match &step.kind {
                StepKind::Separator { variables, .. } => {
                    cost.induced_width = cost.induced_width.max(variables.len())
                }
                StepKind::Project { .. } => tables += 1,
                StepKind::Util { rows, .. } => {
                    (cost.largest, cost.total) =
                        (cost.largest.max(*rows as u64), cost.total + *rows as u64)
                }
                _ => {}
            }
        }
        let searching = recording.steps.iter().rposition(|step| step.kind.builds_tree());
        Self {
            cost: (tables == recording.agents.len()).then_some(cost),
            tree_complete: searching.map_or(usize::MAX, |last| last + 1),
            placements: Default::default(),
            latest: RefCell::default(),
            recording,
        }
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
        let Recording { steps, agents, .. } = &self.recording;
        let known = self.latest.take().filter(|(at, _)| *at == step).map(|(_, snapshot)| snapshot);
        let snapshot =
            known.unwrap_or_else(|| Rc::new(Snapshot::of(&steps[..=step], agents.len())));
        self.latest.replace(Some((step, snapshot.clone())));
        snapshot
    }

    pub(super) fn placement(&self, step: usize, layout: Layout, density: Density) -> &Placement {
        let [tree, drawn] = self.placements[density as usize].get_or_init(|| {
            let Recording { steps, agents, edges, .. } = &self.recording;
            let tree = Placement::tree(&Snapshot::of(steps, agents.len()).agents, edges, density);
            let points: Vec<Point> = agents.iter().map(|agent| agent.position).collect();
            let drawn = Placement::drawn(&points, edges, &tree, density);
            [tree, drawn]
        });
        match layout {
            Layout::Automatic if step < self.tree_complete => drawn,
            Layout::Automatic | Layout::Tree => tree,
            Layout::Drawn => drawn,
        }
    }

    /// The density for a canvas of `size`. It is the same at every step.
    pub fn density(&self, framing: Framing, size: Point) -> Density {
        let fits = |step: usize| {
            let placement = self.placement(step, framing.layout, Density::Roomy);
            placement.is_clear && Camera::fit(placement.bounds, size, 1.0).scale >= READABLE_SCALE
        };
        let has_room =
            || self.recording.agents.len() <= MAX_CAPTIONED && fits(0) && fits(usize::MAX - 1);
        framing
            .density
            .unwrap_or_else(|| if has_room() { Density::Roomy } else { Density::Compact })
    }
}
