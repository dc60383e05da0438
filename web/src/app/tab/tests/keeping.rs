//! No work is lost, and what users have stored opens.

use std::rc::Rc;

use dpop_engine::Input;
use dpop_formats::{Draft, Field, Link, Mode};
use dpop_model::{ConstraintId, Objective, VarId};

use super::browser::FakeBrowser;
use super::user::{TRIANGLE, User, assert_has, cell, link_to};
use crate::app::state::Action;
use crate::app::tab::host::Host;
use crate::browser::failure::Failure;
use crate::draw::Action::New;
use crate::draw::Edit;
use crate::explore::{self, RunState};

const OTHER: &str = "variable(x). value(x,0..1).";

#[test]
fn back_finds_an_edit_that_was_made_just_before_a_link() {
    for is_storage_full in [false, true] {
        let mut user = User::of(TRIANGLE);
        user.browser.storage.is_full.set(is_storage_full);
        user.enter(cell(0, 0), "1");
        user.tab.keep();
        user.enter(cell(0, 1), "2");
        user.follow(&link_to(OTHER));
        user.go(-1);
        assert_eq!(user.cells(), "1|2|20|3");
        user.enter(cell(1, 0), "4");
        user.reload();
        assert_eq!(user.cells(), "1|2|4|3");
        assert_eq!(user.drafts().len(), usize::from(!is_storage_full));
    }
}

fn choose_root(user: &mut User) {
    user.choose(|options| options.root = Some("a2".into()));
}

#[test]
fn forward_finds_an_option_that_was_chosen_just_after_a_link() {
    let mut user = User::of(OTHER);
    user.follow(&link_to(TRIANGLE));
    choose_root(&mut user);
    user.go(-1);
    assert_eq!(user.options().root, None);
    user.go(1);
    assert_eq!(user.options().root.as_deref(), Some("a2"));
}

#[test]
fn back_finds_an_option_that_was_chosen_just_before_a_link() {
    let first_visit = User::at_link("");
    let by_link = User::of(TRIANGLE);
    let mut edited = User::of(TRIANGLE);
    edited.enter(cell(0, 0), "1");
    let duplicated = User::in_browser(Rc::new(FakeBrowser::clone(&edited.browser)));
    for mut user in [first_visit, by_link, duplicated] {
        choose_root(&mut user);
        user.follow(&link_to(OTHER));
        user.go(-1);
        assert_eq!(user.options().root.as_deref(), Some("a2"));
    }
}

#[test]
fn a_link_that_is_followed_again_opens_as_it_was_written() {
    let mut user = User::of(TRIANGLE);
    assert_eq!(user.browser.fragment(), link_to(TRIANGLE));
    choose_root(&mut user);
    user.follow(&link_to(TRIANGLE));
    assert_eq!(user.options().root, None);
}

#[test]
fn what_is_opened_while_back_is_on_its_way_gets_a_draft_of_its_own() {
    let mut user = User::of(TRIANGLE);
    user.enter(Field::Title, "First");
    user.follow(&link_to(OTHER));
    user.start_going(-1);
    user.act(Action::Open(Input::Link(link_to(OTHER))));
    user.enter(Field::Title, "Second");
    user.tab.keep();
    let titles: Vec<_> = user.drafts().into_iter().map(|draft| draft.title).collect();
    assert_eq!(titles, ["First (3 agents, 3 constraints)", "Second (1 agent, 0 constraints)"]);
}

#[test]
fn a_page_that_comes_back_from_the_browsers_cache_follows_a_link() {
    let mut user = User::of(TRIANGLE);
    user.reload();
    user.half_type(Field::Title, "Mine");
    user.tab.leave();
    user.follow(&link_to(OTHER));
    assert_eq!(user.text(), OTHER);
}

#[test]
fn a_duplicated_tab_never_writes_to_the_other_tabs_draft() {
    let mut one = User::of(TRIANGLE);
    one.enter(cell(0, 0), "1");
    let mut two = User::in_browser(Rc::new(FakeBrowser::clone(&one.browser)));
    two.reload();
    two.enter(cell(0, 1), "2");
    one.enter(cell(0, 1), "3");
    for user in [&mut two, &mut one] {
        user.reload();
    }
    assert_eq!((one.cells(), two.cells()), ("1|3|20|3".into(), "1|2|20|3".into()));
    assert_eq!(one.drafts().len(), 2);
}

