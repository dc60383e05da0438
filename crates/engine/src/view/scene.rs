//! What Explore's canvas shows at one step.

use std::rc::Rc;

use dpop_layout::{Bounds, Point};
use dpop_model::AgentId;
use dpop_solver::Phase;

/// Everything on the canvas.
#[non_exhaustive]
pub struct Scene {
    /// By agent.
    pub nodes: Vec<SceneNode>,
    /// By edge of the constraint graph.
    pub edges: Vec<SceneEdge>,
    /// At most one for each edge.
    pub messages: Vec<SceneMessage>,
    /// The arrows of this step's messages that follow no tree edge.
    pub flights: Vec<String>,
    /// The room that it all takes.
    pub bounds: Bounds,
    /// Where the action is.
    pub focus: Option<Point>,
    /// Where there are no captions: wordings of what happens, the longest first.
    pub spotlight: Option<Vec<String>>,
}

/// An agent.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct SceneNode {
    /// Which.
    pub id: AgentId,
    /// The middle of its circle.
    pub point: Point,
    /// As users know it.
    pub name: String,
    /// Inside the circle, such as `x1 = ?`.
    pub content: String,
    /// The middle of the caption's room, from the middle of the circle.
    pub caption: Point,
    /// The caption's first lines: what it has found out.
    pub finding: Vec<String>,
    /// Its other lines: what it is doing.
    pub status: Vec<String>,
    /// All of that in one line, for those who cannot see it.
    pub summary: String,
    /// Whether it has joined the run, which in a tree is when the token reaches it.
    pub visited: bool,
    /// The phase of the current step, if this agent acts in it.
    pub acting: Option<Phase>,
    /// Whether the run has failed or stopped here.
    pub failed: bool,
}

/// What the depth-first search has made of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum EdgeKind {
    /// Nothing yet.
    Unexplored,
    /// An edge between a parent and a child.
    Tree,
    /// An edge to a pseudo-parent.
    Back,
}

/// An edge of the constraint graph.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct SceneEdge {
    /// Its agents.
    pub ends: [AgentId; 2],
    /// The `d` of an SVG path.
    pub path: Rc<str>,
    /// How it is drawn.
    pub kind: EdgeKind,
}

/// The latest message along an edge.
#[non_exhaustive]
pub struct SceneMessage {
    /// Its position in [`Scene::edges`].
    pub edge: usize,
    /// For its colour.
    pub phase: Phase,
    /// Its text.
    pub lines: Vec<String>,
    /// Its middle.
    pub point: Point,
    /// Where it sets out from, if it is sent in this step.
    pub sent_from: Option<Point>,
}

impl Scene {
    /// Puts the light on `agent`, whoever has acted last.
    pub fn turn_to(&mut self, agent: Option<AgentId>) {
        let phase = self.nodes.iter().find_map(|node| node.acting).unwrap_or(Phase::Tree);
        self.nodes
            .iter_mut()
            .for_each(|node| node.acting = (Some(node.id) == agent).then_some(phase));
        self.focus = agent.map(|agent| self.nodes[agent.0].point);
    }
}
