//! The total by round.

use dpop_model::Contender;
use dpop_tutor::{Curve, Measure};

use super::{Chart, WIDTH, look, marker, rule, text};

/// A longer curve is drawn through about this many of its rounds.
const MAX_POINTS: usize = 400;

/// Round numbers from `low` or below to `high` or above, at least `least` apart.
fn ticks(low: f64, high: f64, least: f64) -> Vec<f64> {
    let span = if high > low { high - low } else { low.abs().max(1.0) };
    let unit = 10f64.powf((span / 5.0).log10().floor()).max(least);
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * unit);
    let step = steps.into_iter().find(|step| span / step <= 5.0).unwrap_or(10.0 * unit);
    let first = (low / step).floor();
    let count = ((high / step).ceil() - first).clamp(1.0, 8.0) as u32;
    (0..=count).map(|at| (first + f64::from(at)) * step).collect()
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
        let measure = Measure::TotalByRound;
        let totals =
            || series.iter().flat_map(|(_, curve)| curve).flatten().copied().chain(optimum);
        let [low, high] = [f64::min, f64::max].map(|pick| totals().reduce(pick).unwrap_or(0.0));
        let least = if totals().all(|total| total.fract() == 0.0) { 1.0 } else { 0.001 };
        let marks = ticks(low, high, least);
        let low = marks[0];
        let high = marks[marks.len() - 1];
        let widest = marks.iter().map(|&mark| measure.format(Some(mark)).len()).max().unwrap_or(0);
        let left = 16.0 + 7.0 * widest as f64;
        let right = WIDTH - 16.0;
        let top = 44.0;
        let bottom = 150.0;
        let keys = if series.len() > 1 { series.len().div_ceil(3) } else { 0 };
        let height = bottom + 42.0 + 18.0 * keys as f64;
        let mut chart = Self { name, ..Self::titled(measure, name, height) };
        let x = |round: f64| left + (right - left) * round / rounds.max(1) as f64;
        let y = |total: f64| bottom - (bottom - top) * (total - low) / (high - low);
        for &mark in &marks {
            chart.content += &rule((left, y(mark)), (right, y(mark)));
            chart.content += &text((left - 8.0, y(mark)), "end", &measure.format(Some(mark)));
        }
        for round in ticks(0.0, rounds as f64, 1.0).into_iter().filter(|&at| at <= rounds as f64) {
            chart.content += &text((x(round), bottom + 15.0), "middle", &round.to_string());
        }
        let has_gap = series.iter().any(|(_, curve)| curve.contains(&None));
        let axis = if has_gap { "round (a gap is a forbidden assignment)" } else { "round" };
        chart.content += &text((left.midpoint(right), bottom + 32.0), "middle", axis);
        if let Some(optimum) = optimum {
            chart.content += &format!(
                r#"<path d="M{left} {:.1}H{right}" stroke="currentColor" stroke-dasharray="6 4"/>"#,
                y(optimum)
            );
            let words = format!("- - optimum {}", measure.format(Some(optimum)));
            chart.content += &text((right - 50.0, 16.0), "end", &words);
        }
        for (at, (contender, curve)) in series.iter().enumerate() {
            let mut path = String::new();
            let mut pen = 'M';
            let stride = curve.len().div_ceil(MAX_POINTS).max(1);
            for (round, total) in curve.iter().enumerate().step_by(stride) {
                // `h0` makes a dot of a round that stands between two gaps.
                path.extend(
                    total.map(|total| format!("{pen}{:.1} {:.1}h0", x(round as f64), y(total))),
                );
                pen = if total.is_some() { 'L' } else { 'M' };
            }
            chart.content += &format!(
                r#"<path d="{path}" fill="none" stroke="{}" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round"/>"#,
                look(*contender).0
            );
            if let Some(&Some(total)) = curve.last() {
                let round = curve.len() - 1;
                let tip = format!(
                    "{} after round {round}: {}",
                    contender.title(),
                    measure.format(Some(total))
                );
                chart.content += &marker(*contender, (x(round as f64), y(total)), &tip);
            }
            if keys > 0 {
                let key = (left + 130.0 * (at % 3) as f64, bottom + 50.0 + 18.0 * (at / 3) as f64);
                chart.content += &marker(*contender, key, contender.title());
                chart.content += &text((key.0 + 10.0, key.1), "start", contender.title());
            }
        }
        chart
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
