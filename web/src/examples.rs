//! The instances in the Examples menu.

pub(crate) struct Example {
    pub file: &'static str,
    pub text: &'static str,
}

macro_rules! examples {
    ($($file:literal),*) => {
        &[$(Example { file: $file, text: include_str!(concat!("../../static/examples/", $file)) }),*]
    };
}

/// The page opens on the first.
pub(crate) const EXAMPLES: &[Example] = examples![
    "triangle.lp",
    "tree.lp",
    "back-edges.lp",
    "colouring.lp",
    "meetings.lp",
    "budget.lp",
    "power-line.lp",
    "infeasible.lp",
    "power-13.lp"
];

impl Example {
    /// The text of its `title` or `note` fact. Each is on a line of its own.
    pub(crate) fn heading(&self, predicate: &str) -> &'static str {
        let quoted = |line: &'static str| {
            line.strip_prefix(predicate)?.strip_prefix("(\"")?.strip_suffix("\").")
        };
        self.text.lines().find_map(quoted).unwrap_or(self.file)
    }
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
