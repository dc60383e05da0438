//! Edges that bend around the agents in their way.

use super::{Point, RADIUS};

/// A quadratic Bézier curve. A straight edge is one too, so that CSS can glide between the two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve {
    from: Point,
    control: Point,
    to: Point,
}

impl Curve {
    /// The curve whose middle lies `bulge` to the right of someone walking from `from` to `to`.
    pub(crate) fn new(from: Point, to: Point, bulge: f64) -> Self {
        Self { from, control: (from + to) * 0.5 + (to - from).unit().turned() * (2.0 * bulge), to }
    }

    /// The first curve that clears `obstacles`, trying `bulge` and then ever wider ones.
    pub(crate) fn around(from: Point, to: Point, bulge: f64, obstacles: &[Point]) -> Self {
        let others = || obstacles.iter().filter(|&&point| point != from && point != to);
        let is_clear = |curve: &Self| {
            let samples = (1..24).map(|step| curve.at(f64::from(step) / 24.0));
            samples
                .into_iter()
                .all(|sample| others().all(|other| other.distance(sample) > RADIUS + 14.0))
        };
        let widths = (0..5).map(|step| bulge + 45.0 * f64::from(step));
        let mut curves = widths
            .clone()
            .chain(widths.map(|width| -width))
            .map(|width| Self::new(from, to, width));
        curves.find(is_clear).unwrap_or_else(|| Self::new(from, to, bulge))
    }

    pub(crate) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    pub(crate) fn at(self, t: f64) -> Point {
        self.from * ((1.0 - t) * (1.0 - t))
            + self.control * (2.0 * t * (1.0 - t))
            + self.to * (t * t)
    }

    /// The `d` of an SVG path.
    pub(crate) fn path(self) -> String {
        let Self { from, control, to } = self;
        format!(
            "M {:.1} {:.1} Q {:.1} {:.1} {:.1} {:.1}",
            from.x, from.y, control.x, control.y, to.x, to.y
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_bends_only_if_an_agent_is_in_its_way() {
        let [top, middle, bottom] = [0.0, 200.0, 400.0].map(|y| Point::new(0.0, y));
        let agents = [top, middle, bottom];
        assert_eq!(Curve::around(top, middle, 0.0, &agents).at(0.5), Point::new(0.0, 100.0));
        assert_eq!(Curve::around(top, bottom, 0.0, &agents).at(0.5), Point::new(-90.0, 200.0));
    }
}
