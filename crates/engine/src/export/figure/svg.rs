//! A figure as an `<svg>` element with plain attributes.

use dpop_formats::escape_markup;

use super::{Anchor, Figure, Font, Outline, Pen, Shape, Text};

impl Figure {
    /// `label` is for those who cannot see it.
    pub(crate) fn svg(&self, label: &str) -> String {
        let (x, y) = self.view.low.rounded();
        let (width, height) = self.view.size().rounded();
        let shapes: String = self.shapes.iter().map(shape).collect();
        format!(
            r#"<svg class="graph" role="img" aria-label="{}" viewBox="{x} {y} {width} {height}" width="{width}" height="{height}" stroke-linecap="round">{shapes}</svg>"#,
            escape_markup(label)
        )
    }
}

fn shape(shape: &Shape) -> String {
    let (outline, pen, fill) = match shape {
        Shape::Written(words) => return text(words),
        Shape::Drawn(outline, pen, fill) => (outline, pen, fill.unwrap_or("none")),
    };
    let start = match outline {
        Outline::Path(path) => format!(r#"path d="{path}""#),
        Outline::Circle(middle, radius) => {
            format!(r#"circle cx="{:.0}" cy="{:.0}" r="{radius}""#, middle.x, middle.y)
        }
        Outline::Box(room, corner) => {
            let (x, y) = room.low.rounded();
            let (width, height) = room.size().rounded();
            format!(r#"rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{corner}""#)
        }
    };
    format!(r#"<{start} fill="{fill}"{}/>"#, pen.map_or(String::new(), stroke))
}

fn stroke(Pen { colour, width, dashes }: Pen) -> String {
    let dashes = dashes.map(|(dash, gap)| format!(r#" stroke-dasharray="{dash} {gap}""#));
    format!(r#" stroke="{colour}" stroke-width="{width}"{}"#, dashes.unwrap_or_default())
}

fn text(Text { words, point, anchor, size, font, colour }: &Text) -> String {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let font = match font {
        Font::Plain => "",
        Font::Bold => r#" font-weight="bold""#,
        Font::Mono => r#" font-family="monospace""#,
    };
    let (x, y) = point.rounded();
    let words = escape_markup(words);
    format!(
        r#"<text x="{x}" y="{y}" dy="0.35em" text-anchor="{anchor}" font-size="{size}" fill="{colour}"{font}>{words}</text>"#
    )
}
