//! Finds free places for labels.

use crate::{Bounds, Curve, Point, RADIUS};

/// What is on the canvas so far.
pub(crate) struct Room {
    agents: Vec<Point>,
    labels: Vec<Bounds>,
    /// Points along the edges.
    lines: Vec<Point>,
}

impl Room {
    pub(crate) fn new<'a>(agents: &[Point], edges: impl IntoIterator<Item = &'a Curve>) -> Self {
        let lines = edges.into_iter().flat_map(Curve::samples).collect();
        Self { agents: agents.to_vec(), labels: Vec::new(), lines }
    }

    pub(crate) fn add_line(&mut self, line: &Curve) {
        self.lines.extend(line.samples());
    }

    /// The first of the `places` that cover no agent or label and the least of the edges.
    /// Later labels keep off it.
    pub(crate) fn claim(&mut self, places: &[Bounds], mind_lines: bool) -> Option<usize> {
        let mut free = (0..places.len()).filter(|&index| self.is_free(places[index]));
        let found = if mind_lines {
            free.min_by_key(|&index| self.covered_line_points(places[index]))?
        } else {
            free.next()?
        };
        self.labels.push(places[found]);
        Some(found)
    }

    fn is_free(&self, place: Bounds) -> bool {
        self.agents.iter().all(|&agent| place.distance(agent) >= RADIUS + 2.0)
            && self.labels.iter().all(|label| !label.overlaps(place))
    }

    fn covered_line_points(&self, place: Bounds) -> usize {
        self.lines.iter().filter(|&&point| place.distance(point) < 3.0).count()
    }
}
