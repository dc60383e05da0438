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
            if let Some(dashes) = document_start(part) {
                joined.replace_range(start + dashes..start + dashes + 3, "   ");
                let doubt = "`---` is skipped; pyDCOP refuses it in any file but the first";
                warnings.push(Diagnostic::warning(doubt, Span::new(file, dashes..dashes + 3)));
            }
        }
        let mut lines = vec![0];
        lines.extend(text.match_indices('\n').map(|(end, _)| end + 1));
        Self { text, files: starts, lines }
    }

    pub(super) fn place(&self, range: Range<usize>) -> Span {
        let started = self.files.partition_point(|&(start, _)| start <= range.start);
        let (start, file) = self.files[started - 1];
        Span::new(file, range.start - start..range.end - start)
    }

    pub(super) fn place_of(&self, marker: Marker) -> Span {
        let start = self.offset(marker);
        self.place(start..start + 1)
    }

    /// The byte at a line and a column of the parser, which counts characters.
    pub(super) fn offset(&self, marker: Marker) -> usize {
        let start = self.lines.get(marker.line().max(1) - 1).copied().unwrap_or(self.text.len());
        let column = marker.col();
        if self.text.get(start..start + column).is_some_and(str::is_ascii) {
            return start + column;
        }
        start + self.text[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
    }
}

/// The place of a `---` that has only comments before it.
fn document_start(text: &str) -> Option<usize> {
    let is_blank = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let start = text.split_inclusive('\n').take_while(is_blank).map(str::len).sum();
    let first_line = text[start..].lines().next()?;
    if first_line.trim_end() == "---" { Some(start) } else { None }
}
