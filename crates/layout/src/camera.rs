//! Which part of the drawing is on the screen.

use crate::{Bounds, Point};

const MIN_SCALE: f64 = 0.002;
const MAX_SCALE: f64 = 3.0;

/// A pan and a zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The point of the drawing that is in the middle of the screen.
    pub centre: Point,
    /// Pixels of the screen for each of the drawing.
    pub scale: f64,
}

impl Camera {
    /// Shows all of `bounds` on a screen of `size`, at a scale of at most `largest`.
    pub fn fit(bounds: Bounds, size: Point, largest: f64) -> Self {
        let extent = bounds.size();
        let room = size - Point::new(16.0, 12.0);
        let scale = (room.x / extent.x.max(1.0)).min(room.y / extent.y.max(1.0));
        Self { centre: bounds.middle(), scale: scale.clamp(MIN_SCALE, largest) }
    }

    /// Shows at `scale` each of `wanted` that has room beside those before it, and as little as it can
    /// of what lies outside `bounds`. The view moves in leaps, so that it stays still for several steps.
    pub fn follow(wanted: &[Bounds], bounds: Bounds, size: Point, scale: f64) -> Self {
        let view = size * (1.0 / scale);
        let shown = as_many_as_fit(wanted, view).unwrap_or(bounds);

        // Half a view is the length of a leap.
        let middle = shown.middle();
        let leapt = Point::new(snapped(middle.x, view.x / 2.0), snapped(middle.y, view.y / 2.0));

        // The second condition comes last, because it matters more.
        let keeping_within_bounds = centres(bounds, bounds.size() - view);
        let covering_what_is_wanted = centres(shown, view - shown.size());
        let centre = covering_what_is_wanted.nearest(keeping_within_bounds.nearest(leapt));
        Self { centre, scale }
    }

    /// The nearest view that shows one of these agents on a screen of `size`, which is itself if it does.
    pub fn keeping_one_of(self, agents: &[Point], size: Point) -> Self {
        let reach = size * (0.9 / self.scale);
        let centres = agents.iter().map(|&agent| Bounds::at(agent, reach).nearest(self.centre));
        let nearest =
            centres.min_by(|a, b| a.distance(self.centre).total_cmp(&b.distance(self.centre)));
        self.centred_on(nearest.unwrap_or(self.centre))
    }

    /// The part of the drawing that is on a screen of `size`.
    pub fn view(self, size: Point) -> Bounds {
        Bounds::at(self.centre, size * (1.0 / self.scale))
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

    /// Keeps the zoom, and puts `centre` in the middle of the screen.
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

/// The area around the first of `wanted`, and around each later one with which it still fits in `view`.
fn as_many_as_fit(wanted: &[Bounds], view: Point) -> Option<Bounds> {
    let (&first, others) = wanted.split_first()?;
    let mut area = first;
    for &other in others {
        let grown = area.with(other);
        if grown.size().x <= view.x && grown.size().y <= view.y {
            area = grown;
        }
    }
    Some(area)
}

/// The places of a view's centre, if that may move by `slack` around the middle of `area`.
fn centres(area: Bounds, slack: Point) -> Bounds {
    Bounds::at(area.middle(), Point::new(slack.x.max(0.0), slack.y.max(0.0)))
}

/// The multiple of `leap` that is nearest to `position`.
fn snapped(position: f64, leap: f64) -> f64 {
    let leap = leap.max(1.0);
    (position / leap).round() * leap
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_view_has_as_many_of_the_wanted_as_fit() {
        let agent = |x: f64| Bounds::at(Point::new(x, 0.0), Point::new(100.0, 100.0));
        let all = agent(0.0).with(agent(5000.0));
        let size = Point::new(400.0, 200.0);
        for x in (7..40).map(|at| f64::from(at) * 97.0) {
            let wanted = [agent(x), agent(x + 900.0), agent(x - 600.0)];
            let view = Camera::follow(&wanted, all, size, 0.5).view(size);
            assert!(view.low.x <= x - 650.0 && view.high.x >= x + 50.0, "{x} {view:?}");
        }
    }

    #[test]
    fn panning_stops_before_the_last_agent_leaves() {
        let camera = Camera { centre: Point::default(), scale: 2.0 };
        let size = Point::new(400.0, 200.0);
        let kept =
            |x: f64| camera.panned(Point::new(x, 0.0)).keeping_one_of(&[Point::default()], size);
        assert_eq!([100.0, 9000.0].map(|x| kept(x).centre.x), [50.0, 90.0]);
    }
}
