//! What Draw knows: the versions of the document, what is selected, and what is being typed.

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::Preview;
use dpop_formats::{Entry, Field};
use dpop_model::{AgentId, ConstraintId, Instance, Options, Succession};
use dpop_solver::{carry_options, carry_start};
use dpop_tutor::list;

use super::action::Action;
use super::edit::{Edit, Outcome, Selection};
use super::habits::Habits;
use super::history::{History, Version};
use super::typing::RuleKey;
use super::{deeds, fields, losses, pairs};
use crate::document::Document;

#[derive(Default)]
pub(crate) struct State {
    pub history: History,
    /// What is half typed in a box. It is committed before anything else is done.
    pub typing: Option<Entry>,
    pub editing: Editing,
}

/// What belongs to the open instance, and goes when another is opened.
#[derive(Default)]
pub(crate) struct Editing {
    pub selection: Selection,
    /// While several things are being selected, those. `selection` is then nothing.
    pub several: Option<Vec<Selection>>,
    /// Two agents that are to share a constraint, while the user is asked on which variables.
    pub to_connect: Option<[AgentId; 2]>,
    habits: Habits,
    pub remark: Option<Remark>,
    /// While keys are coming, nothing is read or previewed.
    pub is_typing: bool,
    /// The selected table, if a rule editor has been opened in its place.
    pub(super) new_rule: Option<ConstraintId>,
    pub preview: Option<(RuleKey, Rc<Preview>)>,
}

impl Editing {
    /// The edit that removes whatever is selected.
    pub(crate) fn removal(&self) -> Option<Edit> {
        if let Some(several) = &self.several {
            Some(super::several::removal(several))
        } else if self.selection != Selection::Nothing {
            Some(Edit::Remove(self.selection))
        } else {
            None
        }
    }

    fn toggle(&mut self, thing: Selection) {
        let several = self.several.get_or_insert_with(|| vec![self.selection]);
        if let Some(index) = several.iter().position(|&other| other == thing) {
            several.remove(index);
        } else {
            several.push(thing);
        }
        several.retain(|&other| other != Selection::Nothing);
        self.selection = Selection::Nothing;
    }
}

/// What there is to say about the latest edit.
pub(crate) struct Remark {
    pub text: String,
    pub is_refusal: bool,
}

impl Remark {
    /// None, if there is nothing to say.
    fn of_edit(mut findings: Vec<String>, losses: Vec<String>) -> Option<Self> {
        findings.extend(Self::of_losses(losses).map(|remark| remark.text));
        if findings.is_empty() {
            return None;
        }
        Some(Self { text: findings.join(" "), is_refusal: false })
    }

    /// None, if nothing was lost.
    pub(super) fn of_losses(losses: Vec<String>) -> Option<Self> {
        if losses.is_empty() {
            return None;
        }
        let text = format!("{} Undo restores everything.", losses.join(" "));
        Some(Self { text, is_refusal: false })
    }
}

impl State {
    /// Does whatever stays within Draw. The shell sees to the rest.
    pub(crate) fn update(&mut self, action: Action, clock: &Clock) {
        self.editing.is_typing =
            matches!(action, Action::TypeText(_) | Action::Type(Field::Rule(_), _));
        // Whatever else the user does answers the question, or drops it.
        if !matches!(action, Action::Commit | Action::Pause | Action::DismissRemark) {
            self.editing.to_connect = None;
        }
        match action {
            Action::Edit(edit) => self.edit(edit, clock),
            Action::TypeText(text) => self.type_text(text),
            Action::Type(field, text) => self.type_in(field, text, clock),
            Action::Commit => self.commit(clock),
            Action::Apply(field) => self.apply(field, clock),
            Action::Discard(field) => self.discard(&field),
            Action::ShowRule(constraint, shown) => self.show_rule(constraint, shown),
            Action::CountInWholeNumbers(id) => self.count_in_whole_numbers(id, clock),
            Action::RevertText => self.revert_text(),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Select(selection) => self.select(selection),
            Action::Toggle(thing) => {
                if self.has(thing) {
                    self.editing.toggle(thing);
                }
            }
            Action::SelectSeveral(things) => self.select_several(things),
            Action::SelectAll => {
                let Some(instance) = self.instance() else { return };
                let agents = instance.agent_ids().map(Selection::Agent);
                let constraints = instance.constraint_ids().map(Selection::Constraint);
                self.select_several(agents.chain(constraints).collect())
            }
            Action::DismissRemark => self.editing.remark = None,
            Action::Pause | Action::Arrange | Action::New | Action::Run => {}
        }
        self.close_stale_rule();
    }

    pub(crate) fn open(&mut self, document: Document, options: Options) {
        self.history.open(document, options);
        self.editing = Editing::default();
    }

    pub(crate) fn instance(&self) -> Option<&Rc<Instance>> {
        self.history.current()?.instance()
    }

    pub(crate) fn edit(&mut self, edit: Edit, clock: &Clock) {
        let mut obstacle = None;
        if let Some(instance) = self.instance()
            && let Some(repeated) = self.editing.habits.with_last_formula(&edit, instance)
        {
            let Err(cause) = self.try_edit(&repeated, clock) else { return };
            obstacle = Some(cause);
        }
        if let Err(text) = self.try_edit(&edit, clock) {
            self.editing.remark = Some(Remark { text, is_refusal: true });
        } else if let Some(cause) = obstacle {
            let text = format!("The last formula does not fit here, so this is a table. {cause}");
            self.editing.remark = Some(Remark { text, is_refusal: false });
        }
    }

