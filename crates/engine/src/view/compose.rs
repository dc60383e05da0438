//! Puts the scene of a step together.

use dpop_layout::{Bounds, Curve, Density, Placement, Point, RADIUS};
use dpop_model::AgentId;
use dpop_solver::{Snapshot, StepKind};

use super::factors;
use super::framing::{Arrangement, Framing, Screen};
use super::labels::Labels;
use super::marks::Marks;
use super::messages::{Bubbles, MAX_FLIGHTS};
use super::run::RunView;
use super::scene::{EdgeKind, Scene, SceneEdge};
use crate::recording::Recording;

/// How far a link bends away from the edge that may lie below it.
const LINK_BULGE: f64 = 24.0;

/// How much further up a badge reaches than the room that its agent has.
const ABOVE_THE_RIM: f64 = 12.0;

impl RunView {
    /// What the canvas shows just after `step`.
    pub fn scene(&self, step: usize, framing: Framing, screen: Screen) -> Scene {
        let (arrangement, density) = self.frame(step, framing, screen);
        self.scene_in(step, &Marks::after(&self.recording, step), arrangement, density, screen)
    }

    /// The scene of `step`, with these `marks` on it.
    pub(super) fn scene_in(
        &self,
        step: usize,
        marks: &Marks,
        arrangement: Arrangement,
        density: Density,
        screen: Screen,
    ) -> Scene {
        let recording = &self.recording;
        let placement = self.placement(arrangement, density);
        let now = self.snapshot(step);
        let labels = Labels {
            run: self,
            placement,
            arrangement,
            now: &now,
            marks,
            step: &recording.steps[step],
            caption: recording.captions[step].as_ref(),
            is_roomy: density == Density::Roomy,
        };

        let mut legible_scale = self.legible_scale(step, density, screen);
        let mut factors = factors::place(recording, placement, marks);
        let mut bounds = placement.bounds;
        for factor in &factors {
            bounds = bounds.with(Bounds::at(factor.point, Point::new(RADIUS, RADIUS)));
        }
        if recording.descriptor().has_badges() {
            bounds.low.y -= ABOVE_THE_RIM;
        }
        let sight = screen.sight(bounds, legible_scale);
        let vectors = factors::vectors(recording, placement, &mut factors, labels.caption, sight);

        let Bubbles { messages, wordings } = labels.bubbles();
        let links = marks.links.iter().map(|&(a, b)| path_between(placement, a, b, LINK_BULGE));
        let is_line = arrangement == Arrangement::Line;
        let named = labels.named();
        // Vectors have been placed for the scale as it is.
        if vectors.is_empty() {
            let points = named.iter().map(|agent| placement.points[agent.0]);
            legible_scale = self.scale_showing(points, legible_scale, screen);
        }
        Scene {
            step,
            builds_tree: labels.step.kind.builds_tree(),
            nodes: (0..now.agents.len()).map(|agent| labels.node(AgentId(agent))).collect(),
            edges: labels.edges(),
            numbers: Vec::new(),
            messages,
            // A vector has an arrow of its own.
            flights: if vectors.is_empty() { labels.flights() } else { None },
            links: links.collect(),
            line: if is_line { Some(self.path_along_lines(placement)) } else { None },
            is_sideways: arrangement == Arrangement::Sideways,
            standing: self.standing(step, &now),
            bounds,
            factors,
            vectors,
            named,
            first_root: self.lines().first().map(|line| line[0]),
            legible_scale,
            name_size: self.name_size(),
            spotlight: if labels.is_roomy { None } else { Some(labels.spotlight(wordings)) },
        }
    }

    fn path_along_lines(&self, placement: &Placement) -> String {
        let pairs = self.lines().iter().flat_map(|line| line.windows(2));
        pairs.map(|pair| path_between(placement, pair[0], pair[1], 0.0)).collect()
    }

    /// Each component searches by itself, so this is the latest standing of the one that acts.
    fn standing(&self, step: usize, now: &Snapshot) -> Option<String> {
        let Recording { steps, captions, .. } = &self.recording;
        let root_at = |index: usize| now.agents[steps[index].actor()?.0].root;
        let is_connected = self.lines().len() == 1;
        let latest = (0..=step)
            .rev()
            .filter(|&earlier| is_connected || root_at(earlier) == root_at(step))
            .find_map(|earlier| captions[earlier].as_ref()?.standing.clone())?;
        // At the end it stands beside the total, which is another number.
        let is_loss =
            steps[step].kind == StepKind::End && self.recording.descriptor().loss.is_some();
        Some(if is_loss { format!("loss: {latest}") } else { latest })
    }
}

fn path_between(placement: &Placement, from: AgentId, to: AgentId, bulge: f64) -> String {
    Curve::new(placement.points[from.0], placement.points[to.0], bulge).path()
}

impl Labels<'_> {
    fn edges(&self) -> Vec<SceneEdge> {
        let recording = &self.run.recording;
        let mut edges = Vec::with_capacity(recording.edges.len());
        for (&(a, b), route) in recording.edges.iter().zip(&self.placement.routes) {
            let is_hard = recording.hard.contains(&(a, b));
            edges.push(SceneEdge {
                ends: [a, b],
                path: route.path.clone(),
                kind: self.edge_kind(a, b),
                crossbars: if is_hard { Some(route.crossbars()) } else { None },
                clashes: self.marks.clashes.contains(&(a.min(b), a.max(b))),
                weight: None,
            });
        }
        edges
    }

    fn edge_kind(&self, a: AgentId, b: AgentId) -> EdgeKind {
        let agents = &self.now.agents;
        // A line of agents takes the place of the tree that it was made from.
        if self.arrangement == Arrangement::Line {
            EdgeKind::Unexplored
        } else if self.child_among(a, b).is_some() {
            EdgeKind::Tree
        } else if agents[a.0].pseudo_parents.contains(&b) || agents[b.0].pseudo_parents.contains(&a)
        {
            EdgeKind::Back
        } else {
            EdgeKind::Unexplored
        }
    }

    /// The agent that acts, or at which the run has ended badly.
    fn focus(&self) -> Option<AgentId> {
        let has_ended = self.step.kind == StepKind::End;
        self.step.actor().or(if has_ended { self.run.recording.culprit } else { None })
    }

    fn named(&self) -> Vec<AgentId> {
        let others = match &self.step.kind {
            StepKind::BackEdges { pseudo_parents, .. } => pseudo_parents,
            _ => self.step.receivers(),
        };
        self.focus().into_iter().chain(others.iter().copied().take(MAX_FLIGHTS)).collect()
    }

    /// The wordings of this step's message if there are any, and else those of its agent's caption.
    fn spotlight(&self, of_message: Vec<String>) -> Vec<String> {
        if !of_message.is_empty() {
            return of_message;
        }
        let Some(agent) = self.focus() else { return Vec::new() };
        let status = format!("{}: {}", self.run.name(agent), self.status(agent));
        let findings = self.findings(agent);
        let mut wordings: Vec<_> =
            findings.iter().map(|finding| format!("{status} · {finding}")).collect();
        wordings.push(status);
        wordings
    }
}
