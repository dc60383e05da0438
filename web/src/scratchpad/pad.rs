//! The text in the scratchpad, and how it is kept.

use std::rc::Rc;

use super::shelf::{self, Kept, Storage};

/// One program as it is being changed.
#[derive(Clone)]
pub(super) struct Sheet {
    pub name: String,
    pub text: Rc<str>,
    /// What starting again leads to. It is empty for the user's own program.
    pub original: Rc<str>,
    origin: String,
    /// What this tab last read from the storage, or wrote to it.
    kept: Option<Kept>,
}

pub(super) struct Pad {
    storage: Rc<dyn Storage>,
    pub sheet: Sheet,
    /// What was replaced as a whole, the latest last.
    replaced: Vec<Sheet>,
    /// Whether the latest change was such a replacement.
    pub is_just_replaced: bool,
    /// False if the storage has refused the latest change.
    pub is_stored: bool,
}

impl Pad {
    /// Opens a program, with the latest changes that were made to it.
    pub(super) fn open(name: &str, original: &str, storage: Rc<dyn Storage>) -> Self {
        let origin = shelf::origin_of(original);
        let kept = shelf::kept(&origin, &*storage).into_iter().next();
        let text = kept.as_ref().map_or(original, |kept| &kept.content).into();
        let sheet = Sheet { name: name.to_owned(), text, original: original.into(), origin, kept };
        Self { storage, sheet, replaced: Vec::new(), is_just_replaced: false, is_stored: true }
    }

    /// All that the user has written, in any tab, the newest first.
    pub(super) fn list(&self) -> Vec<Kept> {
        let mut all = shelf::kept("", &*self.storage);
        all.retain(|kept| !kept.is_unchanged());
        all
    }

    pub(super) fn type_text(&mut self, text: &str) {
        // Deleting everything is as much of a loss as Clear.
        if text.trim().is_empty() && !self.sheet.text.trim().is_empty() {
            return self.replace(Sheet { text: text.into(), kept: None, ..self.sheet.clone() });
        }
        self.sheet.text = text.into();
        self.is_just_replaced = false;
        self.keep();
    }

    /// Goes back to the original. What was written stays among the kept programs.
    pub(super) fn start_again(&mut self) {
        let original = self.sheet.original.clone();
        let origin = shelf::origin_of(&original);
        self.replace(Sheet { text: original, origin, kept: None, ..self.sheet.clone() });
    }

    pub(super) fn take(&mut self, kept: Kept) {
        let origin = kept.origin().to_owned();
        let is_of_original = origin == shelf::origin_of(&self.sheet.original);
        let original = if is_of_original { self.sheet.original.clone() } else { "".into() };
        let name = if kept.name.is_empty() { "program.lp" } else { &kept.name }.to_owned();
        let text = kept.content.as_str().into();
        self.replace(Sheet { name, text, original, origin, kept: Some(kept) });
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.replaced.is_empty()
    }

    /// Brings back what was last replaced. What has been typed since stays among the kept programs.
    pub(super) fn undo(&mut self) {
        let Some(earlier) = self.replaced.pop() else { return };
        let undone = std::mem::replace(&mut self.sheet, earlier);
        self.is_just_replaced = false;
        // The note that the user had started again would otherwise be what the next visit opens.
        if let Some(note) = undone.kept.filter(Kept::is_unchanged)
            && Kept::load(&note.key, &*self.storage).as_ref() == Some(&note)
        {
            self.storage.remove(&note.key);
        }
        self.keep();
    }

    fn replace(&mut self, sheet: Sheet) {
        self.replaced.push(std::mem::replace(&mut self.sheet, sheet));
        self.is_just_replaced = true;
        self.keep();
    }

    /// Writes over only what this tab has seen. If another tab has changed that since, both are kept.
    fn keep(&mut self) {
        let Sheet { name, text, origin, kept, .. } = &mut self.sheet;
        let storage = &*self.storage;
        let is_as_seen = |seen: &&Kept| {
            Kept::load(&seen.key, storage).is_some_and(|now| now.content == seen.content)
        };
        let key = match kept.as_ref().filter(is_as_seen) {
            Some(seen) => seen.key.clone(),
            None => shelf::new_key(origin, storage),
        };
        let new = Kept::new(key, name, text, storage.now());
        self.is_stored = new.store(storage);
        if self.is_stored {
            *kept = Some(new);
        }
    }
}
