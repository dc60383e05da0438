//! No program is lost to Clear, to another tab, or to a change of the instance.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use super::pad::Pad;
use super::shelf::Storage;

#[derive(Default)]
struct Memory {
    entries: RefCell<BTreeMap<String, String>>,
    names: Cell<u32>,
}

impl Storage for Memory {
    fn keys(&self, prefix: &str) -> Vec<String> {
        self.entries.borrow().keys().filter(|key| key.starts_with(prefix)).cloned().collect()
    }

    fn load(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn store(&self, key: &str, text: &str) -> bool {
        self.entries.borrow_mut().insert(key.to_owned(), text.to_owned());
        true
    }

    fn remove(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }

    fn unique_name(&self) -> String {
        self.names.update(|names| names + 1);
        format!("{:04}", self.names.get())
    }

    /// Everything happens within one second, which is the hardest case for the order.
    fn now(&self) -> u64 {
        1_800_000_000
    }
}

fn open(original: &str, storage: &Rc<Memory>) -> Pad {
    Pad::open("program.lp", original, storage.clone())
}

fn listed(pad: &Pad) -> Vec<String> {
    pad.list().into_iter().map(|kept| kept.content).collect()
}

#[test]
fn a_stale_tab_does_not_overwrite_the_other() {
    let storage = Rc::default();
    let mut one = open("", &storage);
    one.type_text("a.");
    let mut two = open("", &storage);
    two.type_text("a. two.");
    one.type_text("a. o");
    one.type_text("a. one.");
    two.type_text("a. two. too.");
    assert_eq!(listed(&one), ["a. one.", "a. two. too."]);
}

#[test]
fn clearing_can_be_undone_and_keeps_the_program() {
    for clear in [Pad::start_again, |pad: &mut Pad| pad.type_text("")] {
        let storage = Rc::default();
        let mut pad = open("", &storage);
        pad.type_text("mine.");
        clear(&mut pad);
        assert_eq!((&*pad.sheet.text, &*open("", &storage).sheet.text), ("", ""));
        pad.undo();
        assert_eq!((&*pad.sheet.text, &*open("", &storage).sheet.text), ("mine.", "mine."));
        clear(&mut pad);
        pad.type_text("next.");
        assert_eq!(listed(&pad), ["next.", "mine."]);
    }
}

#[test]
fn a_changed_program_outlives_the_instance_that_it_came_from() {
    let storage = Rc::default();
    open("% Old title", &storage).type_text("% Old title\nmine.");
    let mut pad = open("% New title", &storage);
    assert_eq!(&*pad.sheet.text, "% New title");
    pad.take(pad.list().remove(0));
    pad.type_text("% Old title\nmine. more.");
    assert_eq!(listed(&pad), ["% Old title\nmine. more."]);
    pad.undo();
    assert_eq!(&*pad.sheet.text, "% New title");
}

#[test]
fn the_frozen_programs_are_listed() {
    let storage = Rc::new(Memory::default());
    for sample in [
        include_str!("../../../tests/frozen/v1-scratchpad.json"),
        include_str!("../../../tests/frozen/v1-kept-programs.json"),
    ] {
        let entries: BTreeMap<String, String> = dpop_formats::read_settings(sample).unwrap();
        storage.entries.borrow_mut().extend(entries);
    }
    let pad = open("", &storage);
    assert_eq!(&*pad.sheet.text, "% Newer\nb.");
    let headings: Vec<_> =
        listed(&pad).iter().map(|text| text.lines().next().unwrap().to_owned()).collect();
    assert_eq!(headings, ["% Newer", "% Older", "% Büro"]);
}
