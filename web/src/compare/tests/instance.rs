//! Comparing on the open instance.

use std::rc::Rc;

use dpop_engine::Tab;
use dpop_formats::Mode;
use dpop_model::{Algorithm, Contender};

use super::user::{User, example};
use crate::compare::action::Action;
use crate::compare::form::Edit;
use crate::document::Document;
use crate::workspace::Navigation;

#[test]
fn an_instance_has_a_row_and_a_bar_for_each_contender() {
    let mut user = User::new();
    user.open("=evil.lp", example("triangle.lp"));
    user.wait();
    assert_eq!(user.state.progress(), "Finished: 7 runs.");
    assert!(user.cells().iter().map(|cells| &cells[1]).eq(["45"; 7]));
    assert_eq!(user.results().charts()[0].svg(None).matches("<rect").count(), 7);
    assert!(user.results().csv().contains("'=evil.lp,dpop,optimal,45"));
}

#[test]
fn a_faulty_instance_is_refused() {
    let mut user = User::new();
    user.open("faulty.lp", "variable(x");
    user.wait();
    assert!(user.error().starts_with("error: "));
    assert!(!user.state.is_running);
}

#[test]
fn a_blank_drawing_has_no_results() {
    let mut user = User::of("triangle.lp");
    user.shell.document = Some(Rc::new(Document::blank("drawing.lp".to_owned(), None)));
    user.notice_shell();
    assert!(user.state.shown.results.is_none());
    assert_eq!(user.starts, 1);
}

#[test]
fn a_row_opens_in_explore_and_the_results_await_the_users_return() {
    let mut user = User::of("meetings.lp");
    let rows = user.rows();
    assert_eq!(rows.len(), 7);
    assert!(rows[0].starts_with("ASP-DPOP (rules) 13 3 15 45 27 8 2 "), "{}", rows[0]);

    user.act(Action::Explore(Contender::of(Algorithm::Odpop), None));
    let Some(Navigation::Show(view, Tab::Table)) = user.navigations.pop() else { panic!() };
    assert_eq!(view.mode, Mode::Explore);
    assert_eq!(view.options.algorithm, Algorithm::Odpop);
    user.shell.options = view.options;
    user.set_shown(false);

    user.set_shown(true);
    assert_eq!(user.state.progress(), "Finished: 7 runs.");
    assert_eq!(user.rows(), rows);
    assert_eq!(user.starts, 1);
}

#[test]
fn another_instance_is_compared_once_compare_is_shown() {
    let mut user = User::of("meetings.lp");
    user.set_shown(false);
    user.open("infeasible.lp", example("infeasible.lp"));
    assert_eq!(user.starts, 1);
    user.set_shown(true);
    user.wait();
    assert_eq!(user.rows().iter().filter(|row| row.contains("no solution")).count(), 7);
}

#[test]
fn another_memory_limit_is_compared_at_once_but_a_change_to_the_form_waits_for_run() {
    let mut user = User::of("triangle.lp");
    user.shell.memory /= 2;
    user.notice_shell();
    user.wait();
    assert_eq!(user.starts, 2);

    user.edit(Edit::Contender(Contender::of(Algorithm::Afb), false));
    assert_eq!(user.state.progress(), "Finished: 7 runs. The settings have changed since.");
    assert!(!user.state.is_current());
    user.act(Action::Run);
    assert_eq!(user.state.progress(), "Finished: 6 runs.");
    assert!(user.state.is_current());
}

#[test]
fn results_arrive_as_they_finish_and_stop_keeps_them_and_the_rest_can_follow() {
    let mut user = User::new();
    user.open("power-13.lp", example("power-13.lp"));
    user.wait_for(6);
    assert_eq!(user.state.progress(), "Run 7 of 7: AFB");
    user.act(Action::Stop);
    assert_eq!(user.state.progress(), "Stopped after 6 of 7 runs.");
    assert_eq!(user.rows().len(), 6);
    user.act(Action::Resume);
    assert_eq!(user.state.progress(), "Finished: 7 runs.");
    assert!(user.rows()[6].starts_with("AFB out of time"), "{}", user.rows()[6]);
}

#[test]
fn leaving_compare_stops_the_runs() {
    let mut user = User::new();
    user.open("triangle.lp", example("triangle.lp"));
    user.wait_for(2);
    user.set_shown(false);
    user.set_shown(true);
    assert_eq!(user.state.progress(), "Stopped after 2 of 7 runs.");
}

#[test]
fn a_run_that_kills_its_worker_fails_alone() {
    let mut user = User::new();
    user.open("triangle.lp", example("triangle.lp"));
    user.wait_for(2);
    user.act(Action::WorkerDied("It has died.".into()));
    assert_eq!(user.state.progress(), "Finished: 7 runs.");
    assert!(user.results().runs[2].details().contains("It has died."));
    assert_eq!(user.cells().iter().filter(|cells| cells[1] == "45").count(), 6);
}

#[test]
fn a_worker_that_never_starts_is_not_tried_again() {
    let mut user = User::new();
    user.open("triangle.lp", example("triangle.lp"));
    user.act(Action::WorkerNotStarted("It has not started.".into()));
    assert_eq!(user.error(), "It has not started.");
    assert_eq!(user.state.progress(), "Stopped after 0 of 7 runs.");
    assert_eq!(user.starts, 1);
}
