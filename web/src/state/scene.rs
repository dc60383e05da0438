//! What Explore's canvas shows at one step.

use dpop_model::{AgentId, VarId};
use dpop_solver::{AgentState, Event, Phase, Snapshot};
use dpop_tutor::{count, describe_activity};

use crate::geometry::{Bounds, Curve, Placement, Point, Side, clearest_side, place_tree};
use crate::wire::Recording;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Layout {
    /// As drawn while the tree grows, and as a tree once it is complete.
    #[default]
    Automatic,
    Tree,
    Drawn,
}

/// A run, and what can be worked out about it once for all steps.
#[derive(PartialEq)]
pub(crate) struct Stage {
    pub recording: Recording,
    /// The first step after the last of phase 1.
    tree_complete: usize,
    drawn: Placement,
    tree: Placement,
}

pub(crate) struct Scene {
    pub nodes: Vec<SceneNode>,
    pub edges: Vec<SceneEdge>,
    pub bounds: Bounds,
    /// Where the action is.
    pub focus: Option<Point>,
    pub snapshot: Snapshot,
}

#[derive(Clone, PartialEq)]
pub(crate) struct SceneNode {
    pub id: AgentId,
    pub point: Point,
    pub side: Side,
    pub name: String,
    /// Inside the circle: `x1 = ?`, or how many variables it has.
    pub content: String,
    /// Beside the circle: what it has found out, and what it is doing.
    pub finding: String,
    pub status: String,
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
    pub curve: Curve,
    pub kind: EdgeKind,
    /// The latest message along it.
    pub message: Option<(Phase, String)>,
    /// Where that message sets out from, if it is sent in this step.
    pub sent_from: Option<Point>,
}

impl Stage {
    pub(super) fn new(recording: Recording) -> Self {
        let end = Snapshot::after(&recording.events, recording.agents.len()).agents;
        let points: Vec<Point> = recording.agents.iter().map(|agent| agent.position).collect();
        let sides = recording.agents.iter().map(|agent| {
            let neighbours: Vec<Point> =
                agent.neighbours.iter().map(|other| points[other.0]).collect();
            clearest_side(agent.position, &neighbours, &points)
        });
        let drawn = Placement::new(points.clone(), sides.collect(), &recording.edges, |_, _| false);
        let is_back_edge =
            |a: AgentId, b: AgentId| end[a.0].parent != Some(b) && end[b.0].parent != Some(a);
        let tree = Placement::new(
            place_tree(&end),
            vec![Side::Right; end.len()],
            &recording.edges,
            is_back_edge,
        );
        let tree_complete =
            recording.events.iter().rposition(|event| event.phase() == Some(Phase::Tree));
        Self {
            tree_complete: tree_complete.map_or(usize::MAX, |last| last + 1),
            drawn,
            tree,
            recording,
        }
    }

    pub(crate) fn steps(&self) -> usize {
        self.recording.events.len()
    }

    pub(crate) fn name(&self, agent: AgentId) -> String {
        self.recording.agents[agent.0].name.clone()
    }

    pub(crate) fn variable_names(&self, variables: &[VarId]) -> Vec<String> {
        variables.iter().map(|id| self.recording.variables[id.0].clone()).collect()
    }

    pub(crate) fn scene(&self, step: usize, layout: Layout) -> Scene {
        let placement = match layout {
            Layout::Automatic if step < self.tree_complete => &self.drawn,
            Layout::Automatic | Layout::Tree => &self.tree,
            Layout::Drawn => &self.drawn,
        };
        let Recording { agents, edges, events, .. } = &self.recording;
        let (snapshot, event) = (Snapshot::after(&events[..=step], agents.len()), &events[step]);
        let nodes = (0..agents.len())
            .map(|agent| self.node(AgentId(agent), &snapshot, event, placement))
            .collect();
        let edges = edges
            .iter()
            .zip(&placement.curves)
            .map(|(&ends, &curve)| self.edge(ends, curve, &snapshot, event, placement));
        let focus = event.actor().or(self.recording.culprit.filter(|_| *event == Event::End));
        Scene {
            nodes,
            edges: edges.collect(),
            bounds: placement.bounds,
            focus: focus.map(|agent| placement.points[agent.0]),
            snapshot,
        }
    }

