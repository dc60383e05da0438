//! Reads the `formula` facts, which keep what was typed for a constraint.
//!
//! A constraint's own facts and rules are what is solved, so it keeps a formula only if that gives
//! just those. A constraint that has none gets them from its formula.

use dpop_asp::{Diagnostic, Span, Value};
use dpop_model::ConstraintId;
use dpop_model::vocabulary::FORMULA;
use rustc_hash::FxHashMap;

use super::Reader;
use super::statements::Statements;
use crate::formula::{Effort, Tabulation};
use crate::typed::{Defined, Vocabulary};

impl Reader<'_> {
    pub(super) fn read_formulas(&mut self, statements: &Statements) {
        let mut facts = self.declarations.facts::<2>(FORMULA).peekable();
        if facts.peek().is_none() || self.is_constraint(FORMULA, 2) {
            return;
        }
        let mut ids: FxHashMap<Value, ConstraintId> = FxHashMap::default();
        for id in self.instance.constraint_ids() {
            ids.insert(self.instance[id].name.term.clone(), id);
        }
        let vocabulary = Vocabulary::new(&self.instance);
        let mut effort = Effort::new(self.budget);
        for ([name, text], fact) in facts {
            let Some(&id) = ids.get(name) else {
                let message = format!("`{name}` is not a constraint, so this formula is unused");
                self.warn(message, fact.span);
                continue;
            };
            let text = text.plain();
            let constraint = &self.instance[id];
            if let Some(first) = &constraint.formula {
                if *first != text {
                    let message = format!("`{name}` has a formula already, so this one is unused");
                    self.warn(message, fact.span);
                }
                continue;
            }
            let has_utilities = constraint.pattern.is_some()
                || !statements.rules(&constraint.signature()).is_empty();
            let defined = Defined::new(
                &self.instance,
                id,
                &text,
                &vocabulary,
                Tabulation::IfNeeded,
                &mut effort,
            );
            // A formula that there was no time to check must not be dropped as if it were wrong.
            if let Err(limit) = self.budget.check_time() {
                self.error(format!("reading the formula of `{name}` reached {limit}"), fact.span);
                return;
            }
            if has_utilities {
                self.keep_if_true(id, text, defined, fact.span);
            } else if let Err(cause) = defined.and_then(|defined| self.take_utilities(&defined)) {
                self.error(format!("in the formula of `{name}`: {cause}"), fact.span);
            }
        }
    }

    /// Gives a constraint that has facts or rules its formula, unless that says something else.
    fn keep_if_true(
        &mut self,
        id: ConstraintId,
        text: String,
        defined: Result<Defined, String>,
        span: Span,
    ) {
        let name = &self.instance[id].name.term;
        match defined.and_then(|defined| defined.is_in(&self.instance, self.budget)) {
            Ok(true) => self.instance.constraints[id.0].formula = Some(text),
            Ok(false) => {
                let message = format!(
                    "the facts or rules of `{name}` are not those that this formula gives, so it is unused"
                );
                let help = "delete them to have the formula count, or else delete the formula";
                self.reports.push(Diagnostic::warning(message, span).help(help));
            }
            Err(cause) => self.warn(format!("the formula of `{name}` is unused: {cause}"), span),
        }
    }

    /// The unit is the file's to choose, because all its other numbers count in it.
    fn take_utilities(&mut self, defined: &Defined) -> Result<(), String> {
        let places = defined.places();
        if places > self.instance.decimals {
            return Err(format!("its numbers need `decimals({places}).`"));
        }
        defined.store(&mut self.instance, self.budget)
    }
}
