//! What Explore's canvas shows at one step. `paint` decides how it looks.

use std::rc::Rc;

use dpop_layout::{Bounds, Point, RADIUS};
use dpop_model::AgentId;
use dpop_solver::Stage;

use super::colour::Colour;

/// Everything on the canvas.
pub struct Scene {
    /// The position of the step that it shows.
    pub step: usize,
    /// Whether that step is part of the search for a pseudo-tree.
    pub builds_tree: bool,
    /// By agent.
    pub nodes: Vec<SceneNode>,
    /// By edge of the constraint graph.
    pub edges: Vec<SceneEdge>,
    /// What the constraints give the values that the user tries.
    pub numbers: Vec<SceneNumber>,
    /// At most one for each edge.
    pub messages: Vec<SceneMessage>,
    /// This step's messages that follow no tree edge.
    pub flights: Option<Flights>,
    /// The paths between agents that have paired up, or have come to know each other.
    pub links: Vec<String>,
    /// In a factor graph, these stand in place of the edges.
    pub factors: Vec<SceneFactor>,
    /// What this step sends along the factor graph.
    pub vectors: Vec<SceneVector>,
    /// If the agents stand in lines, the path along those.
    pub line: Option<String>,
    /// Whether the tree lies on its side, with its root on the left.
    pub is_sideways: bool,
    /// The number that a search goes by, such as `bound 15`.
    pub standing: Option<String>,
    /// The room that it all takes.
    pub bounds: Bounds,
    /// The agents that the step names. The first is the one that acts.
    pub named: Vec<AgentId>,
    /// What the view starts from if the step names nobody.
    pub(super) first_root: Option<AgentId>,
    /// The scale below which the view had better follow the named agents than show everything.
    pub legible_scale: f64,
    /// No name is larger than the longest can be, so that all look alike.
    pub name_size: u32,
    /// Where there are no captions: wordings of what happens, the longest first.
    pub spotlight: Option<Vec<String>>,
}

/// The messages of one step, as arrows.
#[derive(Clone, PartialEq)]
pub struct Flights {
    /// The position of their kind among the algorithm's messages.
    pub kind: usize,
    /// For each, the paths of its shaft and of its head.
    pub arrows: Vec<[String; 2]>,
    /// The middle of their sender, from which they grow.
    pub origin: Point,
    /// What they say, if there is a place for that.
    pub label: Option<FlightLabel>,
}

/// The words beside an arrow.
#[derive(Clone, PartialEq)]
pub struct FlightLabel {
    /// What the message says.
    pub words: String,
    /// The box that they stand in.
    pub room: Bounds,
}

/// A node of a factor graph that stands for constraints.
#[derive(Clone, PartialEq)]
pub struct SceneFactor {
    /// The name of its first constraint.
    pub name: String,
    /// The middle of its square.
    pub point: Point,
    /// The lines to its agents.
    pub path: String,
    /// Whether its agents' values clash.
    pub clashes: bool,
    /// Whether one of its constraints is hard.
    pub is_hard: bool,
    /// Whether it sends in this step.
    pub is_sending: bool,
    /// Where its name stands while it sends, if there is a clear place for it.
    pub label: Option<Bounds>,
}

/// The numbers between a variable and a factor.
#[derive(Clone, PartialEq)]
pub struct SceneVector {
    /// The numbers.
    pub text: String,
    /// Where they stand.
    pub room: Bounds,
    /// The path of the arrowhead that says which way they go.
    pub arrow: String,
}

/// An agent.
#[derive(Clone, PartialEq)]
pub struct SceneNode {
    /// The agent that it shows.
    pub id: AgentId,
    /// The middle of its circle.
    pub point: Point,
    /// Its name, as users know it.
    pub name: String,
    /// Wordings of the lines inside the circle, such as `x1 = ?`, the fullest first.
    pub content: Vec<Vec<String>>,
    /// The colour of its value, if it has just one.
    pub colour: Option<Colour>,
    /// Whether it has a hard constraint all to itself.
    pub is_hard: bool,
    /// What stands on its rim.
    pub badge: Option<Badge>,
    /// Whether it owns a variable that is held fixed, to keep tables small.
    pub is_cut: bool,
    /// The middle of the caption's room, from the middle of the circle.
    pub caption: Point,
    /// The caption's first lines: what it has found out.
    pub finding: Vec<String>,
    /// The caption's other lines: what it is doing.
    pub status: Vec<String>,
    /// Its name, content and caption in one line, for those who cannot see them.
    pub summary: String,
    /// Whether it has joined the run, which in a tree is when the token reaches it.
    pub visited: bool,
    /// The stage of the current step, if this agent acts in it.
    pub acting: Option<Stage>,
    /// Whether the run has failed or stopped here.
    pub failed: bool,
}

