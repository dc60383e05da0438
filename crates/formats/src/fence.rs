//! Text that is pasted from a chat or a README keeps its Markdown fence.

use std::ops::Range;

/// A text with spaces for all that is outside its fence, so that each byte keeps its place.
pub(crate) struct Unfenced {
    pub text: String,
    /// The first place outside the fence that was not blank.
    pub prose: Option<usize>,
}

/// `None` if the text has no fence. Of several blocks, the longest counts.
pub(crate) fn unfence(text: &str) -> Option<Unfenced> {
    if !text.contains("```") && !text.contains("~~~") {
        return None;
    }
    let lines: Vec<&str> = text.split('\n').collect();
    let block = longest_block(&lines)?;
    let with_fences = block.start.saturating_sub(1)..=block.end;
    let mut text = String::new();
    let mut prose = None;
    for (index, line) in lines.iter().enumerate() {
        if index > 0 {
            text.push('\n');
        }
        if !with_fences.contains(&index) && !is_blank(line) {
            prose.get_or_insert(text.len());
        }
        if block.contains(&index) {
            text += line;
        } else {
            text += &" ".repeat(line.len());
        }
    }
    Some(Unfenced { text, prose })
}

/// The positions of the lines inside the longest block of code, or the first of equals.
fn longest_block(lines: &[&str]) -> Option<Range<usize>> {
    let first = lines.iter().find(|line| !is_blank(line))?;
    let indent = &first[..first.len() - first.trim_start().len()];
    let mut fences: Vec<usize> =
        (0..lines.len()).filter(|&index| is_fence(lines[index], indent)).collect();
    // A fence may stand inside one of the file's own comments.
    if lines[..*fences.first()?].iter().any(|line| opens_comment(line)) {
        return None;
    }
    // Only the closing fence was copied.
    if let [end] = fences[..]
        && lines[end + 1..].iter().all(|line| is_blank(line))
    {
        return Some(0..end);
    }
    // The end of the text closes a block that is left open.
    fences.push(lines.len());
    let (pairs, _) = fences.as_chunks();
    let blocks = pairs.iter().map(|[open, close]| open + 1..*close);
    blocks.rev().max_by_key(|block| lines[block.clone()].concat().len())
}

/// A fence that is indented further than `indent` is part of a description.
fn is_fence(line: &str, indent: &str) -> bool {
    let line = line.strip_prefix(indent).unwrap_or(line);
    line.starts_with("```") || line.starts_with("~~~")
}

fn opens_comment(line: &str) -> bool {
    ["%*", "<!--", "<![CDATA["].iter().any(|open| line.contains(open))
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}
