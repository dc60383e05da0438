//! Which picture of a run suits a screen, and how small it may be drawn.

use dpop_formats::Layout;
use dpop_layout::{
    Bounds, Camera, Density, MAX_READ_AT_ONCE, Placement, Point, least_type, type_in_circle,
};
use dpop_model::AgentId;
use dpop_solver::{Snapshot, StepKind, Topology};

use super::labels::TYPE_SIZE;
use super::run::RunView;
use crate::recording::Recording;

/// More agents than this have no captions, and no claim to their variables' names.
const MAX_CAPTIONED: usize = 16;
/// A tree is laid on its side if it is smaller than this upright, and gains that much.
const COMFORTABLE_SCALE: f64 = 0.9;
const SIDEWAYS_GAIN: f64 = 1.15;

/// The most pixels that the line above the drawing takes from the canvas.
const HEADLINE: f64 = 42.0;

/// The least room between circles, and the same where a square and two arrows stand between them.
const GAP: f64 = 36.0;
const GAP_FOR_A_FACTOR: f64 = 84.0;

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

    /// The scale at which all of `placement` is in view.
    pub(super) fn fit(self, placement: &Placement) -> f64 {
        Camera::fit(placement.bounds, self.size, 2.0).scale
    }

    /// What it shows of a drawing with these `bounds`, which is drawn at `least_scale` or larger.
    pub(super) fn sight(self, bounds: Bounds, least_scale: f64) -> Sight {
        let size = self.size - Point::new(0.0, HEADLINE * self.magnification);
        let scale = Camera::fit(bounds, size, 2.0).scale.max(least_scale);
        // Without a headline the drawing is larger, and has less to its sides.
        let largest = Camera::fit(bounds, self.size, 2.0).scale.max(least_scale);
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
pub(super) enum Shape {
    Drawn,
    Tree,
    Sideways,
    Line,
}

impl RunView {
    /// The density is the same at every step.
    pub(super) fn frame(&self, step: usize, framing: Framing, screen: Screen) -> (Shape, Density) {
        let has_line = self.recording.descriptor().topology == Topology::Line;
        let shape = |step: usize| match framing.layout {
            _ if !self.recording.descriptor().topology.has_tree() => Shape::Drawn,
            Layout::Automatic if step < self.tree_complete => Shape::Drawn,
            Layout::Automatic if has_line && framing.density != Some(Density::Roomy) => Shape::Line,
            Layout::Automatic | Layout::Tree => Shape::Tree,
            Layout::Drawn => Shape::Drawn,
        };
        let has_room = |shape: Shape| {
            if shape == Shape::Line {
                return false;
            }
            let placement = self.placement(shape, Density::Roomy);
            let is_legible = screen.fit(placement) * TYPE_SIZE >= least_type(screen.magnification);
            placement.is_clear && is_legible
        };
        let density = framing.density.unwrap_or_else(|| {
            let is_few = self.recording.agents.len() <= MAX_CAPTIONED;
            let is_roomy = is_few && has_room(shape(0)) && has_room(shape(usize::MAX - 1));
            if is_roomy { Density::Roomy } else { Density::Compact }
        });
        let fit = |shape: Shape| screen.fit(self.placement(shape, density)) / screen.magnification;
        let turns = (shape(step), density) == (Shape::Tree, Density::Compact)
            && fit(Shape::Tree) < COMFORTABLE_SCALE
            && fit(Shape::Sideways) > SIDEWAYS_GAIN * fit(Shape::Tree);
        (if turns { Shape::Sideways } else { shape(step) }, density)
    }

    pub(super) fn placement(&self, shape: Shape, density: Density) -> &Placement {
        let Recording { steps, agents, edges, .. } = &self.recording;
        let tree = || self.placement(Shape::Tree, density);
        self.placements[density as usize][shape as usize].get_or_init(|| match shape {
            Shape::Tree => {
                let end = Snapshot::of(steps, agents.len());
                Placement::tree(&end.agents, edges, density, self.recording.has_badges())
            }
            Shape::Sideways => tree().sideways(),
            Shape::Line => Placement::line(&self.lines().concat(), edges, tree()),
            Shape::Drawn => {
                let points: Vec<Point> = agents.iter().map(|agent| agent.position).collect();
                let gap = if self.recording.factors.is_empty() { GAP } else { GAP_FOR_A_FACTOR };
                Placement::drawn(&points, edges, tree(), density, gap)
            }
        })
    }

    /// The agents of each component, in the order of the token's visits.
    pub(super) fn lines(&self) -> &[Vec<AgentId>] {
        self.lines.get_or_init(|| {
            let Recording { steps, agents, .. } = &self.recording;
            let mut lines = Vec::new();
            let mut line_of = vec![None; agents.len()];
            for step in steps {
                let (agent, line) = match step.kind {
                    StepKind::RootAppointed { agent } => (agent, lines.len()),
                    StepKind::TokenDown { parent, child } => {
                        (child, line_of[parent.0].unwrap_or(0))
                    }
                    _ => continue,
                };
                lines.resize(lines.len().max(line + 1), Vec::new());
                lines[line].push(agent);
                line_of[agent.0] = Some(line);
            }
            // A run may stop before the token has been everywhere.
            let unvisited = (0..agents.len()).filter(|&at| line_of[at].is_none());
            lines.extend(unvisited.map(|at| vec![AgentId(at)]));
            lines
        })
    }

    /// The scale below which labels that matter at `step` would be too small to read.
    pub(super) fn legible_scale(&self, step: usize, density: Density, screen: Screen) -> f64 {
        let Recording { steps, agents, .. } = &self.recording;
        let [names, values, variables] = *self.types.get_or_init(|| self.smallest_types());
        let is_presented = screen.magnification > 1.0 && agents.len() <= MAX_CAPTIONED;
        let size = match steps[step].actor() {
            None if agents.len() > MAX_READ_AT_ONCE => return 0.0,
            _ if density == Density::Roomy => TYPE_SIZE.min(values.into()),
            None if step == 0 => names.into(),
            Some(_) if is_presented => variables.into(),
            _ => values.into(),
        };
        least_type(screen.magnification) / size
    }

    /// The smallest type in any circle: with only a name, with a value, and with its variable too.
    fn smallest_types(&self) -> [u32; 3] {
        let Recording { steps, agents, variables, domains, captions, .. } = &self.recording;
        let doubt = if captions.iter().any(Option::is_some) { "?" } else { "" };
        let mut longest: Vec<&str> = vec!["0"; variables.len()];
        let chosen = steps.iter().flat_map(|step| match &step.kind {
            StepKind::Choose { values, .. } => &values[..],
            _ => &[],
        });
        let listed =
            domains.iter().enumerate().flat_map(|(at, all)| all.iter().map(move |one| (at, one)));
        for (at, value) in chosen.map(|(id, value)| (id.0, value)).chain(listed) {
            longest[at] = std::cmp::max_by_key(longest[at], value, |text| text.chars().count());
        }
        agents.iter().fold([u32::MAX; 3], |least, agent| {
            let (value, variable) = match agent.variables[..] {
                [only] => (format!("{}{doubt}", longest[only.0]), Some(&variables[only.0])),
                _ => ("chosen".to_owned(), None),
            };
            let named =
                variable.filter(|name| **name != agent.name).map(|name| format!("{name} ="));
            let lines =
                [Vec::new(), vec![value.clone()], named.into_iter().chain([value]).collect()];
            std::array::from_fn(|at| least[at].min(type_in_circle(&agent.name, &lines[at])))
        })
    }
}
