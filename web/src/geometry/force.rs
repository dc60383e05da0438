//! Places the agents that nobody has placed.

use std::f64::consts::{PI, TAU};

use dpop_model::{ConstraintGraph, Instance};
use fjadra::{Collide, Link, ManyBody, Node, PositionX, PositionY, SimulationBuilder};

use super::Point;

const SPACING: f64 = 260.0;
/// Up to this many agents stand in a circle. Beyond the second number, in a grid.
const MAX_CIRCLE: usize = 7;
const MAX_SIMULATED: usize = 500;

/// The position of each agent: its own, if it has one.
pub(crate) fn place_agents(instance: &Instance, graph: &ConstraintGraph) -> Vec<Point> {
    let given: Vec<Option<Point>> =
        instance.agents.iter().map(|agent| agent.position.map(Point::from)).collect();
    let count = given.len();
    let found = match given.iter().flatten().count() {
        placed if placed == count => Vec::new(),
        0 if count <= MAX_CIRCLE => circle(count),
        _ if count <= MAX_SIMULATED => simulate(&given, graph),
        _ => grid(count),
    };
    (0..count).map(|agent| given[agent].unwrap_or_else(|| found[agent])).collect()
}

fn circle(count: usize) -> Vec<Point> {
    let radius =
        if count < 2 { 0.0 } else { (SPACING / 2.0 / (PI / count as f64).sin()).max(170.0) };
    let angles = (0..count).map(|index| TAU * index as f64 / count as f64);
    angles.map(|angle| Point::new(-angle.sin(), -angle.cos()) * radius).collect()
}

fn grid(count: usize) -> Vec<Point> {
    let columns = count.isqrt();
    (0..count)
        .map(|index| Point::new((index % columns) as f64, (index / columns) as f64) * SPACING)
        .collect()
}

fn simulate(given: &[Option<Point>], graph: &ConstraintGraph) -> Vec<Point> {
    let node = |point: &Option<Point>| {
        point.map_or_else(Node::default, |point| Node::default().fixed_position(point.x, point.y))
    };
    let mut simulation = SimulationBuilder::default()
        .build(given.iter().map(node))
        .add_force(
            "edges",
            Link::new(graph.edges().map(|(a, b)| (a.0, b.0))).distance(SPACING * 0.8),
        )
        .add_force("repulsion", ManyBody::new().strength(-1500.0))
        .add_force("room", Collide::new().radius(|_| SPACING * 0.4))
        .add_force("x", PositionX::new().strength(0.03))
        .add_force("y", PositionY::new().strength(0.04));
    simulation.tick(300);
    simulation.positions().map(|[x, y]| Point::new(x, y)).collect()
}
