//! Puts a keyboard's characters back where a word processor has replaced YAML's own: the spaces
//! that indent and separate, the quotes around a value, and the dash of a list or a number.
//!
//! Each character becomes one other, so lines and columns stay. Text in quotes, in comments and in
//! the middle of a value is the author's, and stays too.

use std::borrow::Cow;

use crate::typography::lookalike;

/// The text to parse, and the place of the first character of each kind that was replaced.
pub(super) fn retype(text: &str) -> (Cow<'_, str>, Vec<(usize, char)>) {
    if text.is_ascii() || !text.contains(|letter| lookalike(letter).is_some()) {
        return (text.into(), Vec::new());
    }
    let mut scanner = Scanner::default();
    let mut retyped = String::new();
    let mut replaced = Vec::<(usize, char)>::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let mut letters: Vec<char> = line.chars().collect();
        scanner.retype_line(&mut letters);
        for ((offset, old), &new) in line.char_indices().zip(&letters) {
            if old != new && replaced.iter().all(|&(_, other)| typed(other) != new) {
                replaced.push((start + offset, old));
            }
        }
        retyped.extend(letters);
        start += line.len();
    }
    (retyped.into(), replaced)
}

/// What a keyboard has for `letter`.
fn typed(letter: char) -> char {
    lookalike(letter).map_or(letter, |(plain, _)| plain)
}

#[derive(Default)]
struct Scanner {
    /// The quote that is open.
    quote: Option<char>,
    /// The indentation of the line that began a block of text with `|` or `>`.
    block: Option<usize>,
    /// How many `[` and `{` are open.
    brackets: usize,
}

impl Scanner {
    fn retype_line(&mut self, line: &mut [char]) {
        let indent = line.iter().take_while(|&&letter| typed(letter) == ' ').count();
        line[..indent].fill(' ');
        let is_blank = line.get(indent).is_none_or(|&letter| letter == '\n');
        self.block = self.block.filter(|&outer| is_blank || indent > outer);
        if self.block.is_some() {
            return;
        }
        let key: String = line[indent..].iter().take_while(|&&letter| letter != ':').collect();
        let is_prose = indent == 0 && ["name", "description"].contains(&key.as_str());
        let mut at = indent;
        let mut starts_value = true;
        while let Some(&letter) = line.get(at) {
            let next = line.get(at + 1).map_or(' ', |&next| typed(next));
            let plain = typed(letter);
            let is_last = next.is_whitespace();
            match (self.quote, plain) {
                // Inside quotes, only an escape and the closing quote matter.
                (Some('"'), '\\') => at += 1,
                (Some('\''), '\'') if line[at..].starts_with(&['\''; 2]) => at += 1,
                (Some(quote), _) if quote == letter => self.quote = None,
                (Some(_), _) => {}
                (_, ' ') if starts_value || is_last || "#,:]}".contains(next) => line[at] = ' ',
                (_, '#') if at == 0 || line[at - 1] == ' ' => return,
                (_, '|' | '>') if starts_value => {
                    self.block = Some(indent);
                    return;
                }
                (_, '"' | '\'') if starts_value => {
                    starts_value = false;
                    if letter == plain {
                        self.quote = Some(letter);
                    } else if !is_prose && let Some(end) = self.closing_quote(line, at) {
                        line[at] = plain;
                        line[end] = plain;
                        at = end;
                    }
                }
                (_, '-') if starts_value && !is_prose => {
                    if is_last || next.is_ascii_digit() || next == '.' {
                        line[at] = '-';
                    }
                    starts_value = is_last;
                }
                (_, '[' | '{') if starts_value => self.brackets += 1,
                (_, ']' | '}') if self.brackets > 0 => self.brackets -= 1,
                (_, ',') if self.brackets > 0 => starts_value = true,
                (_, ':') => starts_value = is_last,
                _ => starts_value = false,
            }
            at += 1;
        }
    }

    /// Where the curly quote at `start` is closed, if a whole value ends there.
    fn closing_quote(&self, line: &[char], start: usize) -> Option<usize> {
        let quote = typed(line[start]);
        let end = (start + 1..line.len()).find(|&at| typed(line[at]) == quote)?;
        let next = line[end + 1..].iter().find(|&&letter| !typed(letter).is_whitespace());
        let ends = if self.brackets > 0 { ",:]}#" } else { ":#" };
        if next.is_none_or(|&next| ends.contains(next)) { Some(end) } else { None }
    }
}
