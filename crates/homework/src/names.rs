//! When two names are one student's.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Homework;

/// Keyboards differ in which of these they type.
const APOSTROPHES: [char; 6] = ['\'', '’', '‘', 'ʼ', '`', '´'];

impl Homework {
    /// The same for all ways to type one name. Capitals, spaces and the encoding of accents do not
    /// count, and from version 2 on, nor does punctuation. It seeds the student's numbers, so it
    /// must never change.
    pub fn identity(&self, student: &str) -> String {
        if self.version() == 1 {
            let plain: String = student.nfkc().collect();
            return plain.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        }
        words(&student.replace(APOSTROPHES, "").nfkc().collect::<String>()).join(" ")
    }
}

/// The same for names that may be one student's, whatever their accents and the order of their words.
pub(crate) fn likeness(student: &str) -> String {
    let plain = student.replace(APOSTROPHES, "");
    let mut words =
        words(&plain.nfkd().filter(|&letter| !is_combining_mark(letter)).collect::<String>());
    words.sort_unstable();
    words.join(" ")
}

/// In lower case.
fn words(name: &str) -> Vec<String> {
    let words = name.split(|letter: char| !letter.is_alphanumeric() && !is_combining_mark(letter));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
