//! The steps to a package, against the real engine.

use std::rc::Rc;

use dpop_engine::Job;
use dpop_homework::Homework;

use super::state::{Action, Command, State};
use crate::browser::download::Outcome;
use crate::homework::worker;
use crate::questions::testing::{FakeWorker, frozen};

fn packing() -> State {
    let homework = Homework::decode(&frozen("v1-homework.link")).unwrap();
    let mut state = State::default();
    let commands = state.update(Action::Pack(Rc::new(homework)));
    assert!(matches!(commands[..], [Command::CopySite]));
    assert_eq!(state.status, "Packing…");
    state
}

#[test]
fn the_copied_site_is_packed_and_saved() {
    let mut state = packing();
    let site = Some(("<title>".to_owned(), Vec::new()));
    let Some(Command::Start(job)) = state.update(Action::SiteCopied(site)).pop() else {
        panic!("nothing is packed");
    };
    let mut packer = FakeWorker::default();
    packer.send(Job::Homework(*job));
    let answer = worker::answer(packer.reply());
    let Some(Command::Download(zip)) = state.update(Action::Answer(answer)).pop() else {
        panic!("nothing is saved");
    };
    state.update(Action::Downloaded(zip.name, Outcome::Saved));
    assert_eq!(state.status, "Saved homework-scorm.zip.");
}

#[test]
fn a_site_that_cannot_be_fetched_is_reported() {
    let mut state = packing();
    assert!(state.update(Action::SiteCopied(None)).is_empty());
    assert!(state.status.starts_with("The page could not fetch its own files."));
}
