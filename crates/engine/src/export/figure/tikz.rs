//! Writes a figure as a `tikzpicture`, which needs no library of TikZ.

use std::collections::BTreeSet;

use dpop_formats::{escape_latex, latex_advice};
use dpop_layout::Point;

use super::path::{Segment, segments};
use super::{Figure, Mark};
use crate::paint::{Anchor, Face, Form, Ink, Lettering, Pen, Rgb, Stroke, Theme};

/// The most that a picture takes, in points: that fits a slide of Beamer.
const ROOM: Point = Point::new(300.0, 210.0);
/// The most points for a pixel.
const LARGEST: f64 = 0.6;
/// The size of LaTeX's usual type, which each node scales.
const TYPE: f64 = 10.0;

impl Figure {
    pub(crate) fn tikz(&self) -> String {
        let size = self.view.size();
        let scale = (ROOM.x / size.x).min(ROOM.y / size.y).min(LARGEST);
        let mut writer = Writer { corner: self.view.low, scale, colours: BTreeSet::new() };
        let mut body = String::new();
        for mark in &self.marks {
            body += &format!("  {};\n", writer.command(mark));
        }

        let mut text = "% This needs \\usepackage{tikz}.\n".to_owned();
        text += latex_advice(&body);
        text += &format!(
            "\\begin{{tikzpicture}}[x=1pt, y=-1pt, inner sep=0pt, font=\\sffamily\\fontsize{{{TYPE}}}{{{TYPE}}}\\selectfont]\n"
        );
        for Rgb(code) in writer.colours {
            text += &format!("  \\definecolor{{dpop{code:06X}}}{{HTML}}{{{code:06X}}}\n");
        }
        text + &body + "\\end{tikzpicture}\n"
    }
}

struct Writer {
    /// The point of the drawing that is at the top left.
    corner: Point,
    /// Points for a pixel.
    scale: f64,
    /// The colours that are in use, and must be defined.
    colours: BTreeSet<Rgb>,
}

impl Writer {
    fn point(&self, point: Point) -> String {
        let Point { x, y } = (point - self.corner) * self.scale;
        format!("({x:.1},{y:.1})")
    }

    fn length(&self, pixels: f64) -> String {
        format!("{:.2}pt", (pixels * self.scale).max(0.05))
    }

    /// The name of the colour of `ink`.
    fn colour(&mut self, ink: Ink) -> String {
        let colour = ink.in_theme(Theme::Light);
        self.colours.insert(colour);
        format!("dpop{:06X}", colour.0)
    }

    fn command(&mut self, mark: &Mark) -> String {
        let &Mark { origin, pen, .. } = mark;
        let mut options = self.options(pen);
        let route = match &mark.form {
            Form::Path(path) => self.route(&segments(path, origin)),
            Form::Circle { radius } => {
                format!("{} circle[radius={}]", self.point(origin), self.length(*radius))
            }
            Form::Box { room, corner } => {
                // SVG shrinks corners that are too large for their box, and TikZ does not.
                let corner = corner.min(room.size().x / 2.0).min(room.size().y / 2.0);
                if corner > 0.0 {
                    options.push(format!("rounded corners={}", self.length(corner)));
                }
                let low = self.point(origin + room.low);
                let high = self.point(origin + room.high);
                format!("{low} rectangle {high}")
            }
            Form::Text { words, point, anchor, size } => {
                options.push(format!("anchor={}", anchor_name(*anchor)));
                let scale = f64::from(*size) * self.scale / TYPE;
                options.push(format!("scale={:.3}", scale.max(0.01)));
                let place = self.point(origin + *point);
                let font = pen.lettering.map_or("", font);
                let words = escape_latex(words);
                return format!("\\node[{}] at {place} {{{font}{words}}}", options.join(", "));
            }
        };
        format!("\\path[{}] {route}", options.join(", "))
    }

    fn options(&mut self, pen: Pen) -> Vec<String> {
        let writes = pen.lettering.is_some();
        let mut options = Vec::new();
        if let Some(ink) = pen.fill {
            let key = if writes { "text" } else { "fill" };
            options.push(format!("{key}={}", self.colour(ink)));
        }
        // TikZ would draw a box around a node, and not a line around its letters.
        if let Some(stroke) = pen.stroke
            && !writes
        {
            self.add_stroke(stroke, &mut options);
        }
        if pen.opacity < 1.0 {
            options.push(format!("opacity={}", pen.opacity));
        }
        options
    }

    fn add_stroke(&mut self, stroke: Stroke, options: &mut Vec<String>) {
        options.push(format!("draw={}", self.colour(stroke.ink)));
        options.push(format!("line width={}", self.length(stroke.width)));
        let mut pattern = Vec::new();
        for &[dash, gap] in stroke.dashes.as_chunks().0 {
            pattern.push(format!(
                "on {} off {}",
                self.length(dash.into()),
                self.length(gap.into())
            ));
        }
        if !pattern.is_empty() {
            options.push(format!("dash pattern={}", pattern.join(" ")));
        }
        if stroke.has_round_ends {
            options.push("line cap=round".to_owned());
        }
        if stroke.has_round_corners {
            options.push("line join=round".to_owned());
        }
    }

    fn route(&self, segments: &[Segment]) -> String {
        let mut parts = Vec::new();
        for segment in segments {
            parts.push(match *segment {
                Segment::MoveTo(point) => self.point(point),
                Segment::LineTo(end) => format!("-- {}", self.point(end)),
                Segment::CurveTo(points) => {
                    let [first, second, end] = points.map(|point| self.point(point));
                    format!(".. controls {first} and {second} .. {end}")
                }
                Segment::Close => "-- cycle".to_owned(),
            });
        }
        parts.join(" ")
    }
}

fn anchor_name(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::Start => "mid west",
        Anchor::Middle => "mid",
        Anchor::End => "mid east",
    }
}

fn font(lettering: Lettering) -> &'static str {
    match lettering.face {
        // LaTeX's usual typewriter type has no bold.
        Face::Mono => "\\ttfamily ",
        Face::Sans if lettering.weight > Lettering::REGULAR => "\\bfseries ",
        Face::Sans => "",
    }
}
