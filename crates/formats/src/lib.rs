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
mod formula;
mod link;
mod lp;
mod pydcop;
mod sheet;
mod table;
mod text;
mod write;
mod xcsp;

use dpop_asp::{Budget, Clock, Diagnostic, Sources, Span};
use dpop_model::Instance;
pub use draft::Draft;
pub use link::{Layout, Link, LinkError, Mode, read_settings, write_settings};
pub use lp::{revise_lp, write_lp};
pub use sheet::Sheet;
pub use table::{csv_line, escape_markup, latex_table};
pub use text::{MAX_INPUT, add_source};
pub use write::{Target, Written, write};

/// An instance, and what its reader had doubts about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,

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
    /// The YAML of pyDCOP.
    Pydcop,
}

impl Format {
    /// The format that `text` is in, or is meant to be in.
    pub fn of(text: &str) -> Self {
        const KEYS: [&str; 7] =
            ["name", "objective", "description", "domains", "variables", "constraints", "agents"];
        let key = |line: &str| {
            let (key, rest) = line.split_once(':')?;
            let key = key.trim_matches([' ', '{', '"', '\'']);
            KEYS.into_iter().find(|known| *known == key).filter(|_| !rest.starts_with(['-', '~']))
        };
        let is_content = |line: &&str| {
            !line.trim_matches([' ', '\t', '-', '{']).is_empty() && !line.starts_with(['#', '%'])
        };
        let keys = || text.lines().filter(is_content).map(key);
        let has = |wanted| keys().any(|key| key == Some(wanted));
        // Among the comments of an ASP program, a line or two may look like YAML.
        let is_yaml = !text.trim_start().starts_with("%*")
            && (keys().next().flatten().is_some() || (has("domains") && has("variables")));
        match text.trim_start().starts_with('<') {
            true => Self::Xcsp,
            false if is_yaml => Self::Pydcop,
            false => Self::Lp,
        }
    }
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
    let foreign = files
        .iter()
        .map(|&file| (file, Format::of(sources.text(file))))
        .find(|found| found.1 != Format::Lp);
    let Some((file, format)) = foreign else { return read_lp(sources, files, time) };
    let (text, budget) = (sources.text(file), Budget::new(READING_MEMORY, time));
    let indent = text.len() - text.trim_start().len();
    let alone = "an XCSP or pyDCOP file is a whole instance: open it alone";
    let loaded = match format {
        _ if files.len() > 1 => Err(Diagnostic::error(alone, Span::new(file, indent..indent))),
        Format::Xcsp => xcsp::read(text, file, &budget),
        _ => pydcop::read(text, file, &budget),
    };
    loaded.map_err(|error| vec![error])
}

/// Like [`read`], for texts that are known to be `.lp`.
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

/// [`read`] for one text that is at hand, as in a test.
///
/// # Errors
/// The rendered diagnostics.
pub fn read_text(name: &str, text: &str) -> Result<Loaded, String> {
    let mut sources = Sources::default();
    let file = sources.add(name, text.to_owned());
    read(&sources, &[file], None).map_err(|errors| sources.render(&errors))
}
