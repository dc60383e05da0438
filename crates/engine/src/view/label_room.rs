//! Finds room for a few labels in a drawing that may have none to spare.

use dpop_layout::{Bounds, Point};

/// How bad it is for a label to cover all of another, to be cut off, and to seem another thing's.
const OVER_A_LABEL: f64 = 50.0;
const OUT_OF_VIEW: f64 = 10.0;
const MISLEADING: f64 = 4.0;
/// The distances from its thing at which a label is tried, and how bad each is.
const GAPS: [(f64, f64); 3] = [(16.0, 0.0), (34.0, 0.2), (54.0, 0.8)];

pub(super) struct LabelRoom {
    /// What can be seen.
    pub area: Bounds,
    pub obstacles: Vec<Obstacle>,
}

/// Something that a label had better not cover.
pub(super) struct Obstacle {
    pub room: Bounds,
    /// How bad it is to cover all of it.
    pub harm: f64,
}

impl LabelRoom {
    /// Takes the least bad place of this `size` beside `point`, and of equals the one towards `aside`.
    /// `alike` are the things that such a label could be about.
    pub(super) fn claim(
        &mut self,
        point: Point,
        aside: Point,
        size: Point,
        alike: &[Point],
    ) -> Bounds {
        let mut best = Bounds::default();
        let mut least_harm = f64::INFINITY;
        for (gap, harm_of_gap) in GAPS {
            for direction in directions(aside) {
                let half_across = (direction.x.abs() * size.x + direction.y.abs() * size.y) / 2.0;
                let place = Bounds::at(point + direction * (gap + half_across), size);
                let doubt = if misleads(place, point, alike) { MISLEADING } else { 0.0 };
                let harm = harm_of_gap + doubt + self.harm(place);
                if harm < least_harm {
                    best = place;
                    least_harm = harm;
                }
            }
        }
        self.obstacles.push(Obstacle { room: best, harm: OVER_A_LABEL });
        best
    }

    fn harm(&self, place: Bounds) -> f64 {
        let covered: f64 =
            self.obstacles.iter().map(|other| other.room.share_under(place) * other.harm).sum();
        let is_in_view = self.area.with(place) == self.area;
        if is_in_view { covered } else { covered + OUT_OF_VIEW }
    }
}

/// Eight directions: `aside` and its opposite, then the diagonals, and last those at right angles.
fn directions(aside: Point) -> impl Iterator<Item = Point> {
    let along = aside.turned();
    let halves = [aside, (aside + along).unit(), (aside - along).unit(), along];
    halves.into_iter().flat_map(|direction| [direction, direction * -1.0])
}

/// Whether a label for `point` is nearer to one of the things that are `alike`.
pub(super) fn misleads(label: Bounds, point: Point, alike: &[Point]) -> bool {
    alike.iter().any(|other| other.distance(label.middle()) < point.distance(label.middle()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_stay_in_view_and_nearest_to_their_own_things() {
        let area = Bounds::around([Point::new(-200.0, -200.0), Point::new(200.0, 20.0)]);
        let mut room = LabelRoom { area, obstacles: Vec::new() };
        let things = [Point::new(-25.0, 0.0), Point::new(25.0, 0.0)];
        let below = Point::new(0.0, 1.0);
        let size = Point::new(100.0, 30.0);
        let left = room.claim(things[0], below, size, &things);
        let right = room.claim(things[1], below, size, &things);
        assert!(left.middle().x < 0.0 && right.middle().x > 0.0 && !left.overlaps(right));
        assert_eq!(area.with(left).with(right), area);
    }
}
