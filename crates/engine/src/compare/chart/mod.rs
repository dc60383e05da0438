//! Charts as SVG text, the same on screen and in a file.

mod curves;
mod scale;

use dpop_formats::escape_markup;
use dpop_model::Contender;
use dpop_tutor::{Measure, Measurement};

use dpop_layout::shorten;
use scale::{Scale, tick_label};

const WIDTH: f64 = 440.0;
/// Colours that show on white and on black, and shapes for those who
/// cannot tell the colours apart.
const LOOKS: [(&str, &str); 7] = [
    ("#d55e00", "m-5 0a5 5 0 0 0 10 0a5 5 0 0 0-10 0"),
    ("#b58300", "m-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z"),
    ("#2b7bd6", "m-4-4h8v8h-8z"),
    ("#00946c", "m0-6l5.5 10h-11z"),
    ("#2a9bb0", "m0 6l5.5-10h-11z"),
    ("#c25a9b", "m0-6l6 6l-6 6l-6-6z"),
    ("#7d8590", "m-5-3l2-2l3 3l3-3l2 2l-3 3l3 3l-2 2l-3-3l-3 3l-2-2l3-3z"),
];

/// A contender's colour and shape. Each time that the colours start again, the shapes move on by one.
fn look(contender: Contender) -> (&'static str, &'static str) {
    let place = Contender::all().take_while(|other| *other != contender).count();
    let lap = place / LOOKS.len();
    let at = place % LOOKS.len();
    (LOOKS[at].0, LOOKS[(at + lap) % LOOKS.len()].1)
}

/// One measure of a comparison, drawn.
pub struct Chart {
    /// What it shows.
    pub measure: Measure,
    /// What screen readers call it.
    name: &'static str,
    height: f64,
    content: String,
}

fn text((x, y): (f64, f64), anchor: &str, words: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em" text-anchor="{anchor}">{words}</text>"#)
}

