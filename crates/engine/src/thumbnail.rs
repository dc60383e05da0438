//! The small picture of an example in the gallery.

use dpop_layout::{Bounds, Point, polyline};
use dpop_model::{AgentId, ConstraintGraph, Instance};

use crate::examples::{Example, Shelf};
use crate::paint::{Group, Item, Rim, Role, Shape, Still};
use crate::recording::colourable_values;
use crate::view::{BoardOutline, Colour};

/// The radius of an agent, as a share of the picture's height or width, whichever limits it.
const AGENT_SHARE: f64 = 0.1;
/// More values than this are better told apart by columns than by colours.
const MAX_FOR_A_GRAPH: usize = 4;

impl Example {
    /// Its board if that says more than its graph, and else its graph. `None` if it cannot be read.
    pub fn thumbnail(&self) -> Option<Still> {
        let instance = dpop_formats::read_text(self.file, self.text).ok()?.instance;
        let values = sample_values(&instance);
        Some(match BoardOutline::of(&instance) {
            Some(board)
                if board.is_chessboard
                    || instance.has_teams()
                    || board.values.len() > MAX_FOR_A_GRAPH =>
            {
                board.with_values(&values).still()
            }
            // Only a story's values mean something at a glance.
            Some(_) if self.shelf == Shelf::Stories => graph(&instance, Some(&values)),
            _ => graph(&instance, None),
        })
    }
}

/// For each variable, the position of its initial value, or else of one that differs from the one before.
fn sample_values(instance: &Instance) -> Vec<usize> {
    let mut positions = Vec::new();
    for (index, variable) in instance.variables.iter().enumerate() {
        positions.push(variable.initial_position().unwrap_or(index % variable.domain.size()));
    }
    positions
}

/// With `values`, each agent has the colour of its first variable's.
fn graph(instance: &Instance, values: Option<&[usize]>) -> Still {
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
        let colour = values.and_then(|values| colour_of(instance, id, values));
        let circle = Shape::circle(Role::Agent(Rim::Unvisited, colour), radius);
        items.push(Group::of(vec![circle.into()]).at(points[id.0]).into());
    }
    let margin = Point::new(radius, radius) * 2.4;
    Still { bounds: Bounds::at(bounds.middle(), bounds.size() + margin), items }
}

fn colour_of(instance: &Instance, agent: AgentId, values: &[usize]) -> Option<Colour> {
    let id = instance.variable_ids().find(|&id| instance[id].owner == agent)?;
    let variable = &instance[id];
    Colour::of(&variable.domain.value(values[id.0]).plain(), &colourable_values(variable))
}
