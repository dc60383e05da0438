//! A name in a file may hold control characters, which a terminal would obey. They are printed as
//! JSON writes them, so JSON keeps its meaning.

/// `text` with no control character at all.
pub(crate) fn one_line(text: &str) -> String {
    escape(text, |_| false)
}

/// `text` with no control characters but tabs and the ends of lines.
pub(crate) fn lines(text: &str) -> String {
    escape(text, |rest| rest.starts_with(['\n', '\t']) || rest.starts_with("\r\n"))
}

/// `stays` gets the text from a control character on, and says whether that one is kept.
fn escape(text: &str, stays: impl Fn(&str) -> bool) -> String {
    let mut escaped = String::new();
    let mut copied = 0;
    for (index, letter) in text.char_indices() {
        if letter.is_control() && !stays(&text[index..]) {
            escaped += &text[copied..index];
            escaped += &format!("\\u{:04x}", u32::from(letter));
            copied = index + letter.len_utf8();
        }
    }
    escaped + &text[copied..]
}
