//! The picture on the screen as a file: all of the drawing, below the line that says what happens.

use dpop_layout::{Bounds, Point};

use super::{Figure, Mark, marks, with_margin};
use crate::paint::{Form, Picture, Role, Shape, Theme};

/// An SVG document.
pub struct SvgFile {
    /// Its content.
    pub text: String,
    /// Its width and height, in whole pixels.
    pub size: Point,
}

impl Picture {
    /// All of it, below the `headline` unless that is empty, with no type below the size `smallest`.
    pub fn svg_file(&self, headline: &str, smallest: u32, theme: Theme) -> SvgFile {
        let drawing = marks(self, smallest);
        let mut room = drawing.iter().map(Mark::extent).reduce(Bounds::with).unwrap_or_default();
        let headline = headline_above(room, headline);
        if let Some(headline) = &headline {
            room = room.with(headline.extent());
        }

        // In whole pixels, so that the backdrop fills the file to its edges.
        let room = with_margin(room);
        let view = Bounds { low: room.low.rounded().into(), high: room.high.rounded().into() };
        let backdrop = Shape::new(Role::Backdrop, Form::Box { room: view, corner: 0.0 });

        let mut marks = Vec::new();
        marks.extend(Mark::of(backdrop, Point::default()));
        marks.extend(headline);
        marks.extend(drawing);
        SvgFile { text: Figure { view, marks }.svg_document(theme), size: view.size() }
    }
}

fn headline_above(drawing: Bounds, words: &str) -> Option<Mark> {
    if words.is_empty() {
        return None;
    }
    let size = Role::Headline.type_size(0)?;
    let middle = Point::new(drawing.middle().x, drawing.low.y - 1.4 * f64::from(size));
    Mark::of(Shape::text(Role::Headline, words.to_owned(), middle, size), Point::default())
}
