//! A setting lives as long as what it names, and can be undone.

use dpop_engine::{Example, Input};
use dpop_formats::{Draft, Field, Link, Mode, read_settings, write_settings};
use dpop_layout::Point;
use dpop_model::{AgentId, Algorithm, Comparison, Contender, Schedule, VarId};
use dpop_solver::change_algorithm;

use super::user::{TRIANGLE, User, assert_has, cell};
use crate::app::state::Action;
use crate::draw::Action::{Redo, Undo};
use crate::draw::{Edit, Selection};
use crate::generate::view_of_new;
use crate::workspace::Navigation;

fn with_start(start: &str) -> User {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| change_algorithm(options, Algorithm::Mgm));
    user.choose(|options| drop(options.parameters.insert("start".into(), start.into())));
    user
}

fn start(user: &User) -> Option<&str> {
    user.options().parameters.get("start").map(String::as_str)
}

/// Opens another instance as Generate does.
fn generate(user: &mut User) {
    let state = &user.tab.state;
    let view = view_of_new(state.mode, user.options(), state.compare.as_deref());
    let draft = Draft::new("new.lp".into(), "variable(p;q). value((p;q),5..6).".into());
    user.act(Action::Open(Input::Draft(draft.encode(), view.encode().unwrap())));
}

#[test]
fn undo_takes_back_what_was_last_done_and_says_what() {
    let mut user = User::of(TRIANGLE);
    user.enter(cell(0, 0), "88");
    user.run();
    user.choose(|options| options.root = Some("a2".into()));
    user.draw(Undo);
    assert_eq!(user.notice(), "Undid the change of the root.");
    assert_eq!((&user.options().root, user.shown(&cell(0, 0))), (&None, "88".into()));
    user.draw(Undo);
    assert_eq!(user.notice(), "Undid the change to the cell x1 = 0, x2 = 0 of x1_cons_x2.");
    assert_has(user.run(), "is 45.");
    user.draw(Redo);
    user.draw(Redo);
    user.act(Action::Open(Example::named("tree.lp").unwrap().input()));
    user.draw(Undo);
    assert_eq!(user.options().root.as_deref(), Some("a2"));
}

#[test]
fn the_root_and_the_order_follow_a_rename_and_go_only_with_their_agent() {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| {
        options.root = Some("a2".into());
        options.order = vec!["a3".into(), "a1".into()];
    });
    user.enter(Field::Agent(AgentId(1)), "Room B");
    user.enter(Field::Agent(AgentId(2)), "carol");
    user.edit(Edit::Remove(Selection::Agent(AgentId(0))));
    assert_eq!(user.options().root.as_deref(), Some("Room B"));
    assert_eq!(user.options().order, ["carol"]);
    assert_has(user.remark(), "Explore has lost the place of a1 in the order.");
    user.run();
    user.draw(Undo);
    assert_eq!(user.options().order, ["carol", "a1"]);
}

#[test]
fn the_start_stays_when_the_algorithm_changes() {
    let mut user = with_start("0,1,0");
    user.choose(|options| change_algorithm(options, Algorithm::Mgm2));
    assert_eq!(start(&user), Some("0,1,0"));
    user.choose(|options| change_algorithm(options, Algorithm::Adopt));
    assert_eq!(start(&user), None);
    user.choose(|options| change_algorithm(options, Algorithm::Dsa));
    assert_eq!(start(&user), Some("0,1,0"));
}

#[test]
fn the_start_follows_its_variables() {
    let mut user = with_start("0,1,0");
    user.edit(Edit::AddAgent(Point::new(500.0, 0.0)));
    user.enter(Field::Variable(VarId(1)), "left, front");
    assert_eq!(start(&user), Some("x1=0,left_front=1,x3=0"));
    user.enter(Field::Domain(vec![VarId(0)]), "1..2");
    assert_has(user.remark(), "Explore has lost the start x1 = 0.");
    user.edit(Edit::RemoveVariable(VarId(2)));
    assert_eq!(start(&user), Some("left_front=1"));
    user.run();
}

#[test]
fn a_generated_instance_keeps_all_settings_but_those_that_name_the_old_one() {
    let mut user = with_start("0,1,0");
    user.choose(|options| {
        options.order = vec!["a3".into()];
        options.parameters.insert("rounds".into(), "3".into());
    });
    generate(&mut user);
    user.run();
    assert_eq!(write_settings(&user.options().parameters), r#"{"rounds":"3"}"#);
}

#[test]
fn compare_keeps_its_ticks_for_another_instance_and_drops_its_start() {
    let contenders = vec![Contender::of(Algorithm::Dsa), Contender::of(Algorithm::Mgm)];
    let mut comparison = Comparison { contenders, ..Comparison::default() };
    comparison.parameters.entry(Algorithm::Mgm).or_default().insert("start".into(), "x1=1".into());
    let openings = [generate, |user: &mut User| {
        user.act(Action::Open(Example::named("tree.lp").unwrap().input()))
    }];
    for open in openings {
        let mut user = User::of(TRIANGLE);
        user.act(Action::SetMode(Mode::Compare));
        user.act(Action::Navigate(Navigation::Settings(
            Mode::Compare,
            write_settings(&comparison),
        )));
        open(&mut user);
        let now: Comparison = read_settings(user.tab.state.compare.as_ref().unwrap()).unwrap();
        assert_eq!(now.contenders, comparison.contenders);
        assert!(now.parameters[&Algorithm::Mgm].is_empty());
    }
}

#[test]
fn the_seed_and_the_schedule_are_two_settings_which_a_link_keeps_apart() {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| {
        change_algorithm(options, Algorithm::Mgm2);
        options.set_all_chance(Some(5));
    });
    let overlapping = user.run();
    user.choose(|options| options.schedule = Schedule::InOrder);
    assert_eq!(user.run(), overlapping);
    let link = Link::decode(&user.tab.state.shareable().unwrap().link("").unwrap()).unwrap();
    assert_eq!((link.options.seed, link.options.schedule), (Some(5), Schedule::InOrder));

    assert_eq!(steps_of_adopt_after(Some(5)), steps_of_adopt_after(None));
}

/// The keys of ADOPT's steps, for a user who has set this `seed` before choosing ADOPT.
fn steps_of_adopt_after(seed: Option<u64>) -> Vec<String> {
    let mut user = User::of(TRIANGLE);
    user.choose(|options| options.seed = seed);
    user.choose(|options| change_algorithm(options, Algorithm::Adopt));
    user.tab.state.explore.run().unwrap().recording.keys.clone()
}
