//! A formula is kept as it was typed, and is always what is solved.

use dpop_formats::{Field, read_text, write_lp};
use dpop_layout::Point;
use dpop_model::{AgentId, ConstraintId, Objective, Preset, VarId};

use super::user::{FIRST, TRIANGLE, User, assert_has, cell};
use crate::draw::Action::{New, Redo, Select, SelectAll, Undo};
use crate::draw::{Edit, Selection};

const SECOND: ConstraintId = ConstraintId(1);

/// Four agents whose variables have the values 0 to 2, and a constraint between the first two.
fn with_edge(text: &str) -> User {
    let mut user = User::of(TRIANGLE);
    user.draw(New);
    for x in [0.0, 200.0, 400.0, 600.0] {
        user.edit(Edit::AddAgent(Point::new(x, x * x / 400.0)));
    }
    user.enter(domain(&[0, 1, 2, 3]), "0..2");
    user.edit(Edit::Connect(AgentId(0), AgentId(1)));
    user.enter(formula(FIRST), text);
    user
}

fn formula(id: ConstraintId) -> Field {
    Field::Formula(vec![id])
}

fn domain(variables: &[usize]) -> Field {
    Field::Domain(variables.iter().copied().map(VarId).collect())
}

/// Each constraint's formula. It checks that the text, which is what is solved, says the same.
#[track_caller]
fn formulas(user: &User) -> Vec<&str> {
    let loaded = read_text("a.lp", user.text()).unwrap();
    assert_eq!(loaded.warnings, [], "{}", user.text());
    assert_eq!(write_lp(&loaded.instance), write_lp(user.instance()));
    user.instance().constraints.iter().map(|one| one.formula.as_deref().unwrap_or("")).collect()
}

fn refusals(user: &User) -> String {
    user.tab.state.draw.left_out().map(|left_out| left_out.details).unwrap_or_default()
}

#[test]
fn it_survives_undo_a_reload_and_a_link() {
    let typed = "3*x1  +x2 if abs( x1-x2 )>=2 else False";
    let mut user = with_edge(typed);
    user.draw(Undo);
    assert_eq!(formulas(&user), [""]);
    user.draw(Redo);
    user.reload();
    assert_eq!(formulas(&user), [typed]);
    let mut other = User::of(user.text());
    assert_eq!(other.shown(&formula(FIRST)), typed);
    assert_has(other.run(), "is 6.");
}

