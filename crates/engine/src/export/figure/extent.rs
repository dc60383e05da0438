//! The room that a shape takes.

use dpop_layout::{Bounds, Point, mono_width, text_width};

use super::Mark;
use super::path::{Segment, segments};
use crate::paint::{Anchor, Face, Form};

/// The points at which a curve is measured. What lies between them stays within a figure's margin.
const SAMPLES: u8 = 12;
/// The height of a line of text, in units of its type's size.
const TEXT_HEIGHT: f64 = 1.2;

impl Mark {
    /// The room that it takes in the drawing, without the width of its line.
    pub(super) fn extent(&self) -> Bounds {
        let origin = self.origin;
        match &self.form {
            Form::Path(path) => Bounds::around(points_along(&segments(path, origin))),
            Form::Circle { radius } => Bounds::at(origin, Point::new(2.0, 2.0) * *radius),
            Form::Box { room, .. } => Bounds::at(origin + room.middle(), room.size()),
            Form::Text { words, point, anchor, size } => {
                let is_mono = self.pen.lettering.is_some_and(|it| it.face == Face::Mono);
                let width = if is_mono { mono_width(words) } else { text_width(words) };
                let size = Point::new(width, TEXT_HEIGHT) * f64::from(*size);
                let to_middle = match anchor {
                    Anchor::Start => size.x / 2.0,
                    Anchor::Middle => 0.0,
                    Anchor::End => -size.x / 2.0,
                };
                Bounds::at(origin + *point + Point::new(to_middle, 0.0), size)
            }
        }
    }
}

fn points_along(segments: &[Segment]) -> Vec<Point> {
    let mut points = Vec::new();
    for segment in segments {
        match *segment {
            Segment::MoveTo(point) | Segment::LineTo(point) => points.push(point),
            Segment::CurveTo(controls) => {
                let start = points.last().copied().unwrap_or_default();
                for sample in 1..=SAMPLES {
                    points.push(on_curve(start, controls, f64::from(sample) / f64::from(SAMPLES)));
                }
            }
            Segment::Close => {}
        }
    }
    points
}

/// The point of a cubic Bézier curve at `t`, which runs from 0 to 1.
fn on_curve(start: Point, [first, second, end]: [Point; 3], t: f64) -> Point {
    let s = 1.0 - t;
    start * (s * s * s) + first * (3.0 * s * s * t) + second * (3.0 * s * t * t) + end * (t * t * t)
}
