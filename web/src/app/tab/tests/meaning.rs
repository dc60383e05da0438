//! A constraint keeps its meaning.

use dpop_formats::Field;
use dpop_layout::Point;
use dpop_model::{AgentId, ConstraintId, Objective, Preset, VarId};

use super::user::{FIRST, TRIANGLE, User, assert_has, cell};
use crate::draw::Action::{CountInWholeNumbers, New};
use crate::draw::Edit;

const SECOND: ConstraintId = ConstraintId(1);

fn three_agents(preset: Preset) -> User {
    let mut user = User::of(TRIANGLE);
    user.draw(New);
    for x in [0.0, 200.0, 400.0] {
        user.edit(Edit::AddAgent(Point::new(x, x * x / 400.0)));
    }
    user.edit(Edit::Connect(AgentId(0), AgentId(1)));
    user.edit(Edit::Fill(FIRST, preset));
    user.edit(Edit::Connect(AgentId(1), AgentId(2)));
    user.edit(Edit::Connect(AgentId(0), AgentId(2)));
    user
}

fn domain(variables: &[usize]) -> Field {
    Field::Domain(variables.iter().copied().map(VarId).collect())
}

#[test]
fn different_survives_new_domains_a_reload_and_a_link() {
    let mut user = three_agents(Preset::Different);
    // In between, the domains have no value in common, so the cells do not show the pattern.
    user.enter(domain(&[0]), "red, green, blue");
    user.reload();
    user.enter(domain(&[1]), "red, green, blue");
    let link = user.tab.state.shareable().unwrap().link("").unwrap();
    user.follow(&link);
    user.enter(domain(&[2]), "red, green, blue");
    assert_eq!(user.cells(), "|0|0|0||0|0|0|");
    let result = user.run();
    for colour in ["red", "green", "blue"] {
        assert_eq!(result.matches(colour).count(), 1, "{result}");
    }
    user.enter(domain(&[0, 1, 2]), "red, green, blue, pink");
    assert_eq!(user.cells(), "|0|0|0|0||0|0|0|0||0|0|0|0|");
}

#[test]
fn equal_survives_a_domain_that_is_changed_in_the_text() {
    let mut user = three_agents(Preset::Equal);
    user.enter(cell(0, 0), "4");
    user.enter(cell(1, 1), "");
    let text = user.text().replace("0..1", "0..2");
    user.type_text(&text);
    assert_eq!(user.cells(), "4||||||||0");
}

#[test]
fn a_stored_table_with_just_the_cells_of_different_stays_so() {
    let mut user = User::of(
        "variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)). f(3,0,1). f(0,1,0).",
    );
    user.enter(domain(&[0, 1]), "0..2");
    assert_eq!(user.cells(), "|3|0|0||0|0|0|");
    assert_has(user.remark(), "f had just the cells of Different, and stays so.");
}

#[test]
fn what_an_edit_does_besides_is_said() {
    let mut user = three_agents(Preset::Different);
    user.enter(cell(0, 0), "1");
    assert_has(user.remark(), "x1_cons_x2 is no longer Different.");
    user.enter(domain(&[0]), "0");
    assert_has(user.remark(), "This dropped 1 forbidden cell");

    let mut user = User::of(include_str!("../../../../../static/examples/colouring.lp"));
    user.enter(domain(&[0]), "red, green, blue, pink");
    assert_has(
        user.remark(),
        "The rules of wa_nt and wa_sa allow no combination with a new value.",
    );

    let mut user = User::of("variable(x). value(x,0..2). initial_value(x,2).");
    user.enter(domain(&[0]), "0..1");
    assert_has(user.remark(), "x has lost its initial value, 2.");
}

const TWO: &str = "variable(x;y). value((x;y),0..1).
constraint(f). scope(f,(x;y)). f(5,0,0). f(1,0,1). f(1,1,0). f(1,1,1).
constraint(g). scope(g,(x;y)). g(0,0..1,0..1).
";
const RULE: &str = "g(2*A + B,A,B) :- value(x,A), value(y,B).";

#[test]
fn a_decimal_counts_beside_a_rule() {
    let mut user = User::of(TWO);
    user.enter(Field::Rule(SECOND), RULE);
    user.enter(cell(0, 0), "50.5");
    assert_has(user.run(), "is 50.5.");
    assert_eq!(user.shown(&Field::Rule(SECOND)), RULE);
    user.enter(cell(0, 0), "0.25");
    user.reload();
    assert_has(user.run(), "is 4.");
    assert_eq!(user.shown(&Field::Rule(SECOND)), RULE);
    user.enter(cell(0, 0), "1");
    assert_has(user.text(), RULE);
    assert!(!user.text().contains("decimals"));
}

#[test]
fn a_rule_counts_whole_numbers_whatever_decimals_there_are_or_were() {
    for last in ["1", "1.5"] {
        let mut user = User::of(TWO);
        user.enter(cell(0, 0), "1.5");
        user.enter(cell(0, 0), last);
        user.enter(Field::Rule(SECOND), RULE);
        assert_has(user.run(), "is 4.");
    }
}

#[test]
fn a_stored_rule_in_hundredths_keeps_its_unit_until_the_user_changes_that() {
    let mut user = User::of(&format!("decimals(2). {}", TWO.replace("g(0,0..1,0..1).", RULE)));
    user.enter(cell(0, 0), "0.001");
    assert_has(user.run(), "is 0.04.");
    assert_eq!(user.shown(&Field::Rule(SECOND)), RULE);
    assert_eq!(dpop_engine::rule_places(user.instance(), SECOND), 2);
    user.draw(CountInWholeNumbers(SECOND));
    assert_has(user.run(), "is 3.01.");
}

#[test]
fn a_rule_that_reads_a_table_never_misses_a_number() {
    let reading = "g(U + 1,A,B) :- f(U,A,B).";
    let mut user = User::of(&format!(
        "{} constraint(h). scope(h,x). h(0,0..1).",
        TWO.replace("g(0,0..1,0..1).", reading)
    ));
    user.enter(Field::Cell(ConstraintId(2), (0, 0)), "0.5");
    assert_has(user.run(), "is 11.5.");
    user.enter(cell(0, 0), "5.5");
    assert_has(user.tab.state.draw.left_out().unwrap().details, "reads the numbers of f");
}

#[test]
fn an_edit_after_which_a_rule_would_beat_a_fact_is_refused() {
    let text =
        "variable(x). value(x,0..1). constraint(f). scope(f,x). f(0,A) :- value(x,A). f(9,1).";
    let mut user = User::of(text);
    user.edit(Edit::SetObjective(Objective::Min));
    assert_has(user.remark(), "the fact `f(9,1)` would not count");
    assert_eq!(user.text(), text);

    let mut user = User::of(&TWO.replace("g(0,0..1,0..1).", "g(U,A,B) :- f(U,A,B). g(7,0,0)."));
    user.enter(cell(0, 0), "9");
    assert_has(user.tab.state.draw.left_out().unwrap().details, "`g(7,0,0)` would not count");
}

#[test]
fn a_rule_in_whole_numbers_cannot_read_tenths_even_through_a_helper() {
    for rule in ["g(U,A,B) :- f(U,A,B).", "g(U,A,B) :- copy(U,A,B)."] {
        let mut user = User::of(&format!("decimals(1). {TWO} copy(U,A,B) :- f(U,A,B)."));
        user.edit(Edit::SetRules(SECOND, rule.to_owned(), 0));
        assert_has(user.remark(), "reads numbers that count in units of 0.1");
    }
}
