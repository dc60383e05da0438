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
    let head = line(columns, false);
    let body: String = rows.map(|(cells, is_bold)| line(cells, is_bold)).collect();
    let advice = latex_advice(&format!("{head}{body}"));
    let alignments = "r".repeat(columns.len());
    format!("{advice}\\begin{{tabular}}{{{alignments}}}\n{head}  \\hline\n{body}\\end{{tabular}}\n")
}

fn line(cells: &[String], is_bold: bool) -> String {
    let cells: Vec<String> = cells.iter().map(|text| cell(text, is_bold)).collect();
    format!("  {} \\\\\n", cells.join(" & "))
}

fn cell(text: &str, is_bold: bool) -> String {
    let text = escape_latex(text);
    if is_bold {
        format!("\\textbf{{{text}}}")
    } else if text.starts_with(['[', '*']) {
        // The braces keep it from being read as part of the line's end before it.
        format!("{{{text}}}")
    } else {
        text
    }
}

/// Whether pdfLaTeX cannot set `letter`, whatever its font encoding.
fn is_foreign(letter: char) -> bool {
    MISSING.contains(letter)
        || (letter > 'ſ' && !PUNCTUATION.contains(letter) && !NEEDS_T1.contains(letter))
}

/// A line of comment that names what `source` needs for its letters, or nothing.
pub fn latex_advice(source: &str) -> &'static str {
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
    // A negative number gets a minus, where other text gets a hyphen.
    if let Some(digits) = text.strip_prefix('-')
        && digits.starts_with(|letter: char| letter.is_ascii_digit())
        && Decimal::parse(digits).is_some()
    {
        return format!("$-${digits}");
    }
    text.chars().map(escape_letter).collect()
}

fn escape_letter(letter: char) -> String {
    match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        // Two hyphens in a row would become a dash.
        '-' => "-{}".to_owned(),
        _ if let Some((_, sign)) = MATHEMATICS.iter().find(|known| known.0 == letter) => {
            format!("${sign}$")
        }
        _ if letter.is_control() || letter.is_whitespace() => " ".to_owned(),
        _ => letter.to_string(),
    }
}
