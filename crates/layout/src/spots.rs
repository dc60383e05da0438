//! Places for a number on each edge.

use crate::{Bounds, Placement, Point, RADIUS};

/// With more edges than this, the numbers could not be told apart.
const MAX_NUMBERED: usize = 100;
/// The places along an edge that are tried, the most wanted first.
const ALONG: [f64; 7] = [0.5, 0.42, 0.58, 0.35, 0.65, 0.28, 0.72];

impl Placement {
    /// For each edge, the middle of a label of this `size` that covers no agent, no other label and
    /// nothing that is `taken`.
    /// It covers no other edge either, if that can be helped.
    pub fn spots_on_edges(&self, size: Point, mut taken: Vec<Bounds>) -> Vec<Option<Point>> {
        if self.routes.len() > MAX_NUMBERED {
            return vec![None; self.routes.len()];
        }
        let mut spots = Vec::new();
        for (edge, route) in self.routes.iter().enumerate() {
            let mut places = ALONG.map(|along| Bounds::at(route.curve.at(along), size)).to_vec();
            places.retain(|&place| self.is_off_the_agents(place));
            places.retain(|&place| !taken.iter().any(|other| other.overlaps(place)));
            let place = places.into_iter().min_by_key(|&place| self.count_crossing(place, edge));
            taken.extend(place);
            spots.push(place.map(Bounds::middle));
        }
        spots
    }

    fn is_off_the_agents(&self, place: Bounds) -> bool {
        self.points.iter().all(|&agent| place.distance(agent) > RADIUS)
    }

    /// How many edges other than `own` pass through `place`.
    fn count_crossing(&self, place: Bounds, own: usize) -> usize {
        let others = self.routes.iter().enumerate().filter(|&(edge, _)| edge != own);
        others
            .filter(|(_, route)| route.curve.samples().any(|at| place.distance(at) == 0.0))
            .count()
    }
}
