//! A lecturer who marks.

use std::rc::Rc;

use dpop_engine::File;
use dpop_homework::{HandIn, Homework, Roster};
use dpop_tutor::practice::Move;

use super::tab::{Tab, frozen_hand_ins, frozen_link};
use crate::homework::action::{Action, Arrival};
use crate::homework::{Visit, concerns, marking};
use crate::questions::testing::Learner;

const SAVE: Action = Action::Marking(marking::Action::Save);

fn roster(tab: &Tab) -> Roster {
    tab.marking().roster().unwrap().unwrap()
}

#[test]
fn hand_ins_add_up_and_closing_the_marks_leads_back_to_the_question() {
    let mut tab = Tab::new(&frozen_link());
    tab.begin("Trial");
    tab.skip();
    assert!(!tab.state.is_lecturer);
    tab.act(Action::Receive(Ok(frozen_hand_ins()[..2].to_vec())));
    tab.act(Action::Receive(Ok(frozen_hand_ins())));
    assert!(roster(&tab).summary().unwrap().starts_with("4 students marked"));
    assert!(roster(&tab).refused.is_empty());

    tab.act(SAVE);
    assert_eq!(tab.saved, Some(File::new("marks.csv", format!("\u{feff}{}", roster(&tab).csv()))));
    tab.act(Action::CloseMarks);
    assert_eq!(tab.sheet().number, 2);
    assert!(tab.state.is_lecturer);
}

#[test]
fn marks_that_are_not_saved_are_dropped_only_on_request() {
    let mut tab = Tab::new(&frozen_link());
    tab.act(Action::Receive(Ok(frozen_hand_ins()[..2].to_vec())));
    tab.act(SAVE);
    assert_eq!(tab.marking().describe_saving(), "Saved marks.csv.");
    assert!(!tab.state.has_unsaved_marks());

    tab.act(Action::Receive(Ok(frozen_hand_ins())));
    assert_eq!(tab.marking().describe_saving(), "Not saved yet.");
    for leaving in [Action::CloseMarks, Action::Navigate(None)] {
        tab.act(leaving);
        assert!(tab.marking().is_asking && tab.state.has_unsaved_marks());
        tab.act(Action::Marking(marking::Action::Stay));
    }
    tab.act(Action::DiscardMarks);
    assert_eq!(tab.welcome().typed_name, "");
}

#[test]
fn a_choice_can_be_changed_and_outlasts_later_hand_ins() {
    let homework = Homework::decode(&frozen_link()).unwrap();
    let rival = |name: &str, first: Move| {
        File::new(name, HandIn::new(&homework, "Ann", vec![vec![first]]).encode().unwrap())
    };
    let mut tab = Tab::new(&frozen_link());
    tab.act(Action::Receive(Ok(vec![rival("a.txt", Move::Hint), rival("b.txt", Move::Next)])));
    assert!(roster(&tab).conflicts[0].is_open());
    for file in ["a.txt", "b.txt"] {
        tab.act(SAVE);
        tab.act(Action::Marking(marking::Action::Choose(file.to_owned())));
        assert!(tab.state.has_unsaved_marks());
    }
    tab.act(Action::Receive(Ok(frozen_hand_ins())));
    let marks = roster(&tab).marks();
    assert_eq!((marks.len(), marks[1][8].as_str()), (1 + 5, "b.txt"));
    tab.act(Action::Marking(marking::Action::KeepAll("a.txt".to_owned())));
    assert_eq!(roster(&tab).marks().len(), 1 + 6);
}

#[test]
fn hand_ins_lead_only_to_an_assignment_that_the_browser_knows() {
    assert!(concerns(&frozen_hand_ins()));
    let advice = Visit::among_known(frozen_hand_ins(), |_| None).err().unwrap();
    assert!(advice.starts_with("It was handed in for “Week 5”. Open the link of that assignment"));

    let visit = Visit::among_known(frozen_hand_ins(), |_| Some(frozen_link())).unwrap();
    let mut tab = Tab::empty(&visit.fragment, Rc::default());
    tab.act(Action::Arrive(Arrival::Link { files: visit.files, student: None }));
    assert!(roster(&tab).summary().unwrap().starts_with("4 students marked"));
}
