//! The instances in the gallery of examples.

use crate::wire::{File, Input};

/// An instance that comes with the page.
pub struct Example {
    /// Its name in `static/examples`.
    pub file: &'static str,
    /// Its content.
    pub text: &'static str,
    /// Where the gallery lists it.
    pub shelf: Shelf,
}

/// A part of the gallery.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shelf {
    /// Problems that mean something.
    Stories,
    /// Problems that show one thing about DPOP.
    Dpop,
    /// Problems for the other algorithms.
    OtherAlgorithms,
}

macro_rules! example {
    ($file:literal, $shelf:ident) => {
        Example {
            file: $file,
            text: include_str!(concat!("../../../static/examples/", $file)),
            shelf: Shelf::$shelf,
        }
    };
}

/// What a first visit opens on.
pub const FIRST_STORY: Example = example!("routers.lp", Stories);

/// All examples. Each shelf lists its own in this order.
pub const EXAMPLES: &[Example] = &[
    FIRST_STORY,
    example!("queens.lp", Stories),
    example!("colouring.lp", Stories),
    example!("meetings.lp", Stories),
    example!("antennas.lp", Stories),
    example!("sensors.lp", Stories),
    example!("budget.lp", Stories),
    example!("power-13.lp", Stories),
    example!("triangle.lp", Dpop),
    example!("tree.lp", Dpop),
    example!("back-edges.lp", Dpop),
    example!("power-line.lp", Dpop),
    example!("clocks.lp", Dpop),
    example!("infeasible.lp", Dpop),
    example!("adopt.lp", OtherAlgorithms),
    example!("local-optima.lp", OtherAlgorithms),
    example!("chain.lp", OtherAlgorithms),
];

impl Example {
    /// The example in the file with this name, such as `triangle.lp`.
    pub fn named(file: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.file == file)
    }

    /// The input that opens it.
    pub fn input(&self) -> Input {
        Input::Files(vec![File::new(self.file, self.text)])
    }

    /// The text of its `title` or `note` fact. Each is on a line of its own.
    pub fn heading(&self, predicate: &str) -> &'static str {
        self.text.lines().find_map(|line| quoted_argument(line, predicate)).unwrap_or(self.file)
    }
}

/// The text in a `line` such as `title("Triangle").`, if it is a fact of this `predicate`.
fn quoted_argument<'a>(line: &'a str, predicate: &str) -> Option<&'a str> {
    line.strip_prefix(predicate)?.strip_prefix("(\"")?.strip_suffix("\").")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn examples_read_without_warnings_and_have_headings() {
        for example in EXAMPLES {
            let loaded = dpop_formats::read_text(example.file, example.text).unwrap();
            assert_eq!(loaded.warnings, []);
            assert_eq!(loaded.instance.title.as_deref(), Some(example.heading("title")));
            assert_eq!(loaded.instance.note.as_deref(), Some(example.heading("note")));
        }
    }
}
