//! The package in a course system.

use std::cell::Cell;
use std::rc::Rc;

use dpop_homework::{Class, Homework, Marker};

use super::moodle::{Player, SCORE, STATUS, Server};
use super::tab::{Tab, link_of};
use crate::homework::action::{Action, Arrival};
use crate::homework::course::Session;
use crate::homework::sitting;
use crate::questions;
use crate::questions::testing::{FakeStorage, Learner, phases};

/// A course with one activity of five questions, and a learner's browser.
struct Course {
    link: String,
    server: Rc<Server>,
    storage: Rc<FakeStorage>,
    launches: Cell<u32>,
}

impl Course {
    fn new() -> Self {
        let server = Rc::new(Server::default());
        server.begin_attempt();
        let link = link_of(&[("triangle.lp", phases("tree"))]);
        Self { link, server, storage: Rc::default(), launches: Cell::new(0) }
    }

    fn load_into(&self, player: &Rc<Player>) -> Tab {
        self.launches.set(self.launches.get() + 1);
        let (session, launch) =
            Session::begin(Box::new(player.clone()), self.launches.get()).unwrap();
        let mut tab = Tab::empty(&self.link, self.storage.clone());
        tab.session = Some(session);
        tab.act(Action::Arrive(Arrival::Course(launch)));
        tab
    }

    fn launch(&self, mode: &str) -> Tab {
        self.load_into(&Player::open(&self.server, "s-17", mode))
    }

    fn standing(&self) -> String {
        format!("{} {}", self.server.value(SCORE), self.server.value(STATUS))
    }
}

fn close(mut tab: Tab) {
    tab.session.as_mut().unwrap().finish();
}

fn numbers(tab: &Tab) -> String {
    tab.sitting().problems[0].lp.clone()
}

#[test]
fn every_commit_has_the_running_score_and_the_last_answer_completes() {
    let course = Course::new();
    let mut tab = course.launch("normal");
    assert_eq!(course.standing(), "0 incomplete");
    for expected in ["20 incomplete", "40 incomplete", "60 incomplete", "80 incomplete"] {
        tab.earn_point();
        assert_eq!(course.standing(), expected);
    }
    tab.answer_rightly();
    assert_eq!(course.standing(), "100 completed");
}

#[test]
fn work_goes_on_in_another_browser_and_its_hand_in_proves_the_score() {
    let mut course = Course::new();
    let mut first = course.launch("normal");
    first.earn_point();
    first.pick("a3");
    first.type_in("the number", "9");
    first.press(questions::Action::Check);
    let first_numbers = numbers(&first);
    close(first);

    course.storage = Rc::default();
    let mut second = course.launch("normal");
    assert_eq!((second.sheet().number, numbers(&second)), (2, first_numbers));
    second.earn_point();
    second.skip_rest();
    assert_eq!(course.standing(), "30 completed");

    second.act(Action::Sitting(sitting::Action::SaveHandIn));
    let marker = Marker::new(Homework::decode(&course.link).unwrap(), Rc::new(|| 0.0)).unwrap();
    let mut class = Class::default();
    class.add(&marker, "proof", &second.saved.unwrap().bytes);
    assert_eq!(class.roster(&Default::default()).marks()[1][..4], ["s-17", "1.5", "5", "30"]);
}

#[test]
fn a_score_that_an_outage_has_swallowed_is_sent_again_at_the_end() {
    let course = Course::new();
    let mut tab = course.launch("normal");
    course.server.is_down.set(true);
    tab.earn_point();
    course.server.is_down.set(false);
    tab.skip_rest();
    assert_eq!(course.standing(), "20 completed");
}

#[test]
fn an_outage_at_the_end_is_mended_by_sending_again_and_by_the_next_launch() {
    let course = Course::new();
    let mut tab = course.launch("normal");
    course.server.is_down.set(true);
    tab.earn_point();
    tab.skip_rest();
    course.server.is_down.set(false);
    assert_eq!(course.standing(), "0 incomplete");
    tab.act(Action::Sitting(sitting::Action::SendAgain));
    assert_eq!(course.server.grade(), 20.0);

    close(tab);
    course.launch("normal");
    assert_eq!(course.standing(), "20 completed");
}

#[test]
fn without_a_network_the_page_says_so_and_sends_everything_later() {
    let course = Course::new();
    let mut tab = course.launch("normal");
    course.server.is_offline.set(true);
    tab.earn_point();
    tab.skip_rest();
    assert!(tab.sitting().is_unsent);
    course.server.is_offline.set(false);
    tab.act(Action::Sitting(sitting::Action::SendAgain));
    assert!(!tab.sitting().is_unsent);
    assert_eq!(course.standing(), "20 completed");
}