fn rule((x0, y0): (f64, f64), (x1, y1): (f64, f64)) -> String {
    format!(r#"<path d="M{x0:.1} {y0:.1}L{x1:.1} {y1:.1}" stroke="currentColor" opacity="0.18"/>"#)
}

fn marker(contender: Contender, (x, y): (f64, f64), tip: &str) -> String {
    let (colour, shape) = look(contender);
    format!(
        r#"<path d="M{x:.1} {y:.1}{shape}" fill="{colour}"><title>{}</title></path>"#,
        tip.replace('<', "&lt;")
    )
}

/// A contender's marker by itself.
pub fn swatch(contender: Contender) -> String {
    format!(
        r#"<svg aria-hidden="true" width="14" height="14">{}</svg>"#,
        marker(contender, (7.0, 7.0), "")
    )
}

impl Chart {
    fn new(measure: Measure, scale: &Scale, height: f64) -> Self {
        let title = format!("{}{}", measure.title(), if scale.is_log { ", log scale" } else { "" });
        Self::titled(measure, &title, height)
    }

    fn titled(measure: Measure, title: &str, height: f64) -> Self {
        let content = format!(
            r#"<g font-size="14" font-weight="bold">{}</g>"#,
            text((8.0, 16.0), "start", title)
        );
        Self { measure, name: measure.title(), height, content }
    }

    /// A bar for each run, with its number beside it.
    pub(super) fn bars(measure: Measure, runs: &[Measurement]) -> Self {
        const ROW: f64 = 24.0;
        let scale = Scale::new(measure, runs.iter().filter_map(|run| measure.mean([run])));
        let left = 124.0;
        let right = WIDTH - 84.0;
        let top = 34.0;
        let bottom = 34.0 + ROW * runs.len() as f64;
        let mut chart = Self::new(measure, &scale, bottom + 26.0);
        let x = |number: f64| left + (right - left) * scale.share(number);
        for (at, &tick) in scale.ticks.iter().enumerate() {
            chart.content += &rule((x(tick), top), (x(tick), bottom));
            if scale.ticks.len() < 6 || at % 2 == 0 {
                chart.content += &text((x(tick), bottom + 12.0), "middle", &tick_label(tick));
            }
        }
        for (at, run) in runs.iter().enumerate() {
            let y = top + ROW * (at as f64 + 0.5);
            let number = measure.mean([run]);
            let end = number.map_or(left, |number| x(number).max(left + 1.0));
            let colour = look(run.trial.contender).0;
            let label = match number {
                Some(_) => measure.format(number).replace('<', "&lt;"),
                None if run.has_finished() && measure == Measure::Checks => {
                    "not counted".to_owned()
                }
                None if run.has_finished() => "sends no tables".to_owned(),
                None => run.result.clone(),
            };
            chart.content += &text((left - 8.0, y), "end", run.trial.contender.title());
            chart.content += &format!(
                r#"<rect x="{left}" y="{}" width="{:.1}" height="14" fill="{colour}"/>"#,
                y - 7.0,
                end - left
            );
            chart.content += &text((end + 5.0, y), "start", &label);
        }
        chart
    }

    /// A line for each contender, which has a number or a gap for each of the rising `values`.
    pub(super) fn lines(
        measure: Measure,
        (parameter, values): (&str, &[f64]),
        series: &[(Contender, Vec<Option<f64>>)],
    ) -> Self {
        let series: Vec<_> =
            series.iter().filter(|(_, numbers)| numbers.iter().any(Option::is_some)).collect();
        let scale =
            Scale::new(measure, series.iter().flat_map(|(_, numbers)| numbers).flatten().copied());
        let left = 58.0;
        let right = WIDTH - 12.0;
        let top = 40.0;
        let bottom = 220.0;
        let mut chart =
            Self::new(measure, &scale, bottom + 48.0 + 18.0 * series.len().div_ceil(3) as f64);
        let first = values[0];
        let last = values[values.len() - 1];
        let x = |value: f64| {
            left + 18.0
                + (right - left - 36.0)
                    * if last > first { (value - first) / (last - first) } else { 0.5 }
        };
        let y = |number: f64| bottom - (bottom - top) * scale.share(number);
        for &tick in &scale.ticks {
            chart.content += &(rule((left, y(tick)), (right, y(tick)))
                + &text((left - 6.0, y(tick)), "end", &tick_label(tick)));
        }
        let mut free_from = 0.0;
        for &value in values {
            let half = 4.0 * value.to_string().len() as f64;
            if x(value) - half >= free_from {
                chart.content += &text((x(value), bottom + 15.0), "middle", &value.to_string());
                free_from = x(value) + half;
            }
        }
        chart.content += &text((left.midpoint(right), bottom + 32.0), "middle", parameter);
        for (at, (contender, numbers)) in series.iter().enumerate() {
            // Each is moved a little to the side, or equal numbers would hide each other.
            let shift = 4.0 * (at as f64 - (series.len() as f64 - 1.0) / 2.0);
            let mut path = String::new();
            let mut markers = String::new();
            let mut pen = 'M';
            for (&value, &number) in values.iter().zip(numbers) {
                if let Some(point) = number.map(|number| (x(value) + shift, y(number))) {
                    path += &format!("{pen}{:.1} {:.1}", point.0, point.1);
                    markers += &marker(
                        *contender,
                        point,
                        &format!("{} at {value}: {}", contender.title(), measure.format(number)),
                    );
                }
                pen = if number.is_some() { 'L' } else { 'M' };
            }
            chart.content += &format!(
                r#"<path d="{path}" fill="none" stroke="{}" stroke-width="2"/>{markers}"#,
                look(*contender).0
            );
            let key = (left + 130.0 * (at % 3) as f64, bottom + 54.0 + 18.0 * (at / 3) as f64);
            chart.content += &(marker(*contender, key, contender.title())
                + &text((key.0 + 10.0, key.1), "start", contender.title()));
        }
        chart
    }

    /// In the page it takes the page's colours. As a file it is dark on white, with a `caption`.
    pub fn svg(&self, caption: Option<&str>) -> String {
        let title = self.name;
        let content = &self.content;
        let (colour, height) = if caption.is_some() {
            ("#1c2128", self.height + 18.0)
        } else {
            ("currentColor", self.height)
        };
        let paper = caption.map_or(String::new(), |caption| {
            let line = text((8.0, height - 10.0), "start", &escape_markup(&shorten(caption, 85)));
            format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/><g font-size="9">{line}</g>"#)
        });
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Chart: {title}" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="12" fill="{colour}">{paper}{}</svg>"#,
            content.replace("currentColor", colour)
        )
    }
}
