//! Which part of the drawing is on the screen.

use crate::{Bounds, Point};

const MIN_SCALE: f64 = 0.002;
const MAX_SCALE: f64 = 3.0;

/// A pan and a zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// The point of the drawing that is in the middle of the screen.
    pub centre: Point,
    /// Pixels of the screen for each of the drawing.
    pub scale: f64,
}

impl Camera {
    /// Shows all of `bounds` on a screen of `size`, at a scale of at most `largest`.
    pub fn fit(bounds: Bounds, size: Point, largest: f64) -> Self {
        let (extent, room) = (bounds.size(), size - Point::new(16.0, 12.0));
        let scale = (room.x / extent.x.max(1.0)).min(room.y / extent.y.max(1.0));
        Self { centre: bounds.middle(), scale: scale.clamp(MIN_SCALE, largest) }
    }

    /// Shows `focus` at `scale`, and as little as it can of what lies outside `bounds`. The view moves
    /// in leaps of half its size, so that it stays still for several steps.
    pub fn follow(focus: Point, bounds: Bounds, size: Point, scale: f64) -> Self {
        let slack = bounds.size() - size * (1.0 / scale);
        let centres = Bounds::at(bounds.middle(), Point::new(slack.x.max(0.0), slack.y.max(0.0)));
        let leap = size * (0.5 / scale);
        let snapped = |at: f64, leap: f64| (at / leap.max(1.0)).round() * leap.max(1.0);
        Self {
            centre: centres.nearest(Point::new(snapped(focus.x, leap.x), snapped(focus.y, leap.y))),
            scale,
        }
    }

    /// The point of the drawing at `offset` from the middle of the screen.
    pub fn point_at(self, offset: Point) -> Point {
        self.centre + offset * (1.0 / self.scale)
    }

    /// Whether an agent at `point` is on a screen of `size`.
    pub fn shows(self, point: Point, size: Point) -> bool {
        let offset = (point - self.centre) * self.scale;
        let margin = crate::RADIUS * self.scale;
        offset.x.abs() + margin < size.x / 2.0 && offset.y.abs() + margin < size.y / 2.0
    }

    /// Zooms so that what is at `offset` stays there.
    pub fn zoomed(self, factor: f64, offset: Point) -> Self {
        let scale = (self.scale * factor).clamp(MIN_SCALE, MAX_SCALE);
        Self { centre: self.point_at(offset) - offset * (1.0 / scale), scale }
    }

    /// The same zoom, with `centre` in the middle of the screen.
    pub fn centred_on(self, centre: Point) -> Self {
        Self { centre, ..self }
    }

    /// Moves the view by so many pixels of the screen.
    pub fn panned(self, offset: Point) -> Self {
        Self { centre: self.point_at(offset), ..self }
    }

    /// The CSS that shows the drawing this way.
    pub fn style(self, size: Point) -> String {
        format!("{} scale({:.4})", (size * 0.5 - self.centre * self.scale).translate(), self.scale)
    }
}
