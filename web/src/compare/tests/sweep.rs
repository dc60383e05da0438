//! Sweeps, and the settings that travel in links.

use dpop_engine::Input;
use dpop_formats::{Draft, Link, Mode, read_plain};
use dpop_model::{Algorithm, Contender};

use super::user::{User, example};
use crate::compare::action::{Action, Subject};
use crate::compare::form::Edit;
use crate::generate::view_of_new;
use crate::workspace::Navigation;

/// About to run the first experiment with these numbers of variables, and two seeds.
fn about_to_sweep(values: &str) -> User {
    let mut user = User::new();
    user.act(Action::TurnTo(Subject::Sweep));
    user.edit(Edit::Values(values.into()));
    user.edit(Edit::Seeds("2".into()));
    user
}

/// With four contenders, and so 16 runs.
fn after_small_sweep() -> User {
    let mut user = about_to_sweep("4, 6");
    for algorithm in [Algorithm::PhDpop, Algorithm::Odpop] {
        user.edit(Edit::Contender(Contender::of(algorithm), false));
    }
    user.act(Action::Run);
    assert_eq!(user.state.progress(), "Finished: 16 runs.");
    user
}

#[test]
fn a_sweep_goes_on_past_a_limit_and_means_cover_only_solved_runs() {
    let mut user = about_to_sweep("16 2");
    user.shell.memory = 1 << 20;
    user.notice_shell();
    user.edit(Edit::Seconds("1000000".into()));
    user.tick_only(&[Algorithm::Afb, Algorithm::Dpop]);
    user.act(Action::Run);
    assert_eq!(user.state.progress(), "Finished: 8 runs.");
    assert_eq!(user.error(), "");
    let mut rows = Vec::new();
    for cells in user.cells() {
        rows.push(format!("{}|{}|{}|{}", cells[0], cells[1], cells[2], cells[5]));
    }
    assert_eq!(
        rows,
        ["16|DPOP|0 of 2, out of memory|–", "16|AFB|2 of 2|–", "2|DPOP|2 of 2|6", "2|AFB|2 of 2|–"]
    );

    let results = user.results();
    let charts = results.charts();
    let solved = charts[1].svg(Some("<b>"));
    assert!(solved.contains("DPOP at 16: 0<"));
    assert!(solved.contains("DPOP at 2: 100<"));
    assert!(solved.contains("&lt;b&gt;"));
    let largest = charts[2].svg(Some("<b>"));
    assert!(!largest.contains("at 16"));
    assert!(!largest.contains("AFB"));
    assert!(results.subject().contains("agents ≤ 5"));
    assert_eq!(results.csv().lines().count(), 1 + 8);
}

#[test]
fn a_mistake_is_named_on_run_and_stays_out_of_the_link() {
    let mut user = about_to_sweep("4");
    let settings = user.shell.settings.clone();
    user.edit(Edit::Values("4, many".into()));
    assert_eq!(user.error(), "");
    user.act(Action::Run);
    assert_eq!(user.error(), "Values: “many” is not a number.");
    assert_eq!(user.shell.settings, settings);
    assert_eq!(user.starts, 0);
    user.edit(Edit::Values("4, 5".into()));
    assert_eq!(user.error(), "");
}

#[test]
fn each_subject_keeps_what_was_typed_and_found_for_it() {
    let mut user = after_small_sweep();
    user.edit(Edit::Seconds("soon".into()));
    user.open("triangle.lp", example("triangle.lp"));
    user.act(Action::TurnTo(Subject::OpenInstance));
    assert_eq!(user.state.shown.form.seconds, "5");
    assert_eq!(user.state.progress(), "Finished: 7 runs.");
    user.act(Action::TurnTo(Subject::Sweep));
    assert_eq!(user.state.shown.form.seconds, "soon");
    assert_eq!(user.results().runs.len(), 16);
}

#[test]
fn a_sweep_goes_on_behind_the_other_modes() {
    let mut user = about_to_sweep("4");
    user.start(Action::Run);
    user.set_shown(false);
    user.wait();
    assert_eq!(user.state.progress(), "Finished: 12 runs.");
}

#[test]
fn a_link_runs_its_sweep_at_once() {
    let author = after_small_sweep();
    let mut reader = User::new();
    reader.follow_link(author.shell.settings.as_ref().unwrap());
    assert_eq!(reader.state.progress(), "Finished: 16 runs.");
    assert_eq!(reader.state.shown.form.values, "4, 6");
}

#[test]
fn a_link_that_cannot_be_read_is_named() {
    let mut user = User::new();
    user.follow_link(r#"{"contenders":7}"#);
    assert!(user.error().starts_with("The link's settings could not be read."));
}

#[test]
fn a_late_echo_of_the_settings_is_not_taken_for_a_link() {
    let mut user = about_to_sweep("4");
    user.start(Action::Edit(Edit::Values("4, 1".into())));
    let late = user.shell.clone();
    user.start(Action::Edit(Edit::Values("4, 12".into())));
    user.start(Action::Follow(late));
    user.notice_shell();
    assert_eq!(user.state.shown.form.values, "4, 12");
    assert_eq!(user.starts, 0);
}

#[test]
fn a_row_opens_the_instance_of_its_value() {
    let mut user = after_small_sweep();
    user.act(Action::Explore(Contender::of(Algorithm::HDpop), Some(6.0)));
    let Some(Navigation::Open(Input::Draft(draft, view))) = user.navigations.pop() else {
        panic!("no instance was opened");
    };
    let draft = Draft::decode(&draft).unwrap();
    assert_eq!(draft.name, "random-1.lp");
    assert_eq!(read_plain(&draft.lp, None).unwrap().variables.len(), 6);
    assert_eq!(Link::decode(&view).unwrap().options.algorithm, Algorithm::HDpop);
}

#[test]
fn what_is_generated_from_a_sweep_is_compared_at_once_by_those_that_are_ticked() {
    let mut user = after_small_sweep();
    let view = view_of_new(Mode::Compare, &user.shell.options, user.shell.settings.as_deref());
    user.shell.settings = view.compare;
    user.open("colouring.lp", example("colouring.lp"));
    user.wait();
    assert_eq!(user.state.shown.form.subject, Subject::OpenInstance);
    assert_eq!(user.state.progress(), "Finished: 4 runs.");
}
