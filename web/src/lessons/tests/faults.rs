//! A lecturer's own file, and what the user is told when a lesson cannot be had.

use super::user::User;
use crate::lessons::action::{Action, Wanted};
use crate::lessons::file::File;

/// Picks a file whose page asks for `request`, in UTF-16 and with the line ends of Notepad.
fn upload(user: &mut User, request: &str) {
    let lines = [
        "\u{feff}title = 'Mine'",
        "[[page]]",
        "instance = 'variable(x). value(x,1..3). constraint(f). scope(f,x). f(A*A,A) :- value(x,A).'",
        &format!("text = 'The best is {request}.'"),
        "question = { text = 'Which x?', answer = '{value x}' }",
    ];
    let bytes: Vec<u8> = lines.join("\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    user.act(Action::Take(File::read("mine.toml", &bytes)));
}

#[test]
fn a_lecturers_own_lesson_runs_and_a_fault_in_it_is_named() {
    let mut user = User::default();
    upload(&mut user, "{value y}");
    assert_eq!(user.error(), "mine.toml: page 1: in `{value y}`, `y` is not a variable");
    assert!(user.is_list_open);

    upload(&mut user, "{optimum}");
    assert_eq!(user.error(), "");
    assert_eq!(user.taken().page().text, "The best is 9.");
    assert!(user.answer("3"));
    assert!(user.storage.progress["Mine"].is_finished);
    assert!(user.state.next_lesson().is_none());
}

#[test]
fn a_file_that_is_no_lesson_leaves_the_open_one_alone() {
    let mut user = User::taking("Pseudo-trees");
    user.act(Action::Take(File::read("notes.toml", b"title = ")));
    assert!(user.error().starts_with("notes.toml: "));
    assert_eq!(user.heading(), "Pseudo-trees · 1 of 6");
}

#[test]
fn what_cannot_be_fetched_is_named() {
    let mut user = User::default();
    user.is_offline = true;
    user.open_list();
    assert!(user.error().starts_with("The list of lessons could not be fetched."));
    user.act(Action::Open(Some(Wanted::File("4-value.toml"))));
    assert_eq!(user.error(), "4-value.toml: it could not be fetched");

    user.is_offline = false;
    user.open_list();
    assert_eq!(user.error(), "");
}

#[test]
fn the_death_of_the_worker_is_reported_in_the_list() {
    let mut user = User::default();
    user.act(Action::Open(None));
    user.start(Action::Take(user.listed("Search")));
    assert!(user.state.is_preparing());
    user.act(Action::WorkerDied("It has died.".into()));
    assert_eq!(user.error(), "8-search.toml: It has died.");
    assert!(user.is_list_open);
    assert!(!user.state.is_preparing());
}
