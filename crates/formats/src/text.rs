//! The one place where bytes become text.

use std::borrow::Cow;

use dpop_asp::{Diagnostic, Sources, Span, format_bytes};

use crate::fence::{Unfenced, unfence};

/// The largest file that is read, in bytes.
pub const MAX_INPUT: usize = 64 << 20;

/// How packed files start.
const ARCHIVES: [(&[u8], &str); 4] =
    [(b"\x1f\x8b", "gzip"), (b"\xfd7zXZ", "xz"), (b"BZh91AY", "bzip2"), (b"PK\x03\x04", "zip")];

/// The text of UTF-8, or of UTF-16 that starts with its byte order mark, and whether any bytes were
/// neither. Those have become `\u{fffd}`.
pub fn decode(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    let (text, _, has_errors) = encoding_rs::UTF_8.decode(bytes);
    (text, has_errors)
}

/// The text of a file, in which all line ends are `\n`.
///
/// # Errors
/// If the file is too large, or is not text that [`decode`] reads whole.
pub fn file_text(name: &str, bytes: &[u8]) -> Result<String, Diagnostic> {
    let refuse = |fault: &str| Diagnostic::error(format!("{name} {fault}"), Span::NONE);
    if bytes.len() > MAX_INPUT {
        let limit = format_bytes(MAX_INPUT as u64);
        return Err(refuse(&format!("is larger than the limit of {limit}")));
    }
    if let Some((_, kind)) = ARCHIVES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(refuse(&format!("is not text, but packed with {kind}")).help("unpack it first"));
    }
    let (text, has_errors) = decode(bytes);
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    // A null is valid UTF-8, but no text has one. UTF-16 without its mark is full of them.
    let is_unreadable = |letter: char| letter == '\0' || (has_errors && letter == '\u{fffd}');
    if let Some(offset) = text.find(is_unreadable) {
        let line = text[..offset].matches('\n').count() + 1;
        return Err(refuse(&format!("is not UTF-8 text in line {line}: save the file as UTF-8")));
    }
    Ok(text)
}

/// Adds an instance or a program to `sources`. It takes the text out of a Markdown fence, and warns
/// if that leaves something out.
///
/// # Errors
/// Those of [`file_text`].
pub fn add_input(
    sources: &mut Sources,
    name: &str,
    bytes: &[u8],
    warnings: &mut Vec<Diagnostic>,
) -> Result<u32, Diagnostic> {
    let text = file_text(name, bytes)?;
    let Unfenced { text, prose } = unfence(&text).unwrap_or(Unfenced { text, prose: None });
    let file = sources.add(name, text);
    if let Some(start) = prose {
        let doubt = "text outside the longest block of code is left out";
        warnings.push(Diagnostic::warning(doubt, Span::new(file, start..start + 1)));
    }
    Ok(file)
}