#[test]
fn a_panic_keeps_the_last_edit_and_what_was_half_typed() {
    let mut user = User::of(TRIANGLE);
    user.enter(cell(0, 0), "1");
    user.enter(cell(0, 1), "2");
    user.half_type(cell(1, 0), "4");
    user.tab.rescuer()();
    user.start_afresh();
    assert_eq!(user.cells(), "1|2|4|3");
    assert_has(user.text(), "x1_cons_x2(4,1,0)");
}

#[test]
fn a_panic_of_the_worker_is_called_our_fault() {
    let mut user = User::of(TRIANGLE);
    user.start(Action::Explore(explore::Action::Retry));
    user.act(Action::WorkerDied(Failure::Panic));
    let RunState::Failed(heading, advice) = &user.tab.state.explore.run_state else { panic!() };
    assert_has(heading, "a fault of ours");
    assert!(!format!("{heading}{advice}").contains("memory"));
}

#[test]
fn a_drawing_without_agents_keeps_its_settings_over_a_reload() {
    let mut user = User::of(TRIANGLE);
    user.draw(New);
    user.edit(Edit::SetObjective(Objective::Min));
    user.half_type(Field::Title, "Soon");
    user.reload();
    assert_eq!(user.tab.state.draw.left_out(), None);
    assert_eq!(
        (user.instance().objective, user.shown(&Field::Title)),
        (Objective::Min, "Soon".into())
    );
}

#[test]
fn a_stored_fact_that_a_rule_beats_opens_in_draw_with_the_error() {
    let text = "objective(min). variable(x). value(x,0..1). constraint(f). scope(f,x).
        f(0,A) :- value(x,A). f(10,0).";
    let mut link = Link::new(text.to_owned());
    link.options.root = Some("x".into());
    let link = link.encode().unwrap();
    let draft = Draft::new("mine.lp".into(), text.into()).encode();
    for input in [Input::Link(link.clone()), Input::Draft(draft, link)] {
        let mut user = User::of(TRIANGLE);
        user.act(Action::Open(input));
        user.reload();
        let typed = user.tab.state.draw.history.typed().unwrap();
        assert_eq!((user.tab.state.mode, &*typed.text), (Mode::Draw, text));
        assert_has(&typed.fault.as_ref().unwrap().text, "the fact `f(10,0)` would not count");
        user.type_text(&text.replace("value(x,A).", "value(x,A), A != 0."));
        assert_has(user.run(), "x = 1");
        assert_eq!(user.options().root.as_deref(), Some("x"));
    }
}

#[test]
fn the_frozen_draft_with_entries_opens_whole() {
    let draft = include_str!("../../../../../tests/frozen/v1-draft-entries.json");
    let mut user = User::of(TRIANGLE);
    user.act(Action::Open(Input::Draft(draft.to_owned(), String::new())));
    let entries = [
        (Field::Cell(ConstraintId(0), (0, 1)), "1O"),
        (Field::Domain(vec![VarId(0), VarId(1)]), "3..1"),
        (Field::Variable(VarId(1)), "x"),
        (Field::Title, "Half typed"),
    ];
    for (field, text) in entries {
        assert_eq!(user.shown(&field), text);
    }
    assert_eq!(user.instance().title.as_deref(), Some("Half typed"));
    let left_out = user.tab.state.draw.left_out().unwrap();
    assert_eq!(left_out.heading("run"), "3 entries were refused, and are not in this run.");
}

#[test]
fn a_reload_has_an_option_that_was_kept_after_the_reload_had_begun() {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| options.seed = Some(7));
    // The browser has read the entry by then, and ignores what the timer writes to it.
    let fragment = user.browser.fragment();
    let kept = user.browser.kept();
    user.tab.keep();
    user.browser.set_entry(&fragment, &kept, false);
    user.reload();
    assert_eq!(user.options().seed, Some(7));
}
