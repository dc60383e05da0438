//! Reads the labels, which give agents, variables and constraints the names that people see.

use dpop_asp::{Diagnostic, Span, Value};
use dpop_model::Name;
use rustc_hash::FxHashMap;

use super::Reader;
use super::declarations::Declarations;

/// What a `label(term,text)` fact says.
struct Label {
    text: String,
    span: Span,
    is_used: bool,
}

/// Hands out the labels of a file.
struct Labeller<'a> {
    declarations: &'a Declarations,
    labels: FxHashMap<&'a Value, Label>,
    reports: Vec<Diagnostic>,
}

impl Reader<'_> {
    pub(super) fn read_labels(&mut self) {
        let instance = &mut self.instance;
        let mut labeller = Labeller::new(self.declarations);
        labeller.label("agent", instance.agents.iter_mut().map(|agent| &mut agent.name));
        let variables = instance.variables.iter_mut();
        labeller.label("variable", variables.map(|variable| &mut variable.name));
        let constraints = instance.constraints.iter_mut();
        labeller.label("constraint", constraints.map(|constraint| &mut constraint.name));
        self.reports.extend(labeller.finish());
    }
}

impl<'a> Labeller<'a> {
    fn new(declarations: &'a Declarations) -> Self {
        let mut labels = FxHashMap::default();
        let mut reports = Vec::new();
        for ([term, text], fact) in declarations.facts("label") {
            let label = Label { text: text.plain(), span: fact.span, is_used: false };
            if labels.entry(term).or_insert(label).text != text.plain() {
                let message = format!("`{term}` has two different labels");
                reports.push(Diagnostic::error(message, fact.span));
            }
        }
        Self { declarations, labels, reports }
    }

    /// Labels all names of one `kind`, such as `agent`. No two of them may then look alike.
    fn label<'n>(&mut self, kind: &'static str, names: impl Iterator<Item = &'n mut Name>) {
        // Each name as it is shown, and where its label was written if it has one.
        let mut shown: FxHashMap<String, Option<Span>> = FxHashMap::default();
        for name in names {
            let mut label_span = None;
            if let Some(label) = self.labels.get_mut(&name.term) {
                name.label = Some(label.text.clone());
                label.is_used = true;
                label_span = Some(label.span);
            }
            if let Some(earlier_span) = shown.insert(name.to_string(), label_span) {
                let span = label_span.or(earlier_span);
                let span = span.unwrap_or_else(|| self.declaration_of(kind, &name.term));
                let message = format!("two {kind}s would both be shown as `{name}`");
                self.reports.push(Diagnostic::error(message, span));
            }
        }
    }

    /// Where the fact `kind(term)` was written.
    fn declaration_of(&self, kind: &'static str, term: &Value) -> Span {
        let found = self.declarations.facts::<1>(kind).find(|([declared], _)| declared == term);
        found.map_or(Span::NONE, |(_, fact)| fact.span)
    }

    /// All errors, and a warning for each label that nothing took.
    fn finish(mut self) -> Vec<Diagnostic> {
        for (term, label) in &self.labels {
            if !label.is_used {
                let message = format!("nothing is called `{term}`, so this label is unused");
                self.reports.push(Diagnostic::warning(message, label.span));
            }
        }
        self.reports
    }
}
