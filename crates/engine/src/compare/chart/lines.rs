//! One measure of a sweep, against the parameter that varies.

use dpop_layout::Point;
use dpop_model::Contender;
use dpop_tutor::Measure;

use super::scale::{Scale, tick_label};
use super::shape::{Anchor, Shape};
use super::{Chart, WIDTH, key_height};

const LEFT: f64 = 58.0;
const RIGHT: f64 = WIDTH - 12.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 220.0;
/// The room before the first value and after the last.
const INSET: f64 = 18.0;

impl Chart {
    /// A line for each contender, which has a number or a gap for each of the rising `values`.
    pub(in crate::compare) fn lines(
        measure: Measure,
        parameter: &str,
        values: &[f64],
        series: &[(Contender, Vec<Option<f64>>)],
    ) -> Self {
        let series: Vec<_> =
            series.iter().filter(|(_, numbers)| numbers.iter().any(Option::is_some)).collect();
        let scale =
            Scale::new(measure, series.iter().flat_map(|(_, numbers)| numbers).flatten().copied());
        let mut chart = Self::new(measure, &scale, BOTTOM + 48.0 + key_height(series.len()));
        let y = |number: f64| BOTTOM - (BOTTOM - TOP) * scale.share(number);
        for &tick in &scale.ticks {
            chart.rule(Point::new(LEFT, y(tick)), Point::new(RIGHT, y(tick)));
            chart.label(Point::new(LEFT - 6.0, y(tick)), Anchor::End, tick_label(tick));
        }
        chart.parameter_axis(parameter, values);
        for (index, &(contender, numbers)) in series.iter().enumerate() {
            let contender = *contender;
            // Each is moved a little to the side, or equal numbers would hide each other.
            let shift = 4.0 * (index as f64 - (series.len() as f64 - 1.0) / 2.0);
            let mut points = Vec::new();
            let mut markers = Vec::new();
            for (&value, &number) in values.iter().zip(numbers) {
                let point = number.map(|number| Point::new(x(value, values) + shift, y(number)));
                points.push(point);
                if let Some(place) = point {
                    let tip =
                        format!("{} at {value}: {}", contender.title(), measure.format(number));
                    markers.push(Shape::Marker { contender, place, tip });
                }
            }
            chart.shapes.push(Shape::Line { contender, points });
            chart.shapes.extend(markers);
            chart.key_entry(Point::new(LEFT, BOTTOM + 54.0), index, contender);
        }
        chart
    }

    /// Writes the parameter's name, and each of its values that does not touch the one before.
    fn parameter_axis(&mut self, parameter: &str, values: &[f64]) {
        let mut free_from = 0.0;
        for &value in values {
            let words = value.to_string();
            let middle = x(value, values);
            let half = 4.0 * words.len() as f64;
            if middle - half >= free_from {
                self.label(Point::new(middle, BOTTOM + 15.0), Anchor::Middle, words);
                free_from = middle + half;
            }
        }
        self.label(Point::new(LEFT.midpoint(RIGHT), BOTTOM + 32.0), Anchor::Middle, parameter);
    }
}

/// Where one of the rising `values` stands. A single one stands in the middle.
fn x(value: f64, values: &[f64]) -> f64 {
    let first = values[0];
    let last = values[values.len() - 1];
    let share = if last > first { (value - first) / (last - first) } else { 0.5 };
    LEFT + INSET + (RIGHT - LEFT - 2.0 * INSET) * share
}
