//! Maps a scroll bar onto the rows of a table. Browsers cannot make an element as high as ten
//! million rows, so in a long table a pixel of the bar stands for many rows. A turn of the wheel
//! must still move by only a few, or most rows could never be seen.

/// The most pixels that there are to scroll.
const MAX_RANGE: f64 = 4_000_000.0;
/// This many pixels at each end are never squeezed.
const MARGIN: f64 = 20_000.0;
/// A longer move than this comes from dragging the bar.
const JUMP: f64 = 2_500.0;

/// One table's scroll bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scroll {
    /// The rows that are out of view.
    pub hidden: f64,
    /// In pixels.
    pub row_height: f64,
}

impl Scroll {
    /// For a table with so many `hidden` rows, each of this height.
    pub fn new(hidden: f64, row_height: f64) -> Self {
        Self { hidden, row_height }
    }

    /// How many pixels there are to scroll.
    pub fn range(self) -> f64 {
        (self.hidden * self.row_height).min(MAX_RANGE)
    }

    /// Where the bar stands if `row` is the first in view.
    pub fn top(self, row: f64) -> f64 {
        stretch(row * self.row_height, self.hidden * self.row_height, self.range())
    }

    /// The first row in view once the bar has moved `from` one place `to` another.
    pub fn moved(self, row: f64, from: f64, to: f64) -> f64 {
        let row = if to <= 0.0 {
            0.0
        } else if to >= self.range() - 1.0 {
            self.hidden
        } else if (to - from).abs() < JUMP {
            // The wheel or a key, which moves by true pixels.
            row + (to - from) / self.row_height
        } else {
            stretch(to, self.range(), self.hidden * self.row_height) / self.row_height
        };
        row.clamp(0.0, self.hidden)
    }
}

/// Maps `0..=from` onto `0..=to`, and changes only the middle.
fn stretch(pixel: f64, from: f64, to: f64) -> f64 {
    if from == to || pixel <= MARGIN {
        pixel
    } else if pixel >= from - MARGIN {
        to - (from - pixel)
    } else {
        MARGIN + (pixel - MARGIN) * (to - 2.0 * MARGIN) / (from - 2.0 * MARGIN)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wheel_moves_by_rows_and_the_bar_reaches_everywhere() {
        let scroll = Scroll { hidden: 1e7, row_height: 28.0 };
        for row in [1.0, 5e6, 1e7 - 5.0] {
            let top = scroll.top(row);
            assert_eq!(scroll.moved(row, top, top + 84.0).round(), row + 3.0);
        }
        assert_eq!(scroll.moved(0.0, 0.0, scroll.range() / 2.0), 5e6);
        assert_eq!(scroll.moved(0.0, 0.0, scroll.range()), 1e7);
        assert_eq!(Scroll { hidden: 6.0, ..scroll }.top(2.0), 56.0);
    }
}
