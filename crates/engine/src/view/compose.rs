//! Puts the scene of a step together.

use dpop_layout::{Bounds, Curve, Density, MESSAGE, Point, RADIUS, fit_lines, text_width};
use dpop_model::AgentId;
use dpop_solver::{Snapshot, Stage, StepKind};

use super::factors;
use super::framing::{Framing, Screen, Shape};
use super::labels::{Labels, TYPE_SIZE};
use super::marks::Marks;
use super::run::RunView;
use super::scene::{EdgeKind, Flights, Scene, SceneEdge, SceneMessage};
use crate::recording::Recording;

/// Of a message to more agents than this, not all arrows are drawn.
const MAX_FLIGHTS: usize = 40;
/// The largest type of a message's label below a line, and its most letters.
const LABEL_TYPE: f64 = 21.0;
const MAX_LABEL: usize = 18;
/// How far a link bends away from the edge that may lie below it.
const LINK_BULGE: f64 = 24.0;

impl RunView {
    /// What the canvas shows just after `step`.
    pub fn scene(&self, step: usize, framing: Framing, screen: Screen) -> Scene {
        let (shape, density) = self.frame(step, framing, screen);
        let placement = self.placement(shape, density);
        let now = &*self.snapshot(step);
        let is_line = shape == Shape::Line;
        let is_sideways = shape == Shape::Sideways;
        let legible_scale = self.legible_scale(step, density, screen);
        let standing = self.standing(step, now);
        let caption = self.recording.captions[step].as_ref();
        let marks = &Marks::after(&self.recording, step);
        let step = &self.recording.steps[step];
        let receivers = step.receivers();
        let labels = Labels {
            run: self,
            placement,
            now,
            marks,
            step,
            caption,
            is_roomy: density == Density::Roomy,
        };
        let mut edges = Vec::new();
        let mut messages = Vec::new();
        let mut spotlight = Vec::new();
        let focus = step.actor().or(self.recording.culprit.filter(|_| step.kind == StepKind::End));
        for (edge, (&(a, b), route)) in
            self.recording.edges.iter().zip(&placement.routes).enumerate()
        {
            let child = [(a, b), (b, a)]
                .into_iter()
                .find(|&(lower, upper)| now.agents[lower.0].parent == Some(upper));
            let is_back = [(a, b), (b, a)]
                .iter()
                .any(|(lower, upper)| now.agents[lower.0].pseudo_parents.contains(upper));
            let kind = match (child, is_back) {
                _ if is_line => EdgeKind::Unexplored,
                (Some(_), _) => EdgeKind::Tree,
                (_, true) => EdgeKind::Back,
                _ => EdgeKind::Unexplored,
            };
            let crossbars = self.recording.hard.contains(&(a, b)).then(|| route.crossbars());
            let clashes = marks.clashes.contains(&(a.min(b), a.max(b)));
            edges.push(SceneEdge {
                ends: [a, b],
                path: route.path.clone(),
                kind,
                crossbars,
                clashes,
            });
            let is_sent = |&(from, to): &(AgentId, AgentId)| {
                step.actor() == Some(from) && receivers.contains(&to)
            };
            let sender = [(a, b), (b, a)].into_iter().find(is_sent).map(|(from, _)| from);
            let shown = child.filter(|_| !is_line && (labels.is_roomy || sender.is_some()));
            if let Some((phase, wordings)) =
                shown.and_then(|(child, _)| labels.message(&now.agents[child.0], sender.is_some()))
            {
                let is_program = phase == Stage::Work
                    && child.is_some_and(|(child, _)| now.agents[child.0].sent_program.is_some());
                let lines = match labels.is_roomy {
                    true => fit_lines(&wordings, (MESSAGE.x - 20.0) / TYPE_SIZE),
                    false if is_program => vec![":-".to_owned()],
                    false if phase == Stage::Arrange => vec!["T".to_owned()],
                    false => {
                        let (up, down) = if is_sideways { ("←", "→") } else { ("↑", "↓") };
                        vec![if sender == child.map(|ends| ends.0) { up } else { down }.to_owned()]
                    }
                };
                if let Some((from, to)) =
                    step.kind.message().filter(|_| sender.is_some() && receivers.len() < 2)
                {
                    let route = format!("{} to {}", self.name(from), self.name(to));
                    spotlight.extend(wordings.iter().map(|text| format!("{route}: {text}")));
                }
                let sent_from = sender.map(|sender| placement.points[sender.0]);
                messages.push(SceneMessage {
                    edge,
                    phase,
                    is_program,
                    lines,
                    point: route.post,
                    sent_from,
                });
            }
        }
        if let Some(agent) = focus.filter(|_| spotlight.is_empty()) {
            let status = format!("{}: {}", self.name(agent), labels.status(agent));
            spotlight
                .extend(labels.findings(agent).iter().map(|text| format!("{status} · {text}")));
            spotlight.push(status);
        }
        let others = match &step.kind {
            StepKind::BackEdges { pseudo_parents, .. } => pseudo_parents,
            _ => receivers,
        };
        let link = |pair: &[AgentId]| {
            Curve::new(placement.points[pair[0].0], placement.points[pair[1].0], 0.0).path()
        };
        let mut factors = factors::place(&self.recording, placement, marks);
        let square = |point: Point| Bounds::at(point, Point::new(RADIUS, RADIUS));
        let bounds = factors.iter().fold(placement.bounds, |all, one| all.with(square(one.point)));
        let sight = screen.sight(bounds, legible_scale);
        let vectors = factors::vectors(&self.recording, placement, &mut factors, caption, sight);
        let pair = |&(a, b): &(AgentId, AgentId)| {
            Curve::new(placement.points[a.0], placement.points[b.0], LINK_BULGE).path()
        };
        Scene {
            nodes: (0..now.agents.len()).map(|agent| labels.node(AgentId(agent))).collect(),
            edges,
            messages,
            flights: self.flights(&labels, is_line).filter(|_| vectors.is_empty()),
            links: marks.links.iter().map(pair).collect(),
            line: is_line
                .then(|| self.lines().iter().flat_map(|line| line.windows(2)).map(link).collect()),
            is_sideways,
            standing,
            bounds,
            factors,
            vectors,
            named: focus.into_iter().chain(others.iter().copied().take(MAX_FLIGHTS)).collect(),
            first_root: self.lines().first().map(|line| line[0]),
            legible_scale,
            spotlight: (!labels.is_roomy).then_some(spotlight),
        }
    }

