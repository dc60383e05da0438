//! Charts as SVG, the same on screen and in a file.

mod bars;
mod curves;
mod lines;
mod scale;
mod shape;

use dpop_formats::markup_text;
use dpop_layout::{Point, shorten};
use dpop_model::Contender;
use dpop_tutor::Measure;
use maud::html;

use scale::Scale;
use shape::{Anchor, Shape};

const WIDTH: f64 = 440.0;
/// The key below a chart names so many contenders in each row.
const KEY_COLUMNS: usize = 3;
const TYPE_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 18.0;

/// One measure of a comparison, drawn.
pub struct Chart {
    /// What it shows.
    pub measure: Measure,
    /// What screen readers call it.
    name: &'static str,
    height: f64,
    /// Later ones cover earlier ones.
    shapes: Vec<Shape>,
}

/// A contender's marker by itself, as the text of an `<svg>` element.
pub fn swatch(contender: Contender) -> String {
    markup_text(html! {
        svg aria-hidden="true" width="14" height="14" {
            (shape::marker(contender, Point::new(7.0, 7.0), ""))
        }
    })
}

/// The room that a key of so many contenders takes.
fn key_height(contenders: usize) -> f64 {
    LINE_HEIGHT * contenders.div_ceil(KEY_COLUMNS) as f64
}

impl Chart {
    /// A chart that has only its title.
    fn new(measure: Measure, scale: &Scale, height: f64) -> Self {
        let title = format!("{}{}", measure.title(), if scale.is_log { ", log scale" } else { "" });
        Self { measure, name: measure.title(), height, shapes: vec![Shape::Title(title)] }
    }

    fn label(&mut self, place: Point, anchor: Anchor, words: impl Into<String>) {
        self.shapes.push(Shape::Label { place, anchor, words: words.into() });
    }

    fn rule(&mut self, from: Point, to: Point) {
        self.shapes.push(Shape::Rule { from, to });
    }

    /// Adds the entry at `index` of a key whose first marker is at `corner`.
    fn key_entry(&mut self, corner: Point, index: usize, contender: Contender) {
        let x = corner.x + 130.0 * (index % KEY_COLUMNS) as f64;
        let y = corner.y + LINE_HEIGHT * (index / KEY_COLUMNS) as f64;
        let tip = contender.title().to_owned();
        self.shapes.push(Shape::Marker { contender, place: Point::new(x, y), tip });
        self.label(Point::new(x + 10.0, y), Anchor::Start, contender.title());
    }

    /// Its width and height in the page, in units of its type.
    pub(crate) fn size_in_type(&self) -> [f64; 2] {
        [WIDTH / TYPE_SIZE, self.height / TYPE_SIZE]
    }

    /// The text of its `<svg>` element. In the page it takes the page's colours. As a file it is
    /// dark on white, with a `caption`.
    pub fn svg(&self, caption: Option<&str>) -> String {
        let is_file = caption.is_some();
        let ink = if is_file { "#1c2128" } else { "currentColor" };
        let height = if is_file { self.height + LINE_HEIGHT } else { self.height };
        let foot = Point::new(8.0, height - 10.0);
        markup_text(html! {
            svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label={ "Chart: " (self.name) }
                viewBox={ "0 0 " (WIDTH) " " (height) } width=(WIDTH) height=(height)
                font-family="sans-serif" font-size=(TYPE_SIZE) fill=(ink) {
                @if let Some(caption) = caption {
                    rect width=(WIDTH) height=(height) fill="white" {}
                    g font-size="9" { (shape::label(foot, Anchor::Start, &shorten(caption, 85))) }
                }
                @for shape in &self.shapes { (shape.svg(ink)) }
            }
        })
    }
}
