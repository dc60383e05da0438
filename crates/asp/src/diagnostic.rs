//! Errors and warnings that point into a text, for the terminal and the page alike.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

/// A range of bytes in one of the [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    source: u32,
    start: u32,
    end: u32,
}

impl Span {
    /// The span of something that was generated and not written.
    pub const NONE: Self = Self { source: u32::MAX, start: 0, end: 0 };

    /// The bytes `range` of the text that [`Sources::add`] numbered `source`.
    pub fn new(source: u32, range: Range<usize>) -> Self {
        let clamp = |offset: usize| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { source, start: clamp(range.start), end: clamp(range.end) }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self { end: last.end.max(self.start), ..self }
    }

    /// Its bytes, if it lies in the text numbered `source`.
    pub fn range_in(self, source: u32) -> Option<Range<usize>> {
        if self.source == source { Some(self.range()) } else { None }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Whether a diagnostic stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    /// The input cannot be used.
    Error,
    /// The input was used, but may not mean what its author thinks.
    Warning,
}

/// Something wrong or doubtful at one place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Error or warning.
    pub(crate) severity: Severity,
    /// The cause.
    pub message: String,
    /// The place.
    pub span: Span,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(message: impl Into<String>, span: Span) -> Self {
        Self { severity: Severity::Error, message: message.into(), span, help: None }
    }

    /// A warning at `span`.
    pub fn warning(message: impl Into<String>, span: Span) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message, span) }
    }

    /// Adds advice.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Whether this is an error.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The named texts that spans point into.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
}

/// More diagnostics than this bury the first, which is usually the cause of the rest.
const MAX_RENDERED: usize = 20;
/// How many bytes after a span's start are quoted.
const QUOTED_AHEAD: usize = 100;
/// A span that starts further into its line than this is not quoted at all.
const MAX_QUOTED_COLUMN: usize = 100_000;

impl Sources {
    /// The number of a text that is not among the sources, for rules that stand in for a user's.
    /// Their spans differ from [`Span::NONE`], which marks the rules that an agent generates.
    pub const GENERATED: u32 = u32::MAX - 1;

    /// Keeps a text, and returns the number by which spans refer to it.
    pub fn add(&mut self, name: &str, text: String) -> u32 {
        self.files.push(File { name: name.to_owned(), text });
        (self.files.len() - 1) as u32
    }

    /// The text numbered `source`.
    pub fn text(&self, source: u32) -> &str {
        &self.files[source as usize].text
    }

    /// Each diagnostic with its file, line, column and an excerpt, as plain text.
    pub fn render(&self, diagnostics: &[Diagnostic]) -> String {
        let mut parts: Vec<String> = diagnostics
            .iter()
            .take(MAX_RENDERED)
            .map(|diagnostic| self.render_one(diagnostic))
            .collect();
        if diagnostics.len() > MAX_RENDERED {
            parts.push(format!("… and {} more", diagnostics.len() - MAX_RENDERED));
        }
        parts.join("\n\n")
    }

    fn render_one(&self, diagnostic: &Diagnostic) -> String {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&diagnostic.message));
        if let Some(file) = self.files.get(diagnostic.span.source as usize) {
            group = group.element(file.place(diagnostic.span));
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(help));
        }
        Renderer::plain().render(&[group])
    }
}

impl File {
    /// The line and column of `span`, with the start of that line quoted if it is not too long.
    fn place(&self, span: Span) -> Element<'_> {
        let Self { name, text } = self;
        let start = text.floor_char_boundary(span.range().start);
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[..line_start].bytes().filter(|&byte| byte == b'\n').count() + 1;
        if start - line_start > MAX_QUOTED_COLUMN {
            let column = text[line_start..start].chars().count() + 1;
            return Origin::path(name).line(line).char_column(column).into();
        }
        let ahead = &text[start..text.floor_char_boundary(start + QUOTED_AHEAD)];
        let quote_end = start + ahead.find('\n').unwrap_or(ahead.len());
        let end = text.floor_char_boundary(span.range().end).clamp(start, quote_end);
        let marked = AnnotationKind::Primary.span(start - line_start..end - line_start);
        let quote = Snippet::source(&text[line_start..quote_end]).path(name).line_start(line);
        quote.annotation(marked).into()
    }
}
