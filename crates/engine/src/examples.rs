//! The instances in the Examples menu.

use crate::wire::{File, Input};

/// An instance that comes with the page.
pub struct Example {
    /// Its name in `static/examples`.
    pub file: &'static str,
    /// Its content.
    pub text: &'static str,
}

macro_rules! examples {
    ($($file:literal),*) => {
        &[$(Example { file: $file, text: include_str!(concat!("../../../static/examples/", $file)) }),*]
    };
}

/// The page opens on the first.
pub const EXAMPLES: &[Example] = examples![
    "triangle.lp",
    "tree.lp",
    "back-edges.lp",
    "colouring.lp",
    "meetings.lp",
    "budget.lp",
    "power-line.lp",
    "clocks.lp",
    "infeasible.lp",
    "power-13.lp",
    "adopt.lp",
    "local-optima.lp",
    "chain.lp"
];

impl Example {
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
