//! Recognizes formats that we do not read, so that their users are told so and not shown a syntax
//! error. Only a text that could not be read comes here.

use dpop_asp::{Diagnostic, Span};

use crate::Format;

pub(crate) const READ: &str = "we read `.lp` instances, FRODO's XCSP 2.1 and pyDCOP's YAML";

/// How much of a text is looked at.
const LINES: usize = 2000;

/// The error for `text`, if it is in a format that we know and do not read.
pub(crate) fn refuse(text: &str, file: u32) -> Option<Diagnostic> {
    let start = text.len() - text.trim_start().len();
    let cause = format!("this looks like {}, which is not a format that we read", recognize(text)?);
    Some(Diagnostic::error(cause, Span::new(file, start..start)).help(READ))
}

/// Whether some line ends as a statement of ASP does, or has a rule's `:-`.
pub(crate) fn resembles_asp(text: &str) -> bool {
    text.lines().take(LINES).any(is_line_of_asp)
}

fn is_line_of_asp(line: &str) -> bool {
    let code = line.split('%').next().unwrap_or_default().trim();
    let starts_well =
        code.starts_with(|first: char| first.is_ascii_lowercase() || "#:{".contains(first));
    // DIMACS and YAML start their comments so.
    let is_comment = code.starts_with("c ") || code.starts_with("# ");
    starts_well && !is_comment && (code.ends_with(").") || code.contains(":-"))
}

fn recognize(text: &str) -> Option<&'static str> {
    let is_content = |line: &&str| !line.is_empty() && !line.starts_with(['#', '%']);
    let lines: Vec<&str> = text.lines().map(str::trim).filter(is_content).take(LINES).collect();
    match Format::of(text) {
        Format::Xcsp => xml(text),
        Format::Pydcop => keyed(text, &lines),
        Format::Lp if resembles_asp(text) => headed(&lines),
        Format::Lp => headed(&lines).or_else(|| minizinc(&lines)).or_else(|| keyed(text, &lines)),
    }
}

/// `None` for what may be a faulty file of XCSP 2.1.
fn xml(text: &str) -> Option<&'static str> {
    let has = |part: &str| text.contains(part);
    if has("<variable ") || has("<relation ") {
        None
    } else if has("\"XCSP3\"") || has("'XCSP3'") || has("<var id=") || has("<array id=") {
        Some("an XCSP3 file")
    } else if has("<agentDefinition") {
        Some("the configuration of a FRODO agent")
    } else if has("<instance") {
        None
    } else if has("<html") || has("<HTML") {
        Some("a web page")
    } else {
        Some("an XML file of another kind")
    }
}

fn is_dimacs_comment(line: &str) -> bool {
    line == "c" || line.starts_with("c ") || line.starts_with("c\t")
}

/// The formats that are told by their first lines.
fn headed(lines: &[&str]) -> Option<&'static str> {
    let mut rows = lines
        .iter()
        .filter(|line| !is_dimacs_comment(line))
        .map(|line| line.split_whitespace().collect::<Vec<_>>());
    let numbers = |words: &[&str]| words.iter().all(|word| word.parse::<f64>().is_ok());
    let has = |wanted: &str| lines.iter().any(|line| line.eq_ignore_ascii_case(wanted));
    let first = rows.next()?;
    let second = rows.next().unwrap_or_default();
    Some(match first[..] {
        ["MARKOV" | "BAYES", ref rest @ ..] if numbers(rest) => "a UAI file",
        ["p", _, ref rest @ ..] if rest.len() >= 2 && numbers(rest) && rest.len() < 4 => {
            "a DIMACS file"
        }
        [_, ref rest @ ..]
            if rest.len() >= 4
                && numbers(rest)
                && numbers(&second)
                && second.last() != Some(&"0") =>
        {
            "a WCSP file"
        }
        [weight, ref rest @ .., "0"]
            if numbers(rest)
                && (weight == "h" || numbers(&[weight]))
                && second.last() == Some(&"0") =>
        {
            "a DIMACS file"
        }
        ["*", "#variable=", ..] | ["min:", ..] if lines.iter().any(|line| line.ends_with(';')) => {
            "an OPB file"
        }
        ["AGENT" | "VARIABLE", ref rest @ ..] if numbers(rest) => "a problem file of ADOPT",
        ["graph" | "digraph" | "strict", .., "{"] => "a DOT graph",
        _ if has("subject to") && has("end") => "a linear program in CPLEX's format",
        _ if has("rows") && has("columns") => "an MPS file",
        // The instance's name may be `c`, which is how a comment of DIMACS starts.
        _ if lines[0].split_whitespace().count() == 5
            && lines[0].starts_with("c ")
            && numbers(&first) =>
        {
            "a WCSP file"
        }
        _ => return None,
    })
}

fn minizinc(lines: &[&str]) -> Option<&'static str> {
    const STARTS: [&str; 9] = [
        "var ",
        "constraint ",
        "solve ",
        "include \"",
        "array",
        "int:",
        "int :",
        "set of ",
        "enum ",
    ];
    let is_item = |line: &&str| STARTS.iter().any(|start| line.starts_with(start));
    let is_data = lines.first().is_some_and(|line| is_assignment(line));
    let has_ends = lines.iter().any(|line| line.contains(';'));
    if has_ends && (is_data || lines.iter().any(is_item)) { Some("a MiniZinc file") } else { None }
}

/// Whether a line starts like `name = `.
fn is_assignment(line: &str) -> bool {
    let Some((name, _)) = line.split_once('=') else { return false };
    name.trim_end().chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}

/// JSON, YAML, and toulbar2's CFN, which is JSON with fewer signs.
fn keyed(text: &str, lines: &[&str]) -> Option<&'static str> {
    let has = |word: &str| lines.iter().any(|line| has_word(line, word));
    let first = lines.iter().find(|line| **line != "---")?;
    if first.starts_with('{') && has("problem") && (has("mustbe") || has("functions")) {
        return Some("a CFN file of toulbar2");
    }
    // Any of these may be a faulty pyDCOP instance, or a part of one.
    let is_pydcop = (has("domains") && has("variables"))
        || first.starts_with("objective:")
        || has("intention")
        || has("extensional")
        || text.lines().any(is_line_of_pydcop);
    if is_pydcop {
        None
    } else if first.starts_with(['{', '[']) && text.contains('"') {
        Some("a JSON file of another kind")
    } else if starts_with_yaml_key(first) {
        Some("a YAML file of another kind")
    } else {
        None
    }
}

fn has_word(line: &str, wanted: &str) -> bool {
    let is_sign = |letter: char| !letter.is_alphanumeric() && letter != '_';
    line.split(is_sign).any(|word| word == wanted)
}

fn is_line_of_pydcop(line: &str) -> bool {
    const SECTIONS: [&str; 4] = ["domains:", "agents:", "hosting_costs:", "distribution_hints:"];
    let objective = line.strip_prefix("objective:").map(str::trim);
    SECTIONS.iter().any(|key| line.starts_with(key))
        || matches!(objective, Some("min" | "max"))
        || line.trim_start().starts_with("domain:")
}

fn starts_with_yaml_key(line: &str) -> bool {
    let Some((key, rest)) = line.trim_start_matches("- ").split_once(':') else { return false };
    !key.contains(['(', '.']) && (rest.is_empty() || rest.starts_with(' '))
}
