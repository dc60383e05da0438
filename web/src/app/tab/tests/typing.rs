//! What is on screen is what is solved.

use dpop_engine::ExportRequest;
use dpop_formats::Field;
use dpop_layout::Point;
use dpop_model::{AgentId, ConstraintId, Preset, VarId};

use super::user::{FIRST, TRIANGLE, User, assert_has, cell, link_to};
use crate::app::state::Action;
use crate::draw::Action::{Apply, Commit, Discard, New, Redo, Select, ShowRule, Undo};
use crate::draw::{Edit, Selection};
use crate::explore::Delivery;

const RULE: &str = "x1_cons_x2(88,A,B) :- value(x1,A), value(x2,B).";

fn with_new_drawing() -> User {
    let mut user = User::of(TRIANGLE);
    user.draw(New);
    user.edit(Edit::AddAgent(Point::new(0.0, 0.0)));
    user.edit(Edit::AddAgent(Point::new(200.0, 0.0)));
    user.edit(Edit::Connect(AgentId(0), AgentId(1)));
    user
}

#[test]
fn what_is_half_typed_goes_to_the_drawing_that_it_was_typed_in() {
    let cases = [
        (cell(0, 0), "88", "x1_cons_x2(88,0,0)"),
        (Field::Domain(vec![VarId(0)]), "0..8", "value(x1,0..8)"),
        (Field::Rule(FIRST), RULE, RULE),
        (Field::Title, "Mine", "title(\"Mine\")"),
        (Field::Agent(AgentId(0)), "ann", "agent(ann)"),
    ];
    for (field, typed, written) in cases {
        for is_by_link in [false, true] {
            let mut user = with_new_drawing();
            user.half_type(field.clone(), typed);
            if is_by_link {
                user.follow(&link_to(TRIANGLE))
            } else {
                user.go(-1)
            }
            // The browser reports the box as left only when it is taken off the page.
            user.draw(Commit);
            user.tab.keep();
            assert_eq!(user.text(), TRIANGLE);
            assert_has(user.run(), "is 45.");
            let [draft] = &user.drafts()[..] else { panic!("{:?}", user.drafts()) };
            assert_has(&draft.lp, written);
            user.go(if is_by_link { -1 } else { 1 });
            assert_has(user.text(), written);
        }
    }
}

#[test]
fn a_box_that_the_next_instance_lacks_does_no_harm() {
    let one = "variable(x). value(x,0..1). constraint(f). scope(f,x). f(1,0). f(2,1).";
    let mut user = User::of(one);
    user.follow(&link_to(TRIANGLE));
    let last = ConstraintId(2);
    user.half_type(Field::Cell(last, (1, 1)), "88");
    user.go(-1);
    user.draw(Commit);
    user.enter(Field::Cell(last, (1, 1)), "99");
    user.edit(Edit::SetUtility(last, (1, 1), "99".to_owned()));
    user.edit(Edit::Fill(last, Preset::Zero));
    assert_eq!(user.text(), one);
    assert_has(&user.drafts()[0].lp, "(88,1,1)");
}

#[test]
fn a_refused_cell_stays_marked_until_it_is_mended() {
    let mut user = User::of(TRIANGLE);
    user.enter(cell(0, 0), "1O");
    user.enter(cell(0, 1), "6");
    user.enter(Field::Constraint(FIRST), "renamed");
    user.enter(Field::Domain(vec![VarId(0)]), "-1..1");
    user.reload();
    assert_eq!(user.cells(), "0|0|1O|6|20|3");
    let left_out = user.tab.state.draw.left_out().unwrap();
    assert_eq!(left_out.heading("run"), "One entry was refused, and is not in this run.");
    assert_has(&left_out.details, "“1O” is not a number");
    assert_has(&left_out.details, "the cell x1 = 0, x2 = 0 of renamed is still 5.");

    user.draw(Discard(cell(1, 0)));
    assert_eq!((user.cells(), user.tab.state.draw.left_out()), ("0|0|5|6|20|3".into(), None));
    user.draw(Undo);
    assert_eq!(user.shown(&cell(1, 0)), "1O");
    user.enter(cell(1, 0), "10");
    assert_eq!((user.cells(), user.tab.state.draw.left_out()), ("0|0|10|6|20|3".into(), None));
}

#[test]
fn a_refused_cell_can_be_mended_in_the_text() {
    let mut user = User::of(TRIANGLE);
    user.enter(cell(0, 0), "1O");
    user.enter(cell(0, 1), "2O");
    user.type_text(&TRIANGLE.replace("x1_cons_x2(5,0,0)", "x1_cons_x2(10,0,0)"));
    assert_eq!(user.cells(), "10|2O|20|3");
}

#[test]
fn a_paste_and_a_fill_take_the_place_of_what_was_typed() {
    let mut user = User::of(TRIANGLE);
    user.enter(cell(1, 1), "many");
    user.half_type(cell(0, 0), "7");
    user.edit(Edit::Paste(FIRST, (0, 0), "5\t2".to_owned()));
    user.draw(Commit);
    assert_eq!(user.cells(), "5|2|20|many");
    user.edit(Edit::Fill(FIRST, Preset::Zero));
    assert_eq!((user.cells(), user.tab.state.draw.left_out()), ("0|0|0|0".into(), None));
}

#[test]
fn a_saved_file_says_which_version_it_is() {
    let mut user = User::of(TRIANGLE);
    let broken = format!("{TRIANGLE}variable(");
    user.type_text(&broken);
    let name = "a.lp".to_owned();
    let text = user.text().to_owned();
    let wanted = ExportRequest::Instance { name, text, format: "xcsp".to_owned() };
    user.act(Action::Export(wanted, Delivery::Download));
    user.act(Action::SaveDocument);
    user.draw(Undo);
    user.act(Action::SaveDocument);
    user.enter(cell(0, 0), "1O");
    user.act(Action::SaveDocument);
    let [export, typed, whole, refused] = &user.saved[..] else { panic!() };
    assert_has(&export.1, "The text has an error. This file is of the drawing.");
    assert_eq!(typed.0, broken);
    assert_has(&typed.1, "as it was typed, with its error");
    assert_eq!(*whole, (TRIANGLE.to_owned(), String::new()));
    assert_has(&refused.1, "One entry was refused, and is not in this file.");
}

#[test]
fn a_rule_that_is_not_applied_survives_another_instance_and_a_discard() {
    let mut user = User::of(TRIANGLE);
    let rule = Field::Rule(FIRST);
    user.draw(Select(Selection::Constraint(FIRST)));
    user.draw(ShowRule(FIRST, true));
    assert_eq!(
        user.tab.state.draw.left_out().unwrap().heading("run"),
        "A rule is not in this run."
    );
    user.half_type(rule.clone(), "x1_cons_x2(");
    user.follow(&link_to(TRIANGLE));
    assert_eq!(user.tab.state.draw.left_out(), None);
    user.draw(Undo);
    assert_eq!(user.shown(&rule), "x1_cons_x2(");
    user.half_type(rule.clone(), RULE);
    user.draw(Discard(rule.clone()));
    assert_eq!(user.tab.state.draw.left_out(), None);
    user.draw(Undo);
    user.draw(Apply(rule));
    assert_has(user.text(), RULE);
    user.draw(Redo);
    assert_eq!(user.notice(), "There is nothing to redo.");
}
