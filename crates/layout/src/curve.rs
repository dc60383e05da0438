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
        let piece = |ends: &[Point]| {
            let half = Point::new(0.0, (ends[1].y - ends[0].y) / 2.0);
            [ends[0] + half, ends[1] - half, ends[1]]
        };
        Self(stops[..1].iter().copied().chain(stops.windows(2).flat_map(piece)).collect())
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
        let is_clear = |curve: &Self| {
            curve.samples().all(|at| near.iter().all(|other| other.distance(at) > RADIUS + 8.0))
        };
        let bulges = (0..9).flat_map(|step| [30.0, -30.0].map(|gap| gap * f64::from(step)));
        let mut curves = bulges.skip(1).map(|bulge| Self::new(from, to, bulge));
        curves.find(is_clear).unwrap_or_else(|| Self::new(from, to, 0.0))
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
        let [(x0, y0), (x, y), (x1, y1)] = [7.0, 0.0, -7.0]
            .map(|side: f64| (tip + back * (2.0 * side.abs()) + back.turned() * side).rounded());
        [self.path(), format!("M{x0} {y0}L{x} {y}L{x1} {y1}")]
    }

    /// The path of two short strokes across its middle.
    pub fn crossbars(&self) -> String {
        let middle = self.at(0.5);
        let along = (self.at(0.51) - self.at(0.49)).unit();
        let stroke = |offset: f64| {
            let [(x0, y0), (x1, y1)] =
                [-9.0, 9.0].map(|side| (middle + along * offset + along.turned() * side).rounded());
            format!("M{x0} {y0}L{x1} {y1}")
        };
        stroke(-3.5) + &stroke(3.5)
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

    /// The same arc in several pieces. CSS glides only between paths with equally many.
    pub(crate) fn in_pieces(&self, pieces: usize) -> Self {
        let step = 1.0 / pieces as f64;
        let p = &self.0;
        let pull = |t: f64| {
            let weights = [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t), t * t];
            (0..3)
                .fold(Point::default(), |sum, at| sum + (p[at + 1] - p[at]) * (weights[at] * step))
        };
        let piece = |index: usize| {
            let start = index as f64 * step;
            let end = (index + 1) as f64 * step;
            [self.at(start) + pull(start), self.at(end) - pull(end), self.at(end)]
        };
        Self([p[0]].into_iter().chain((0..pieces).flat_map(piece)).collect())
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
        let part = |(index, point): (usize, &Point)| {
            let command = ["M", "C"].get(index).unwrap_or(&" ");
            let (x, y) = point.rounded();
            format!("{command}{x} {y}")
        };
        self.0.iter().enumerate().map(part).collect()
    }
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
