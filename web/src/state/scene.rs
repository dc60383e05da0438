//! What Explore's canvas shows at one step.

use std::rc::Rc;

use dpop_model::{AgentId, VarId};
use dpop_solver::{AgentState, Event, Phase, Snapshot};
use dpop_tutor::{count, describe_activity, group_digits};

use super::{Layout, Stage};
use crate::geometry::{Bounds, CAPTION, Density, MESSAGE, Placement, Point, fit_lines};

/// The size of the type in captions and messages. `canvas.css` has the same.
const TYPE_SIZE: f64 = 14.0;
/// How much wider bold type is.
const BOLD: f64 = 1.12;

pub(crate) struct Scene {
    pub nodes: Vec<SceneNode>,
    pub edges: Vec<SceneEdge>,
    pub messages: Vec<SceneMessage>,
    pub bounds: Bounds,
    /// Where the action is.
    pub focus: Option<Point>,
    /// Where there are no captions: wordings of what happens, the longest first.
    pub spotlight: Option<Vec<String>>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct SceneNode {
    pub id: AgentId,
    pub point: Point,
    pub name: String,
    /// Inside the circle, such as `x1 = ?`.
    pub content: String,
    /// The middle of the caption's room, from the middle of the circle.
    pub caption: Point,
    /// The caption's lines: what it has found out, and what it is doing.
    pub finding: Vec<String>,
    pub status: Vec<String>,
    /// All of that in one line, for those who cannot see it.
    pub summary: String,
    pub visited: bool,
    /// The phase of the current step, if this agent acts in it.
    pub acting: Option<Phase>,
    pub failed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EdgeKind {
    Unexplored,
    Tree,
    Back,
}

#[derive(Clone, PartialEq)]
pub(crate) struct SceneEdge {
    pub path: Rc<str>,
    pub kind: EdgeKind,
}

/// The latest message along an edge.
pub(crate) struct SceneMessage {
    pub edge: usize,
    pub phase: Phase,
    pub lines: Vec<String>,
    pub point: Point,
    /// Where it sets out from, if it is sent in this step.
    pub sent_from: Option<Point>,
}

impl Stage {
    pub(crate) fn scene(&self, step: usize, layout: Layout, density: Density) -> Scene {
        let (placement, now) = (self.placement(step, layout, density), &*self.snapshot(step));
        let event = &self.recording.events[step];
        let painter =
            Painter { stage: self, placement, now, event, is_roomy: density == Density::Roomy };
        let (mut edges, mut messages, mut spotlight) = (Vec::new(), Vec::new(), Vec::new());
        let focus = event.actor().or(self.recording.culprit.filter(|_| *event == Event::End));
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
            edges.push(SceneEdge { path: route.path.clone(), kind });
            let sender = event
                .message()
                .filter(|&ends| ends == (a, b) || ends == (b, a))
                .map(|(from, _)| from);
            let shown = child.filter(|_| painter.is_roomy || sender.is_some());
            if let Some((phase, wordings)) =
                shown.and_then(|(child, _)| painter.message(&now.agents[child.0], sender.is_some()))
            {
                let lines = match painter.is_roomy {
                    true => fit_lines(&wordings, (MESSAGE.x - 20.0) / TYPE_SIZE),
                    false => vec![["T", "↑", "↓"][phase as usize].to_owned()],
                };
                if let Some((from, to)) = event.message().filter(|_| sender.is_some()) {
                    let route = format!("{} to {}", self.name(from), self.name(to));
                    spotlight.extend(wordings.iter().map(|text| format!("{route}: {text}")));
                }
                let sent_from = sender.map(|sender| placement.points[sender.0]);
                messages.push(SceneMessage { edge, phase, lines, point: route.post, sent_from });
            }
        }
        if let Some(agent) = focus.filter(|_| spotlight.is_empty()) {
            let status = format!("{}: {}", self.name(agent), painter.status(agent));
            spotlight
                .extend(painter.findings(agent).iter().map(|text| format!("{status} · {text}")));
            spotlight.push(status);
        }
        Scene {
            nodes: (0..now.agents.len()).map(|agent| painter.node(AgentId(agent))).collect(),
            edges,
            messages,
            bounds: placement.bounds,
            focus: focus.map(|agent| placement.points[agent.0]),
            spotlight: (!painter.is_roomy).then_some(spotlight),
        }
    }
}

/// Words things. Where there are several wordings, the longest comes first.
struct Painter<'a> {
    stage: &'a Stage,
    placement: &'a Placement,
    now: &'a Snapshot,
    event: &'a Event,
    is_roomy: bool,
}

