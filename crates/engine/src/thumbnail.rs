//! The small picture of an example in the gallery.

use dpop_layout::{Bounds, Point, polyline};
use dpop_model::{AgentId, ConstraintGraph, Instance};

use crate::examples::Example;
use crate::paint::{Group, Item, Rim, Role, Shape, Still};
use crate::problem::initial_positions;
use crate::recording::colourable_values;
use crate::view::{BoardOutline, Colour};

/// The radius of an agent, as a share of the picture's height or width, whichever limits it.
const AGENT_SHARE: f64 = 0.1;

impl Example {
    /// Its board if that says more than its graph, and else its graph. `None` if it cannot be read.
    pub fn thumbnail(&self) -> Option<Still> {
        let instance = dpop_formats::read_text(self.file, self.text).ok()?.instance;
        match BoardOutline::of(&instance) {
            Some(board) if board.is_chessboard || instance.has_teams() => {
                Some(board.with_values(&initial_positions(&instance)).still())
            }
            _ => Some(graph(&instance)),
        }
    }
}

fn graph(instance: &Instance) -> Still {
    let graph = ConstraintGraph::new(instance);
    let points = dpop_layout::place_agents(instance, &graph);
    let bounds = Bounds::around(points.iter().copied());
    // A thumbnail is about twice as wide as it is high.
    let radius = AGENT_SHARE * bounds.size().y.max(bounds.size().x / 2.0);

    let mut items: Vec<Item> = Vec::new();
    for (a, b) in graph.edges() {
        items.push(Shape::path(Role::Edge, polyline(&[points[a.0], points[b.0]])).into());
    }
    for id in instance.agent_ids() {
        let circle =
            Shape::circle(Role::Agent(Rim::Unvisited, initial_colour(instance, id)), radius);
        items.push(Group::of(vec![circle.into()]).at(points[id.0]).into());
    }
    let margin = Point::new(radius, radius) * 2.4;
    Still { bounds: Bounds::at(bounds.middle(), bounds.size() + margin), items }
}

/// The colour of the initial value of an agent's first variable, if the instance gives one.
fn initial_colour(instance: &Instance, agent: AgentId) -> Option<Colour> {
    let variable = instance.variables.iter().find(|variable| variable.owner == agent)?;
    Colour::of(&variable.initial_value.as_ref()?.plain(), &colourable_values(variable))
}