    /// An `Err` says why nothing has changed.
    pub(super) fn try_edit(&mut self, edit: &Edit, clock: &Clock) -> Result<(), String> {
        let Some(now) = self.history.version().cloned() else { return Ok(()) };
        let Some(before) = self.instance().cloned() else { return Ok(()) };
        if !edit.fits(&before) {
            return Ok(());
        }
        if now.typed.is_some() {
            return Err("The drawing waits for the text. Mend its error, or revert it.".to_owned());
        }
        if let Edit::Connect(a, b) = *edit
            && pairs::has_choice(&before, a, b)
        {
            self.select(Selection::Nothing);
            self.editing.to_connect = Some([a, b]);
            return Ok(());
        }
        let Outcome { mut after, selection, findings } = edit.applied_to(&before, clock)?;
        self.editing.habits.follow(edit, &before, &mut after);
        // Adding or removing a thing may renumber those that are selected.
        let has_other_things = before.agents.len() != after.agents.len()
            || before.constraints.len() != after.constraints.len();
        if selection.is_some() || has_other_things {
            self.editing.several = None;
        }
        let succession = Succession::new(&before, &after);
        self.editing.selection = selection.unwrap_or(self.editing.selection.carried(&succession));
        if let Edit::SetRules(..) | Edit::SetFormula(..) = edit {
            self.editing.new_rule = None;
        }

        let mut next = now.clone();
        next.entries.retain(|entry| !edit.overwrites(&entry.field, &before));
        self.typing.take_if(|entry| edit.overwrites(&entry.field, &before));
        let mut lost = losses::of_edit(edit, &before, &after, clock);
        lost.extend(self.carry(&mut next, &succession));
        self.editing.remark = Remark::of_edit(findings, lost);

        // An edit that changes nothing keeps the document, and with it the run, and is no step.
        let edited = now.document.with_instance(after, clock);
        if edited.text != now.document.text {
            next.document = Rc::new(edited);
        }
        if next.document != now.document || next.entries != now.entries {
            self.history.record(next, deeds::of_edit(edit, &before));
        }
        Ok(())
    }

    /// Has all that names a part of the instance follow an edit. Says which settings could not.
    pub(super) fn carry(&mut self, next: &mut Version, edit: &Succession) -> Option<String> {
        next.entries.retain(|entry| !fields::has_new_value(&entry.field, edit));
        next.entries.retain_mut(|entry| carry_entry(entry, edit));
        next.rules_set_aside.retain_mut(|entry| carry_entry(entry, edit));
        if let Some(typing) = &mut self.typing
            && !carry_entry(typing, edit)
        {
            self.typing = None;
        }
        carry_start(&mut next.shelved, edit);
        let dropped = carry_options(&mut next.options, edit);
        if dropped.is_empty() {
            return None;
        }
        Some(format!("Explore has lost {}.", list(dropped)))
    }

    /// Undoes or redoes.
    fn travel(&mut self, step: fn(&mut History)) {
        let before = self.history.current().cloned();
        step(&mut self.history);
        self.editing.remark = None;
        self.editing.new_rule = None;
        self.follow(before);
    }

    /// Keeps the selection on the same thing, now that the document may be another.
    pub(super) fn follow(&mut self, before: Option<Rc<Document>>) {
        self.editing.to_connect = None;
        let editing = &self.editing;
        let has_selection = editing.selection != Selection::Nothing || editing.several.is_some();
        if !has_selection || before.as_ref() == self.history.current() {
            return;
        }
        let old = before.and_then(|document| document.instance().cloned()).unwrap_or_default();
        let new = self.instance().cloned().unwrap_or_default();
        let edit = Succession::new(&old, &new);
        self.editing.selection = self.editing.selection.carried(&edit);
        if let Some(several) = &mut self.editing.several {
            for thing in several.iter_mut() {
                *thing = thing.carried(&edit);
            }
            several.retain(|&thing| thing != Selection::Nothing);
        }
    }

    /// A new rule's editor lasts while its constraint is selected, and is still a table.
    pub(super) fn close_stale_rule(&mut self) {
        let Some(id) = self.editing.new_rule else { return };
        let is_selected = self.editing.selection == Selection::Constraint(id);
        if !is_selected || self.instance().is_none_or(|instance| !instance[id].rules().is_empty()) {
            self.editing.new_rule = None;
        }
    }

    /// Whether `thing` is still there. A click can end after its target has been deleted.
    fn has(&self, thing: Selection) -> bool {
        self.instance().is_some_and(|instance| thing.exists_in(instance))
    }

    fn select(&mut self, selection: Selection) {
        if self.has(selection) {
            self.editing.selection = selection;
            self.editing.several = None;
        }
    }

    fn select_several(&mut self, things: Vec<Selection>) {
        self.editing.selection = Selection::Nothing;
        self.editing.several = Some(things);
    }
}

/// Has `entry` name the same box after an edit. Returns whether that box is still there.
fn carry_entry(entry: &mut Entry, edit: &Succession) -> bool {
    let Some(field) = fields::carried(&entry.field, edit) else { return false };
    entry.field = field;
    true
}
