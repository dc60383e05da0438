//! The first screen, and the values that a user tries by hand.

use dpop_engine::{Example, FIRST_STORY};
use dpop_formats::{Attempt, Link};
use dpop_model::{AgentId, Algorithm, VarId};
use dpop_solver::change_algorithm;

use super::user::{TRIANGLE, User, assert_has};
use crate::app::state::Action;
use crate::draw;
use crate::explore::{self, Move, Try};

const BAKERY: AgentId = AgentId(2);

fn click(agent: AgentId) -> Action {
    Action::Explore(explore::Action::Try(Try::Click(agent)))
}

fn go(movement: Move) -> Action {
    Action::Explore(explore::Action::Move(movement))
}

impl User {
    /// The values on screen, their total, and the best total so far.
    fn tried(&self) -> String {
        let score = self.tab.state.explore.trial.score().unwrap();
        format!("{}: {}, best {}", score.values.join(" "), score.tally.sum, score.best.sum)
    }

    fn is_on_first_screen(&self) -> bool {
        self.tab.state.explore.is_first_screen(self.tab.state.document().unwrap())
    }

    fn start_parameter(&self) -> Option<&str> {
        self.options().parameters.get("start").map(String::as_str)
    }
}

#[test]
fn a_first_visit_has_the_story_and_its_tour_takes_under_30_seconds() {
    let mut user = User::at_link("");
    assert!(user.text() == FIRST_STORY.text && user.is_on_first_screen());
    assert_eq!(user.tried(), "6 1 1 11 6: 7, best 7");
    user.act(go(Move::Tour));
    let mut milliseconds = 0;
    while user.tab.state.explore.cursor.playing {
        milliseconds += user.tab.state.explore.cursor.step_milliseconds();
        user.act(go(Move::Tick));
    }
    assert_eq!(
        (user.tab.state.explore.step_key().unwrap().as_str(), milliseconds),
        ("end", 24_000)
    );

    // The player stays once it has been used, and goes by its own pace again.
    user.act(go(Move::TogglePlay));
    assert!(!user.is_on_first_screen());
    assert_eq!(user.tab.state.explore.cursor.step_milliseconds(), 2200);
}

#[test]
fn values_and_the_best_of_them_survive_a_reload_a_link_and_back() {
    let mut user = User::at_link("");
    for _ in 0..3 {
        user.act(click(BAKERY));
    }
    user.act(click(AgentId(0)));
    let expected = "11 1 1 11 6: 10, best 4";
    assert_eq!(user.tried(), expected);
    assert_eq!(
        User::at_link(&user.tab.state.shareable().unwrap().link("").unwrap()).tried(),
        expected
    );
    user.reload();
    assert_eq!(user.tried(), expected);
    user.act(Action::OpenExample(Example::named("triangle.lp").unwrap().input()));
    assert_eq!(user.tried(), "0 0 0: 15, best 15");
    user.go(-1);
    assert_eq!(user.tried(), expected);
}

#[test]
fn a_stored_link_has_its_values_its_best_and_its_board() {
    let user = User::at_link(include_str!("../../../../../tests/frozen/v1-attempt.link").trim());
    assert_eq!(user.tried(), "2 1: 2, best 6");
    assert!(user.tab.state.explore.shows_board);
}

#[test]
fn values_that_do_not_suit_the_instance_are_dropped() {
    for values in [vec![0, 1], vec![0, 1, 2]] {
        let attempt = Some(Attempt { best: values.clone(), values });
        let link = Link { attempt, ..Link::new(TRIANGLE.to_owned()) };
        assert_eq!(User::at_link(&link.encode().unwrap()).tried(), "0 0 0: 15, best 15");
    }
}

#[test]
fn a_local_search_starts_from_the_users_values() {
    let mut user = User::of(TRIANGLE);
    user.act(click(AgentId(1)));
    user.choose(|options| change_algorithm(options, Algorithm::Mgm));
    assert_eq!(user.start_parameter(), Some("x1=0,x2=1,x3=0"));

    // Clicks may come faster than the worker answers, and the graph stays meanwhile.
    user.start(click(AgentId(0)));
    user.start(Action::Explore(explore::Action::Try(Try::Set(VarId(1), 0))));
    while user.answer_one() {
        assert!(user.tab.state.explore.run_on_screen().is_some());
    }
    assert_eq!(user.start_parameter(), Some("x1=1,x2=0,x3=0"));
    assert_has(user.run(), "total utility of 45");
    assert_has(user.run(), "No round did better than the start");

    user.draw(draw::Action::Undo);
    assert_has(user.tried(), "0 1 0: 33");
    user.choose(|options| drop(options.parameters.insert("start".to_owned(), "first".to_owned())));
    assert_has(user.tried(), "0 0 0: 15");
}

#[test]
fn going_to_the_end_before_a_click_is_answered_shows_the_end_of_the_new_run() {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| change_algorithm(options, Algorithm::Mgm));
    user.start(Action::Explore(explore::Action::Try(Try::Set(VarId(0), 1))));
    user.start(Action::Explore(explore::Action::Try(Try::Set(VarId(1), 0))));
    user.start(Action::Explore(explore::Action::Try(Try::Set(VarId(2), 0))));
    user.act(go(Move::To(usize::MAX)));
    assert_eq!(user.tab.state.explore.step_key().as_deref(), Some("end"));
    assert_has(user.run(), "total utility of 45");
}

#[test]
fn clicks_that_come_round_to_the_same_value_do_not_hide_a_typed_start() {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| change_algorithm(options, Algorithm::Mgm));
    user.start(click(AgentId(0)));
    user.act(click(AgentId(0)));
    user.choose(|options| drop(options.parameters.insert("start".to_owned(), "1,1,1".to_owned())));
    assert_has(user.tried(), "1 1 1: 9");
}

#[test]
fn values_are_scored_anew_after_an_edit_unless_it_changes_a_domain() {
    let mut user = User::of(TRIANGLE);
    user.act(click(AgentId(0)));
    assert_eq!(user.tried(), "1 0 0: 45, best 45");
    user.type_text(&TRIANGLE.replace("(5,0,0)", "(6,0,0)"));
    assert_eq!(user.tried(), "1 0 0: 46, best 46");
    user.type_text(&TRIANGLE.replace("0..1", "0..2"));
    assert_eq!(user.tried(), "0 0 0: 15, best 15");
}

#[test]
fn a_run_that_is_stopped_can_be_tried_first_and_is_made_on_going_on() {
    for algorithm in Algorithm::all().filter(|&it| !dpop_solver::descriptor(it).has_start()) {
        let mut user = User::of(TRIANGLE);
        user.choose(|options| change_algorithm(options, algorithm));
        user.start(Action::Explore(explore::Action::Retry));
        user.act(Action::Stop);
        user.act(Action::Explore(explore::Action::TryFirst));
        user.act(click(AgentId(1)));
        assert!(user.tab.state.explore.run().is_none());
        assert_eq!(user.tried(), "0 1 0: 33, best 33");
        user.act(go(Move::Next(None)));
        assert!(user.tab.state.explore.run().is_some() && user.tab.state.explore.cursor.step == 1);
        assert_eq!(user.tried(), "0 1 0: 33, best 33");
    }
}
