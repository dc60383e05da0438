//! Places the agents that nobody has placed.

use std::f64::consts::{PI, TAU};

use dpop_model::{AgentId, ConstraintGraph, Instance};
use fjadra::{Collide, Link, ManyBody, Node, PositionX, PositionY, SimulationBuilder};

use crate::{Bounds, Point};

const SPACING: f64 = 260.0;
/// Beyond this many, agents stand in a grid.
const MAX_SIMULATED: usize = 300;

/// The position of each agent: its own, if it has one.
pub fn place_agents(instance: &Instance, graph: &ConstraintGraph) -> Vec<Point> {
    let given: Vec<_> =
        instance.agents.iter().map(|agent| agent.position.map(Point::from)).collect();
    arrange(&given, &graph.edges().collect::<Vec<_>>())
}

/// Fills in the positions that are not `given`.
pub fn arrange(given: &[Option<Point>], edges: &[(AgentId, AgentId)]) -> Vec<Point> {
    let count = given.len();
    let found = match given.iter().flatten().count() {
        placed if placed == count => Vec::new(),
        // Forces only huddle a graph in which most agents are neighbours.
        0 if count <= 3 || (count <= 30 && edges.len() * 4 > count * (count - 1)) => circle(count),
        _ if count <= MAX_SIMULATED => simulate(given, edges),
        _ => grid(&search(count, edges)),
    };
    (0..count).map(|agent| given[agent].unwrap_or_else(|| found[agent])).collect()
}

fn circle(count: usize) -> Vec<Point> {
    let radius =
        if count < 2 { 0.0 } else { (SPACING / 2.0 / (PI / count as f64).sin()).max(170.0) };
    let angles = (0..count).map(|index| TAU * index as f64 / count as f64);
    angles.map(|angle| Point::new(-angle.sin(), -angle.cos()) * radius).collect()
}

/// When and where a depth-first search found an agent.
#[derive(Clone, Copy)]
struct Visit {
    rank: usize,
    depth: usize,
}

/// Each agent's visit in a depth-first search, which keeps neighbours close.
fn search(count: usize, edges: &[(AgentId, AgentId)]) -> Vec<Visit> {
    let mut neighbours = vec![Vec::new(); count];
    for &(a, b) in edges {
        neighbours[a.0].push(b.0);
        neighbours[b.0].push(a.0);
    }
    let busiest = (0..count).rev().max_by_key(|&agent| neighbours[agent].len());
    // This is a stack, so the busiest agent is visited first.
    let mut pending: Vec<_> = (0..count).rev().chain(busiest).map(|agent| (agent, 0)).collect();
    let mut found = vec![None; count];
    let mut rank = 0;
    while let Some((agent, depth)) = pending.pop() {
        if found[agent].is_none() {
            found[agent] = Some(Visit { rank, depth });
            rank += 1;
            pending.extend(neighbours[agent].iter().rev().map(|&other| (other, depth + 1)));
        }
    }
    found.into_iter().flatten().collect()
}

/// Rows that run to and fro.
fn grid(visits: &[Visit]) -> Vec<Point> {
    let columns = (visits.len() * 3 / 2).isqrt();
    let mut points = Vec::new();
    for visit in visits {
        let row = visit.rank / columns;
        let along = visit.rank % columns;
        let column = if row.is_multiple_of(2) { along } else { columns - 1 - along };
        points.push(Point::new(column as f64, row as f64) * SPACING);
    }
    points
}

/// Where an agent stands when the forces begin. A star of branches leaves few crossings for them to undo.
fn starting_node(given: Option<Point>, visit: Visit, agents: usize) -> Node {
    if let Some(point) = given {
        return Node::default().fixed_position(point.x, point.y);
    }
    let angle = TAU * visit.rank as f64 / agents as f64;
    let radius = 100.0 * (visit.depth as f64 + 0.3);
    Node::default().position(radius * angle.cos(), radius * angle.sin())
}

fn simulate(given: &[Option<Point>], edges: &[(AgentId, AgentId)]) -> Vec<Point> {
    let visits = search(given.len(), edges);
    let nodes =
        given.iter().zip(visits).map(|(&point, visit)| starting_node(point, visit, given.len()));
    let mut simulation = SimulationBuilder::default()
        .build(nodes)
        .add_force(
            "edges",
            Link::new(edges.iter().map(|(a, b)| (a.0, b.0))).distance(SPACING * 0.8),
        )
        .add_force("repulsion", ManyBody::new().strength(-1200.0))
        .add_force("room", Collide::new().radius(|_| SPACING * 0.44))
        .add_force("x", PositionX::new().strength(0.03))
        .add_force("y", PositionY::new().strength(0.07));
    simulation.tick(300);
    let points: Vec<Point> = simulation.positions().map(|[x, y]| Point::new(x, y)).collect();
    // Screens are wider than they are high.
    let size = Bounds::around(points.iter().copied()).size();
    let turn = size.y > size.x && given.iter().all(Option::is_none);
    points.into_iter().map(|point| if turn { point.turned() } else { point }).collect()
}
