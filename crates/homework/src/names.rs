//! When two names are one student's.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Homework;

/// Keyboards differ in which of these they type.
const APOSTROPHES: [char; 6] = ['\'', '’', '‘', 'ʼ', '`', '´'];

impl Homework {
    /// The same for all ways to type one name. Capitals, extra spaces and the encoding of accents do
    /// not count, and from version 2 on, nor does any space or punctuation. It seeds the student's numbers, so it
    /// must never change.
    pub fn identity(&self, student: &str) -> String {
        if self.version() == 1 {
            let plain: String = student.nfkc().collect();
            return plain.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        }
        // `12-345` is also typed as `12345`, so only a change between letters and digits parts a name.
        let plain: String = student.replace(APOSTROPHES, "").nfkc().collect();
        let letters: Vec<char> = words(&plain).concat().chars().collect();
        let parts = letters.chunk_by(|letter, next| letter.is_numeric() == next.is_numeric());
        parts.map(String::from_iter).collect::<Vec<_>>().join(" ")
    }
}

/// The same for names that may be one student's, whatever their accents and the order of their words.
pub(crate) fn likeness(student: &str) -> String {
    let plain = student.replace(APOSTROPHES, "");
    let mut words =
        words(&plain.nfkd().filter(|&letter| !is_combining_mark(letter)).collect::<String>());
    words.sort_unstable();
    words.concat()
}

/// In lower case.
fn words(name: &str) -> Vec<String> {
    let words = name.split(|letter: char| !letter.is_alphanumeric() && !is_combining_mark(letter));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
