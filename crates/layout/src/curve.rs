//! The lines of edges.

use crate::{Point, RADIUS};

/// Cubic Bézier pieces, end to end: a start, and then two controls and an end for each.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(Vec<Point>);

impl Curve {
    /// The arc whose middle lies `bulge` to the right of someone walking from `from` to `to`.
    pub fn new(from: Point, to: Point, bulge: f64) -> Self {
        let third = (to - from) * (1.0 / 3.0);
        let aside = (to - from).unit().turned() * (bulge / 0.75);
        Self(vec![from, from + third + aside, to - third + aside, to])
    }

    /// The curve down through `stops`, which is upright at each of them.
    pub(crate) fn downwards(stops: &[Point]) -> Self {
        let mut points = vec![stops[0]];
        for ends in stops.windows(2) {
            let half_way_down = Point::new(0.0, (ends[1].y - ends[0].y) / 2.0);
            points.extend([ends[0] + half_way_down, ends[1] - half_way_down, ends[1]]);
        }
        Self(points)
    }

    /// Lets both ends leave at a slant, by at most `reach`, if the curve goes on to their left.
    pub(crate) fn flared(mut self, reach: f64) -> Self {
        let last = self.0.len() - 1;
        for (end, control, next) in [(0, 1, 3), (last, last - 1, last - 3)] {
            let gap = self.0[next] - self.0[end];
            if gap.x < 0.0 {
                // One that goes far must first get clear of the agents on its own level.
                let steepness = (-0.15 * gap.x / reach).clamp(0.3, 0.7);
                self.0[control] =
                    self.0[end] + Point::new((0.6 * gap.x).max(-reach), steepness * gap.y);
            }
        }
        self
    }

    /// The first arc that clears `obstacles`, trying a straight line and then ever wider ones.
    pub fn around(from: Point, to: Point, obstacles: &[Point]) -> Self {
        let reach = from.distance(to) + RADIUS;
        let is_near =
            |point: &&Point| **point != from && **point != to && point.distance(from) < reach;
        let near: Vec<&Point> = obstacles.iter().filter(is_near).collect();
        let bulges = (0..9).flat_map(|step| [30.0, -30.0].map(|gap| gap * f64::from(step)));
        // The first two are both the straight line.
        let mut curves = bulges.skip(1).map(|bulge| Self::new(from, to, bulge));
        curves.find(|curve| curve.clears(&near)).unwrap_or_else(|| Self::new(from, to, 0.0))
    }

    fn clears(&self, agents: &[&Point]) -> bool {
        self.samples()
            .all(|sample| agents.iter().all(|agent| agent.distance(sample) > RADIUS + 8.0))
    }

    /// Its path, and that of an arrowhead where it reaches the agent at its end.
    pub fn arrow(&self) -> [String; 2] {
        let end = self.at(1.0);
        let outside = (0..100)
            .rev()
            .map(|step| self.at(f64::from(step) / 100.0))
            .find(|at| at.distance(end) > RADIUS + 2.0);
        let back = (outside.unwrap_or(self.at(0.0)) - end).unit();
        let tip = end + back * (RADIUS + 2.0);
        let base = tip + back * 14.0;
        let aside = back.turned() * 7.0;
        [self.path(), polyline(&[base + aside, tip, base - aside])]
    }

    /// The path of two short strokes across its middle.
    pub fn crossbars(&self) -> String {
        let middle = self.at(0.5);
        let along = (self.at(0.51) - self.at(0.49)).unit();
        let across = along.turned() * 9.0;
        let bars = [middle - along * 3.5, middle + along * 3.5];
        bars.iter().map(|&bar| polyline(&[bar - across, bar + across])).collect()
    }

    pub(crate) fn transposed(&self) -> Self {
        Self(self.0.iter().map(|point| point.transposed()).collect())
    }

    pub(crate) fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    pub(crate) fn pieces(&self) -> usize {
        self.0.len() / 3
    }

    /// This arc in several pieces. CSS glides only between paths with equally many.
    pub(crate) fn in_pieces(&self, pieces: usize) -> Self {
        let step = 1.0 / pieces as f64;
        let mut points = vec![self.0[0]];
        for index in 0..pieces {
            let start = index as f64 * step;
            let end = (index + 1) as f64 * step;
            points.push(self.at(start) + self.pull(start, step));
            points.push(self.at(end) - self.pull(end, step));
            points.push(self.at(end));
        }
        Self(points)
    }

    /// From the point at `t` to its control, in a piece that is `step` of this arc: a third of the
    /// arc's derivative, scaled to the piece.
    fn pull(&self, t: f64, step: f64) -> Point {
        let weights = [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t), t * t];
        let mut pull = Point::default();
        for (leg, weight) in self.0.windows(2).zip(weights) {
            pull = pull + (leg[1] - leg[0]) * (weight * step);
        }
        pull
    }

    /// The point at `t`, which runs from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        let along = t * self.pieces() as f64;
        let piece = (along as usize).min(self.pieces() - 1);
        let t = along - piece as f64;
        let p = &self.0[3 * piece..];
        let s = 1.0 - t;
        p[0] * (s * s * s)
            + p[1] * (3.0 * s * s * t)
            + p[2] * (3.0 * s * t * t)
            + p[3] * (t * t * t)
    }

    /// Points all along it.
    pub fn samples(&self) -> impl Iterator<Item = Point> {
        let count = 24 * self.pieces();
        (1..count).map(move |step| self.at(step as f64 / count as f64))
    }

    /// The `d` of an SVG path.
    pub fn path(&self) -> String {
        let mut path = String::new();
        for (index, point) in self.0.iter().enumerate() {
            // One `C` serves all pieces.
            let command = match index {
                0 => 'M',
                1 => 'C',
                _ => ' ',
            };
            let (x, y) = point.rounded();
            path += &format!("{command}{x} {y}");
        }
        path
    }
}

/// The `d` of an SVG path of straight lines through `points`.
pub fn polyline(points: &[Point]) -> String {
    let mut path = String::new();
    for point in points {
        let command = if path.is_empty() { 'M' } else { 'L' };
        let (x, y) = point.rounded();
        path += &format!("{command}{x} {y}");
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_bends_only_if_an_agent_is_in_its_way() {
        let agents @ [top, middle, bottom] = [0.0, 200.0, 400.0].map(|y| Point::new(0.0, y));
        assert_eq!(Curve::around(top, middle, &agents).at(0.5).rounded(), (0, 100));
        let bent = Curve::around(top, bottom, &agents);
        assert_eq!(bent.at(0.5).rounded(), (-60, 200));
        assert_eq!(bent.in_pieces(3).at(0.4).rounded(), bent.at(0.4).rounded());
    }
}