#[test]
fn the_browsers_copy_outlasts_an_outage_and_is_only_for_its_learner() {
    let course = Course::new();
    let mut tab = course.launch("normal");
    course.server.is_down.set(true);
    tab.earn_point();
    close(tab);
    course.server.is_down.set(false);

    let other = Rc::new(Server::default());
    other.begin_attempt();
    assert_eq!(course.load_into(&Player::open(&other, "s-18", "normal")).sheet().number, 1);
    assert_eq!(course.launch("normal").sheet().number, 2);
    assert_eq!(course.standing(), "20 incomplete");
}

#[test]
fn a_preview_or_a_launch_without_credit_spends_nothing_and_gives_nothing_away() {
    let course = Course::new();
    let mut preview = course.launch("browse");
    preview.skip_rest();
    close(preview);
    assert!(course.server.attempts.borrow()[0].is_empty() && course.storage.is_empty());

    let mut real = course.launch("normal");
    real.earn_point();
    let no_credit = Player::open(&course.server, "s-17", "normal");
    no_credit.give("cmi.core.credit", "no-credit");
    for mut trial in [course.launch("browse"), course.load_into(&no_credit)] {
        assert_ne!(numbers(&trial), numbers(&real));
        trial.skip_rest();
        close(trial);
    }
    assert_eq!(course.standing(), "20 incomplete");
}

#[test]
fn a_review_shows_the_attempt_and_changes_nothing() {
    let course = Course::new();
    let mut tab = course.launch("normal");
    tab.earn_point();
    tab.skip_rest();
    let before = course.server.attempts.borrow().clone();
    let review = course.launch("review");
    assert_eq!(review.sitting().final_mark(), tab.sitting().final_mark());
    close(review);
    assert_eq!(*course.server.attempts.borrow(), before);
}

#[test]
fn a_new_attempt_has_new_numbers_and_the_old_one_can_still_be_saved() {
    let course = Course::new();
    let mut first = course.launch("normal");
    let first_numbers = numbers(&first);
    first.earn_point();
    first.skip_rest();
    course.server.begin_attempt();
    let mut second = course.launch("normal");
    assert_eq!(second.sheet().number, 1);
    assert_ne!(numbers(&second), first_numbers);
    assert_eq!(course.server.grade(), 20.0);

    first.act(Action::Sitting(sitting::Action::SaveHandIn));
    second.act(Action::Sitting(sitting::Action::SaveEarlier));
    assert_eq!(second.saved, first.saved);
}

#[test]
fn a_reload_of_the_package_alone_goes_on_in_the_same_session() {
    let course = Course::new();
    let player = Player::open(&course.server, "s-17", "normal");
    course.load_into(&player).earn_point();
    course.load_into(&player).earn_point();
    assert_eq!(course.standing(), "40 incomplete");
}

#[test]
fn a_stale_tab_takes_back_neither_the_score_nor_completed() {
    let course = Course::new();
    let mut first = course.launch("normal");
    let mut stale = course.launch("normal");
    first.earn_point();
    first.skip_rest();
    stale.press(questions::Action::Skip);
    assert!(stale.questions().is_finished());
    close(stale);
    assert_eq!(course.standing(), "20 completed");
    assert_eq!(course.server.statuses.borrow()[1..], ["completed", "completed"]);
}

#[test]
fn of_two_launches_at_once_only_the_later_goes_on() {
    let course = Course::new();
    let players = [(); 2].map(|()| Player::open(&course.server, "s-17", "normal"));
    let [mut earlier, mut later] = players.each_ref().map(|player| course.load_into(player));
    later.earn_point();
    earlier.press(questions::Action::Skip);
    assert!(earlier.sitting().error.as_ref().unwrap().contains("another tab"));
    assert_eq!(course.launch("normal").sheet().number, 2);
}

#[test]
fn a_completed_attempt_keeps_its_score_when_the_package_is_replaced() {
    let mut course = Course::new();
    let mut tab = course.launch("normal");
    tab.earn_point();
    tab.skip_rest();
    course.link = link_of(&[("tree.lp", phases("tree"))]);
    course.launch("normal").skip();
    assert_eq!(course.standing(), "20 completed");
}

#[test]
fn a_learner_is_known_by_their_identifier_or_else_their_name() {
    for (id, name, expected) in [("7", "Seven", "7"), (" ", "Seven", "Seven"), ("", "", "learner")]
    {
        let course = Course::new();
        let player = Player::open(&course.server, id, "normal");
        player.give("cmi.core.student_name", name);
        assert_eq!(course.load_into(&player).sitting().hand_in().student, expected);
        assert_eq!(course.storage.is_empty(), id != "7");
    }
}
