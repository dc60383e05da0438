//! What Draw knows: the versions of the document, what is selected, and what is being typed.

use std::mem::Discriminant;
use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::{Content, Fault, Preview, RuleTrial, rule_text};
use dpop_formats::write_lp;
use dpop_model::{ConstraintId, Instance};

use super::action::Action;
use super::edit::{Edit, Named, Selection};
use super::habits::Habits;
use super::history::History;
use crate::document::Document;

#[derive(Default)]
pub(crate) struct State {
    pub history: History,
    pub editing: Editing,
}

/// What belongs to the open instance, and goes when another is opened.
#[derive(Default)]
pub(crate) struct Editing {
    pub selection: Selection,
    /// While several things are being selected, those. `selection` is then nothing.
    pub several: Option<Vec<Selection>>,
    habits: Habits,
    pub remark: Option<Remark>,
    /// While keys are coming, nothing is read or previewed.
    pub is_typing: bool,
    drafts: Vec<RuleDraft>,
    pub preview: Option<(RuleKey, Rc<Preview>)>,
}

/// Rules that were typed and are not in force.
struct RuleDraft {
    /// The constraint's name.
    name: String,
    text: Rc<str>,
    /// False once the user has gone back to the constraint's table.
    is_shown: bool,
}

impl Editing {
    /// The edit that removes whatever is selected.
    pub(crate) fn removal(&self) -> Option<Edit> {
        let one = (self.selection != Selection::Nothing).then_some(Edit::Remove(self.selection));
        self.several.as_deref().map(super::several::removal).or(one)
    }

    fn toggle(&mut self, thing: Selection) {
        let several = self.several.get_or_insert_with(|| vec![self.selection]);
        match several.iter().position(|&other| other == thing) {
            Some(at) => drop(several.remove(at)),
            None => several.push(thing),
        }
        several.retain(|&other| other != Selection::Nothing);
        self.selection = Selection::Nothing;
    }

    pub(crate) fn unapplied_rules(&self) -> Vec<(String, String)> {
        self.drafts.iter().map(|draft| (draft.name.clone(), draft.text.to_string())).collect()
    }

    fn restore_rules(&mut self, rules: Vec<(String, String)>) {
        self.drafts = rules
            .into_iter()
            .map(|(name, text)| RuleDraft { name, text: text.into(), is_shown: true })
            .collect();
    }
}

/// What a preview is of.
pub(crate) type RuleKey = (Rc<Document>, ConstraintId, Rc<str>);

/// What there is to say about an edit.
pub(crate) struct Remark {
    pub text: String,
    pub is_refusal: bool,
    kind: Discriminant<Edit>,
}

/// The rule editor of the selected constraint.
pub(crate) struct RuleBox {
    pub text: Rc<str>,
    pub is_draft: bool,
    /// The latest preview, and whether it is of this very text.
    pub preview: Option<(Rc<Preview>, bool)>,
}

impl State {
    /// Does whatever stays within Draw. The shell sees to the rest.
    pub(crate) fn update(&mut self, action: Action, clock: &Clock) {
        self.editing.is_typing = matches!(action, Action::Type(_) | Action::TypeRule(..));
        match action {
            Action::Edit(edit) => self.edit(edit, clock),
            Action::Type(text) => self.history.type_text(text),
            Action::TypeRule(constraint, text) => self.type_rule(constraint, text),
            Action::ShowRule(constraint, shown) => self.show_rule(constraint, shown),
            Action::RevertText => self.history.revert_text(),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Select(selection) => self.select(selection),
            Action::Toggle(thing) if self.instance().is_some_and(|all| thing.exists_in(all)) => {
                self.editing.toggle(thing)
            }
            Action::SelectSeveral(things) => {
                (self.editing.selection, self.editing.several) = (Selection::Nothing, Some(things))
            }
            Action::SelectAll => {
                let Some(all) = self.instance().cloned() else { return };
                let things = all
                    .agent_ids()
                    .map(Selection::Agent)
                    .chain(all.constraint_ids().map(Selection::Constraint));
                self.update(Action::SelectSeveral(things.collect()), clock)
            }
            Action::DismissRemark => self.editing.remark = None,
            Action::Toggle(_) | Action::Pause | Action::Arrange | Action::New | Action::Run => {}
        }
    }

