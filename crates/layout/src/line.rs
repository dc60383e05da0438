//! Agents in a row, for the algorithms that search along a line. Constraints arch over it, and
//! messages pass below.

use dpop_model::AgentId;

use crate::placement::Route;
use crate::{Bounds, Curve, Density, Placement, Point};

const BELOW: f64 = 1.0;
const ABOVE: f64 = -1.0;
/// From one agent to the next.
const PITCH: f64 = 124.0;
/// How far below the line a message's label stands, and the room that it takes there.
const LABEL_DEPTH: f64 = 78.0;
const LABEL_HEIGHT: f64 = 36.0;

impl Placement {
    /// All agents, from the left in this `order`. `tree` is the picture that this one glides from.
    pub fn line(order: &[AgentId], edges: &[(AgentId, AgentId)], tree: &Self) -> Self {
        let mut points = vec![Point::default(); order.len()];
        for (place, agent) in order.iter().enumerate() {
            points[agent.0].x = PITCH * place as f64;
        }
        let mut routes = Vec::new();
        for (&(a, b), in_tree) in edges.iter().zip(&tree.routes) {
            let arch = arc(points[a.0], points[b.0], ABOVE);
            routes.push(Route::new(arch.in_pieces(in_tree.curve.pieces())));
        }
        let captions = vec![Point::default(); points.len()];
        let mut line = Self::new(points, captions, routes, Density::Compact);
        line.bounds.high.y = LABEL_DEPTH + LABEL_HEIGHT / 2.0;
        line
    }

    /// In a line: the way of a message.
    pub fn below(&self, from: AgentId, to: AgentId) -> Curve {
        arc(self.points[from.0], self.points[to.0], BELOW)
    }

    /// In a line: the room for the label of such a message, which is this wide.
    pub fn label_below(&self, from: AgentId, to: AgentId, width: f64) -> Bounds {
        let from = self.points[from.0].x;
        let to = self.points[to.0].x;
        let slack = (self.bounds.size().x - width).max(0.0);
        let middles = Bounds::at(self.bounds.middle(), Point::new(slack, 0.0));
        let x = middles.nearest(Point::new(from + (to - from).signum() * PITCH / 2.0, 0.0)).x;
        Bounds::at(Point::new(x, LABEL_DEPTH), Point::new(width, LABEL_HEIGHT))
    }
}

/// `side` is [`BELOW`] or [`ABOVE`]. A longer arc is higher, so that none hides another.
fn arc(from: Point, to: Point, side: f64) -> Curve {
    let span = (to.x - from.x) / PITCH;
    let height = (44.0 * span.abs().powf(0.7)).min(if side > 0.0 { 92.0 } else { 190.0 });
    Curve::new(from, to, side * span.signum() * height)
}
