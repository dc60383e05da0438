//! Writes an instance in any format, and says what that format cannot hold.

mod central;
mod dot;
mod pydcop;
mod xcsp;

use dpop_asp::{Budget, Diagnostic, Error, Span, Value, format_bytes};
use dpop_model::{Constraint, Instance, Utilities, VarId};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::{MAX_INPUT, write_lp};

/// A format that can be written.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString, strum::VariantNames,
)]
#[strum(serialize_all = "lowercase")]
pub enum Target {
    /// Our own, which holds everything.
    Lp,
    /// XCSP 2.1, as FRODO reads it.
    Xcsp,
    /// The YAML of pyDCOP.
    Pydcop,
    /// The constraint graph, for Graphviz.
    Dot,
    /// One ASP program that solves the whole problem, with no agents.
    Central,
}

impl Target {
    /// What the name of such a file ends in, after the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Lp => "lp",
            Self::Xcsp => "xml",
            Self::Pydcop => "yaml",
            Self::Dot => "dot",
            Self::Central => "central.lp",
        }
    }
}

/// A file's text, and what is lost in it.
#[derive(Debug, Default)]
pub struct Written {
    /// The content of the file.
    pub text: String,
    /// To be shown, not swallowed.
    pub warnings: Vec<Diagnostic>,
}

impl Written {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend([line.as_ref(), "\n"]);
    }

    fn warn(&mut self, message: impl Into<String>) {
        self.warnings.push(Diagnostic::warning(message, Span::NONE));
    }
}

/// The text of `instance` in the `target` format.
///
/// # Errors
/// If rules must become tables, and fail or are too large for that.
pub fn write(instance: &Instance, target: Target, budget: &Budget) -> Result<Written, Error> {
    match target {
        Target::Lp => Ok(Written { text: write_lp(instance), warnings: Vec::new() }),
        Target::Dot => Ok(dot::write(instance)),
        Target::Central => {
            let mut out = Written { text: central::program(instance), warnings: Vec::new() };
            if central::may_pass_32_bits(instance, budget) {
                out.warn("some numbers may be beyond 32 bits, where clingo's wrap around");
            }
            Ok(out)
        }
        Target::Xcsp => as_tables(instance, budget, xcsp::write),
        Target::Pydcop => as_tables(instance, budget, pydcop::write),
    }
}

/// Turns all rules into tables, for a format that has nothing else, and has them written.
fn as_tables(
    instance: &Instance,
    budget: &Budget,
    write_tables: fn(&Instance, &mut Written),
) -> Result<Written, Error> {
    if instance.variables.is_empty() {
        return Err(refusal("this format needs at least one variable"));
    }
    let (tables, warnings) = instance.with_tables(budget)?;
    if tables.constraints.iter().map(least_bytes).sum::<u64>() > MAX_INPUT as u64 {
        let limit = format_bytes(MAX_INPUT as u64);
        return Err(refusal(&format!("as tables, the constraints pass the limit of {limit}")));
    }
    let mut out = Written { text: String::new(), warnings };
    if instance.constraints.iter().any(|constraint| !constraint.rules().is_empty()) {
        out.warn("this format cannot hold ASP rules, so they are written as tables");
    }
    if instance.agents.iter().any(|agent| agent.position.is_some()) {
        out.warn("this format cannot hold the agents' positions");
    }
    write_tables(&tables, &mut out);
    Ok(out)
}

fn refusal(cause: &str) -> Error {
    Diagnostic::error(cause, Span::NONE).help("`.lp` holds any instance").into()
}

/// The size of a table's text, at a digit and a space for each of its cells.
fn least_bytes(constraint: &Constraint) -> u64 {
    match &constraint.utilities {
        Utilities::Table(table) => 2 * table.len() as u64 * table.arity() as u64,
        Utilities::Rules(_) => 0,
    }
}

/// The allowed rows of a table, as both formats list them.
struct Listing {
    /// Each variable once, as other tools need it.
    scope: Vec<VarId>,
    /// Each utility, with the tuples that have it. A tuple has each value's position in its domain.
    tuples: IndexMap<i64, Vec<Vec<usize>>, FxBuildHasher>,
}

impl Listing {
    fn new(instance: &Instance, constraint: &Constraint) -> Self {
        let mut listing = Self { scope: Vec::new(), tuples: IndexMap::default() };
        // For each variable of the constraint's scope, its place in ours.
        let mut columns = Vec::new();
        for id in &constraint.scope {
            if let Some(column) = listing.scope.iter().position(|other| other == id) {
                columns.push(column);
            } else {
                columns.push(listing.scope.len());
                listing.scope.push(*id);
            }
        }
        if let Utilities::Table(table) = &constraint.utilities {
            for row in table.rows() {
                if let Some(utility) = row[0].as_int()
                    && let Some(tuple) = listing.tuple(instance, &columns, &row[1..])
                {
                    listing.tuples.entry(utility).or_default().push(tuple);
                }
            }
        }
        listing
    }

    /// `None` for a row that can never hold: it has a value outside its domain, or gives one
    /// variable two.
    fn tuple(
        &self,
        instance: &Instance,
        columns: &[usize],
        values: &[Value],
    ) -> Option<Vec<usize>> {
        let mut tuple = Vec::new();
        for (&column, value) in columns.iter().zip(values) {
            let position = instance[self.scope[column]].domain.position(value)?;
            if column == tuple.len() {
                tuple.push(position);
            } else if tuple[column] != position {
                return None;
            }
        }
        Some(tuple)
    }
}

/// The tuples of one cost, as both formats write them. `word` gets a column, and the position of
/// its value.
fn spell(tuples: &[Vec<usize>], word: impl Fn(usize, usize) -> String) -> String {
    let mut spelt = Vec::new();
    for tuple in tuples {
        let words = tuple.iter().enumerate().map(|(column, &position)| word(column, position));
        spelt.push(words.collect::<Vec<_>>().join(" "));
    }
    spelt.join(" | ")
}