    pub(crate) fn open(&mut self, document: Document) {
        self.history.open(document);
        self.editing = Editing::default();
    }

    /// Brings back what a draft had left unfinished.
    pub(crate) fn restore(&mut self, typed: Option<String>, rules: Vec<(String, String)>) {
        typed.into_iter().for_each(|text| self.history.type_text(text));
        self.editing.restore_rules(rules);
    }

    pub(crate) fn instance(&self) -> Option<&Rc<Instance>> {
        self.history.current()?.instance()
    }

    pub(crate) fn edit(&mut self, edit: Edit, clock: &Clock) {
        let (Some(document), Some(before)) =
            (self.history.current().cloned(), self.instance().cloned())
        else {
            return;
        };
        if !edit.subjects().iter().all(|subject| subject.exists_in(&before)) {
            return;
        }
        let (mut instance, kind) = (Instance::clone(&before), std::mem::discriminant(&edit));
        let applied = match self.history.typed() {
            Some(_) => {
                Err("The drawing waits for the text. Mend its error, or revert it.".to_owned())
            }
            None => edit.clone().apply(&mut instance, clock),
        };
        let editing = &mut self.editing;
        let selection = match applied {
            Ok(selection) => selection,
            Err(text) => return editing.remark = Some(Remark { text, is_refusal: true, kind }),
        };
        editing.habits.follow(&edit, &before, &mut instance);
        let size = |all: &Instance| (all.agents.len(), all.constraints.len());
        editing.several.take_if(|_| selection.is_some() || size(&before) != size(&instance));
        // A refusal stays until the same kind of edit succeeds.
        editing.remark.take_if(|remark| remark.kind == kind || !remark.is_refusal);
        let lost =
            edit.losses(&before, &instance).map(|text| Remark { text, is_refusal: false, kind });
        editing.remark = lost.or(editing.remark.take());
        editing.selection = selection.unwrap_or(editing.selection);
        if let Edit::Rename(Named::Constraint(id), _) = edit {
            let drafts =
                editing.drafts.iter_mut().filter(|draft| draft.name == before[id].name.to_string());
            drafts.for_each(|draft| draft.name = instance[id].name.to_string());
        }
        if let Edit::SetRules(id, _) | Edit::Expand(id) = edit {
            self.type_rule(id, None);
        }
        let edited = document.with_instance(instance, clock);
        if edited.text != document.text {
            self.history.record(edited);
        }
    }

    /// Undoes or redoes.
    fn travel(&mut self, step: fn(&mut History) -> bool) {
        let before = self.history.current().cloned();
        if step(&mut self.history) {
            self.editing.remark = None;
            self.follow(before);
        }
    }

    /// Returns whether that is still the text in the box.
    pub(crate) fn text_was_read(&mut self, text: &Rc<str>, result: Result<Content, Fault>) -> bool {
        let before = self.history.current().cloned();
        let is_current = self.history.unread().as_ref() == Some(text);
        if is_current {
            self.history.settle_text(result);
            self.editing.remark.take_if(|_| self.history.typed().is_none());
            self.follow(before);
        }
        is_current
    }

    /// Keeps the selection on the same thing, now that the document may be another.
    fn follow(&mut self, before: Option<Rc<Document>>) {
        if before.as_ref() != self.history.current() {
            let both =
                before.as_ref().and_then(|document| document.instance()).zip(self.instance());
            let carried = |thing: Selection| {
                both.map_or(Selection::Nothing, |(old, new)| thing.carried(old, new))
            };
            let still_there = |all: &Vec<Selection>| {
                all.iter()
                    .copied()
                    .map(carried)
                    .filter(|&thing| thing != Selection::Nothing)
                    .collect()
            };
            (self.editing.selection, self.editing.several) =
                (carried(self.editing.selection), self.editing.several.as_ref().map(still_there));
        }
    }

