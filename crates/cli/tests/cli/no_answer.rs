//! A run that cannot finish is not begun, and one without an answer says what it saw and what to try.

use std::fmt::Write;

use dpop_model::Algorithm;
use serde_json::{Value, json};

use crate::dpop::{Outcome, dpop_line};

/// Variables of ten values, and for each pair the utility `A + B`.
fn graph(count: usize, is_pair: impl Fn(usize, usize) -> bool) -> String {
    let mut text = format!("variable(x(0..{})). value(X,0..9) :- variable(X).\n", count - 1);
    for b in 0..count {
        for a in (0..b).filter(|&a| is_pair(a, b)) {
            write!(text, "constraint(c{a}_{b}). scope(c{a}_{b},x({a};{b})). ").unwrap();
            writeln!(text, "c{a}_{b}(A+B,A,B) :- A=0..9, B=0..9.").unwrap();
        }
    }
    text
}

/// Three rows of twelve.
fn grid() -> String {
    graph(36, |a, b| b == a + 12 || (b == a + 1 && b % 12 > 0))
}

fn solve(flags: &str, instance: &str) -> (i32, Value, String) {
    let Outcome { code, out, errors } = dpop_line(&format!("solve - --json {flags}"), instance);
    (code, serde_json::from_str(&out).expect(&errors), errors)
}

#[test]
fn with_no_flags_a_grid_gets_the_narrow_tree_and_says_so() {
    let (code, result, note) = solve("", &grid());
    assert_eq!((code, &result["utility"]), (0, &json!(18 * 57)));
    assert_eq!(result["heuristic"], "narrow");
    assert!(note.starts_with("note: The default pseudo-tree has width "), "{note}");
    assert!(note.contains("--heuristic narrow"), "{note}");

    let (_, asked_for, silence) = solve("--heuristic narrow", &grid());
    assert_eq!(asked_for["metrics"]["util_rows"], result["metrics"]["util_rows"]);
    assert_eq!(silence, "");
}

#[test]
fn a_chosen_tree_that_cannot_fit_ends_at_once_and_names_the_narrow_one() {
    for flags in ["--heuristic max-degree", "--root x(17)"] {
        let (code, result, advice) = solve(flags, &grid());
        assert_eq!((code, &result["metrics"]["util_rows"]), (3, &json!(0)), "{flags}");
        assert!(advice.contains("--heuristic narrow"), "{advice}");
    }
}

#[test]
fn if_no_tree_fits_the_run_ends_at_once_with_the_flag_for_programs() {
    let clique = graph(12, |_, _| true);
    let (code, result, advice) = solve("", &clique);
    assert_eq!((code, &result["status"]), (3, &json!("limit")));
    assert_eq!(result["metrics"]["util_rows"], 0);
    assert!(advice.contains("--algorithm asp-dpop-programs"), "{advice}");
    assert!(!advice.contains("narrow") && !advice.contains("higher limit"), "{advice}");
    assert_eq!(solve("--algorithm asp-dpop-programs", &clique).1["utility"], 18 * 66);
}

#[test]
fn a_local_search_without_an_answer_shows_the_closest_that_it_saw() {
    // Only both at 1 is allowed, and neither gains by moving alone.
    let instance = "variable(a;b). value((a;b),0..1). initial_value((a;b),0).
        constraint(both). scope(both,(a;b)). both(1,1,1).";
    let (code, result, words) = solve("--algorithm mgm", instance);
    assert_eq!((code, &result["status"]), (3, &json!("unknown")));
    assert_eq!(result["closest"], json!({"assignment": {"a": 0, "b": 0}, "violated": ["both"]}));
    assert!(words.contains("It breaks the hard constraint both."), "{words}");
    assert!(words.contains("--seed N") && !words.contains("rounds="), "{words}");
}

#[test]
fn max_sum_says_that_it_had_too_few_rounds() {
    // Neighbours must differ, and only the news from one end tells who takes which value.
    let mut path = "objective(min). variable(x(1..40)). value(X,0..1) :- variable(X).
        constraint(first). scope(first,x(1)). first(0,1).\n"
        .to_owned();
    for at in 1..40 {
        write!(path, "constraint(d{at}). scope(d{at},x({at};{})). ", at + 1).unwrap();
        writeln!(path, "d{at}(0,0,1). d{at}(0,1,0).").unwrap();
    }
    let (code, _, words) = solve("--algorithm max-sum --param rounds=10", &path);
    assert!(code == 3 && words.contains("had not settled"), "{words}");
    assert!(words.contains("--param rounds=N"), "{words}");
    assert_eq!(solve("--algorithm max-sum --param rounds=300", &path).1["utility"], 0);
}

#[test]
fn advice_at_a_limit_names_only_what_the_algorithm_has() {
    let instance = dpop_line("generate colouring --variables 300 --p1 0.02", "").out;
    for algorithm in Algorithm::all() {
        let descriptor = dpop_solver::descriptor(algorithm);
        let mut has_advised = false;
        for limit in ["2M", "3M", "4M", "6M"] {
            let flags = format!("--algorithm {algorithm} --memory-limit {limit} --time-limit 0.2");
            let advice = dpop_line(&format!("solve - {flags}"), &instance).errors;
            has_advised |= advice.contains("Try ");
            assert!(descriptor.topology.has_tree() || !advice.contains("heuristic"), "{advice}");
            assert!(descriptor.has_rounds() || !advice.contains("rounds"), "{advice}");
            assert!(algorithm == Algorithm::MbDpop || !advice.contains("k=N"), "{advice}");
            assert!(descriptor.has_programs() || !advice.contains("max-rows"), "{advice}");
        }
        assert!(has_advised, "{algorithm}");
    }
}

#[test]
fn a_time_out_while_reading_is_one_error() {
    let Outcome { code, errors, .. } = dpop_line("solve - --time-limit 0.000001", &grid());
    assert_eq!((code, errors.matches("the time limit").count()), (3, 1), "{errors}");
}
