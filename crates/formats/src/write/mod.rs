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
        ["lp", "xml", "yaml", "dot", "central.lp"][self as usize]
    }
}

/// A file's text, and what is lost in it.
#[derive(Debug, Default)]
pub struct Written {
    /// The text.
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
    let mut out = Written::default();
    let write_tables = match target {
        Target::Lp => return Ok(Written { text: write_lp(instance), ..out }),
        Target::Dot => return Ok(dot::write(instance)),
        Target::Central => {
            if central::may_pass_32_bits(instance, budget) {
                out.warn("some numbers may be beyond 32 bits, where clingo's wrap around");
            }
            return Ok(Written { text: central::program(instance), ..out });
        }
        Target::Xcsp => xcsp::write,
        Target::Pydcop => pydcop::write,
    };
    let refuse = |message: String| {
        Err(Diagnostic::error(message, Span::NONE).help("`.lp` holds any instance").into())
    };
    if instance.variables.is_empty() {
        return refuse("this format needs at least one variable".to_owned());
    }
    let (tables, warnings) = instance.with_tables(budget)?;
    let bytes = |constraint: &Constraint| match &constraint.utilities {
        Utilities::Table(table) => 2 * table.len() as u64 * table.arity() as u64,
        Utilities::Rules(_) => 0,
    };
    if tables.constraints.iter().map(bytes).sum::<u64>() > MAX_INPUT as u64 {
        return refuse(format!(
            "as tables, the constraints pass the limit of {}",
            format_bytes(MAX_INPUT as u64)
        ));
    }
    out.warnings = warnings;
    if instance.constraints.iter().any(|constraint| !constraint.rules().is_empty()) {
        out.warn("this format cannot hold ASP rules, so they are written as tables");
    }
    if instance.agents.iter().any(|agent| agent.position.is_some()) {
        out.warn("this format cannot hold the agents' positions");
    }
    write_tables(&tables, &mut out);
    Ok(out)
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
        let mut scope = Vec::new();
        let mut column_of = |id: &VarId| {
            scope.iter().position(|other| other == id).unwrap_or_else(|| {
                scope.push(*id);
                scope.len() - 1
            })
        };
        let columns: Vec<usize> = constraint.scope.iter().map(&mut column_of).collect();
        // A row that gives one variable two values can never hold.
        let tuple = |values: &[Value]| {
            let mut tuple = Vec::new();
            for (&column, value) in columns.iter().zip(values) {
                let position = instance[scope[column]].domain.position(value)?;
                tuple.extend((column == tuple.len()).then_some(position));
                (tuple[column] == position).then_some(())?;
            }
            Some(tuple)
        };
        let mut tuples: IndexMap<_, Vec<_>, _> = IndexMap::default();
        if let Utilities::Table(table) = &constraint.utilities {
            for (utility, tuple) in
                table.rows().filter_map(|row| row[0].as_int().zip(tuple(&row[1..])))
            {
                tuples.entry(utility).or_default().push(tuple);
            }
        }
        Self { scope, tuples }
    }
}

/// The tuples of one cost, as both formats write them.
fn spell(tuples: &[Vec<usize>], word: impl Fn(usize, usize) -> String) -> String {
    let tuple = |tuple: &Vec<usize>| {
        tuple.iter().enumerate().map(|(column, &at)| word(column, at)).collect::<Vec<_>>().join(" ")
    };
    tuples.iter().map(tuple).collect::<Vec<_>>().join(" | ")
}
