//! What a look is made of. Lengths are pixels of the drawing.

use super::ink::Ink;

/// How a shape is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// The colour of its inside, or of its letters.
    pub fill: Option<Ink>,
    /// Its line. Around letters, this lies behind them and hides the edges that they cross.
    pub stroke: Option<Stroke>,
    /// From 0 to 1.
    pub opacity: f64,
    /// `Some` for a pen that writes.
    pub lettering: Option<Lettering>,
}

/// A line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    /// Its colour.
    pub ink: Ink,
    /// Its width.
    pub width: f64,
    /// The lengths of dashes and gaps, in turn. It is empty for a solid line.
    pub dashes: &'static [u8],
    /// Whether the line and each dash end in a half circle.
    pub has_round_ends: bool,
    /// Whether its corners are rounded off.
    pub has_round_corners: bool,
}

/// A family of type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Face {
    /// For names and words.
    Sans,
    /// For what an instance's text could say, such as `x1 = 0`.
    Mono,
}

/// The type that a pen writes in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lettering {
    /// Its family.
    pub face: Face,
    /// As in CSS.
    pub weight: u16,
    /// Its size where that can be read.
    pub usual_size: u32,
    /// It grows up to this size as the view shrinks. Words that would need more are left out.
    pub largest_size: u32,
}

impl Lettering {
    /// The weight of type that does not stand out.
    pub const REGULAR: u16 = 400;
    pub(super) const SEMIBOLD: u16 = 600;
    pub(super) const BOLD: u16 = 700;

    /// Type that takes whatever size its place allows.
    pub(super) const fn new(face: Face, weight: u16) -> Self {
        Self { face, weight, usual_size: 0, largest_size: u32::MAX }
    }

    pub(super) const fn sized(self, usual_size: u32, largest_size: u32) -> Self {
        Self { usual_size, largest_size, ..self }
    }

    /// Its size where none below `smallest` can be read, unless that is too large.
    pub(super) fn size(self, smallest: u32) -> Option<u32> {
        if smallest > self.largest_size { None } else { Some(self.usual_size.max(smallest)) }
    }
}

impl Stroke {
    /// The dashes as SVG and CSS list them. `None` for a solid line.
    pub fn dash_array(&self) -> Option<String> {
        if self.dashes.is_empty() {
            return None;
        }
        let lengths: Vec<String> = self.dashes.iter().map(u8::to_string).collect();
        Some(lengths.join(" "))
    }
}

impl Pen {
    const BLANK: Self = Self { fill: None, stroke: None, opacity: 1.0, lettering: None };

    pub(super) fn line(ink: Ink, width: f64) -> Self {
        Self::BLANK.outlined(ink, width)
    }

    pub(super) fn area(ink: Ink) -> Self {
        Self { fill: Some(ink), ..Self::BLANK }
    }

    pub(super) fn words(ink: Ink, lettering: Lettering) -> Self {
        Self { lettering: Some(lettering), ..Self::area(ink) }
    }

    pub(super) fn outlined(self, ink: Ink, width: f64) -> Self {
        let stroke =
            Stroke { ink, width, dashes: &[], has_round_ends: false, has_round_corners: false };
        Self { stroke: Some(stroke), ..self }
    }

    pub(super) fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub(super) fn dashed(self, dashes: &'static [u8]) -> Self {
        Self { stroke: self.stroke.map(|stroke| Stroke { dashes, ..stroke }), ..self }
    }

    pub(super) fn widened(self, width: f64) -> Self {
        Self { stroke: self.stroke.map(|stroke| Stroke { width, ..stroke }), ..self }
    }

    pub(super) fn round_ends(self) -> Self {
        let stroke = self.stroke.map(|stroke| Stroke { has_round_ends: true, ..stroke });
        Self { stroke, ..self }
    }

    pub(super) fn round_corners(self) -> Self {
        let stroke = self.stroke.map(|stroke| Stroke { has_round_corners: true, ..stroke });
        Self { stroke, ..self }
    }
}
