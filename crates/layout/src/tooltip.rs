//! Where a tooltip goes: as near to its term as it can be without covering a control.

use crate::{Bounds, Point};

/// Places are tried this many pixels apart.
const STEP: f64 = 4.0;
/// The gap that is kept to the window's edges.
const MARGIN: f64 = 4.0;

/// The place of a tooltip for `term`, in a `window` of that size that has `controls` in it. The
/// tooltip can take any of `sizes`, of which the first is preferred. It covers the term itself only
/// if nothing else is free. `None` if every place covers a control.
pub fn place_tooltip(
    sizes: &[Point],
    term: Bounds,
    window: Point,
    controls: &[Bounds],
) -> Option<Bounds> {
    let mut places: Vec<Bounds> =
        sizes.iter().flat_map(|&size| places(size, term, window)).collect();
    // The sort is stable, so of equally good places the preferred size comes first.
    places.sort_by_cached_key(|&place| (place.overlaps(term), remoteness(place, term)));
    places.into_iter().find(|place| !controls.iter().any(|control| control.overlaps(*place)))
}

/// How many steps a place is from the term, and then how far it begins from where the term does.
fn remoteness(place: Bounds, term: Bounds) -> (u32, u32) {
    let gap = term.distance(place.nearest(term.middle()));
    let shift = (place.low.x - term.low.x).abs();
    ((gap / STEP).round() as u32, shift as u32)
}

/// The places within the window. Two of them touch the term, from below and from above.
fn places(size: Point, term: Bounds, window: Point) -> Vec<Bounds> {
    let last = window - size - Point::new(MARGIN, MARGIN);
    let just_above = term.low.y - size.y;
    let mut tops: Vec<f64> = steps(term.high.y, STEP).take_while(|&top| top <= last.y).collect();
    tops.extend(steps(just_above, -STEP).take_while(|&top| top >= MARGIN));
    let level_with_term = steps(just_above + STEP, STEP).take_while(|&top| top < term.high.y);
    tops.extend(level_with_term.filter(|top| (MARGIN..=last.y).contains(top)));

    let start = term.low.x.min(last.x).max(MARGIN);
    let mut lefts = vec![start];
    lefts.extend(steps(start + STEP, STEP).take_while(|&left| left <= last.x));
    lefts.extend(steps(start - STEP, -STEP).take_while(|&left| left >= MARGIN));

    let mut places = Vec::new();
    for top in tops {
        for &left in &lefts {
            let low = Point::new(left, top);
            places.push(Bounds { low, high: low + size });
        }
    }
    places
}

fn steps(first: f64, step: f64) -> impl Iterator<Item = f64> {
    (0..).map(move |count| first + f64::from(count) * step)
}

#[cfg(test)]
mod tests {
    use super::*;

    const WINDOW: Point = Point { x: 390.0, y: 800.0 };
    const SIZE: Point = Point { x: 336.0, y: 60.0 };

    fn area(left: f64, top: f64, right: f64, bottom: f64) -> Bounds {
        Bounds { low: Point::new(left, top), high: Point::new(right, bottom) }
    }

    #[test]
    fn a_tooltip_takes_the_nearest_place_that_has_no_control() {
        let term = area(20.0, 400.0, 90.0, 420.0);
        let below = area(0.0, 430.0, 390.0, 800.0);
        let above = area(0.0, 300.0, 390.0, 390.0);
        let place = |controls: &[Bounds]| place_tooltip(&[SIZE], term, WINDOW, controls);

        assert_eq!(place(&[]), Some(area(20.0, 420.0, 356.0, 480.0)));
        assert_eq!(place(&[below]), Some(area(20.0, 340.0, 356.0, 400.0)));
        assert_eq!(place(&[below, above]), Some(area(20.0, 240.0, 356.0, 300.0)));
        assert_eq!(place(&[below, area(0.0, 0.0, 390.0, 390.0)]), None);
    }

    #[test]
    fn in_a_narrow_gap_a_tooltip_takes_another_size_and_may_cover_its_term() {
        let term = area(20.0, 400.0, 90.0, 420.0);
        let controls = [area(0.0, 0.0, 390.0, 392.0), area(0.0, 432.0, 390.0, 800.0)];
        let sizes = [SIZE, Point::new(382.0, 40.0)];
        assert_eq!(
            place_tooltip(&sizes, term, WINDOW, &controls),
            Some(area(4.0, 392.0, 386.0, 432.0))
        );
    }

    #[test]
    fn a_tooltip_stays_in_the_window() {
        let term = area(340.0, 770.0, 385.0, 790.0);
        assert_eq!(
            place_tooltip(&[SIZE], term, WINDOW, &[]),
            Some(area(50.0, 710.0, 386.0, 770.0))
        );
    }
}
