//! An axis for a measure: linear from zero, or logarithmic if the numbers are far apart.

use dpop_tutor::{Measure, group_digits};

/// An axis is logarithmic if its largest number is over so many times its smallest.
const SPREAD: f64 = 40.0;
const MAX_TICKS: f64 = 6.0;

#[derive(Debug, PartialEq)]
pub(super) struct Scale {
    pub is_log: bool,
    /// From one end to the other, evenly spaced on the axis.
    pub ticks: Vec<f64>,
}

impl Scale {
    pub(super) fn new(measure: Measure, numbers: impl Iterator<Item = f64> + Clone) -> Self {
        if measure == Measure::Solved {
            return Self { is_log: false, ticks: vec![0.0, 25.0, 50.0, 75.0, 100.0] };
        }
        // Below this, a time is under the resolution of the browser's clock, and a count is zero.
        let floor = if measure == Measure::SimulatedTime { 0.1 } else { 1.0 };
        let low = numbers.clone().fold(f64::MAX, f64::min).max(floor);
        let high = numbers.fold(floor, f64::max);
        if high > SPREAD * low { Self::logarithmic(low, high) } else { Self::linear(high, floor) }
    }

    /// Its ticks are powers of ten.
    fn logarithmic(low: f64, high: f64) -> Self {
        let first = low.log10().floor();
        let last = high.log10().ceil();
        let step = ((last - first) / MAX_TICKS).ceil();
        let count = ((last - first) / step).ceil() as i32;
        let ticks = (0..=count).map(|index| 10f64.powi(first as i32 + index * step as i32));
        Self { is_log: true, ticks: ticks.collect() }
    }

    /// Its ticks are 1, 2 or 5 times a power of ten apart, and at least `least_step`.
    fn linear(high: f64, least_step: f64) -> Self {
        let unit = 10f64.powf((high / MAX_TICKS).log10().floor()).max(least_step);
        let steps = [unit, 2.0 * unit, 5.0 * unit];
        let step = steps.into_iter().find(|step| high / step <= MAX_TICKS).unwrap_or(10.0 * unit);
        let count = (high / step).ceil() as u32;
        Self { is_log: false, ticks: (0..=count).map(|index| f64::from(index) * step).collect() }
    }

    /// Where `number` is, from 0 to 1.
    pub(super) fn share(&self, number: f64) -> f64 {
        let first = self.ticks[0];
        let last = self.ticks[self.ticks.len() - 1];
        if self.is_log {
            (number.max(first) / first).ln() / (last / first).ln()
        } else {
            number / last
        }
    }
}

/// `0.5`, `2,000` or `10⁶`.
pub(super) fn tick_label(tick: f64) -> String {
    let exponent = tick.log10().floor();
    match tick {
        ..10.0 => ((tick * 10.0).round() / 10.0).to_string(),
        ..1e5 => group_digits(tick.round() as u64),
        _ => {
            let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
            let power: String = exponent.to_string().bytes().filter_map(raised).collect();
            match (tick / 10f64.powf(exponent) * 10.0).round() / 10.0 {
                1.0 => format!("10{power}"),
                factor => format!("{factor}×10{power}"),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_cover_the_numbers() {
        let cases: [(_, &[f64], _); 6] = [
            (Measure::Messages, &[], "0 1"),
            (Measure::Messages, &[8.0, 20.0], "0 5 10 15 20"),
            (Measure::Messages, &[0.0, 3125.0], "1 10 100 1,000 10,000"),
            (Measure::Messages, &[4e5, 9e5], "0 2×10⁵ 4×10⁵ 6×10⁵ 8×10⁵ 10⁶"),
            (Measure::TotalUtil, &[15.0, 2e8], "10 1,000 10⁵ 10⁷ 10⁹"),
            (Measure::SimulatedTime, &[0.0, 0.3], "0 0.1 0.2 0.3"),
        ];
        for (measure, numbers, expected) in cases {
            let scale = Scale::new(measure, numbers.iter().copied());
            assert_eq!(
                scale.ticks.iter().map(|&tick| tick_label(tick)).collect::<Vec<_>>().join(" "),
                expected
            );
            assert!(numbers.iter().all(|&number| (0.0..=1.0).contains(&scale.share(number))));
        }
    }
}
