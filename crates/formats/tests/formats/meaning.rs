//! Every fact of an `.lp` file counts, and its numbers keep their meaning through edits.

use crate::yaml::cells_by_constraint as cells;
use dpop_asp::Value;
use dpop_formats::{read_text, write_lp};
use dpop_model::{ConstraintId, Decimal, Instance};

const PAIR: &str = "variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)).\n";

fn read(text: &str) -> Instance {
    let loaded = read_text("test.lp", text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(loaded.warnings, []);
    loaded.instance
}

#[test]
fn a_fact_that_a_rule_beats_is_an_error_whose_advice_works() {
    let rule = "f(0,A,B) :- value(x,A), value(y,B).";
    let cases = [
        ("objective(min).", "f(10,1,1)", "0 0 0 10"),
        ("objective(min).", "f(#sup,1,1)", "0 0 0 -"),
        ("objective(max).", "f(#inf,1,1)", "0 0 0 -"),
        ("objective(max).", "f(-1,1,1)", "0 0 0 -1"),
    ];
    for (objective, fact, mended) in cases {
        let text = format!("{objective} {PAIR}{rule}\n{fact}.");
        let error = read_text("test.lp", &text).unwrap_err();
        assert!(error.contains(&format!("the fact `{fact}` would not count")), "{error}");
        assert!(error.contains(rule) && error.contains("test.lp:3:1"), "{error}");
        let advice = error.rsplit('`').nth(1).unwrap();
        assert_eq!(cells(&read(&text.replace(rule, advice))), [mended]);
    }
}

#[test]
fn a_fact_that_counts_is_no_error() {
    let cases = [
        ("f(0,A,B) :- value(x,A), value(y,B). f(10,1,1).", "0 0 0 10"),
        ("f(0,A,B) :- value(x,A), value(y,B). f(0,1,1).", "0 0 0 0"),
        ("f(5,A,A) :- value(x,A). f(1,0,1). f(#inf,1,0).", "5 1 - 5"),
        ("f(3,0,1). f(U,A,B) :- f(U,B,A).", "- 3 3 -"),
    ];
    for (definition, expected) in cases {
        assert_eq!(cells(&read(&format!("{PAIR}{definition}"))), [expected]);
    }
}

#[test]
fn an_exception_is_checked_without_the_rules_whole_table() {
    let text = "variable(x;y;z). value((x;y;z),1..100000). constraint(f). scope(f,(x;y;z)).
        f(A+B+C,A,B,C) :- value(x,A), value(y,B), value(z,C).";
    assert!(read_text("test.lp", &format!("{text} f(19,5,6,7).")).is_ok());
    let error = read_text("test.lp", &format!("{text} f(17,5,6,7).")).unwrap_err();
    assert!(error.contains("gives that combination 18"), "{error}");
}

#[test]
fn a_pattern_fills_its_table_and_is_written_back() {
    let instance = read(include_str!("../../../../tests/frozen/v1-annotations.lp"));
    for one in [read(&write_lp(&instance)), instance] {
        assert_eq!(cells(&one), ["- 3 0 - - 0 0 0 -", "0 - - - 0 - - - 0"]);
        let initial: Vec<_> = one.variables.iter().map(|it| it.initial_value.clone()).collect();
        assert_eq!(initial, [Some(Value::constant("green")), Some(Value::constant("blue")), None]);
    }
}

#[test]
fn a_pattern_overrides_nothing_in_silence() {
    let cases = [
        ("all_different(f). f(4,1,1).", "forbids what the fact `f(4,1,1).` allows"),
        ("all_different(f). all_equal(f).", "cannot both differ and be equal"),
        ("all_equal(f). f(A,A,A) :- value(x,A).", "goes only with facts"),
    ];
    for (definition, cause) in cases {
        let error = read_text("test.lp", &format!("{PAIR}{definition}")).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_file_may_use_the_names_of_annotations_as_its_own() {
    let cases = [
        ("initial_value(x,1). f(|A-V|,A,0) :- value(x,A), initial_value(x,V).", "1 - 0 -"),
        ("all_equal(f). f(2,0,1) :- all_equal(f).", "- 2 - -"),
        (
            "f(1,0,0). constraint(initial_value). scope(initial_value,x). initial_value(7,0).",
            "1 - - -",
        ),
    ];
    for (definition, expected) in cases {
        let instance = read(&write_lp(&read(&format!("{PAIR}{definition}"))));
        assert_eq!(cells(&instance)[0], expected);
        assert!(instance.variables.iter().all(|variable| variable.initial_value.is_none()));
    }
}

#[test]
fn a_number_in_one_table_changes_no_other_constraint() {
    let others = "constraint(g;h;k;m). scope((g;h;k;m),x). weight(25).
        g(W*(A+2)/7,A) :- value(x,A), weight(W).
        h(3,0). h(-A*4,A) :- value(x,A), A > 0.
        k(S,A) :- value(x,A), S = #sum{ U,B : g(U,B), B <= A }, not h(3,1).
        twice(2*U,A) :- h(U,A). m(U..U+1,A) :- twice(U,A), g(_,A).";
    let mut next = crate::seeded::numbers(5);
    for decimals in [0, 2] {
        let mut instance = read(&format!("decimals({decimals}). {PAIR}f(0,0..1,0..1). {others}"));
        let expected = cells(&instance).split_off(1);
        for _ in 0..30 {
            let before = instance.clone();
            let number = ["1", "0.5", "-2.125", "0.00001"][next(4)];
            let values = vec![Value::Int(0), Value::Int(0)];
            instance.set_utility(ConstraintId(0), values, Decimal::parse(number)).unwrap();
            instance.shed_decimals(&before);
            instance.check_readers(&before).unwrap();
            instance = read(&write_lp(&instance));
            assert_eq!(cells(&instance)[0], format!("{number} 0 0 0"));
            assert_eq!(cells(&instance)[1..], expected);
            assert_eq!(instance.decimals, Decimal::parse(number).unwrap().places().max(decimals));
        }
    }
}
