//! Sorts the scene of a step into the layers of a picture.

use dpop_layout::{Bounds, Point, RADIUS};
use dpop_model::AgentId;
use dpop_solver::Stage;

use super::agent::RunAgent;
use super::edge::{Edge, Nearness, Pick};
use super::message::Bubble;
use super::picture::{Part, Picture, Thing};
use super::role::Role;
use super::shape::Shape;
use crate::view::{Scene, SceneEdge};

/// What the user has singled out in a scene.
#[derive(Clone, Copy, Default)]
pub struct Emphasis<'a> {
    /// The agent that the inspector shows, or those that a learner has picked.
    pub selected: &'a [AgentId],
    /// In Practise, what is being asked.
    pub question: Option<Question>,
}

/// What a picture needs to know of a question.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Question {
    /// The agent that it is about.
    pub agent: Option<AgentId>,
    /// The stage of the run that it is about.
    pub stage: Stage,
    /// Whether a click on one of that agent's edges picks the agent at the other end.
    pub picks_edges: bool,
    /// Whether the agent is asked about a value other than the one that it has last tried.
    pub tries_another_value: bool,
}

impl Scene {
    /// All of the scene.
    pub fn picture(&self, emphasis: Emphasis) -> Picture {
        Painter { scene: self, emphasis, view: None }.picture()
    }

    /// Only those agents, edges and messages that are in `view` or close to it.
    pub(crate) fn picture_within(&self, view: Bounds) -> Picture {
        Painter { scene: self, emphasis: Emphasis::default(), view: Some(view) }.picture()
    }
}

struct Painter<'a> {
    scene: &'a Scene,
    emphasis: Emphasis<'a>,
    view: Option<Bounds>,
}

impl Painter<'_> {
    fn picture(&self) -> Picture {
        let scene = self.scene;
        let links = scene.links.iter().map(|path| line(Role::Link, "link", path));
        let line_of_agents =
            scene.line.iter().map(|path| line(Role::LineOfAgents, "line-of-agents", path));
        let arrows =
            scene.flights.iter().map(|flights| Thing::Arrows(flights.clone(), scene.step).into());
        let label = scene.flights.iter().map(|flights| Thing::ArrowLabel(flights.clone()).into());
        let layers = vec![
            self.edges(),
            self.factors(),
            links.collect(),
            line_of_agents.collect(),
            arrows.collect(),
            self.agents(),
            scene.numbers.iter().map(|number| Thing::Number(number.clone()).into()).collect(),
            self.vectors(),
            self.bubbles(),
            label.collect(),
        ];
        Picture { layers }
    }

    fn shows(&self, point: Point) -> bool {
        self.view.is_none_or(|view| view.distance(point) < 2.0 * RADIUS)
    }

    fn edges(&self) -> Vec<Part> {
        let scene = self.scene;
        // A factor's lines stand in place of the edges between its agents.
        if !scene.factors.is_empty() {
            return Vec::new();
        }
        let mut parts = Vec::with_capacity(scene.edges.len());
        for edge in &scene.edges {
            if edge.ends.iter().any(|end| self.shows(scene.nodes[end.0].point)) {
                let edge = Edge {
                    edge: edge.clone(),
                    nearness: self.nearness(edge),
                    is_in_line: scene.line.is_some(),
                    pick: self.pick(edge),
                };
                parts.push(Thing::Edge(edge).into());
            }
        }
        parts
    }

    fn nearness(&self, edge: &SceneEdge) -> Nearness {
        match self.scene.named.first() {
            Some(actor) if edge.ends.contains(actor) => Nearness::Near,
            // While the tree is built, all its back edges are the subject, and none fades.
            Some(_) if !self.scene.builds_tree => Nearness::Far,
            _ => Nearness::Neutral,
        }
    }

    fn pick(&self, edge: &SceneEdge) -> Option<Pick> {
        let subject = self.emphasis.question.filter(|question| question.picks_edges)?.agent?;
        if !edge.ends.contains(&subject) {
            return None;
        }
        let agent = edge.ends.into_iter().find(|&end| end != subject)?;
        Some(Pick { agent, is_picked: self.emphasis.selected.contains(&agent) })
    }

    fn factors(&self) -> Vec<Part> {
        let shown = self.scene.factors.iter().filter(|factor| self.shows(factor.point));
        shown.map(|factor| Thing::Factor(factor.clone()).into()).collect()
    }

    fn agents(&self) -> Vec<Part> {
        let mut parts = Vec::with_capacity(self.scene.nodes.len());
        for node in self.scene.nodes.iter().filter(|node| self.shows(node.point)) {
            let agent = RunAgent {
                node: node.clone(),
                is_selected: self.emphasis.selected.contains(&node.id),
                question_stage: self.emphasis.question.map(|question| question.stage),
                is_compact: self.scene.is_compact(),
                name_size: self.scene.name_size,
            };
            parts.push(Thing::RunAgent(agent).into());
        }
        parts
    }

    /// The vectors, and the name of the factor that sends them.
    fn vectors(&self) -> Vec<Part> {
        let vectors = self.scene.vectors.iter().cloned().map(Thing::Vector);
        let named = self.scene.factors.iter().filter(|factor| factor.label.is_some());
        vectors.chain(named.cloned().map(Thing::FactorName)).map(Part::from).collect()
    }

    fn bubbles(&self) -> Vec<Part> {
        let scene = self.scene;
        let mut parts = Vec::new();
        for message in scene.messages.iter().filter(|message| self.shows(message.point)) {
            let bubble = Bubble {
                message: message.clone(),
                sent_at: message.sent_from.and(Some(scene.step)),
                is_sign: scene.is_compact(),
            };
            parts.push(Thing::Bubble(bubble).into());
        }
        parts
    }
}

fn line(role: Role, class: &'static str, path: &str) -> Part {
    Thing::Line(Shape::path(role, path).class(class)).into()
}
