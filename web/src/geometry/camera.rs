//! Which part of the drawing is on the screen.

use super::Point;

const MIN_SCALE: f64 = 0.01;
const MAX_SCALE: f64 = 3.0;

/// A rectangle of the drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self { low: point, high: point });
        let both = |a: Self, b: Self| Self {
            low: Point::new(a.low.x.min(b.low.x), a.low.y.min(b.low.y)),
            high: Point::new(a.high.x.max(b.high.x), a.high.y.max(b.high.y)),
        };
        boxes.reduce(both).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    /// The point of the drawing that is in the middle of the screen.
    pub centre: Point,
    pub scale: f64,
}

impl Camera {
    /// Shows all of `bounds` on a screen of `size`, clear of the toolbar and legend, and never enlarged.
    pub(crate) fn fit(bounds: Bounds, size: Point) -> Self {
        let (extent, room) = (bounds.high - bounds.low, size - Point::new(32.0, 116.0));
        let scale =
            (room.x / extent.x.max(1.0)).min(room.y / extent.y.max(1.0)).clamp(MIN_SCALE, 1.0);
        Self { centre: (bounds.low + bounds.high) * 0.5, scale }
    }

    /// The point of the drawing at `offset` from the middle of the screen.
    pub(crate) fn point_at(self, offset: Point) -> Point {
        self.centre + offset * (1.0 / self.scale)
    }

    /// Whether `point` is on a screen of `size`.
    pub(crate) fn shows(self, point: Point, size: Point) -> bool {
        let offset = (point - self.centre) * self.scale;
        offset.x.abs() < size.x / 2.0 && offset.y.abs() < size.y / 2.0
    }

    /// Zooms so that what is at `offset` stays there.
    pub(crate) fn zoomed(self, factor: f64, offset: Point) -> Self {
        let scale = (self.scale * factor).clamp(MIN_SCALE, MAX_SCALE);
        Self { centre: self.point_at(offset) - offset * (1.0 / scale), scale }
    }

    /// The CSS that shows the drawing this way.
    pub(crate) fn style(self, size: Point) -> String {
        format!("{} scale({:.4})", (size * 0.5 - self.centre * self.scale).translate(), self.scale)
    }
}
