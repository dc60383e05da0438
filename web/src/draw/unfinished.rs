//! What has been typed and is not in the instance: how a draft keeps it, and what the user is told.

use dpop_asp::Clock;
use dpop_formats::{Entry, Field};
use dpop_model::Instance;

use super::fields;
use super::history::Typed;
use super::state::State;

/// Why the instance is not all that Draw shows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LeftOut {
    cause: Cause,
    /// A line for each thing.
    pub details: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Cause {
    UnreadText,
    FaultyText,
    Entries(usize),
    Rule,
}

impl LeftOut {
    /// For something that is made of the instance, such as a "run" or a "link".
    pub(crate) fn heading(&self, thing: &str) -> String {
        match self.cause {
            Cause::UnreadText => {
                format!("The text is still being read. This {thing} is of the drawing.")
            }
            Cause::FaultyText => format!("The text has an error. This {thing} is of the drawing."),
            Cause::Entries(1) => format!("One entry was refused, and is not in this {thing}."),
            Cause::Entries(number) => {
                format!("{number} entries were refused, and are not in this {thing}.")
            }
            Cause::Rule => format!("A rule is not in this {thing}."),
        }
    }

    pub(crate) fn is_unread(&self) -> bool {
        self.cause == Cause::UnreadText
    }
}

/// What is wrong with an entry, and what counts in its place.
pub(super) fn describe(entry: &Entry, instance: &Instance) -> String {
    let place = fields::describe(&entry.field, instance);
    let refusal = entry.refusal.as_deref().unwrap_or_default();
    let state = match entry.field {
        Field::NewFormula => return format!("{refusal} So no constraint was added."),
        Field::Formula(_) => return format!("{refusal} So {place} has not been applied."),
        Field::Rule(_) => return format!("What was typed as {place} has not been applied."),
        Field::Cell(..) => {
            let number = fields::value(&entry.field, instance);
            if number.is_empty() { "forbidden".to_owned() } else { number }
        }
        _ => "as it was".to_owned(),
    };
    format!("{refusal} So {place} is still {state}.")
}

impl State {
    pub(crate) fn left_out(&self) -> Option<LeftOut> {
        let now = self.history.version()?;
        let mut entries = now.entries.clone();
        // A rule editor in which nothing has been typed also shows what is not in force.
        if let Some(id) = self.editing.new_rule
            && entries.iter().all(|entry| entry.field != Field::Rule(id))
        {
            entries.push(Entry { field: Field::Rule(id), text: String::new(), refusal: None });
        }
        let refused = entries.iter().filter(|entry| !matches!(entry.field, Field::Rule(_))).count();
        let cause = match &now.typed {
            Some(typed) if typed.is_read => Cause::FaultyText,
            Some(_) => Cause::UnreadText,
            None if refused > 0 => Cause::Entries(refused),
            None if !entries.is_empty() => Cause::Rule,
            None => return None,
        };
        let mut lines = Vec::new();
        if let Some(typed) = &now.typed
            && let Some(fault) = &typed.fault
            && let Some(first_line) = fault.text.lines().next()
        {
            lines.push(first_line.to_owned());
        }
        for entry in &entries {
            lines.push(describe(entry, self.instance()?));
        }
        Some(LeftOut { cause, details: lines.join("\n") })
    }

    /// The `rules` and the `entries` of a draft.
    pub(crate) fn unfinished(&self) -> (Vec<(String, String)>, Vec<Entry>) {
        let mut rules = Vec::new();
        let mut entries = Vec::new();
        let set_aside = self.history.version().map(|now| now.rules_set_aside.clone());
        for entry in self.entries().into_iter().chain(set_aside.unwrap_or_default()) {
            if let Field::Rule(id) = entry.field
                && let Some(instance) = self.instance()
            {
                rules.push((instance[id].name.to_string(), entry.text));
            } else {
                entries.push(entry);
            }
        }
        (rules, entries)
    }

    /// Brings back what a draft that has just been opened had left unfinished.
    pub(crate) fn restore(
        &mut self,
        typed: Option<String>,
        rules: Vec<(String, String)>,
        mut entries: Vec<Entry>,
        clock: &Clock,
    ) {
        // An instance is read on this thread only if there is need.
        let has_entries = !rules.is_empty() || !entries.is_empty();
        let instance = if has_entries { self.instance().cloned() } else { None };
        let instance = instance.unwrap_or_default();
        entries.retain(|entry| fields::exists(&entry.field, &instance));
        // The page went without warning while this was being typed.
        self.typing = entries.pop_if(|entry| entry.refusal.is_none());
        for (name, text) in rules {
            let id = instance.constraint_ids().find(|&id| instance[id].name.to_string() == name);
            if let Some(id) = id {
                entries.push(Entry { field: Field::Rule(id), text, refusal: None });
            }
        }
        let Some(now) = self.history.version_mut() else { return };
        now.entries = entries;
        now.typed = typed.map(|text| Typed { text: text.into(), fault: None, is_read: false });
        self.commit(clock);
    }
}
