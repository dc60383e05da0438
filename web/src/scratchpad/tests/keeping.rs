//! No program is lost to Clear, to another tab, or to a change of the instance.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::user::{Memory, User};
use crate::scratchpad::action::Action;
use crate::workspace::Navigation;

#[test]
fn a_stale_tab_does_not_overwrite_the_other() {
    let storage = Rc::default();
    let mut one = User::open("", &storage);
    one.type_text("a.");
    let mut two = User::open("", &storage);
    two.type_text("a. two.");
    one.type_text("a. o");
    one.type_text("a. one.");
    two.type_text("a. two. too.");
    assert_eq!(one.listed(), ["a. one.", "a. two. too."]);
}

#[test]
fn a_listed_program_opens_as_another_tab_has_left_it() {
    let storage = Rc::default();
    let mut one = User::open("", &storage);
    let mut two = User::open("", &storage);
    two.type_text("two.");
    let listed = one.list().remove(0);
    two.type_text("two. too.");
    one.act(Action::ToggleList);
    one.act(Action::Choose(listed));
    assert_eq!(one.text(), "two. too.");
    assert_eq!(one.state.status(), "1 answer set.");
    assert!(one.state.listed.is_none());
}

#[test]
fn clearing_can_be_undone_and_keeps_the_program() {
    let ways_to_clear: [fn() -> Action; 2] = [|| Action::StartAgain, || Action::Type("".into())];
    for clear in ways_to_clear {
        let storage = Rc::default();
        let mut user = User::open("", &storage);
        user.type_text("mine.");
        user.act(clear());
        assert!(user.state.is_just_replaced);
        assert_eq!(user.text(), "");
        assert_eq!(User::open("", &storage).text(), "");

        user.act(Action::Undo);
        assert_eq!(user.text(), "mine.");
        assert_eq!(User::open("", &storage).text(), "mine.");

        user.act(clear());
        user.type_text("next.");
        assert_eq!(user.listed(), ["next.", "mine."]);
    }
}

#[test]
fn what_is_typed_belongs_to_the_program_that_it_was_typed_in() {
    let storage = Rc::default();
    let mut user = User::open("a.", &storage);
    user.act(Action::StartAgain);
    user.type_text("a. mine.");
    user.turn_to("b.");
    assert_eq!(user.text(), "b.");
    assert!(!user.state.can_undo());
    user.turn_to("a.");
    assert_eq!(user.text(), "a. mine.");
}

#[test]
fn a_changed_program_outlives_the_instance_that_it_came_from() {
    let storage = Rc::default();
    User::open("% Old title", &storage).type_text("% Old title\nmine.");
    let mut user = User::open("% New title", &storage);
    assert_eq!(user.text(), "% New title");
    let old = user.list().remove(0);
    user.act(Action::Choose(old));
    user.type_text("% Old title\nmine. more.");
    assert_eq!(user.listed(), ["% Old title\nmine. more."]);
    user.act(Action::Undo);
    assert_eq!(user.text(), "% New title");
}

#[test]
fn a_program_that_cannot_be_kept_can_be_downloaded() {
    let storage = Rc::new(Memory::default());
    let mut user = User::open("", &storage);
    user.type_text("a.");
    storage.is_full.set(true);
    user.type_text("a. b.");
    assert!(user.state.is_storage_full);
    user.act(Action::Download);
    let Some(Navigation::Save(name, text)) = user.navigation.take() else { panic!() };
    assert_eq!(name, "program.lp");
    assert_eq!(text, "a. b.");

    storage.is_full.set(false);
    user.type_text("a. b. c.");
    assert!(!user.state.is_storage_full);
    assert_eq!(user.listed(), ["a. b. c."]);
}

#[test]
fn the_frozen_programs_are_listed() {
    let storage = Rc::new(Memory::default());
    for sample in [
        include_str!("../../../../tests/frozen/v1-scratchpad.json"),
        include_str!("../../../../tests/frozen/v1-kept-programs.json"),
    ] {
        let entries: BTreeMap<String, String> = dpop_formats::read_settings(sample).unwrap();
        storage.entries.borrow_mut().extend(entries);
    }
    let mut user = User::open("", &storage);
    assert_eq!(user.text(), "% Newer\nb.");
    let texts = user.listed();
    let headings: Vec<&str> = texts.iter().map(|text| text.lines().next().unwrap()).collect();
    assert_eq!(headings, ["% Newer", "% Older", "% Büro"]);
}
