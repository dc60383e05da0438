//! The text of an instance, and the way back from a place in it to a place in a file.

use std::borrow::Cow;
use std::ops::Range;

use dpop_asp::{Diagnostic, Sources, Span};
use saphyr_parser::Marker;

/// pyDCOP reads several files as one text, and so do we.
pub(super) struct Source<'a> {
    pub text: Cow<'a, str>,
    /// Where each file starts, and its number.
    files: Vec<(usize, u32)>,
    /// Where each line starts.
    lines: Vec<usize>,
}

impl<'a> Source<'a> {
    pub(super) fn new(sources: &'a Sources, files: &[u32], warnings: &mut Vec<Diagnostic>) -> Self {
        let mut text = Cow::Borrowed(sources.text(files[0]));
        let mut starts = vec![(0, files[0])];
        for &file in &files[1..] {
            let joined = text.to_mut();
            let part = sources.text(file);
            joined.push('\n');
            let start = joined.len();
            starts.push((start, file));
            joined.push_str(part);
            if let Some(at) = document_start(part) {
                joined.replace_range(start + at..start + at + 3, "   ");
                let doubt = "`---` is skipped; pyDCOP refuses it in any file but the first";
                warnings.push(Diagnostic::warning(doubt, Span::new(file, at..at + 3)));
            }
        }
        let lines = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { text, files: starts, lines }
    }

    pub(super) fn place(&self, range: Range<usize>) -> Span {
        let (start, file) = self.files[self.files.partition_point(|one| one.0 <= range.start) - 1];
        Span::new(file, range.start - start..range.end - start)
    }

    pub(super) fn place_of(&self, at: Marker) -> Span {
        self.place(self.offset(at)..self.offset(at) + 1)
    }

    pub(super) fn offset(&self, at: Marker) -> usize {
        let start = self.lines.get(at.line().max(1) - 1).copied().unwrap_or(self.text.len());
        let plain = self.text.get(start..start + at.col()).filter(|part| part.is_ascii());
        start
            + plain.map_or_else(
                || self.text[start..].chars().take(at.col()).map(char::len_utf8).sum(),
                str::len,
            )
    }
}

/// The place of a `---` that has only comments before it.
fn document_start(text: &str) -> Option<usize> {
    let is_blank = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let at = text.split_inclusive('\n').take_while(is_blank).map(str::len).sum();
    (text[at..].lines().next()?.trim_end() == "---").then_some(at)
}
