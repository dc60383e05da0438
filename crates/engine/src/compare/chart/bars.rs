//! One measure of the runs on one instance.

use dpop_layout::Point;
use dpop_tutor::{Measure, Measurement};

use super::scale::{Scale, tick_label};
use super::shape::{Anchor, Shape};
use super::{Chart, WIDTH};

const ROW: f64 = 24.0;
const LEFT: f64 = 124.0;
const RIGHT: f64 = WIDTH - 84.0;
const TOP: f64 = 34.0;

impl Chart {
    /// A bar for each run, with its number beside it.
    pub(in crate::compare) fn bars(measure: Measure, runs: &[Measurement]) -> Self {
        let scale = Scale::new(measure, runs.iter().filter_map(|run| measure.mean([run])));
        let bottom = TOP + ROW * runs.len() as f64;
        let mut chart = Self::new(measure, &scale, bottom + 26.0);
        let x = |number: f64| LEFT + (RIGHT - LEFT) * scale.share(number);
        for (index, &tick) in scale.ticks.iter().enumerate() {
            chart.rule(Point::new(x(tick), TOP), Point::new(x(tick), bottom));
            // Of many ticks, only every other has room for its number.
            if scale.ticks.len() < 6 || index % 2 == 0 {
                chart.label(Point::new(x(tick), bottom + 12.0), Anchor::Middle, tick_label(tick));
            }
        }
        for (index, run) in runs.iter().enumerate() {
            let contender = run.trial.contender;
            let y = TOP + ROW * (index as f64 + 0.5);
            // Even zero gets a sliver, which tells it from a run that has no number.
            let end = measure.mean([run]).map_or(LEFT, |number| x(number).max(LEFT + 1.0));
            let start = Point::new(LEFT, y);
            chart.label(Point::new(LEFT - 8.0, y), Anchor::End, contender.title());
            chart.shapes.push(Shape::Bar { contender, start, length: end - LEFT });
            chart.label(Point::new(end + 5.0, y), Anchor::Start, bar_label(measure, run));
        }
        chart
    }
}

/// The run's number, or why it has none.
fn bar_label(measure: Measure, run: &Measurement) -> String {
    match measure.mean([run]) {
        Some(number) => measure.format(Some(number)),
        None if !run.has_finished() => run.result.clone(),
        None if measure == Measure::Checks => "not counted".to_owned(),
        None => "sends no tables".to_owned(),
    }
}
