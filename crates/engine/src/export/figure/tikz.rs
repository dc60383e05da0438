//! A figure as a `tikzpicture`, which needs no library of TikZ.

use std::collections::BTreeSet;

use dpop_formats::{escape_latex, latex_advice};
use dpop_layout::Point;

use super::{Anchor, Figure, Font, Outline, Paint, Pen, Shape, Text};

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
        let mut writer = Writer { origin: self.view.low, scale, colours: BTreeSet::new() };
        let body: String =
            self.shapes.iter().map(|it| format!("  {};\n", writer.shape(it))).collect();
        let colour = |code: &String| format!("  \\definecolor{{dpop{code}}}{{HTML}}{{{code}}}\n");
        format!(
            "% This needs \\usepackage{{tikz}}.\n{}\\begin{{tikzpicture}}[x=1pt, y=-1pt, line cap=round, inner sep=0pt, font=\\sffamily\\fontsize{{{TYPE}}}{{{TYPE}}}\\selectfont]\n{}{body}\\end{{tikzpicture}}\n",
            latex_advice(&body),
            writer.colours.iter().map(colour).collect::<String>()
        )
    }
}

struct Writer {
    origin: Point,
    scale: f64,
    /// Those that are in use, as six digits.
    colours: BTreeSet<String>,
}

impl Writer {
    fn point(&self, point: Point) -> String {
        let at = (point - self.origin) * self.scale;
        format!("({:.1},{:.1})", at.x, at.y)
    }

    fn length(&self, pixels: f64) -> String {
        format!("{:.2}pt", (pixels * self.scale).max(0.05))
    }

    fn colour(&mut self, paint: Paint) -> String {
        let digits = paint[1..].to_uppercase();
        let code: String = match digits.len() {
            3 => digits.chars().flat_map(|digit| [digit; 2]).collect(),
            _ => digits,
        };
        self.colours.insert(code.clone());
        format!("dpop{code}")
    }

    fn shape(&mut self, shape: &Shape) -> String {
        let (outline, pen, fill) = match shape {
            Shape::Written(text) => return self.text(text),
            Shape::Drawn(outline, pen, fill) => (outline, pen, fill),
        };
        let mut options = Vec::from_iter(fill.map(|paint| format!("fill={}", self.colour(paint))));
        if let Some(Pen { colour, width, dashes }) = *pen {
            options.push(format!(
                "draw={}, line width={}",
                self.colour(colour),
                self.length(width)
            ));
            options.extend(dashes.map(|(dash, gap)| {
                format!("dash pattern=on {} off {}", self.length(dash), self.length(gap))
            }));
        }
        let route = match outline {
            Outline::Path(path) => self.path(path),
            Outline::Circle(middle, radius) => {
                format!("{} circle[radius={}]", self.point(*middle), self.length(*radius))
            }
            Outline::Box(room, corner) => {
                options.push(format!("rounded corners={}", self.length(*corner)));
                format!("{} rectangle {}", self.point(room.low), self.point(room.high))
            }
        };
        format!("\\path[{}] {route}", options.join(", "))
    }

    fn path(&self, path: &str) -> String {
        let mut parts = Vec::new();
        let commands = path.matches(char::is_alphabetic);
        let arguments = path.split(char::is_alphabetic);
        for (command, numbers) in commands.zip(arguments.skip(1)) {
            let numbers: Vec<_> = numbers.split(' ').filter_map(|it| it.parse().ok()).collect();
            let points =
                numbers.chunks_exact(2).map(|pair| self.point(Point::new(pair[0], pair[1])));
            let points: Vec<_> = points.collect();
            match command {
                "M" => parts.extend(points),
                "L" => parts.extend(points.iter().map(|end| format!("-- {end}"))),
                "C" => parts.extend(
                    points
                        .chunks_exact(3)
                        .map(|it| format!(".. controls {} and {} .. {}", it[0], it[1], it[2])),
                ),
                _ => parts.push("-- cycle".to_owned()),
            }
        }
        parts.join(" ")
    }

    fn text(&mut self, Text { words, point, anchor, size, font, colour }: &Text) -> String {
        let anchor = match anchor {
            Anchor::Start => "mid west",
            Anchor::Middle => "mid",
            Anchor::End => "mid east",
        };
        let font = match font {
            Font::Plain => "",
            Font::Bold => "\\bfseries ",
            Font::Mono => "\\ttfamily ",
        };
        format!(
            "\\node[anchor={anchor}, scale={:.3}, text={}] at {} {{{font}{}}}",
            (size * self.scale / TYPE).max(0.01),
            self.colour(colour),
            self.point(*point),
            escape_latex(words)
        )
    }
}