    fn node(
        &self,
        id: AgentId,
        snapshot: &Snapshot,
        event: &Event,
        placement: &Placement,
    ) -> SceneNode {
        let (outline, state) = (&self.recording.agents[id.0], &snapshot.agents[id.0]);
        let chosen = state.chosen.as_ref().map_or(&[][..], |(values, _)| values);
        let content = match outline.variables[..] {
            [only] => {
                let value = chosen.first().map_or("?", |(_, value)| value);
                let name = &self.recording.variables[only.0];
                // If both do not fit, the value matters more. The inspector has the name.
                let fits =
                    *name != outline.name && name.chars().count() + value.chars().count() <= 8;
                if fits { format!("{name} = {value}") } else { format!("= {value}") }
            }
            ref all => count(all.len(), "var"),
        };
        let finding = match &state.separator {
            _ if chosen.len() > 1 => self.assignments(chosen),
            _ if state.root == Some(id) => "root".to_owned(),
            Some(separator) => match self.variable_names(separator).join(", ") {
                names if names.chars().count() <= 17 => format!("separator {{{names}}}"),
                _ => format!("separator of {}", count(separator.len(), "variable")),
            },
            None => String::new(),
        };
        let failed = *event == Event::End && self.recording.culprit == Some(id);
        let status = match event {
            Event::Util { child, parent, .. } if *child == id => {
                format!("sending UTIL to {}", self.name(*parent))
            }
            Event::Value { parent, child, .. } if *parent == id => {
                format!("sending VALUE to {}", self.name(*child))
            }
            _ if failed => {
                if state.rows == Some(0) { "the first empty table" } else { "stopped at the limit" }
                    .to_owned()
            }
            _ => describe_activity(&snapshot.activity(id, &outline.neighbours), |other| {
                self.name(other)
            }),
        };
        SceneNode {
            id,
            point: placement.points[id.0],
            side: placement.sides[id.0],
            name: outline.name.clone(),
            content,
            finding,
            status,
            visited: state.root.is_some(),
            acting: event.phase().filter(|_| event.actor() == Some(id)),
            failed,
        }
    }

    fn assignments(&self, values: &[(VarId, String)]) -> String {
        let pairs = values
            .iter()
            .map(|(id, value)| format!("{} = {value}", self.recording.variables[id.0]));
        pairs.collect::<Vec<_>>().join(", ")
    }

    fn edge(
        &self,
        (a, b): (AgentId, AgentId),
        curve: Curve,
        snapshot: &Snapshot,
        event: &Event,
        placement: &Placement,
    ) -> SceneEdge {
        let below = |related: fn(&AgentState, AgentId) -> bool| {
            let pairs = [(a, b), (b, a)].map(|(lower, upper)| (&snapshot.agents[lower.0], upper));
            pairs.into_iter().find(|&(lower, upper)| related(lower, upper)).map(|(lower, _)| lower)
        };
        let child = below(|lower, upper| lower.parent == Some(upper));
        let kind = match below(|lower, upper| lower.pseudo_parents.contains(&upper)) {
            _ if child.is_some() => EdgeKind::Tree,
            Some(_) => EdgeKind::Back,
            None => EdgeKind::Unexplored,
        };
        let sender =
            event.message().filter(|&ends| ends == (a, b) || ends == (b, a)).map(|(from, _)| from);
        let message = child.and_then(|child| match (&child.received, child.rows, event) {
            (Some(values), ..) => Some((
                Phase::Value,
                match &values[..] {
                    [] => "↓ VALUE · none".to_owned(),
                    [_] if self.assignments(values).chars().count() <= 12 => {
                        format!("↓ VALUE · {}", self.assignments(values))
                    }
                    _ => format!("↓ VALUE · {}", count(values.len(), "value")),
                },
            )),
            (_, Some(rows), _) if child.sent_util => {
                Some((Phase::Util, format!("↑ UTIL · {}", count(rows, "row"))))
            }
            (.., Event::TokenDown { .. }) => sender.map(|_| (Phase::Tree, "token".to_owned())),
            (.., Event::TokenUp { .. }) => sender.map(|_| (Phase::Tree, "token back".to_owned())),
            _ => None,
        });
        SceneEdge {
            curve,
            kind,
            message,
            sent_from: sender.map(|sender| placement.points[sender.0]),
        }
    }
}
