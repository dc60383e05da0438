//! From bytes to an instance and back: `.lp` files, XCSP files and links.
//!
//! The rule for every reader: take what the author plainly meant, warn where there was a choice,
//! and refuse the rest by name and line.

mod link;
mod lp;
mod sheet;
mod text;
mod xcsp;

use dpop_asp::{Budget, Clock, Diagnostic, Sources, Span};
use dpop_model::Instance;
pub use link::{Link, LinkError, Mode};
pub use lp::{revise_lp, write_lp};
pub use sheet::Sheet;
pub use text::{MAX_INPUT, add_source};

/// An instance, and what its reader had doubts about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// The format that it was in.
    pub format: Format,
    /// To be shown, not swallowed.
    pub warnings: Vec<Diagnostic>,
}

/// A kind of instance file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An ASP program in the paper's vocabulary.
    Lp,
    /// XCSP 2.1, as FRODO reads it.
    Xcsp,
}

/// What a reader may use to expand intervals, declaration rules and default costs.
const READING_MEMORY: u64 = 512 << 20;

/// Reads the texts numbered `files` as one instance. The content tells the format.
///
/// # Errors
/// Each names a cause and a place in `sources`.
pub fn read(sources: &Sources, files: &[u32]) -> Result<Loaded, Vec<Diagnostic>> {
    read_within(sources, files, None)
}

/// Like [`read`], but gives up after so many seconds. Declarations from rules can take any time.
///
/// # Errors
/// Those of [`read`], or one that names the rule at which the time ran out.
pub fn read_within(
    sources: &Sources,
    files: &[u32],
    time: Option<(f64, Clock)>,
) -> Result<Loaded, Vec<Diagnostic>> {
    let budget = Budget::new(READING_MEMORY, time);
    for &file in files {
        let text = sources.text(file);
        let indent = text.len() - text.trim_start().len();
        let refuse =
            |message: &str| Err(vec![Diagnostic::error(message, Span::new(file, indent..indent))]);
        match text.trim_start().starts_with('<') {
            true if files.len() > 1 => {
                return refuse("an XCSP file is a whole instance: open it alone");
            }
            true => return xcsp::read(text, file, &budget).map_err(|error| vec![error]),
            false if looks_like_yaml(text) => {
                return refuse("pyDCOP YAML is not supported: use `.lp` or XCSP");
            }
            false => {}
        }
    }
    lp::read(sources, files, &budget)
}

/// Reads one text that is already decoded, such as a link's or an example's.
///
/// # Errors
/// The rendered diagnostics.
pub fn read_text(name: &str, text: &str) -> Result<Loaded, String> {
    let mut sources = Sources::default();
    let file = sources.add(name, text.to_owned());
    read(&sources, &[file]).map_err(|errors| sources.render(&errors))
}

fn looks_like_yaml(text: &str) -> bool {
    let has_section = |key: &str| text.lines().any(|line| line.trim_end() == key);
    has_section("variables:") && has_section("domains:")
}
