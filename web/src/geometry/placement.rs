//! A whole picture of a graph: its agents, their captions, and its edges.

use dpop_model::AgentId;

use super::{Bounds, Curve, Point, RADIUS};

/// With more agents than this, edges do not look for a way around them.
const MAX_ROUTED: usize = 150;
/// The room that a caption needs beside its agent.
const CAPTION: Point = Point::new(225.0, 46.0);

#[derive(PartialEq)]
pub(crate) struct Placement {
    pub points: Vec<Point>,
    pub sides: Vec<Side>,
    pub curves: Vec<Curve>,
    pub bounds: Bounds,
}

/// Where an agent's caption goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Right,
    Left,
    Above,
    Below,
}

impl Placement {
    /// `bends` tells which edges are curved even if nothing is in their way.
    pub(crate) fn new(
        points: Vec<Point>,
        sides: Vec<Side>,
        edges: &[(AgentId, AgentId)],
        bends: impl Fn(AgentId, AgentId) -> bool,
    ) -> Self {
        let obstacles = if points.len() <= MAX_ROUTED { &points[..] } else { &[] };
        let curve = |&(a, b): &(AgentId, AgentId)| {
            let (from, to) = (points[a.0], points[b.0]);
            // A back edge swings to the left, away from the captions, and a longer one further.
            let bulge = if bends(a, b) { (60.0 + 0.2 * from.distance(to)).min(420.0) } else { 0.0 };
            if from.y <= to.y {
                Curve::around(from, to, bulge, obstacles)
            } else {
                Curve::around(to, from, bulge, obstacles).reversed()
            }
        };
        let curves: Vec<Curve> = edges.iter().map(curve).collect();
        let corners = points.iter().zip(&sides).flat_map(|(&point, side)| {
            let (circle, half) = (Point::new(RADIUS + 10.0, RADIUS + 10.0), CAPTION.x / 2.0);
            let (low, high) = match side {
                Side::Right => (circle, circle + Point::new(CAPTION.x, 0.0)),
                Side::Left => (circle + Point::new(CAPTION.x, 0.0), circle),
                Side::Above => (Point::new(half, circle.y + CAPTION.y), Point::new(half, circle.y)),
                Side::Below => (Point::new(half, circle.y), Point::new(half, circle.y + CAPTION.y)),
            };
            [point - low, point + high]
        });
        let bounds = Bounds::around(corners.chain(curves.iter().map(|curve| curve.at(0.5))));
        Self { points, sides, curves, bounds }
    }
}

/// The side of `point` whose caption covers none of `agents`, and is furthest from its own edges.
pub(crate) fn clearest_side(point: Point, neighbours: &[Point], agents: &[Point]) -> Side {
    let agents = if agents.len() <= MAX_ROUTED { agents } else { &[] };
    let reach = CAPTION * 0.5 + Point::new(RADIUS, RADIUS);
    let crowding = |&(_, x, y): &(Side, f64, f64)| {
        let middle = point + Point::new(x * (reach.x + 1.0), y * (reach.y + 1.0));
        let is_covered = |other: &&Point| {
            (other.x - middle.x).abs() < reach.x && (other.y - middle.y).abs() < reach.y
        };
        let towards = neighbours.iter().map(|&other| (other - point).unit());
        let nearest = towards.map(|edge| edge.x * x + edge.y * y).fold(-1.0, f64::max);
        // Above or below keeps the drawing narrow, but a wide caption needs that side free of edges.
        let bias = if nearest < 0.05 { -1.0 } else { 0.3 };
        10.0 * agents.iter().filter(is_covered).count() as f64 + nearest + bias * y.abs()
    };
    let sides = [
        (Side::Right, 1.0, 0.0),
        (Side::Left, -1.0, 0.0),
        (Side::Below, 0.0, 1.0),
        (Side::Above, 0.0, -1.0),
    ];
    sides
        .iter()
        .min_by(|a, b| crowding(a).total_cmp(&crowding(b)))
        .map_or(Side::Right, |side| side.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caption_avoids_edges_and_other_agents() {
        let [here, up, down, right] = [(0, 0), (0, -200), (0, 200), (200, 0)].map(Point::from);
        assert_eq!(clearest_side(here, &[up], &[here, up]), Side::Below);
        assert_eq!(clearest_side(here, &[up, down], &[here, up, down]), Side::Right);
        assert_eq!(clearest_side(here, &[up, down], &[here, up, down, right]), Side::Left);
    }
}
