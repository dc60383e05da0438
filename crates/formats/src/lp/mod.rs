//! The `.lp` format: an ASP program in the paper's vocabulary.
//!
//! Only the declarations are evaluated when a file is read. A constraint's rules stay rules, and
//! are tried only on the combinations that also have a fact.

mod annotations;
mod comparisons;
mod constraints;
mod declarations;
mod formulas;
mod helpers;
mod labels;
mod patch;
mod revise;
mod scopes;
mod statements;
mod variables;
mod write;

use dpop_asp::{
    Budget, Diagnostic, Language, Signature, Sources, Span, Value, substitute_constants,
};
use dpop_model::{Decimal, Instance};

use crate::Loaded;
pub use comparisons::check_comparisons;
use declarations::Declarations;
pub use revise::revise_lp;
use statements::Statements;
pub use write::write_lp;

/// Reads the texts numbered `files` as one instance.
pub(crate) fn read(
    sources: &Sources,
    files: &[u32],
    budget: &Budget,
) -> Result<Loaded, Vec<Diagnostic>> {
    let loaded = read_drawing(sources, files, budget)?;
    if loaded.instance.agents.is_empty() {
        let start = files.first().map_or(Span::NONE, |&file| Span::new(file, 0..0));
        let error = Diagnostic::error("this file declares no agent and no variable", start);
        return Err(vec![
            error.help("an instance has facts such as `variable(x). value(x,0..1).`"),
        ]);
    }
    Ok(loaded)
}

/// Like [`read`], but there need not be any agent yet.
pub(crate) fn read_drawing(
    sources: &Sources,
    files: &[u32],
    budget: &Budget,
) -> Result<Loaded, Vec<Diagnostic>> {
    let mut program = Language::Core
        .parse_files(sources, files)
        .map_err(|errors| explain(errors, sources, files))?;
    substitute_constants(&mut program).map_err(|error| vec![error])?;
    let statements = Statements::new(program)?;
    let mut reports = Vec::new();
    let declarations = Declarations::evaluate(&statements, budget, &mut reports)?;
    let mut reader =
        Reader { declarations: &declarations, budget, instance: Instance::default(), reports };
    // Each stage needs the ones before it, and would only repeat their errors.
    reader.read_settings();
    reader.read_agents_and_variables();
    reader.stop_at_errors()?;
    reader.read_constraints(&statements);
    reader.stop_at_errors()?;
    reader.read_labels();
    reader.read_initial_values();
    reader.read_formulas(&statements);
    reader.stop_at_errors()?;
    reader.instance.check_facts_count(budget).map_err(|error| error.diagnostics())?;
    reader.reports.sort_by_key(|warning| warning.span);
    Ok(Loaded { instance: reader.instance, warnings: reader.reports })
}

/// Adds advice to the errors of a text that is good ASP, but beyond the core language.
fn explain(errors: Vec<Diagnostic>, sources: &Sources, files: &[u32]) -> Vec<Diagnostic> {
    const ADVICE: &str = "an instance keeps to the core language, and has exactly one answer set; \
                          run this as a program, with `dpop asp` or in the scratchpad";
    match Language::Full.parse_files(sources, files) {
        Ok(_) => errors.into_iter().map(|error| error.help(ADVICE)).collect(),
        Err(_) => errors,
    }
}

/// Builds an instance from its declarations, and goes on after an error to find the others.
struct Reader<'a> {
    declarations: &'a Declarations,
    budget: &'a Budget,
    instance: Instance,
    reports: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn error(&mut self, message: String, span: Span) {
        self.reports.push(Diagnostic::error(message, span));
    }

    fn warn(&mut self, message: String, span: Span) {
        self.reports.push(Diagnostic::warning(message, span));
    }

    /// Whether a constraint has this predicate. Its facts are then utilities, and declare nothing.
    fn is_constraint(&self, name: &str, arity: usize) -> bool {
        let signature = Signature::new(name, arity);
        self.instance.constraints.iter().any(|constraint| constraint.signature() == signature)
    }

    fn stop_at_errors(&self) -> Result<(), Vec<Diagnostic>> {
        let mut errors: Vec<_> =
            self.reports.iter().filter(|report| report.is_error()).cloned().collect();
        errors.sort_by_key(|error| error.span);
        errors.dedup();
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    /// The one value of a predicate such as `objective/1`.
    fn setting(&mut self, name: &'static str) -> Option<(&'a Value, Span)> {
        let mut facts = self.declarations.facts::<1>(name);
        let ([value], first) = facts.next()?;
        if let Some(([other], fact)) = facts.find(|([other], _)| other != value) {
            self.error(
                format!("`{name}` is given twice: as `{value}` and as `{other}`"),
                fact.span,
            );
        }
        Some((value, first.span))
    }

    fn read_settings(&mut self) {
        self.instance.title = self.setting("title").map(|(title, _)| title.plain());
        self.instance.note = self.setting("note").map(|(note, _)| note.plain());
        if let Some((value, span)) = self.setting("objective") {
            match value.to_string().parse() {
                Ok(objective) => self.instance.objective = objective,
                Err(_) => {
                    self.error(format!("the objective must be `max` or `min`, not `{value}`"), span)
                }
            }
        }
        if let Some((value, span)) = self.setting("decimals") {
            match value.as_int().and_then(|places| u32::try_from(places).ok()) {
                Some(places) if places <= Decimal::MAX_PLACES => self.instance.decimals = places,
                _ => {
                    let message = format!("`decimals` must be from 0 to {}", Decimal::MAX_PLACES);
                    self.error(message, span);
                }
            }
        }
    }
}
