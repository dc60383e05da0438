//! From bytes to an instance and back: `.lp`, XCSP and pyDCOP files, links and drafts.
//!
//! The rule for every reader: take what the author plainly meant, warn where there was a choice,
//! and refuse the rest by name and line.
//!
//! ```
//! use dpop_formats::{Link, read_text, write_lp};
//!
//! let text = "variable(x). value(x,0..1). constraint(f). scope(f,x). f(3,0). f(5,1).";
//! let instance = read_text("example.lp", text).unwrap().instance;
//! assert_eq!(instance.variables[0].domain.size(), 2);
//!
//! let link = Link::new(write_lp(&instance));
//! assert_eq!(Link::decode(&link.encode().unwrap()), Ok(link));
//! ```

mod draft;
mod fence;
mod formula;
mod hash;
mod latex;
mod link;
mod lp;
mod markup;
mod other_formats;
mod pydcop;
mod sheet;
mod table;
mod text;
mod typed;
mod typography;
mod write;
mod xcsp;

use dpop_asp::{Budget, Clock, Diagnostic, Sources, Span};
use dpop_model::Instance;

pub use draft::{Draft, Entry, Field};
pub use hash::stable_hash;
pub use latex::{escape_latex, latex_advice, latex_table};
pub use link::{
    Attempt, Layout, Link, LinkError, Mode, pack, read_settings, unpack, write_settings,
};
pub use lp::{check_comparisons, revise_lp, write_lp};
pub use markup::{markup_text, xml_document};
pub use sheet::Sheet;
pub use table::csv_line;
pub use text::{MAX_INPUT, add_input, decode, file_text};
pub use typed::{Template, add_formula, follow_formulas, set_formula, shared_formula};
pub use write::{Target, Written, write};

/// An instance, and what its reader had doubts about.
#[derive(Debug)]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,

    /// To be shown, not swallowed.
    pub warnings: Vec<Diagnostic>,
}

/// A kind of instance file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// An ASP program in the paper's vocabulary.
    Lp,
    /// XCSP 2.1, as FRODO reads it.
    Xcsp,
    /// The YAML of pyDCOP.
    Pydcop,
}

impl Format {
    /// The format that `text` is in, or is meant to be in.
    pub fn of(text: &str) -> Self {
        if text.trim_start().starts_with('<') {
            Self::Xcsp
        } else if is_pydcop(text) {
            Self::Pydcop
        } else {
            Self::Lp
        }
    }
}

/// Whether `text` starts with one of pyDCOP's sections, or has the two that every instance needs.
fn is_pydcop(text: &str) -> bool {
    // Among the comments of an ASP program, a line or two may look like YAML.
    if text.trim_start().starts_with("%*") {
        return false;
    }
    let sections = || text.lines().filter(|line| is_content(line)).map(pydcop_section);
    let has = |wanted| sections().any(|section| section == Some(wanted));
    sections().next().flatten().is_some() || (has("domains") && has("variables"))
}

/// Whether a line is more than a comment, or the signs with which YAML or JSON opens.
fn is_content(line: &str) -> bool {
    !line.trim_matches([' ', '\t', '-', '{']).is_empty() && !line.starts_with(['#', '%'])
}

/// The section of a pyDCOP file that `line` would begin.
fn pydcop_section(line: &str) -> Option<&'static str> {
    let (key, rest) = line.split_once(':')?;
    // `:-` and `:~` are ASP.
    if rest.starts_with(['-', '~']) {
        return None;
    }
    let key =
        key.trim_matches(|letter: char| letter.is_whitespace() || "{\"'“”‘’".contains(letter));
    pydcop::SECTIONS.into_iter().find(|known| *known == key)
}

/// What a reader may use to expand intervals, declaration rules and default costs.
const READING_MEMORY: u64 = 512 << 20;

/// Reads the texts numbered `files` as one instance. The content tells the format. With `time`, it
/// gives up after so many seconds, as declarations from rules can take any time.
///
/// # Errors
/// Each names a cause and a place in `sources`.
pub fn read(
    sources: &Sources,
    files: &[u32],
    time: Option<(f64, Clock)>,
) -> Result<Loaded, Vec<Diagnostic>> {
    read_as_found(sources, files, time).map_err(|errors| explain(errors, sources, files))
}

