//! A whole picture of a graph: its agents, their captions, its edges and the messages on them.

use std::rc::Rc;

use dpop_model::AgentId;

use crate::{Bounds, Curve, Point, RADIUS, Room};

/// With more agents or edges than this, nothing looks for a way around anything else.
pub const MAX_ROUTED: usize = 200;
/// The most room that a caption takes, and its distance from the middle of its agent.
pub const CAPTION: Point = Point::new(205.0, 76.0);
pub(crate) const CAPTION_GAP: f64 = RADIUS + 16.0;
/// The most room that a message takes.
pub const MESSAGE: Point = Point::new(176.0, 46.0);

/// How much is written on the canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Density {
    /// Each agent has a caption, and each tree edge its latest message.
    Roomy,
    /// Agents stand close together, with nothing between them.
    Compact,
}

/// Where everything stands.
pub struct Placement {
    /// By agent.
    pub points: Vec<Point>,
    /// The middle of each caption's room, from the middle of its agent.
    pub captions: Vec<Point>,
    /// By edge.
    pub routes: Vec<Route>,
    /// The room that it all takes.
    pub bounds: Bounds,
    /// Whether every label found a place of its own.
    pub is_clear: bool,
}

/// The way of one edge.
pub struct Route {
    pub(crate) curve: Curve,
    /// The `d` of an SVG path.
    pub path: Rc<str>,
    /// Where a message along it is shown.
    pub post: Point,
}

impl Route {
    pub(crate) fn new(curve: Curve) -> Self {
        Self { path: curve.path().into(), post: curve.at(0.5), curve }
    }

    /// The path of the mark for a hard constraint.
    pub fn crossbars(&self) -> String {
        self.curve.crossbars()
    }
}

impl Placement {
    pub(crate) fn new(
        points: Vec<Point>,
        captions: Vec<Point>,
        routes: Vec<Route>,
        density: Density,
    ) -> Self {
        let halo = Point::new(2.0, 2.0) * (RADIUS + 10.0);
        let mut boxes: Vec<Bounds> = points.iter().map(|&point| Bounds::at(point, halo)).collect();
        if density == Density::Roomy {
            let caption = |(&point, &offset)| Bounds::at(point + offset, CAPTION);
            boxes.extend(points.iter().zip(&captions).map(caption));
            let direct = routes.iter().filter(|route| route.curve.pieces() == 1);
            boxes.extend(direct.map(|route| Bounds::at(route.post, MESSAGE)));
        }
        let lines = routes.iter().take(MAX_ROUTED).flat_map(|route| route.curve.samples());
        let bounds = Bounds::around(boxes.iter().flat_map(|one| [one.low, one.high]).chain(lines));
        Self { points, captions, routes, bounds, is_clear: true }
    }

    /// A compact tree on its side, with the root on the left.
    pub fn sideways(&self) -> Self {
        let points = self.points.iter().map(|point| point.transposed()).collect();
        let routes = self.routes.iter().map(|route| Route::new(route.curve.transposed())).collect();
        Self::new(points, self.captions.clone(), routes, Density::Compact)
    }

    /// The agents where they were drawn, but spread out or drawn together to suit the labels.
    /// `tree` is the picture that this one glides into. In a compact one, the nearest circles are `gap` apart.
    pub fn drawn(
        points: &[Point],
        edges: &[(AgentId, AgentId)],
        tree: &Self,
        density: Density,
        gap: f64,
    ) -> Self {
        match density {
            Density::Roomy => Self::spread_out(points, edges, tree),
            Density::Compact => {
                let factor = ((2.0 * RADIUS + gap) / least_distance(points)).clamp(0.3, 2.0);
                let points = scaled(points, factor);
                let routes = routes(&points, edges, tree);
                let captions = vec![Point::default(); points.len()];
                Self::new(points, captions, routes, density)
            }
        }
    }

    /// Moves the agents apart until each label has a place. If that does not help, they stay.
    fn spread_out(points: &[Point], edges: &[(AgentId, AgentId)], tree: &Self) -> Self {
        for step in 0..6 {
            let placement = Self::label(scaled(points, 1.12f64.powi(step)), edges, tree);
            if placement.is_clear || points.len() > MAX_ROUTED {
                return placement;
            }
        }
        Self::label(points.to_vec(), edges, tree)
    }

    fn label(points: Vec<Point>, edges: &[(AgentId, AgentId)], tree: &Self) -> Self {
        let mut routes = routes(&points, edges, tree);
        let across = CAPTION_GAP + CAPTION.x / 2.0;
        let down = CAPTION_GAP - 8.0 + CAPTION.y / 2.0;
        let sides = [
            (0.0, 1.0),
            (0.0, -1.0),
            (1.0, 0.0),
            (-1.0, 0.0),
            (0.8, 0.9),
            (-0.8, 0.9),
            (0.8, -0.9),
            (-0.8, -0.9),
        ]
        .map(|(x, y)| Point::new(x * across, y * down));
        let mut captions = vec![sides[0]; points.len()];
        let mut is_clear = false;
        if points.len().max(edges.len()) <= MAX_ROUTED {
            let mut room = Room::new(&points, routes.iter().map(|route| &route.curve));
            is_clear = true;
            // Only a tree edge carries messages, and only a tree edge is one piece.
            for route in routes.iter_mut().filter(|route| route.curve.pieces() == 1) {
                let posts = [0.5, 0.42, 0.58, 0.34, 0.66].map(|t| route.curve.at(t));
                let found = room.claim(&posts.map(|post| Bounds::at(post, MESSAGE)), false);
                route.post = posts[found.unwrap_or(0)];
                is_clear = is_clear && found.is_some();
            }
            for (caption, &point) in captions.iter_mut().zip(&points) {
                let found = room.claim(&sides.map(|side| Bounds::at(point + side, CAPTION)), true);
                *caption = sides[found.unwrap_or(0)];
                is_clear = is_clear && found.is_some();
            }
        }
        Self { is_clear, ..Self::new(points, captions, routes, Density::Roomy) }
    }
}

fn routes(points: &[Point], edges: &[(AgentId, AgentId)], tree: &Placement) -> Vec<Route> {
    let obstacles = if points.len().max(edges.len()) <= MAX_ROUTED { points } else { &[] };
    let mut routes = Vec::new();
    for (&(a, b), in_tree) in edges.iter().zip(&tree.routes) {
        let curve = Curve::around(points[a.0], points[b.0], obstacles);
        routes.push(Route::new(curve.in_pieces(in_tree.curve.pieces())));
    }
    routes
}

fn scaled(points: &[Point], factor: f64) -> Vec<Point> {
    points.iter().map(|&point| point * factor).collect()
}

/// Between any two of the first [`MAX_ROUTED`] points.
fn least_distance(points: &[Point]) -> f64 {
    let mut least = f64::MAX;
    for (index, point) in points.iter().enumerate().take(MAX_ROUTED) {
        for &earlier in &points[..index] {
            least = least.min(point.distance(earlier));
        }
    }
    least
}
