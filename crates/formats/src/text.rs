//! The one place where bytes become text.

use dpop_asp::{Diagnostic, Sources, Span, format_bytes};

/// The largest file that is read, in bytes.
pub const MAX_INPUT: usize = 64 << 20;

/// What Windows-1252 has at 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decodes a file and adds it to `sources`. UTF-8, UTF-16 and Windows-1252 are told apart by
/// their content, and all line ends become `\n`.
///
/// # Errors
/// If the file is too large, or is not text.
pub fn add_source(sources: &mut Sources, name: &str, bytes: &[u8]) -> Result<u32, Diagnostic> {
    let refuse = |fault: &str| Diagnostic::error(format!("{name} {fault}"), Span::NONE);
    if bytes.len() > MAX_INPUT {
        return Err(refuse(&format!(
            "is larger than the limit of {}",
            format_bytes(MAX_INPUT as u64)
        )));
    }
    let text = decode(bytes).filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| refuse("is not text in UTF-8, UTF-16 or Windows-1252"))?;
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    Ok(sources.add(name, text.trim_start_matches('\u{feff}').to_owned()))
}

fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => {
            char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
        }
        _ => None,
    };
    match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ if let Ok(text) = std::str::from_utf8(bytes) => Some(text.to_owned()),
        [0xEF, 0xBB, 0xBF, ..] => None,
        _ => (bytes.iter())
            .map(|&byte| match byte {
                0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)),
                _ => Some(char::from(byte)),
            })
            .collect(),
    }
}
