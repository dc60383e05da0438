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
mod typography;
mod write;
mod xcsp;

use dpop_asp::{Budget, Clock, Diagnostic, Sources, Span};
use dpop_model::Instance;
pub use draft::{Draft, Entry, Field};
pub use hash::stable_hash;
pub use latex::{escape_latex, latex_advice, latex_table};
pub use link::{Layout, Link, LinkError, Mode, pack, read_settings, unpack, write_settings};
pub use lp::{revise_lp, write_lp};
pub use markup::{escape_markup, markup_text, xml_document};
pub use sheet::Sheet;
pub use table::csv_line;
pub use text::{MAX_INPUT, add_input, decode, file_text};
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
        let key = |line: &str| {
            let (key, rest) = line.split_once(':')?;
            let key = key.trim_matches(|c: char| c.is_whitespace() || "{\"'“”‘’".contains(c));
            pydcop::SECTIONS
                .into_iter()
                .find(|known| *known == key)
                .filter(|_| !rest.starts_with(['-', '~']))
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
    read_as_found(sources, files, time).map_err(|mut errors| {
        let other = |&file: &u32| other_formats::refuse(sources.text(file), file);
        let is_blamed = |file: &&u32| errors.iter().any(|one| one.span.range_in(**file).is_some());
        let blamed = files.iter().find(is_blamed).or(files.first());
        if let Some(error) = blamed.and_then(other) {
            return vec![error];
        }
        errors = errors.into_iter().map(|one| typography::advise(one, sources, files)).collect();
        let is_unknown =
            |text: &str| Format::of(text) == Format::Lp && !other_formats::resembles_asp(text);
        if let Some(first) = errors.first_mut()
            && blamed.is_some_and(|&file| is_unknown(sources.text(file)))
        {
            first.help.get_or_insert_with(|| other_formats::READ.to_owned());
        }
        errors
    })
}

fn read_as_found(
    sources: &Sources,
    files: &[u32],
    time: Option<(f64, Clock)>,
) -> Result<Loaded, Vec<Diagnostic>> {
    let find =
        |format| files.iter().copied().find(|&file| Format::of(sources.text(file)) == format);
    let refuse = |file: u32, cause: &str| {
        let indent = sources.text(file).len() - sources.text(file).trim_start().len();
        Err(Diagnostic::error(cause, Span::new(file, indent..indent)))
    };
    // A part of a pyDCOP instance may be too short to be told by its keys.
    let is_asp = |&file: &u32| {
        Format::of(sources.text(file)) == Format::Lp
            && other_formats::resembles_asp(sources.text(file))
    };
    let budget = Budget::new(READING_MEMORY, time.clone());
    let loaded = match (find(Format::Xcsp), find(Format::Pydcop)) {
        (None, None) => return read_lp(sources, files, time),
        (Some(file), _) if files.len() > 1 => {
            refuse(file, "an XCSP file is a whole instance: open it alone")
        }
        (Some(file), _) => xcsp::read(sources.text(file), file, &budget),
        (_, Some(file)) if files.iter().any(is_asp) => refuse(
            file,
            "a pyDCOP file does not go with `.lp` files: open it alone, or with its other parts",
        ),
        _ => pydcop::read(sources, files, &budget),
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
    Some(loaded.instance).filter(|instance| instance.agents.is_empty())
}

/// [`read`] for one text that is at hand, as in a test.
///
/// # Errors
/// The rendered diagnostics.
pub fn read_text(name: &str, text: &str) -> Result<Loaded, String> {
    let mut sources = Sources::default();
    let mut warnings = Vec::new();
    let file = add_input(&mut sources, name, text.as_bytes(), &mut warnings);
    let loaded = file.map_err(|error| vec![error]).and_then(|file| read(&sources, &[file], None));
    let mut loaded = loaded.map_err(|errors| sources.render(&errors))?;
    loaded.warnings.splice(..0, warnings);
    Ok(loaded)
}
