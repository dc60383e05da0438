//! Rectangles of the drawing.

use crate::Point;

/// A rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    /// Its top left corner.
    pub low: Point,
    /// Its bottom right corner.
    pub high: Point,
}

impl Bounds {
    /// The rectangle of `size` around `middle`.
    pub fn at(middle: Point, size: Point) -> Self {
        Self { low: middle - size * 0.5, high: middle + size * 0.5 }
    }

    /// The smallest that holds all `points`.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self { low: point, high: point });
        let both = |a: Self, b: Self| Self {
            low: Point::new(a.low.x.min(b.low.x), a.low.y.min(b.low.y)),
            high: Point::new(a.high.x.max(b.high.x), a.high.y.max(b.high.y)),
        };
        boxes.reduce(both).unwrap_or_default()
    }

    /// The smallest that holds both.
    pub fn with(self, other: Self) -> Self {
        Self::around([self.low, self.high, other.low, other.high])
    }

    /// Its width and height.
    pub fn size(self) -> Point {
        self.high - self.low
    }

    /// The point halfway between its corners.
    pub fn middle(self) -> Point {
        (self.low + self.high) * 0.5
    }

    /// The point of the rectangle that is nearest to `point`.
    pub fn nearest(self, point: Point) -> Point {
        Point::new(
            point.x.max(self.low.x).min(self.high.x),
            point.y.max(self.low.y).min(self.high.y),
        )
    }

    /// From `point` to the rectangle. It is 0 inside.
    pub fn distance(self, point: Point) -> f64 {
        self.nearest(point).distance(point)
    }

    /// How much of its area `other` covers, from 0 to 1.
    pub fn share_under(self, other: Self) -> f64 {
        let common = self.nearest(other.high) - self.nearest(other.low);
        common.x * common.y / (self.size().x * self.size().y)
    }

    /// Whether the two have any area in common.
    pub fn overlaps(self, other: Self) -> bool {
        self.low.x < other.high.x
            && other.low.x < self.high.x
            && self.low.y < other.high.y
            && other.low.y < self.high.y
    }
}
