//! What the scratchpad says of a program that it runs.

use std::rc::Rc;

use super::user::User;
use crate::scratchpad::action::Action;

const ENDLESS: &str = "p(X) :- X = 1..99999, Y = 1..99999, Z = 1..99999, X*Y*Z < 0.";

#[test]
fn it_starts_empty_and_optimizes_what_is_typed_and_runs_that_again_on_the_next_visit() {
    let storage = Rc::default();
    let mut user = User::open("", &storage);
    assert_eq!(user.text(), "");
    assert_eq!(user.state.status(), "");
    user.run("bus; taxi; tram. :~ taxi. [9] #minimize{ 2 : bus; 2 : tram }.");
    assert_eq!(user.state.status(), "Optimization: 2. 2 optimal answer sets.");

    let mut later = User::open("", &storage);
    assert_eq!(later.state.status(), "Optimization: 2. 2 optimal answer sets.");
    later.act(Action::StartAgain);
    assert_eq!(later.state.status(), "");
    assert_eq!(later.state.evaluation, dpop_engine::Evaluation::default());
}

#[test]
fn a_changed_program_runs_on_the_next_visit_until_the_user_goes_back_to_the_original() {
    let original = "child(25). best(U + 20) :- child(U). #show best/1.";
    let storage = Rc::default();
    let mut user = User::open(original, &storage);
    assert!(user.state.evaluation.answers[0].contains("best(45)"));
    user.run(&original.replace("25", "70"));
    assert!(user.state.evaluation.answers[0].contains("best(90)"));

    let mut later = User::open(original, &storage);
    assert!(later.state.evaluation.answers[0].contains("best(90)"));
    later.act(Action::StartAgain);
    assert_eq!(later.text(), original);
    assert!(later.state.evaluation.answers[0].contains("best(45)"));
}

#[test]
fn an_error_is_marked_in_place_until_the_text_changes() {
    let mut user = User::open("", &Rc::default());
    user.run("a.\np(X) :- not q(X).");
    assert!(user.state.evaluation.fault.as_ref().unwrap().text.contains("unsafe"));
    let (start, _) = user.state.place_of_fault().unwrap();
    assert!(start >= "a.\n".len());

    user.type_text("a.");
    assert_eq!(user.state.place_of_fault(), None);
    assert!(user.state.status().ends_with("The program has changed since."));
}

#[test]
fn stop_ends_a_run() {
    let mut user = User::open("", &Rc::default());
    user.type_text(ENDLESS);
    user.start(Action::Run);
    assert_eq!(user.state.status(), "Running…");
    user.start(Action::Stop);
    assert_eq!(user.state.status(), "Stopped.");
    assert!(user.jobs.is_empty());
}

#[test]
fn a_new_run_does_not_wait_for_the_one_before() {
    let mut user = User::open("", &Rc::default());
    user.type_text(ENDLESS);
    user.start(Action::Run);
    user.type_text("a.");
    user.start(Action::Run);
    assert_eq!(user.jobs.len(), 1);
}

#[test]
fn the_death_of_the_worker_is_reported() {
    let mut user = User::open("a.", &Rc::default());
    user.start(Action::Run);
    user.act(Action::WorkerDied("It has died.".into()));
    assert_eq!(user.state.evaluation.fault.as_ref().unwrap().text, "It has died.");
    assert!(user.state.evaluation.answers.is_empty());
    assert!(!user.state.is_running);
}