/// Adds the likely cause to a reader's errors: another format, or a word processor's characters.
fn explain(errors: Vec<Diagnostic>, sources: &Sources, files: &[u32]) -> Vec<Diagnostic> {
    let is_blamed = |file: u32| errors.iter().any(|error| error.span.range_in(file).is_some());
    let Some(&blamed) = files.iter().find(|&&file| is_blamed(file)).or(files.first()) else {
        return errors;
    };
    let text = sources.text(blamed);
    if let Some(error) = other_formats::refuse(text, blamed) {
        return vec![error];
    }
    let mut errors: Vec<_> =
        errors.into_iter().map(|error| typography::advise(error, sources, files)).collect();
    // A text is taken for `.lp` whenever it is nothing else.
    let is_unknown = Format::of(text) == Format::Lp && !other_formats::resembles_asp(text);
    if is_unknown && let Some(first) = errors.first_mut() {
        first.help.get_or_insert_with(|| other_formats::READ.to_owned());
    }
    errors
}

/// An error at the first character of a file.
fn refuse_file(sources: &Sources, file: u32, cause: &str) -> Diagnostic {
    let text = sources.text(file);
    let indent = text.len() - text.trim_start().len();
    Diagnostic::error(cause, Span::new(file, indent..indent))
}

fn read_as_found(
    sources: &Sources,
    files: &[u32],
    time: Option<(f64, Clock)>,
) -> Result<Loaded, Vec<Diagnostic>> {
    let find =
        |format| files.iter().copied().find(|&file| Format::of(sources.text(file)) == format);
    let refuse = |file: u32, cause: &str| Err(refuse_file(sources, file, cause));
    // A part of a pyDCOP instance may be too short to be told by its keys.
    let is_asp = |text: &str| Format::of(text) == Format::Lp && other_formats::resembles_asp(text);
    let budget = Budget::new(READING_MEMORY, time.clone());
    let loaded = match (find(Format::Xcsp), find(Format::Pydcop)) {
        (None, None) => {
            let loaded = read_lp(sources, files, time)?;
            check_comparisons(&loaded.instance)?;
            return Ok(loaded);
        }
        (Some(file), _) if files.len() > 1 => {
            refuse(file, "an XCSP file is a whole instance: open it alone")
        }
        (Some(file), _) => xcsp::read(sources.text(file), file, &budget),
        (_, Some(file)) if files.iter().any(|&file| is_asp(sources.text(file))) => refuse(
            file,
            "a pyDCOP file does not go with `.lp` files: open it alone, or with its other parts",
        ),
        _ => pydcop::read(sources, files, &budget),
    };
    loaded.map_err(|error| vec![error])
}

/// Like [`read`], for texts that are known to be `.lp`. It leaves out [`check_comparisons`], so that
/// an assignment which was set without that check can still be done and marked.
///
/// # Errors
/// Those of [`read`].
pub fn read_lp(
    sources: &Sources,
    files: &[u32],
    time: Option<(f64, Clock)>,
) -> Result<Loaded, Vec<Diagnostic>> {
    lp::read(sources, files, &Budget::new(READING_MEMORY, time))
}

/// [`read_lp`] for a text that has been opened before, so that its warnings are old news.
///
/// # Errors
/// The rendered diagnostics.
pub fn read_plain(text: &str, time: Option<(f64, Clock)>) -> Result<Instance, String> {
    let mut sources = Sources::default();
    let file = sources.add("the instance", text.to_owned());
    let loaded = read_lp(&sources, &[file], time).map_err(|errors| sources.render(&errors))?;
    Ok(loaded.instance)
}

/// The instance of an `.lp` text that has no error but that it declares no agent, as a drawing does
/// at its start.
pub fn read_blank(text: &str) -> Option<Instance> {
    let mut sources = Sources::default();
    let file = sources.add("the drawing", text.to_owned());
    let loaded = lp::read_drawing(&sources, &[file], &Budget::new(READING_MEMORY, None)).ok()?;
    if loaded.instance.agents.is_empty() { Some(loaded.instance) } else { None }
}

/// [`read`] for one text that is at hand, as in a test.
///
/// # Errors
/// The rendered diagnostics.
pub fn read_text(name: &str, text: &str) -> Result<Loaded, String> {
    let mut sources = Sources::default();
    let mut warnings = Vec::new();
    let file = add_input(&mut sources, name, text.as_bytes(), &mut warnings)
        .map_err(|error| sources.render(&[error]))?;
    let mut loaded = read(&sources, &[file], None).map_err(|errors| sources.render(&errors))?;
    loaded.warnings.splice(..0, warnings);
    Ok(loaded)
}