#[test]
fn it_follows_renames() {
    let mut user = with_edge("sum(v * x1 for v in [1, x2]) + len('x1')");
    let steps = [
        ("Salle é", "sum(v * Salle é for v in [1, x2]) + len('x1')"),
        ("a-b", "sum(v * `a-b` for v in [1, x2]) + len('x1')"),
        ("v", "sum(v * `v` for v in [1, x2]) + len('x1')"),
        ("if", "sum(v * `if` for v in [1, x2]) + len('x1')"),
        ("`\"\\", r#"sum(v * `\`"\\` for v in [1, x2]) + len('x1')"#),
        ("7", "sum(v * `7` for v in [1, x2]) + len('x1')"),
        ("max", "sum(v * max for v in [1, x2]) + len('x1')"),
    ];
    for (name, expected) in steps {
        user.enter(Field::Variable(VarId(0)), name);
        assert_eq!(formulas(&user), [expected]);
    }
    user.enter(Field::Constraint(FIRST), "My sum");
    assert_eq!(formulas(&user).len(), 1);
    assert_has(user.run(), "is 8.");
}

#[test]
fn a_value_gets_quotes_when_its_name_would_mean_something_else() {
    let mut user = with_edge("x1 != x2");
    user.enter(domain(&[0, 1]), "red, green");
    user.enter(formula(FIRST), "x1 == red or x2 == green");
    user.enter(Field::Variable(VarId(3)), "red");
    assert_eq!(formulas(&user), [r#"x1 == "red" or x2 == green"#]);
    user.enter(domain(&[0, 1]), "red, blue");
    assert_eq!(formulas(&user), [r#"x1 == "red" or x2 == "green""#]);
}

#[test]
fn it_follows_domains_or_refuses_those_that_it_fails_for() {
    for text in ["x1 * x2", "x1 * x2 // 1"] {
        let mut user = with_edge(text);
        user.enter(domain(&[0]), "1..5");
        assert_eq!((formulas(&user), user.remark()), (vec![text], ""));
        user.enter(domain(&[0, 1]), "red, green");
        assert_has(refusals(&user), &format!("The formula `{text}` of x1_cons_x2 would fail"));
        assert_has(user.run(), "is 10.");
    }
}

#[test]
fn it_keeps_its_meaning_through_decimals_and_objectives() {
    let mut user = with_edge("(x1 + x2) * 1 if x1 != x2 else False");
    user.enter(Field::NewFormula, "x3 * 3");
    user.enter(Field::NewFormula, "x4 / 4");
    assert_eq!((formulas(&user).len(), user.instance().decimals), (3, 2));
    assert_has(user.run(), "is 9.5.");
    user.enter(domain(&[3]), "4, 8");
    assert_eq!((formulas(&user).len(), user.instance().decimals), (3, 0));
    user.edit(Edit::SetObjective(Objective::Min));
    assert_eq!(formulas(&user), ["(x1 + x2) * 1 if x1 != x2 else False", "x3 * 3", "x4 / 4"]);
    assert_has(user.run(), "is 2.");
}

#[test]
fn the_scope_is_what_it_names() {
    let mut user = with_edge("x3 + x2 + x1");
    assert_eq!(user.remark(), "x1_cons_x2 is now on x1, x2, x3.");
    assert_eq!(user.shown(&Field::Constraint(FIRST)), "x1_cons_x2_cons_x3");
    assert_eq!(user.tab.state.draw.editing.selection, Selection::Constraint(FIRST));
    user.enter(formula(FIRST), "x4 - x2");
    assert_eq!(user.instance()[FIRST].scope, [VarId(1), VarId(3)]);
    user.edit(Edit::RemoveVariable(VarId(0)));
    assert_eq!(formulas(&user), ["x4 - x2"]);
    user.edit(Edit::RemoveVariable(VarId(0)));
    assert!(formulas(&user).is_empty());
}

#[test]
fn it_repeats_on_the_next_edge_until_a_table_is_filled() {
    let mut user = with_edge("abs(x2 - x1) >= 2");
    user.enter(Field::NewFormula, "5 * x1");
    user.enter(domain(&[2, 3]), "0..99999");
    user.edit(Edit::Connect(AgentId(3), AgentId(2)));
    user.edit(Edit::AddConstraint(vec![VarId(1)]));
    assert_eq!(formulas(&user), ["abs(x2 - x1) >= 2", "5 * x1", "abs(x4 - x3) >= 2", "5 * x2"]);

    user.edit(Edit::Remove(Selection::Constraint(ConstraintId(2))));
    user.enter(domain(&[2, 3]), "red, green");
    user.edit(Edit::Connect(AgentId(2), AgentId(3)));
    assert_has(user.remark(), "The last formula does not fit here, so this is a table.");
    user.edit(Edit::Fill(ConstraintId(3), Preset::Equal));
    user.edit(Edit::Connect(AgentId(0), AgentId(2)));
    assert_eq!((&formulas(&user)[3..], user.remark()), (&["", ""][..], ""));
}

#[test]
fn it_applies_to_a_selection() {
    let mut user = with_edge("");
    user.edit(Edit::Connect(AgentId(1), AgentId(2)));
    user.edit(Edit::AddConstraint(vec![VarId(3)]));
    user.draw(SelectAll);
    let all = Field::Formula(user.instance().constraint_ids().collect());
    user.enter(all.clone(), "x2 < x3");
    assert_eq!(formulas(&user), ["x1 < x2", "x2 < x3", ""]);
    assert_has(user.remark(), "more or fewer variables: x4_pref.");
    assert_eq!(user.shown(&all), "");

    let edges = Field::Formula(vec![FIRST, SECOND]);
    assert_eq!(user.shown(&edges), "x1 < x2");
    user.enter(edges.clone(), "x4 > 1");
    assert_has(refusals(&user), "over the variables of one of the selected constraints");
    user.enter(edges, "x1 + x2 <= x4");
    assert_eq!(formulas(&user), ["x1 + x2 <= x4", "x2 + x3 <= x4", ""]);
    assert_eq!(refusals(&user), "");
}

#[test]
fn a_refused_one_stays_in_its_box() {
    let mut user = with_edge("x1 < x2");
    user.enter(formula(FIRST), "x1 < x9");
    user.enter(Field::NewFormula, "1 + 1");
    user.reload();
    assert_eq!([user.shown(&formula(FIRST)), user.shown(&Field::NewFormula)], ["x1 < x9", "1 + 1"]);
    assert_has(refusals(&user), "At character 6, no variable or value is called `x9`.");
    assert_has(refusals(&user), "The formula names no variable. So no constraint was added.");
    assert_eq!(formulas(&user), ["x1 < x2"]);
    user.enter(formula(FIRST), "x1 > x2");
    user.enter(Field::NewFormula, "x3");
    assert_eq!([refusals(&user), user.shown(&Field::NewFormula)], ["", ""]);
}

#[test]
fn any_other_change_to_the_utilities_removes_it() {
    let rule = "x1_cons_x2(7,A,B) :- value(x1,A), value(x2,B).";
    let cases = [
        ("x1 + x2", Edit::Expand(FIRST)),
        ("x1 + x2", Edit::SetFormula(vec![FIRST], " ".to_owned())),
        ("x1 + x2", Edit::SetRules(FIRST, rule.to_owned(), 0)),
        ("x1 // 2 + x2", Edit::Fill(FIRST, Preset::Zero)),
        ("x1 // 2 + x2", Edit::SetUtility(FIRST, (0, 0), "9".to_owned())),
    ];
    for (text, edit) in cases {
        let mut user = with_edge(text);
        user.edit(edit);
        assert_eq!(formulas(&user), [""]);
    }
}

#[test]
fn it_is_not_shown_once_the_text_says_something_else() {
    let mut user = with_edge("x1 + x2");
    let text = format!("% Mine.\n{}", user.text());
    user.type_text(&text.replace("A + B", "A - B"));
    assert_eq!(user.shown(&formula(FIRST)), "");
    assert_has(&user.tab.state.document().unwrap().warnings, "not those that this formula gives");
    assert_has(user.run(), "is 2.");
    user.enter(formula(FIRST), "x1 * x2 // 1");
    assert_eq!(formulas(&user), ["x1 * x2 // 1"]);
    assert!(user.text().starts_with("% Mine.") && !user.text().contains("x1 + x2"));
}

#[test]
fn one_that_stands_alone_in_a_text_can_be_edited() {
    let mut user = User::of(
        r#"% Mine.
variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)). formula(f,"x // 1 + y")."#,
    );
    user.enter(domain(&[0]), "0..2");
    assert_eq!((formulas(&user), user.shown(&cell(2, 1))), (vec!["x // 1 + y"], "3".to_owned()));
    assert!(user.text().starts_with("% Mine."));
}

#[test]
fn a_line_between_agents_with_several_variables_asks_which() {
    let mut user = with_edge("x1 != x2");
    user.edit(Edit::AddVariable(AgentId(2)));
    let text = user.text().to_owned();
    for answer in [Select(Selection::Nothing), Redo] {
        user.edit(Edit::Connect(AgentId(2), AgentId(0)));
        assert_eq!(user.tab.state.draw.editing.to_connect, Some([AgentId(2), AgentId(0)]));
        user.draw(answer);
        assert_eq!((user.tab.state.draw.editing.to_connect, user.text()), (None, &*text));
    }
    user.edit(Edit::Connect(AgentId(2), AgentId(0)));
    user.edit(Edit::AddConstraint(vec![VarId(0), VarId(4)]));
    assert_eq!(formulas(&user), ["x1 != x2", "x1 != x5"]);
}

#[test]
fn a_rule_that_compares_a_function_term_is_refused_and_a_link_to_one_opens_to_be_mended() {
    let rule = "x1_cons_x2(0,A,B) :- value(x1,A), value(x2,B), abs(A-B) >= 2.";
    let mut user = with_edge("");
    user.edit(Edit::SetRules(FIRST, rule.to_owned(), 0));
    assert_has(user.remark(), "write `|A - B|`");

    let text = format!(
        "variable(x1;x2). value((x1;x2),0..2). constraint(x1_cons_x2). scope(x1_cons_x2,(x1;x2)). {rule}"
    );
    let mut user = User::of(&text);
    let typed = user.tab.state.draw.history.typed().unwrap();
    assert_eq!(*typed.text, text);
    assert_has(&typed.fault.as_ref().unwrap().text, "write `|A - B|`");
    user.type_text(&text.replace("abs(A-B)", "|A-B|"));
    assert_has(
        user.run(),
        "Solved: no constraint is broken. It is reached with x1 = 0 and x2 = 2.",
    );
}
