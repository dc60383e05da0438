//! Tables and text for other programs, in which a user's names must stay plain text.

use dpop_model::Decimal;

/// `text` for HTML or XML, in content or in an attribute. What XML cannot hold becomes `\u{fffd}`.
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                escaped.push('\u{fffd}')
            }
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// One line of CSV. A cell that a spreadsheet would run as a formula gets a `'` before it.
pub fn csv_line(cells: &[String]) -> String {
    let cell = |text: &String| {
        let is_formula =
            text.starts_with(['=', '+', '-', '@', '\t', '\r']) && Decimal::parse(text).is_none();
        let text = if is_formula { format!("'{text}") } else { text.clone() };
        if text.contains([',', ';', '"', '\n', '\r', '\t']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    cells.iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n"
}

/// A `tabular` that needs no package. Each row comes with whether it is bold.
pub fn latex_table<'a>(
    columns: &[String],
    rows: impl Iterator<Item = (&'a [String], bool)>,
) -> String {
    let line = |(cells, bold): (&[String], bool)| {
        // The braces keep a `[` or a `*` from being read as part of the line's end before it.
        let cell = |text: &String| match latex(text) {
            text if bold => format!("\\textbf{{{text}}}"),
            text if text.starts_with(['[', '*']) => format!("{{{text}}}"),
            text => text,
        };
        format!("  {} \\\\\n", cells.iter().map(cell).collect::<Vec<_>>().join(" & "))
    };
    let (head, body) = (line((columns, false)), rows.map(line).collect::<String>());
    let is_foreign = head.chars().chain(body.chars()).any(|letter| letter > '\u{17f}');
    let advice = if is_foreign {
        "% These letters need XeLaTeX or LuaLaTeX, and a font that has them.\n"
    } else {
        ""
    };
    format!(
        "{advice}\\begin{{tabular}}{{{}}}\n{head}  \\hline\n{body}\\end{{tabular}}\n",
        "r".repeat(columns.len())
    )
}

fn latex(text: &str) -> String {
    if let Some(digits) = text.strip_prefix('-').filter(|digits| {
        digits.starts_with(|c: char| c.is_ascii_digit()) && Decimal::parse(digits).is_some()
    }) {
        return format!("$-${digits}");
    }
    let letter = |letter: char| match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        '-' => "-{}".to_owned(),
        '✕' => "$\\times$".to_owned(),
        _ if letter.is_control() => " ".to_owned(),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect()
}