/// A few letters on an agent's rim.
#[derive(Clone, PartialEq)]
pub struct Badge {
    /// What it says, such as the agent's gain.
    pub words: String,
    /// Whether it is set off from the other badges.
    pub stands_out: bool,
}

/// What the depth-first search has made of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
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
pub struct SceneEdge {
    /// Its agents.
    pub ends: [AgentId; 2],
    /// The `d` of an SVG path.
    pub path: Rc<str>,
    /// Its part in the pseudo-tree.
    pub kind: EdgeKind,
    /// If it has a hard constraint, the path of its mark.
    pub crossbars: Option<String>,
    /// Whether a constraint on it clashes, as [`crate::ScoreTerm::clashes`] has it.
    pub clashes: bool,
    /// The width of its line, if that shows how much is at stake on it.
    pub weight: Option<u8>,
}

/// What some constraints give the values that the user tries.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneNumber {
    /// The number, or a cross if the values are forbidden.
    pub words: String,
    /// Its middle.
    pub point: Point,
    /// What it means for the total.
    pub kind: NumberKind,
}

/// What a number on the graph means for the total.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NumberKind {
    /// It is part of the total.
    Counts,
    /// It is part of the total, or forbids the values, and is the worst that its constraint has.
    Clashes,
    /// It is not part of the total, but would be with other values.
    AtStake,
}

/// The latest message along an edge.
#[derive(Clone, PartialEq)]
pub struct SceneMessage {
    /// The position of its edge in [`Scene::edges`].
    pub edge: usize,
    /// The stage in which it was sent.
    pub phase: Stage,
    /// Whether it is a program in place of a table.
    pub is_program: bool,
    /// Its text.
    pub lines: Vec<String>,
    /// Its middle.
    pub point: Point,
    /// Where it sets out from, if it is sent in this step.
    pub sent_from: Option<Point>,
}

impl Scene {
    /// Whether the agents stand close together, without captions.
    pub fn is_compact(&self) -> bool {
        self.spotlight.is_some()
    }

    /// Puts the light on `agent`, whoever has acted last.
    pub fn turn_to(&mut self, agent: Option<AgentId>) {
        let stage = self.nodes.iter().find_map(|node| node.acting).unwrap_or(Stage::Arrange);
        for node in &mut self.nodes {
            node.acting = if Some(node.id) == agent { Some(stage) } else { None };
        }
        self.named = agent.into_iter().collect();
    }

    /// Takes away what this `agent` has last tried and done.
    pub fn clear(&mut self, agent: AgentId) {
        let node = &mut self.nodes[agent.0];
        node.content = vec![Vec::new()];
        node.colour = None;
        node.status.clear();
    }

    /// What must be in view, the most needed first.
    pub fn wanted(&self) -> Vec<Bounds> {
        let agents = if self.named.is_empty() { self.first_root.as_slice() } else { &self.named };
        let mut wanted: Vec<_> =
            agents.iter().map(|id| with_halo(self.nodes[id.0].point)).collect();
        // What a message says matters less than who sends it and who gets it, as the words have it too.
        wanted
            .extend(self.flights.iter().flat_map(|flights| &flights.label).map(|label| label.room));
        wanted.extend(self.vectors.iter().map(|vector| vector.room));
        wanted.extend(self.factors.iter().filter_map(|factor| factor.label));
        wanted
    }
}

/// The room of an agent at this `point`.
pub(super) fn with_halo(point: Point) -> Bounds {
    Bounds::at(point, Point::new(2.0, 2.0) * (RADIUS + 10.0))
}
