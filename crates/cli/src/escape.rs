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

fn escape(text: &str, stays: impl Fn(&str) -> bool) -> String {
    let mut escaped = String::new();
    let mut from = 0;
    for (at, letter) in
        text.char_indices().filter(|&(at, letter)| letter.is_control() && !stays(&text[at..]))
    {
        escaped.extend([&text[from..at], &format!("\\u{:04x}", u32::from(letter))]);
        from = at + letter.len_utf8();
    }
    escaped + &text[from..]
}
