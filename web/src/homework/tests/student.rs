//! A student who has the link.

use std::rc::Rc;

use dpop_engine::File;
use dpop_homework::{HandIn, describe_points};
use dpop_model::Algorithm;
use dpop_tutor::practice::{Exercise, Worth};

use super::tab::{Tab, frozen_link, link_of};
use crate::browser::file_input::PASTED;
use crate::homework::action::Action;
use crate::homework::sitting;
use crate::questions;
use crate::questions::testing::{FakeStorage, Learner, frozen, phases};

#[test]
fn a_student_does_two_problems_across_reloads_and_the_marks_agree() {
    let search = Exercise { algorithm: Some(Algorithm::Syncbb), ..Exercise::default() };
    let link = link_of(&[("triangle.lp", phases("tree")), ("tree.lp", search)]);
    let mut student = Tab::new(&link);
    student.begin("Zoë");
    student.earn_point();
    student = student.reloaded();
    assert_eq!(student.sheet().number, 2);
    let skipped = student.skip_rest();

    student.act(Action::Sitting(sitting::Action::NextProblem));
    student.is_asked("extend the path");
    let mut points = 1;
    while !student.questions().is_finished() {
        assert!(student.sitting().final_mark().is_none());
        student.earn_point();
        points += 1;
    }
    let asked = points + skipped;
    let mark = student.sitting().final_mark().cloned().unwrap();
    assert!(describe_points(mark.score).starts_with(&format!("{points} of {asked} points")));
    student = student.reloaded();
    assert_eq!(student.sitting().final_mark(), Some(&mark));
    student.act(Action::Sitting(sitting::Action::SaveHandIn));
    assert_eq!(student.sitting().status, "Saved hand-in-Zoë.txt.");

    let mut lecturer = Tab::new(&link);
    lecturer.act(Action::Receive(Ok(vec![student.saved.unwrap()])));
    let marks = lecturer.marking().roster().unwrap().unwrap().marks();
    assert_eq!(marks[1][..3], ["Zoë".to_owned(), points.to_string(), asked.to_string()]);
}

#[test]
fn a_second_press_of_next_problem_leaves_none_out() {
    let mut student = Tab::new(&frozen_link());
    student.begin("7");
    student.skip_rest();
    student.act(Action::Sitting(sitting::Action::NextProblem));
    student.act(Action::Sitting(sitting::Action::NextProblem));
    assert_eq!(student.sitting().current, 1);
}

#[test]
fn asking_for_a_hint_does_not_use_up_a_try_on_what_is_typed() {
    let mut student = Tab::new(&frozen("v2-homework.link"));
    student.begin("7");
    while !student.sheet().prompt.question.starts_with("Fill in") {
        student.skip();
    }
    for name in student.boxes() {
        student.type_in(&name, "99");
    }
    student.press(questions::Action::Check);
    student.type_in(&student.boxes()[0], "98");
    student.press(questions::Action::Hint);
    student.press(questions::Action::Hint);
    assert_eq!(student.sheet().worth, Worth::Half);
}

#[test]
fn a_name_must_say_something_and_not_too_much() {
    for name in ["", "  ", &"x".repeat(HandIn::MAX_NAME + 1)] {
        let mut tab = Tab::new(&frozen_link());
        tab.begin(name);
        assert!(tab.welcome().error.as_ref().unwrap().starts_with("Fill in the box"));
    }
}

#[test]
fn whoever_opens_the_link_on_a_shared_computer_is_asked_for_their_name() {
    let mut first = Tab::new(&frozen_link());
    first.begin("Student 1");
    first.earn_point();

    let mut second = first.opened_anew();
    assert_eq!(second.reloaded().welcome().typed_name, "");
    second.begin("Student 2");
    assert_eq!(second.sheet().number, 1);
    assert_eq!(first.reloaded().sheet().number, 2);

    // The link is pasted into the first student's own tab.
    first.act(Action::Navigate(None));
    assert_eq!(first.welcome().last_student.as_deref(), Some("Student 2"));
}

#[test]
fn two_students_share_a_browser() {
    let mut tab = Tab::new(&frozen_link());
    tab.begin("Student 1");
    tab.earn_point();
    tab.press(questions::Action::Hint);
    tab.act(Action::Receive(Ok(vec![File::new(PASTED, "notes")])));
    assert_eq!(tab.sheet().hints.len(), 1);

    tab.act(Action::Leave);
    assert_eq!(tab.welcome().typed_name, "");
    tab.begin("Student 2");
    assert_eq!(tab.sheet().number, 1);
    tab.act(Action::Leave);
    tab.begin(" student  1");
    assert_eq!(tab.sheet().number, 2);
}

#[test]
fn a_second_tab_catches_up_even_if_it_was_asleep_and_never_writes_over_later_work() {
    let mut first = Tab::new(&frozen_link());
    first.begin("7");
    let mut awake = first.reloaded();
    let mut asleep = first.reloaded();
    first.earn_point();
    first.earn_point();
    awake.act(Action::Sitting(sitting::Action::StoreChanged));
    assert_eq!(awake.sheet().number, 3);

    assert_eq!(asleep.sheet().number, 1);
    asleep.press(questions::Action::Skip);
    assert_eq!(asleep.sheet().number, 3);
    assert_eq!(first.reloaded().sheet().number, 3);
}

#[test]
fn work_that_finds_no_room_is_not_taken_back_to_what_is_stored() {
    let mut tab = Tab::new(&frozen_link());
    tab.begin("7");
    tab.storage.is_full.set(true);
    tab.skip();
    tab.skip();
    assert!(tab.sitting().is_unstored);
    assert_eq!(tab.sheet().number, 3);
}

#[test]
fn the_frozen_progress_opens() {
    for version in [1, 2] {
        let storage = Rc::new(FakeStorage::frozen(&format!("v{version}-homework-stored.json")));
        let mut tab = Tab::opened(&frozen(&format!("v{version}-homework.link")), storage, None);
        tab.act(Action::Continue);
        assert_eq!(tab.sheet().number, 2);
        assert_eq!(tab.sheet().hints.len(), 1);
    }
}

#[test]
fn a_link_that_is_cut_off_says_so() {
    let tab = Tab::new(&frozen_link()[..300]);
    assert!(tab.state.homework.unwrap_err().starts_with("this link is cut off"));
}
