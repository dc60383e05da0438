//! The total by round.

use dpop_layout::Point;
use dpop_model::Contender;
use dpop_tutor::{Curve, Measure};

use super::shape::{Anchor, Shape};
use super::{Chart, WIDTH, key_height};

/// A longer curve is drawn through about this many of its rounds.
const MAX_POINTS: usize = 400;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 150.0;

/// Round numbers from `low` or below to `high` or above, at least `least` apart.
fn ticks(low: f64, high: f64, least: f64) -> Vec<f64> {
    let span = if high > low { high - low } else { low.abs().max(1.0) };
    let unit = 10f64.powf((span / 5.0).log10().floor()).max(least);
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * unit);
    let step = steps.into_iter().find(|step| span / step <= 5.0).unwrap_or(10.0 * unit);
    let first = (low / step).floor();
    let count = ((high / step).ceil() - first).clamp(1.0, 8.0) as u32;
    (0..=count).map(|index| (first + f64::from(index)) * step).collect()
}

fn total_label(total: f64) -> String {
    Measure::TotalByRound.format(Some(total))
}

/// Where rounds and totals stand.
struct Axes {
    rounds: usize,
    /// The ticks of the totals, from the bottom to the top.
    totals: Vec<f64>,
    /// Where round 0 is, which leaves room for the longest total.
    left: f64,
}

impl Axes {
    fn new(series: &[(Contender, Curve)], rounds: usize, optimum: Option<f64>) -> Self {
        let all = series.iter().flat_map(|(_, curve)| curve).flatten().copied().chain(optimum);
        let low = all.clone().reduce(f64::min).unwrap_or(0.0);
        let high = all.clone().reduce(f64::max).unwrap_or(0.0);
        let are_whole = all.clone().all(|total| total.fract() == 0.0);
        let totals = ticks(low, high, if are_whole { 1.0 } else { 0.001 });
        let longest = totals.iter().map(|&total| total_label(total).len()).max().unwrap_or(0);
        Self { rounds, totals, left: 16.0 + 7.0 * longest as f64 }
    }

    fn x(&self, round: f64) -> f64 {
        self.left + (RIGHT - self.left) * round / self.rounds.max(1) as f64
    }

    fn y(&self, total: f64) -> f64 {
        let low = self.totals[0];
        let high = self.totals[self.totals.len() - 1];
        BOTTOM - (BOTTOM - TOP) * (total - low) / (high - low)
    }

    fn point(&self, round: usize, total: f64) -> Point {
        Point::new(self.x(round as f64), self.y(total))
    }
}

impl Chart {
    /// A line for each contender, with a gap where its assignment is forbidden. The axis has room
    /// for so many `rounds`.
    pub(crate) fn curves(
        series: &[(Contender, Curve)],
        rounds: usize,
        optimum: Option<f64>,
    ) -> Self {
        Self::by_round(Measure::TotalByRound.title(), series, rounds, optimum)
    }

    /// For a run that has no total yet: how many constraints forbid each round's assignment.
    pub(crate) fn violations(contender: Contender, counts: Curve, rounds: usize) -> Self {
        Self::by_round("Violated constraints by round", &[(contender, counts)], rounds, None)
    }

    fn by_round(
        name: &'static str,
        series: &[(Contender, Curve)],
        rounds: usize,
        optimum: Option<f64>,
    ) -> Self {
        let axes = Axes::new(series, rounds, optimum);
        let has_key = series.len() > 1;
        let mut chart = Self {
            measure: Measure::TotalByRound,
            name,
            height: BOTTOM + 42.0 + if has_key { key_height(series.len()) } else { 0.0 },
            shapes: vec![Shape::Title(name.to_owned())],
        };
        let has_gap = series.iter().any(|(_, curve)| curve.contains(&None));
        chart.axes(&axes, has_gap);
        if let Some(optimum) = optimum {
            let start = Point::new(axes.left, axes.y(optimum));
            chart.shapes.push(Shape::Optimum { start, right: RIGHT });
            let words = format!("- - optimum {}", total_label(optimum));
            chart.label(Point::new(RIGHT - 50.0, 16.0), Anchor::End, words);
        }
        for (index, (contender, curve)) in series.iter().enumerate() {
            chart.curve(&axes, *contender, curve);
            if has_key {
                chart.key_entry(Point::new(axes.left, BOTTOM + 50.0), index, *contender);
            }
        }
        chart
    }

    fn axes(&mut self, axes: &Axes, has_gap: bool) {
        for &total in &axes.totals {
            let y = axes.y(total);
            self.rule(Point::new(axes.left, y), Point::new(RIGHT, y));
            self.label(Point::new(axes.left - 8.0, y), Anchor::End, total_label(total));
        }
        let last = axes.rounds as f64;
        for round in ticks(0.0, last, 1.0).into_iter().filter(|&round| round <= last) {
            self.label(Point::new(axes.x(round), BOTTOM + 15.0), Anchor::Middle, round.to_string());
        }
        let name = if has_gap { "round (a gap is a forbidden assignment)" } else { "round" };
        self.label(Point::new(axes.left.midpoint(RIGHT), BOTTOM + 32.0), Anchor::Middle, name);
    }

    /// Draws a contender's totals, with its marker on the last.
    fn curve(&mut self, axes: &Axes, contender: Contender, curve: &Curve) {
        let stride = curve.len().div_ceil(MAX_POINTS).max(1);
        let shown = curve.iter().enumerate().step_by(stride);
        let points = shown.map(|(round, total)| total.map(|total| axes.point(round, total)));
        self.shapes.push(Shape::Curve { contender, points: points.collect() });
        if let Some(&Some(total)) = curve.last() {
            let round = curve.len() - 1;
            let tip = format!("{} after round {round}: {}", contender.title(), total_label(total));
            self.shapes.push(Shape::Marker { contender, place: axes.point(round, total), tip });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ticks;

    #[test]
    fn ticks_cover_negative_and_constant_totals() {
        assert_eq!(ticks(-7.0, 12.0, 1.0), [-10.0, -5.0, 0.0, 5.0, 10.0, 15.0]);
        assert_eq!(ticks(0.0, 0.0, 1.0), [0.0, 1.0]);
        assert_eq!(ticks(45.0, 45.0, 1.0), [40.0, 50.0]);
    }
}
