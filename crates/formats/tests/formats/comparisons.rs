//! A rule that compares a function term with a number.

use dpop_formats::{read_plain, read_text};

fn with_condition(condition: &str) -> String {
    format!(
        "variable(x;y;z). value((x;y),0..3). value(z,(at(1);at(2))).
constraint(f). scope(f,(x;y;z)).
f(0,A,B,C) :- value(x,A), value(y,B), value(z,C), {condition}."
    )
}

#[test]
fn it_is_refused_with_its_place_and_the_bars_to_write() {
    let conditions = [
        "abs(A-B) >= 2",
        "2 <= abs(A-B)",
        "abs(A-B) != -1",
        "not abs(A-B) < 2",
        "abs(A-B) > A+1",
        "abs(A-B) > B",
        "D = abs(A-B), D >= 2",
        "#count{ 1 : abs(A-B) >= 2 } = 1",
    ];
    for condition in conditions {
        let error = read_text("a.lp", &with_condition(condition)).unwrap_err();
        assert!(error.contains("`abs(A - B)` is compared with a number"), "{error}");
        assert!(error.contains("a.lp:3:") && error.contains("write `|A - B|`"), "{error}");
    }
    for condition in ["max(A,B) < 2", "distance(A,B) < 2", "abs(3) > A"] {
        let error = read_text("a.lp", &with_condition(condition)).unwrap_err();
        assert!(error.contains("ASP does not compute it"), "{error}");
    }
    let in_helper =
        with_condition("far(A,B)") + " far(A,B) :- value(x,A), value(y,B), abs(A-B) > 1.";
    assert!(read_text("a.lp", &in_helper).unwrap_err().contains("write `|A - B|`"));
}

#[test]
fn terms_may_be_compared_with_terms() {
    for condition in ["|A-B| >= 2", "C = at(A)", "C < at(2)", "(A,B) != (1,2)", "C != max(A,B)"] {
        read_text("a.lp", &with_condition(condition)).unwrap();
    }
}

#[test]
fn an_assignment_that_has_one_can_still_be_marked() {
    assert_eq!(read_plain(&with_condition("abs(A-B) >= 2"), None).unwrap().constraints.len(), 1);
}
