//! Text that is pasted from a chat or a README keeps its Markdown fence.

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
    let first = lines.iter().position(|line| !line.trim().is_empty())?;
    // A fence that is indented further is part of a description.
    let indent = &lines[first][..lines[first].len() - lines[first].trim_start().len()];
    let is_fence = |line: &str| {
        let line = line.strip_prefix(indent).unwrap_or(line);
        line.starts_with("```") || line.starts_with("~~~")
    };
    let mut fences: Vec<usize> = (0..lines.len()).filter(|&at| is_fence(lines[at])).collect();
    let is_comment =
        |line: &&str| ["%*", "<!--", "<![CDATA["].iter().any(|open| line.contains(open));
    if lines[..*fences.first()?].iter().any(is_comment) {
        return None;
    }
    let is_blank = |lines: &[&str]| lines.iter().all(|line| line.trim().is_empty());
    let block = match fences[..] {
        [end] if is_blank(&lines[end + 1..]) => 0..end,
        _ => {
            fences.push(lines.len());
            let blocks = fences.as_chunks().0.iter().map(|[open, close]| open + 1..*close);
            blocks.rev().max_by_key(|block| lines[block.clone()].concat().len())?
        }
    };
    let mut text = String::new();
    let mut prose = None;
    for (at, line) in lines.iter().enumerate() {
        if !(block.start.saturating_sub(1)..=block.end).contains(&at) && !line.trim().is_empty() {
            prose.get_or_insert(text.len());
        }
        text += &if block.contains(&at) { (*line).to_owned() } else { " ".repeat(line.len()) };
        text.extend((at + 1 < lines.len()).then_some('\n'));
    }
    Some(Unfenced { text, prose })
}
