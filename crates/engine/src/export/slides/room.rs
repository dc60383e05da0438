//! The room that the parts of a slide's panel take, and the type in which they fit it.

use dpop_layout::{mono_width, shorten};
use maud::{Markup, html};

/// The panel's room, in `rem`. `slides.css` has the same.
pub(super) const WIDTH: f64 = 36.0;
const HEIGHT: f64 = 29.0;
/// Its width if it takes room from the picture, which it does to avoid small type.
pub(super) const WIDE: f64 = 53.5;
/// 14 pixels on a slide of 1280 × 720, in `rem` and rounded up. Nothing on a slide is smaller.
pub(super) const LEAST_TYPE: f64 = 0.88;
/// To keep this size, cells are folded, and facts beside their table are left out.
pub(super) const COMFORTABLE_TYPE: f64 = 1.0;
const LARGEST_TYPE: f64 = 1.45;
pub(super) const LINE_HEIGHT: f64 = 1.55;
/// The margin below a block, in lines.
pub(super) const MARGIN: f64 = 0.4;
/// The width, in units of the type's size, at which words and code are wrapped.
const WRAPPED: f64 = 24.0;
/// A longer note is cut.
const MAX_NOTE: usize = 400;

/// The room that something takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    /// In units of the type's size.
    pub width: f64,
    pub lines: f64,
}

impl Size {
    pub(super) fn wrapped(text: &str) -> Self {
        let mut widest: f64 = 0.0;
        let mut lines = 0.0;
        for width in text.lines().map(mono_width) {
            widest = widest.max(width);
            lines += (width / WRAPPED).ceil().max(1.0);
        }
        Self { width: widest.min(WRAPPED) + 1.0, lines: lines + MARGIN }
    }

    pub(super) fn above(self, next: Self) -> Self {
        Self { width: self.width.max(next.width), lines: self.lines + next.lines }
    }

    pub(super) fn beside(self, next: Self) -> Self {
        Self { width: self.width + next.width + 1.0, lines: self.lines.max(next.lines) }
    }

    /// The largest type in which it fits a panel of this `width`.
    pub(super) fn type_in(self, width: f64) -> f64 {
        (width / self.width).min(HEIGHT / (self.lines * LINE_HEIGHT)).min(LARGEST_TYPE)
    }
}

/// Some HTML, and the room that it takes.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub html: Markup,
    pub size: Size,
}

impl Block {
    pub(super) fn note(text: &str) -> Self {
        let text = shorten(text, MAX_NOTE);
        Self { size: Size::wrapped(&text), html: html! { p { (text) } } }
    }

    pub(super) fn above(self, next: Self) -> Self {
        Self { html: html! { (self.html) (next.html) }, size: self.size.above(next.size) }
    }

    pub(super) fn beside(self, next: Self) -> Self {
        let html = html! { div class="beside" { div { (self.html) } div { (next.html) } } };
        Self { html, size: self.size.beside(next.size) }
    }

    /// Side by side, or one above the other: whichever allows the larger type in this `width`.
    pub(super) fn with(self, next: Self, width: f64) -> Self {
        let type_beside = self.size.beside(next.size).type_in(width);
        let type_above = self.size.above(next.size).type_in(width);
        if type_beside > type_above { self.beside(next) } else { self.above(next) }
    }

    pub(super) fn type_size(&self) -> f64 {
        self.size.type_in(WIDTH)
    }
}