    /// What was typed or tried and is not in the document: a heading, and the details. Clicking Run
    /// is what ends the typing, so a refusal may not have been seen yet.
    pub(crate) fn take_left_out(&mut self) -> Option<(&'static str, String)> {
        let refusal = self.editing.remark.take().filter(|remark| remark.is_refusal);
        let exists = |name: &&String| {
            self.instance()
                .is_some_and(|all| all.constraints.iter().any(|one| one.name.to_string() == **name))
        };
        let draft = self
            .editing
            .drafts
            .iter()
            .filter(|draft| draft.is_shown)
            .map(|draft| &draft.name)
            .find(exists);
        let fault =
            self.history.typed().and_then(|typed| typed.fault.as_ref().filter(|_| typed.is_read));
        match (fault, refusal, draft) {
            (Some(fault), ..) => {
                Some(("The text has an error. This run is of the drawing.", fault.text.clone()))
            }
            (_, Some(refusal), _) => {
                Some(("One edit was refused, and is not in this run.", refusal.text))
            }
            (.., Some(name)) => Some((
                "A rule is not in this run.",
                format!("What was typed for {name} has not been applied."),
            )),
            _ => None,
        }
    }

    fn type_rule(&mut self, id: ConstraintId, text: Option<String>) {
        let Some(instance) = self.instance().cloned() else { return };
        let (name, is_rule) = (instance[id].name.to_string(), !instance[id].rules().is_empty());
        self.editing.drafts.retain(|draft| draft.name != name);
        let differs = |text: &String| !is_rule || *text != rule_text(&instance, id);
        self.editing.drafts.extend(text.filter(differs).map(|text| RuleDraft {
            name,
            text: text.into(),
            is_shown: true,
        }));
    }

    fn show_rule(&mut self, id: ConstraintId, is_shown: bool) {
        let Some(instance) = self.instance().cloned() else { return };
        let (name, template) = (instance[id].name.to_string(), rule_text(&instance, id));
        match self
            .editing
            .drafts
            .iter_mut()
            .find(|draft| draft.name == name && *draft.text != template)
        {
            Some(draft) => draft.is_shown = is_shown,
            None => self.type_rule(id, is_shown.then_some(template)),
        }
    }

    /// A click can end after its target has been deleted.
    fn select(&mut self, selection: Selection) {
        if self.instance().is_some_and(|instance| selection.exists_in(instance)) {
            (self.editing.selection, self.editing.several) = (selection, None);
        }
    }

    /// `None` unless a constraint is selected that has rules, or is getting some.
    pub(crate) fn rule_box(&self) -> Option<RuleBox> {
        let (instance, Selection::Constraint(id)) = (self.instance()?, self.editing.selection)
        else {
            return None;
        };
        let name = instance[id].name.to_string();
        let draft = self
            .editing
            .drafts
            .iter()
            .find(|draft| draft.name == name && draft.is_shown)
            .map(|draft| draft.text.clone());
        let is_draft = draft.is_some();
        let text = draft.or_else(|| {
            (!instance[id].rules().is_empty()).then(|| rule_text(instance, id).into())
        })?;
        let latest = self.editing.preview.as_ref().filter(|((_, of, _), _)| *of == id);
        let preview = latest.map(|((document, _, read), preview)| {
            (preview.clone(), *read == text && Some(document) == self.history.current())
        });
        Some(RuleBox { text, is_draft, preview })
    }

    /// The preview that the rule editor lacks, if any.
    pub(crate) fn wanted_preview(&self) -> Option<(RuleKey, RuleTrial)> {
        let RuleBox { text, preview: None | Some((_, false)), .. } = self.rule_box()? else {
            return None;
        };
        let Selection::Constraint(constraint) = self.editing.selection else { return None };
        let trial = RuleTrial::new(write_lp(self.instance()?), constraint, text.to_string());
        Some(((self.history.current()?.clone(), constraint, text), trial))
    }
}