impl Painter<'_> {
    fn node(&self, id: AgentId) -> SceneNode {
        let (name, content) = (self.stage.name(id), self.content(id));
        let (findings, status) = (self.findings(id), self.status(id));
        let visited = self.now.agents[id.0].root.is_some();
        let lines = |wordings: &[String], weight: f64| match self.is_roomy && visited {
            true => fit_lines(wordings, CAPTION.x / TYPE_SIZE * BOLD / weight),
            false => Vec::new(),
        };
        let parts = [Some(&name), Some(&content), findings.first(), Some(&status)];
        let parts: Vec<&str> = parts
            .into_iter()
            .flatten()
            .map(String::as_str)
            .filter(|part| !part.is_empty())
            .collect();
        SceneNode {
            id,
            point: self.placement.points[id.0],
            caption: self.placement.captions[id.0],
            finding: lines(&findings, BOLD),
            summary: parts.join(". "),
            status: lines(&[status], 1.0),
            name,
            content,
            visited,
            acting: self.event.phase().filter(|_| self.event.actor() == Some(id)),
            failed: self.has_failed(id),
        }
    }

    fn has_failed(&self, id: AgentId) -> bool {
        *self.event == Event::End && self.stage.recording.culprit == Some(id)
    }

    fn content(&self, id: AgentId) -> String {
        let (outline, state) = (&self.stage.recording.agents[id.0], &self.now.agents[id.0]);
        let chosen: Vec<&str> =
            state.chosen.iter().flat_map(|(values, _)| values).map(|(_, value)| &**value).collect();
        match (&outline.variables[..], state.rows) {
            (&[only], _) if self.is_roomy => {
                let (name, value) =
                    (&self.stage.recording.variables[only.0], chosen.first().unwrap_or(&"?"));
                // If both do not fit, the value matters more. The inspector has the name.
                let fits =
                    *name != outline.name && name.chars().count() + value.chars().count() <= 6;
                if fits { format!("{name} = {value}") } else { format!("= {value}") }
            }
            (all, _) if self.is_roomy => count(all.len(), "var"),
            _ if !chosen.is_empty() => match chosen.join(",") {
                value if chosen.len() == 1 => format!("= {value}"),
                values if values.chars().count() <= 19 => values,
                _ => "chosen".to_owned(),
            },
            (_, Some(rows @ ..10_000)) => count(rows, "row"),
            (_, Some(rows)) => group_digits(rows),
            _ => String::new(),
        }
    }

    fn findings(&self, id: AgentId) -> Vec<String> {
        let state = &self.now.agents[id.0];
        let holds_token = self.event.actor() == Some(id) && self.event.message().is_none();
        match (&state.chosen, &state.separator) {
            (Some((values, _)), _)
                if values.len() > 1 || (!values.is_empty() && !self.is_roomy) =>
            {
                vec![self.assignments(values), format!("{} chosen", count(values.len(), "value"))]
            }
            _ if state.root == Some(id) => vec!["root".to_owned()],
            (_, Some(separator)) => vec![
                format!("separator {{{}}}", self.stage.variable_names(separator).join(", ")),
                format!("separator of {}", count(separator.len(), "variable")),
            ],
            _ if holds_token => self.token("visited:"),
            _ => Vec::new(),
        }
    }

    fn status(&self, id: AgentId) -> String {
        let name = |other: AgentId| self.stage.name(other);
        match *self.event {
            Event::Util { child, parent, .. } if child == id => {
                format!("sending UTIL to {}", name(parent))
            }
            Event::Value { parent, child, .. } if parent == id => {
                format!("sending VALUE to {}", name(child))
            }
            Event::TokenDown { parent: from, child: to }
            | Event::TokenUp { child: from, parent: to }
                if from == id =>
            {
                format!("sending the token to {}", name(to))
            }
            _ if self.has_failed(id) && self.now.agents[id.0].rows == Some(0) => {
                "✕ the first empty table".to_owned()
            }
            _ if self.has_failed(id) => "✕ stopped at the limit".to_owned(),
            _ => describe_activity(
                &self.now.activity(id, &self.stage.recording.agents[id.0].neighbours),
                name,
            ),
        }
    }

    fn assignments(&self, values: &[(VarId, String)]) -> String {
        let pair = |(id, value): &(VarId, String)| {
            format!("{} = {value}", self.stage.recording.variables[id.0])
        };
        values.iter().map(pair).collect::<Vec<_>>().join(", ")
    }

    /// The visited list after `title`, with ever more of its start left out.
    fn token(&self, title: &str) -> Vec<String> {
        let visited = self.now.visited(self.event).unwrap_or_default();
        let wording = |skipped: usize| {
            let names: Vec<String> =
                visited[skipped..].iter().map(|&one| self.stage.name(one)).collect();
            let start = if skipped > 0 {
                format!("{} more, ", group_digits(skipped))
            } else {
                String::new()
            };
            format!("{title} {start}{}", names.join(", "))
        };
        (visited.len().saturating_sub(12)..visited.len()).map(wording).collect()
    }

    /// The latest message between `child` and its parent. The token is only ever in one place.
    fn message(&self, child: &AgentState, is_sent_now: bool) -> Option<(Phase, Vec<String>)> {
        Some(match (&child.received, child.rows) {
            (Some(values), _) if values.is_empty() => {
                (Phase::Value, vec!["↓ VALUE · none".to_owned()])
            }
            (Some(values), _) => {
                let contents = [self.assignments(values), count(values.len(), "value")];
                (Phase::Value, contents.map(|content| format!("↓ VALUE · {content}")).into())
            }
            (_, Some(rows)) if child.sent_util => {
                (Phase::Util, vec![format!("↑ UTIL · {}", count(rows, "row"))])
            }
            _ => (Phase::Tree, is_sent_now.then(|| self.token("token ·"))?),
        })
    }
}
