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
    /// Each with how bad it is to cover all of it.
    pub obstacles: Vec<(Bounds, f64)>,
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
        let along = aside.turned();
        let diagonals = [aside + along, aside - along].map(Point::unit);
        let sides =
            [aside, diagonals[0], diagonals[1], along].map(|side| [side, side * -1.0]).concat();
        let judge = |(gap, harm): (f64, f64), side: Point| {
            let reach = gap + (side.x.abs() * size.x + side.y.abs() * size.y) / 2.0;
            let place = Bounds::at(point + side * reach, size);
            let doubt = if misleads(place, point, alike) { MISLEADING } else { 0.0 };
            (place, harm + doubt + self.harm(place))
        };
        let places = GAPS.into_iter().flat_map(|gap| sides.iter().map(move |&side| (gap, side)));
        let best = places.map(|(gap, side)| judge(gap, side)).min_by(|a, b| a.1.total_cmp(&b.1));
        let (found, _) = best.unwrap_or_default();
        self.obstacles.push((found, OVER_A_LABEL));
        found
    }

    fn harm(&self, place: Bounds) -> f64 {
        let covered =
            self.obstacles.iter().map(|(other, weight)| other.share_under(place) * weight);
        covered.sum::<f64>() + if self.area.with(place) == self.area { 0.0 } else { OUT_OF_VIEW }
    }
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
        let [left, right] = things.map(|thing| room.claim(thing, below, size, &things));
        assert!(left.middle().x < 0.0 && right.middle().x > 0.0 && !left.overlaps(right));
        assert_eq!(area.with(left).with(right), area);
    }
}
