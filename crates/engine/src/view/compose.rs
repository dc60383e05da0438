//! Puts the scene of a step together.

use dpop_formats::Layout;
use dpop_layout::{Density, MESSAGE, fit_lines};
use dpop_model::AgentId;
use dpop_solver::{Phase, StepKind};

use super::labels::{Labels, TYPE_SIZE};
use super::run::RunView;
use super::scene::{EdgeKind, Scene, SceneEdge, SceneMessage};

/// Of a message to more agents than this, not all arrows are drawn.
const MAX_FLIGHTS: usize = 40;

impl RunView {
    /// What the canvas shows just after `step`.
    pub fn scene(&self, step: usize, layout: Layout, density: Density) -> Scene {
        let (placement, now) = (self.placement(step, layout, density), &*self.snapshot(step));
        let caption = self.recording.captions[step].as_ref();
        let step = &self.recording.steps[step];
        let receivers = step.receivers();
        let labels = Labels {
            run: self,
            placement,
            now,
            step,
            caption,
            is_roomy: density == Density::Roomy,
        };
        let (mut edges, mut messages, mut spotlight) = (Vec::new(), Vec::new(), Vec::new());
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
                (Some(_), _) => EdgeKind::Tree,
                (_, true) => EdgeKind::Back,
                _ => EdgeKind::Unexplored,
            };
            edges.push(SceneEdge { ends: [a, b], path: route.path.clone(), kind });
            let is_sent = |&(from, to): &(AgentId, AgentId)| {
                step.actor() == Some(from) && receivers.contains(&to)
            };
            let sender = [(a, b), (b, a)].into_iter().find(is_sent).map(|(from, _)| from);
            let shown = child.filter(|_| labels.is_roomy || sender.is_some());
            if let Some((phase, wordings)) =
                shown.and_then(|(child, _)| labels.message(&now.agents[child.0], sender.is_some()))
            {
                let lines = match labels.is_roomy {
                    true => fit_lines(&wordings, (MESSAGE.x - 20.0) / TYPE_SIZE),
                    false if phase == Phase::Tree => vec!["T".to_owned()],
                    false => {
                        vec![if sender == child.map(|ends| ends.0) { "↑" } else { "↓" }.to_owned()]
                    }
                };
                if let Some((from, to)) =
                    step.kind.message().filter(|_| sender.is_some() && receivers.len() < 2)
                {
                    let route = format!("{} to {}", self.name(from), self.name(to));
                    spotlight.extend(wordings.iter().map(|text| format!("{route}: {text}")));
                }
                let sent_from = sender.map(|sender| placement.points[sender.0]);
                messages.push(SceneMessage { edge, phase, lines, point: route.post, sent_from });
            }
        }
        if let Some(agent) = focus.filter(|_| spotlight.is_empty()) {
            let status = format!("{}: {}", self.name(agent), labels.status(agent));
            spotlight
                .extend(labels.findings(agent).iter().map(|text| format!("{status} · {text}")));
            spotlight.push(status);
        }
        Scene {
            nodes: (0..now.agents.len()).map(|agent| labels.node(AgentId(agent))).collect(),
            edges,
            messages,
            flights: receivers
                .iter()
                .take(MAX_FLIGHTS)
                .filter_map(|&to| labels.flight(step.actor()?, to))
                .collect(),
            bounds: placement.bounds,
            focus: focus.map(|agent| placement.points[agent.0]),
            spotlight: (!labels.is_roomy).then_some(spotlight),
        }
    }
}
