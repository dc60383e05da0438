//! Tables and text for LaTeX, in which a user's names must stay plain text.

use dpop_model::Decimal;

/// The signs that plain LaTeX has only in formulas.
const MATHEMATICS: [(char, &str); 22] = [
    ('−', "-"),
    ('∞', r"\infty"),
    ('≥', r"\geq"),
    ('≤', r"\leq"),
    ('≠', r"\neq"),
    ('≈', r"\approx"),
    ('✕', r"\times"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('→', r"\rightarrow"),
    ('←', r"\leftarrow"),
    ('↑', r"\uparrow"),
    ('↓', r"\downarrow"),
    ('∅', r"\emptyset"),
    ('∈', r"\in"),
    ('∧', r"\wedge"),
    ('∨', r"\vee"),
    ('⊕', r"\oplus"),
    ('✓', r"\surd"),
    ('Σ', r"\Sigma"),
    ('Δ', r"\Delta"),
    ('′', r"\prime"),
];
/// What pdfLaTeX sets with no package, beyond most Latin letters.
const PUNCTUATION: &str = "‘’“”–—…•€†‡";
/// What it sets only in the font encoding T1, and the Latin letters that it lacks even then.
const NEEDS_T1: &str = "«»‹›„‚ÐðÞþĄąĐđĘęĮįŊŋŲų";
const MISSING: &str = "ĦħĸĿŀŉŦŧſ";

/// A `tabular`. It needs no package, unless a comment before it says so. Each row comes with
/// whether it is bold.
pub fn latex_table<'a>(
    columns: &[String],
    rows: impl Iterator<Item = (&'a [String], bool)>,
) -> String {
    let line = |(cells, bold): (&[String], bool)| {
        // The braces keep a `[` or a `*` from being read as part of the line's end before it.
        let cell = |text: &String| match escape_latex(text) {
            text if bold => format!("\\textbf{{{text}}}"),
            text if text.starts_with(['[', '*']) => format!("{{{text}}}"),
            text => text,
        };
        format!("  {} \\\\\n", cells.iter().map(cell).collect::<Vec<_>>().join(" & "))
    };
    let head = line((columns, false));
    let body = rows.map(line).collect::<String>();
    let advice = latex_advice(&format!("{head}{body}"));
    format!(
        "{advice}\\begin{{tabular}}{{{}}}\n{head}  \\hline\n{body}\\end{{tabular}}\n",
        "r".repeat(columns.len())
    )
}

/// A line of comment that names what `source` needs for its letters, or nothing.
pub fn latex_advice(source: &str) -> &'static str {
    let is_foreign = |letter: char| {
        MISSING.contains(letter)
            || (letter > 'ſ' && !PUNCTUATION.contains(letter) && !NEEDS_T1.contains(letter))
    };
    if source.chars().any(is_foreign) {
        "% These letters need XeLaTeX or LuaLaTeX, with the package fontspec and a font that has them.\n"
    } else if source.chars().any(|letter| NEEDS_T1.contains(letter)) {
        "% These letters need \\usepackage[T1]{fontenc}.\n"
    } else {
        ""
    }
}

/// `text` for LaTeX, on one line.
pub fn escape_latex(text: &str) -> String {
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
        _ if let Some((_, sign)) = MATHEMATICS.iter().find(|known| known.0 == letter) => {
            format!("${sign}$")
        }
        _ if letter.is_control() || letter.is_whitespace() => " ".to_owned(),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect()
}
