//! What is typed in Draw's boxes. The state holds it, and not the browser, so that it stays with the
//! document in which it was typed. It is then put in force, or stays in its box, marked as refused.

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::{Preview, RuleTrial};
use dpop_formats::{Entry, Field, write_lp};
use dpop_model::ConstraintId;

use super::edit::{Edit, Selection};
use super::fields;
use super::state::State;
use crate::document::Document;

/// What a preview is of.
#[derive(Clone, PartialEq)]
pub(crate) struct RuleKey {
    document: Rc<Document>,
    constraint: ConstraintId,
    text: Rc<str>,
}

/// The rule editor of the selected constraint.
pub(crate) struct RuleBox {
    pub text: Rc<str>,
    /// Whether that text is not in force.
    pub is_draft: bool,
    /// The constraint's latest preview.
    pub preview: Option<Rc<Preview>>,
    /// Whether there is a preview of this very text.
    pub is_preview_current: bool,
}

impl State {
    /// All that boxes show in place of what is in force, with what is being typed last.
    pub(crate) fn entries(&self) -> Vec<Entry> {
        let mut all = self.history.version().map_or(Vec::new(), |now| now.entries.clone());
        if let Some(typing) = &self.typing {
            all.retain(|entry| entry.field != typing.field);
            all.push(typing.clone());
        }
        all
    }

    /// The text that a box shows.
    pub(crate) fn shown(&self, field: &Field) -> Option<String> {
        let instance = self.instance().filter(|instance| fields::exists(field, instance))?;
        let entry = self.entries().into_iter().find(|entry| entry.field == *field);
        Some(entry.map_or_else(|| fields::value(field, instance), |entry| entry.text))
    }

    pub(super) fn type_in(&mut self, field: Field, text: String, clock: &Clock) {
        if self.typing.as_ref().is_some_and(|typing| typing.field != field) {
            self.commit(clock);
        }
        if self.instance().is_some_and(|instance| fields::exists(&field, instance)) {
            self.typing = Some(Entry { field, text, refusal: None });
        }
    }

    pub(super) fn commit(&mut self, clock: &Clock) {
        let Some(typing) = &self.typing else { return };
        let Some(instance) = self.instance() else { return };
        let field = typing.field.clone();
        if typing.text == fields::value(&field, instance) {
            self.typing = None;
            self.drop_entry(&field);
        } else {
            self.apply(field, clock);
        }
    }

    pub(super) fn apply(&mut self, field: Field, clock: &Clock) {
        let Some(text) = self.shown(&field) else { return };
        let Some(instance) = self.instance().cloned() else { return };
        // A new rule's first text can be applied as it is. Any other box must have been typed in.
        let is_new_rule = matches!(field, Field::Rule(id) if self.editing.new_rule == Some(id));
        if !is_new_rule && self.entries().iter().all(|entry| entry.field != field) {
            return;
        }
        // Only the preview has run the rule, so only it knows of an error in that.
        let known_fault = self.fault_of_preview(&field);
        self.typing = None;
        let result = match known_fault {
            Some(fault) => Err(fault),
            None => self.try_edit(&fields::edit(&field, text.clone(), &instance), clock),
        };
        if let Err(refusal) = result {
            self.keep_entry(Entry { field, text, refusal: Some(refusal) });
        }
    }

    pub(super) fn discard(&mut self, field: &Field) {
        let typing = self.typing.take_if(|typing| typing.field == *field);
        if let Field::Rule(_) = field {
            // A rule may have taken long to write, so Undo must be able to bring it back.
            if let Some(typing) = typing {
                self.keep_entry(typing);
            }
            self.editing.new_rule = None;
        }
        self.drop_entry(field);
    }

    pub(super) fn count_in_whole_numbers(&mut self, id: ConstraintId, clock: &Clock) {
        if let Some(text) = self.shown(&Field::Rule(id)) {
            self.edit(Edit::SetRules(id, text, 0), clock);
        }
    }

    pub(super) fn show_rule(&mut self, id: ConstraintId, is_shown: bool) {
        let Some(now) = self.history.version_mut() else { return };
        let is_its_rule = |entry: &mut Entry| entry.field == Field::Rule(id);
        if is_shown {
            now.entries.extend(now.rules_set_aside.extract_if(.., is_its_rule));
            self.editing.new_rule = Some(id);
        } else {
            now.rules_set_aside.extend(now.entries.extract_if(.., is_its_rule));
            self.editing.new_rule = None;
        }
    }

    /// Records a text that stays in its box.
    fn keep_entry(&mut self, entry: Entry) {
        let Some(mut next) = self.history.version().cloned() else { return };
        let Some(instance) = self.instance() else { return };
        if !next.entries.contains(&entry) {
            let deed = format!("the typing in {}", fields::describe(&entry.field, instance));
            next.entries.retain(|other| other.field != entry.field);
            next.entries.push(entry);
            self.history.record(next, deed);
        }
    }

    fn drop_entry(&mut self, field: &Field) {
        let Some(mut next) = self.history.version().cloned() else { return };
        let Some(instance) = self.instance() else { return };
        if next.entries.iter().any(|entry| entry.field == *field) {
            let deed = format!(
                "the discarding of what was typed in {}",
                fields::describe(field, instance)
            );
            next.entries.retain(|entry| entry.field != *field);
            self.history.record(next, deed);
        }
    }

    fn fault_of_preview(&self, field: &Field) -> Option<String> {
        let (key, preview) = self.editing.preview.as_ref()?;
        let Err(fault) = &**preview else { return None };
        if *field == Field::Rule(key.constraint) && self.is_current(key, &self.shown(field)?) {
            Some(fault.text.clone())
        } else {
            None
        }
    }

    /// Whether a preview is of this `text`, in the document on screen.
    fn is_current(&self, key: &RuleKey, text: &str) -> bool {
        *key.text == *text && Some(&key.document) == self.history.current()
    }

    /// `None` unless a constraint is selected that has rules, or is getting some.
    pub(crate) fn rule_box(&self) -> Option<RuleBox> {
        let instance = self.instance()?;
        let Selection::Constraint(id) = self.editing.selection else { return None };
        let field = Field::Rule(id);
        let has_rules = !instance[id].rules().is_empty();
        let has_entry = self.entries().iter().any(|entry| entry.field == field);
        // The rules that a formula has given are shown with it, and are not typed in.
        let has_own_rules = has_rules && instance[id].formula.is_none();
        if !has_own_rules && !has_entry && self.editing.new_rule != Some(id) {
            return None;
        }
        let text: Rc<str> = self.shown(&field)?.into();
        let is_draft = !has_rules || *text != fields::value(&field, instance);
        let mut rule_box = RuleBox { text, is_draft, preview: None, is_preview_current: false };
        if let Some((key, preview)) = &self.editing.preview
            && key.constraint == id
        {
            rule_box.preview = Some(preview.clone());
            rule_box.is_preview_current = self.is_current(key, &rule_box.text);
        }
        Some(rule_box)
    }

    /// The preview that the rule editor lacks, if any.
    pub(crate) fn wanted_preview(&self) -> Option<(RuleKey, RuleTrial)> {
        let RuleBox { text, is_preview_current, .. } = self.rule_box()?;
        if is_preview_current {
            return None;
        }
        let Selection::Constraint(constraint) = self.editing.selection else { return None };
        let trial = RuleTrial::new(write_lp(self.instance()?), constraint, text.to_string());
        let key = RuleKey { document: self.history.current()?.clone(), constraint, text };
        Some((key, trial))
    }
}
