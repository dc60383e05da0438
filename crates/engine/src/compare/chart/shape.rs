//! What a chart is made of, and the SVG of each part.

use dpop_layout::Point;
use dpop_model::Contender;
use maud::{Markup, html};

/// Colours that show on white and on black.
const COLOURS: [&str; 7] =
    ["#d55e00", "#b58300", "#2b7bd6", "#00946c", "#2a9bb0", "#c25a9b", "#7d8590"];
/// For those who cannot tell the colours apart: a circle, a plus, a square, two triangles, a
/// diamond and a cross.
const OUTLINES: [&str; 7] = [
    "m-5 0a5 5 0 0 0 10 0a5 5 0 0 0-10 0",
    "m-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z",
    "m-4-4h8v8h-8z",
    "m0-6l5.5 10h-11z",
    "m0 6l5.5-10h-11z",
    "m0-6l6 6l-6 6l-6-6z",
    "m-5-3l2-2l3 3l3-3l2 2l-3 3l3 3l-2 2l-3-3l-3 3l-2-2l3-3z",
];

/// The point of a label that stands at its place.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Shape {
    Title(String),
    Label {
        place: Point,
        anchor: Anchor,
        words: String,
    },
    /// A faint line across the chart, at a tick of an axis.
    Rule {
        from: Point,
        to: Point,
    },
    /// The dashed level of the optimum.
    Optimum {
        start: Point,
        right: f64,
    },
    /// `start` is the middle of its left end.
    Bar {
        contender: Contender,
        start: Point,
        length: f64,
    },
    /// A contender's numbers in a sweep. `None` is a gap.
    Line {
        contender: Contender,
        points: Vec<Option<Point>>,
    },
    /// A contender's totals by round. `None` is a gap.
    Curve {
        contender: Contender,
        points: Vec<Option<Point>>,
    },
    /// `tip` shows under the pointer.
    Marker {
        contender: Contender,
        place: Point,
        tip: String,
    },
}

impl Shape {
    /// `ink` is the colour of the lines that belong to no contender.
    pub(super) fn svg(&self, ink: &str) -> Markup {
        match self {
            Self::Title(words) => html! {
                g font-size="14" font-weight="bold" {
                    (label(Point::new(8.0, 16.0), Anchor::Start, words))
                }
            },
            Self::Label { place, anchor, words } => label(*place, *anchor, words),
            Self::Rule { from, to } => html! {
                path d={ "M" (pair(*from)) "L" (pair(*to)) } stroke=(ink) opacity="0.18" {}
            },
            Self::Optimum { start, right } => html! {
                path d={ "M" (start.x) " " (tenths(start.y)) "H" (right) } stroke=(ink)
                    stroke-dasharray="6 4" {}
            },
            Self::Bar { contender, start, length } => html! {
                rect x=(start.x) y=(start.y - 7.0) width=(tenths(*length)) height="14"
                    fill=(colour(*contender)) {}
            },
            Self::Line { contender, points } => html! {
                path d=(through(points, "")) fill="none" stroke=(colour(*contender))
                    stroke-width="2" {}
            },
            // `h0` makes a dot of a round that stands between two gaps.
            Self::Curve { contender, points } => html! {
                path d=(through(points, "h0")) fill="none" stroke=(colour(*contender))
                    stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round" {}
            },
            Self::Marker { contender, place, tip } => marker(*contender, *place, tip),
        }
    }
}

pub(super) fn label(place: Point, anchor: Anchor, words: &str) -> Markup {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    html! {
        text x=(tenths(place.x)) y=(tenths(place.y)) dy="0.35em" text-anchor=(anchor) { (words) }
    }
}

pub(super) fn marker(contender: Contender, place: Point, tip: &str) -> Markup {
    html! {
        path d={ "M" (pair(place)) (outline(contender)) } fill=(colour(contender)) {
            title { (tip) }
        }
    }
}

/// The commands of a path that lifts its pen at each gap, with `after_each` after each point.
fn through(points: &[Option<Point>], after_each: &str) -> String {
    let mut commands = String::new();
    let mut is_pen_down = false;
    for point in points {
        if let Some(point) = *point {
            commands.push(if is_pen_down { 'L' } else { 'M' });
            commands += &pair(point);
            commands += after_each;
        }
        is_pen_down = point.is_some();
    }
    commands
}

fn pair(point: Point) -> String {
    format!("{:.1} {:.1}", point.x, point.y)
}

fn tenths(length: f64) -> String {
    format!("{length:.1}")
}

fn rank(contender: Contender) -> usize {
    Contender::all().take_while(|other| *other != contender).count()
}

fn colour(contender: Contender) -> &'static str {
    COLOURS[rank(contender) % COLOURS.len()]
}

/// Each time that the colours start again, the outlines move on by one, so that no pair repeats.
fn outline(contender: Contender) -> &'static str {
    let rank = rank(contender);
    let laps = rank / COLOURS.len();
    OUTLINES[(rank + laps) % OUTLINES.len()]
}
