//! Which picture of a run suits a screen.

use dpop_formats::Layout;
use dpop_layout::{Bounds, Camera, Density, Placement, Point, least_type};
use dpop_model::AgentId;
use dpop_solver::{Snapshot, StepKind, Topology};

use super::labels::TYPE_SIZE;
use super::run::RunView;
use crate::recording::Recording;

/// More agents than this have no captions, and no claim to their variables' names.
pub(super) const MAX_CAPTIONED: usize = 16;
/// A tree is laid on its side if it is smaller than this upright, and gains that much.
const COMFORTABLE_SCALE: f64 = 0.9;
const SIDEWAYS_GAIN: f64 = 1.15;
/// During a run, agents stand far apart only if they are at least so large then.
const SPACED_SCALE: f64 = 0.8;

/// The most pixels that the line above the drawing takes from the canvas.
const HEADLINE: f64 = 42.0;

/// The least room between circles.
const GAP: f64 = 36.0;
/// The least room between circles that have a square and two arrows between them.
const GAP_FOR_A_FACTOR: f64 = 84.0;
/// The least room between circles that have a number between them.
const GAP_FOR_A_NUMBER: f64 = 104.0;

/// How the user wants the graph to be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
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

/// The canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Screen {
    /// In pixels.
    pub size: Point,
    /// How much larger than usual things are to be drawn.
    pub magnification: f64,
}

impl Screen {
    /// A canvas of this size.
    pub fn new(size: Point, magnification: f64) -> Self {
        Self { size, magnification }
    }

    /// The scale at which all of `bounds` is in view.
    pub(crate) fn fit(self, bounds: Bounds) -> f64 {
        Camera::fit(bounds, self.size, 2.0).scale
    }

    /// The part that is left for the drawing.
    pub(super) fn below_headline(self) -> Self {
        Self { size: self.size - Point::new(0.0, HEADLINE * self.magnification), ..self }
    }

    /// What it shows of a drawing with these `bounds`, which is drawn at `least_scale` or larger.
    pub(super) fn sight(self, bounds: Bounds, least_scale: f64) -> Sight {
        let size = self.below_headline().size;
        let scale = self.below_headline().fit(bounds).max(least_scale);
        // Without a headline the drawing is larger, and has less to its sides.
        let largest = self.fit(bounds).max(least_scale);
        Sight {
            area: Bounds::at(bounds.middle(), size * (1.0 / largest)).with(bounds),
            least_type: least_type(self.magnification) / scale,
        }
    }
}

/// What a screen leaves for labels, in the units of the drawing.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    /// What is in view, or can be brought there by following the step.
    pub area: Bounds,
    /// Smaller type could not be read.
    pub least_type: f64,
}

/// Where the agents stand at one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Arrangement {
    /// Where the instance puts them.
    Drawn,
    /// Like [`Self::Drawn`], with room for a number on each edge.
    Spaced,
    /// As a tree with its root at the top.
    Tree,
    /// As a tree with its root on the left.
    Sideways,
    /// In the order of a search.
    Line,
}

impl RunView {
    /// The density is the same at every step.
    pub(super) fn frame(
        &self,
        step: usize,
        framing: Framing,
        screen: Screen,
    ) -> (Arrangement, Density) {
        let density = framing.density.unwrap_or_else(|| self.density_for(framing, screen));
        let arrangement = self.arrangement(framing, step >= self.tree_complete);
        let is_compact_tree = arrangement == Arrangement::Tree && density == Density::Compact;
        if is_compact_tree && self.is_better_sideways(screen) {
            return (Arrangement::Sideways, density);
        }
        // Where there is room, the agents stay where they stood while the user tried values.
        if arrangement == Arrangement::Drawn
            && density == Density::Compact
            && self.recording.agents.len() <= MAX_CAPTIONED
            && self.recording.factors.is_empty()
            && self.compact_scale(Arrangement::Spaced, screen) >= SPACED_SCALE
        {
            return (Arrangement::Spaced, density);
        }
        (arrangement, density)
    }