    /// Each component searches by itself, so this is the latest of the one that acts.
    fn standing(&self, step: usize, now: &Snapshot) -> Option<String> {
        let Recording { steps, captions, .. } = &self.recording;
        let root = |at: usize| now.agents[steps[at].actor()?.0].root;
        let is_alike = |&at: &usize| root(at) == root(step) || self.lines().len() == 1;
        let mut earlier = (0..=step).rev().filter(is_alike);
        let latest = earlier.find_map(|at| captions[at].as_ref()?.standing.clone())?;
        // At the end it stands beside the total, which is another number.
        let is_loss =
            steps[step].kind == StepKind::End && self.recording.descriptor().loss.is_some();
        Some(if is_loss { format!("loss: {latest}") } else { latest })
    }

    fn flights(&self, labels: &Labels, is_line: bool) -> Option<Flights> {
        let Labels { step, placement, caption, .. } = *labels;
        let StepKind::Operation { message: Some(message), agent, to, .. } = &step.kind else {
            return None;
        };
        let distance =
            |other: &&AgentId| placement.points[other.0].distance(placement.points[agent.0]) as u64;
        let nearest = *to.iter().min_by_key(distance)?;
        let arrow = |&other: &AgentId| {
            if is_line {
                Some(placement.below(*agent, other).arrow())
            } else {
                labels.flight(*agent, other)
            }
        };
        let words = caption?.message.iter().find(|words| words.chars().count() <= MAX_LABEL);
        let label = words.filter(|_| is_line).map(|words| {
            let width = text_width(words) * LABEL_TYPE + 16.0;
            (words.clone(), placement.label_below(*agent, nearest, width))
        });
        Some(Flights {
            kind: self.recording.descriptor().messages.iter().position(|kind| kind == message)?,
            arrows: to.iter().take(MAX_FLIGHTS).filter_map(arrow).collect(),
            label,
        })
    }
}
