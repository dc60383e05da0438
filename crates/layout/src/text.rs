//! The size of text on the canvas. It is an estimate on the wide side, because fonts differ.

/// The width of bold `text` in a font of size 1.
pub fn text_width(text: &str) -> f64 {
    text.chars().map(letter_width).sum()
}

fn letter_width(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' | '·' => 0.37,
        'f' | 'r' | 't' | '-' | '(' | ')' | '_' => 0.5,
        // From U+2E80 on come the square letters of Chinese, Japanese and Korean.
        'm' | 'w' | 'M' | 'W' | '…' | '\u{2e80}'.. => 1.05,
        _ if letter.is_ascii_lowercase() || letter.is_ascii_digit() => 0.7,
        _ => 0.8,
    }
}

/// The width of `text` in a monospaced font of size 1.
pub fn mono_width(text: &str) -> f64 {
    text.chars().map(|letter| if letter < '\u{2e80}' { 0.61 } else { 1.05 }).sum()
}

/// `text`, cut with an ellipsis if it has more than `most` characters.
pub fn shorten(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// The parts between which a name may be broken: after an underscore or a space, and before the
/// number at the end of a long word.
pub fn name_parts(name: &str) -> impl Iterator<Item = &str> {
    name.split_inclusive(['_', ' '])
        .flat_map(|word| {
            let digit = word.find(|letter: char| letter.is_ascii_digit()).filter(|&at| at > 3);
            <[&str; 2]>::from(word.split_at(digit.unwrap_or(word.len())))
        })
        .filter(|part| !part.is_empty())
}

/// The first of `wordings` that fits in two lines of `width` times the font size, as those lines.
/// If none does, the last is cut to fit.
pub fn fit_lines(wordings: &[String], width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for wording in wordings {
        lines = wrap(wording, width);
        if lines.len() <= 2 && lines.iter().all(|line| text_width(line) <= width) {
            return lines;
        }
    }
    lines.iter().take(2).map(|line| cut_to_width(line, width)).collect()
}

fn cut_to_width(line: &str, width: f64) -> String {
    let mut cuts = (2..=40).rev().map(|most| shorten(line, most));
    cuts.find(|cut| text_width(cut) <= width).unwrap_or_default()
}

/// Breaks at a middle dot if that is enough, or else at spaces, but not inside `x = 1`.
fn wrap(text: &str, width: f64) -> Vec<String> {
    if let Some((title, rest)) = text.split_once(" · ")
        && text_width(text) > width
        && text_width(rest) <= width
    {
        return vec![title.to_owned(), rest.to_owned()];
    }
    let mut lines: Vec<String> = Vec::new();
    // While the text is split, a zero stands for each ` = `.
    for word in text.replace(" = ", "\0").split(' ').filter(|word| !word.is_empty()) {
        let word = word.replace('\0', " = ");
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}")) <= width => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_wording_that_fits_is_taken() {
        let wordings = ["x1 = 0, x2 = 1, x3 = 2", "3 values"].map(str::to_owned);
        assert_eq!(fit_lines(&wordings, 9.0), ["x1 = 0, x2 = 1,", "x3 = 2"]);
        assert_eq!(fit_lines(&wordings, 5.0), ["3 values"]);
        assert_eq!(fit_lines(&wordings, 3.0), ["3", "val…"]);
    }
}