    pub(super) fn arrangement(&self, framing: Framing, is_tree_complete: bool) -> Arrangement {
        let topology = self.recording.descriptor().topology;
        if !topology.has_tree() {
            return Arrangement::Drawn;
        }
        // A line has no room for captions.
        let has_line = topology == Topology::Line && framing.density != Some(Density::Roomy);
        match framing.layout {
            Layout::Automatic if !is_tree_complete => Arrangement::Drawn,
            Layout::Automatic if has_line => Arrangement::Line,
            Layout::Automatic | Layout::Tree => Arrangement::Tree,
            Layout::Drawn => Arrangement::Drawn,
        }
    }

    /// Roomy, if captions can be read both at the first step and at the last.
    fn density_for(&self, framing: Framing, screen: Screen) -> Density {
        let first = self.arrangement(framing, false);
        let last = self.arrangement(framing, self.tree_complete < usize::MAX);
        let is_roomy = self.recording.agents.len() <= MAX_CAPTIONED
            && self.has_room_for_captions(first, screen)
            && self.has_room_for_captions(last, screen);
        if is_roomy { Density::Roomy } else { Density::Compact }
    }

    fn has_room_for_captions(&self, arrangement: Arrangement, screen: Screen) -> bool {
        if arrangement == Arrangement::Line {
            return false;
        }
        let placement = self.placement(arrangement, Density::Roomy);
        let type_on_screen = screen.fit(placement.bounds) * TYPE_SIZE;
        placement.is_clear && type_on_screen >= least_type(screen.magnification)
    }

    fn is_better_sideways(&self, screen: Screen) -> bool {
        let upright = self.compact_scale(Arrangement::Tree, screen);
        upright < COMFORTABLE_SCALE
            && self.compact_scale(Arrangement::Sideways, screen) > SIDEWAYS_GAIN * upright
    }

    /// The scale at which a compact drawing fits, as a share of the scale that the user asks for.
    fn compact_scale(&self, arrangement: Arrangement, screen: Screen) -> f64 {
        screen.fit(self.placement(arrangement, Density::Compact).bounds) / screen.magnification
    }

    pub(super) fn placement(&self, arrangement: Arrangement, density: Density) -> &Placement {
        let known = &self.placements[density as usize][arrangement as usize];
        known.get_or_init(|| self.lay_out(arrangement, density))
    }

    fn lay_out(&self, arrangement: Arrangement, density: Density) -> Placement {
        let Recording { steps, agents, edges, factors, .. } = &self.recording;
        let drawn: Vec<Point> = agents.iter().map(|agent| agent.position).collect();
        // The other arrangements are made from the tree's, so that edges can glide between them.
        let tree = || self.placement(Arrangement::Tree, density);
        match arrangement {
            Arrangement::Tree => {
                let end = Snapshot::of(steps, agents.len());
                Placement::tree(&end.agents, edges, density, self.recording.has_badges())
            }
            Arrangement::Sideways => tree().sideways(),
            Arrangement::Line => Placement::line(&self.lines().concat(), edges, tree()),
            Arrangement::Drawn => {
                let gap = if factors.is_empty() { GAP } else { GAP_FOR_A_FACTOR };
                Placement::drawn(&drawn, edges, tree(), density, gap)
            }
            Arrangement::Spaced => {
                Placement::drawn(&drawn, edges, tree(), density, GAP_FOR_A_NUMBER)
            }
        }
    }

    /// The agents of each component, in the order of the token's visits.
    pub(super) fn lines(&self) -> &[Vec<AgentId>] {
        self.lines.get_or_init(|| lines_of(&self.recording))
    }
}

fn lines_of(recording: &Recording) -> Vec<Vec<AgentId>> {
    let mut lines: Vec<Vec<AgentId>> = Vec::new();
    let mut line_of = vec![None; recording.agents.len()];
    for step in &recording.steps {
        let (agent, line) = match step.kind {
            StepKind::RootAppointed { agent } => (agent, lines.len()),
            StepKind::TokenDown { parent, child } => (child, line_of[parent.0].unwrap_or(0)),
            _ => continue,
        };
        if line == lines.len() {
            lines.push(Vec::new());
        }
        lines[line].push(agent);
        line_of[agent.0] = Some(line);
    }
    // A run may stop before the token has been everywhere.
    for (index, line) in line_of.iter().enumerate() {
        if line.is_none() {
            lines.push(vec![AgentId(index)]);
        }
    }
    lines
}
