//! A file loses nothing in silence, and a setting lives as long as what it names.

use crate::dpop::{Outcome, dpop, dpop_line};
use serde_json::{Value, json};

/// Only one of 25 pairs is free, and no single move leads there from most of the others.
const PLAN: &str = "objective: min
domains:
  room: {values: [A, B, C, D, E]}
variables:
  lecture: {domain: room, initial_value: E}
  lab: {domain: room, initial_value: D}
constraints:
  near: {type: extensional, variables: [lecture, lab], default: 9, values: {0: E D}}
agents: [tutor, demonstrator]
distribution_hints: {must_host: {tutor: [lecture], demonstrator: [lab]}}
";

fn solve(flags: &str, input: &str) -> Value {
    let Outcome { code, out, errors } = dpop_line(&format!("solve - --json {flags}"), input);
    assert_eq!((code, errors.as_str()), (0, ""));
    serde_json::from_str(&out).unwrap()
}

fn start(flags: &str, input: &str) -> Value {
    solve(&format!("--param rounds=0 {flags}"), input)["assignment"].take()
}

#[test]
fn a_local_search_starts_at_the_initial_values_also_after_a_conversion() {
    let converted =
        ["lp", "pydcop"].map(|format| dpop_line(&format!("convert - --to {format}"), PLAN).out);
    for text in [PLAN, &converted[0], &converted[1]] {
        for algorithm in ["mgm", "mgm2", "dsa"] {
            let flags = format!("--algorithm {algorithm}");
            assert_eq!(start(&flags, text), json!({"lecture": "E", "lab": "D"}));
            assert_eq!(solve(&flags, text)["utility"], 0);
        }
    }
    assert!(
        dpop_line("convert - --to xcsp", PLAN)
            .errors
            .contains("cannot hold the variables' initial values")
    );
}

#[test]
fn the_parameter_start_overrides_the_initial_values() {
    let from = |value: &str, text| start(&format!("--algorithm mgm --param start={value}"), text);
    assert_eq!(from("first", PLAN), json!({"lecture": "A", "lab": "A"}));
    assert_eq!(from("lab=B", PLAN), json!({"lecture": "E", "lab": "B"}));
    let without = PLAN.replace(", initial_value: E", "").replace(", initial_value: D", "");
    assert_eq!(from("random", PLAN), start("--algorithm mgm", &without));
    assert_ne!(from("random", PLAN), from("initial", PLAN));
}

#[test]
fn a_conversion_keeps_idle_agents_and_names_what_it_leaves_out() {
    let agents = "agents: {tutor: {capacity: 5}, demonstrator: {}, porter: {capacity: 1}}
routes: {default: 2}
hosting_costs: {default: 3}
colour: blue";
    let text = PLAN.replace("agents: [tutor, demonstrator]", agents);
    let Outcome { code, out, errors } = dpop_line("convert - --to pydcop", &text);
    assert!(code == 0 && out.contains("\"porter\": {}"), "{out}");
    assert!(
        errors.contains("left out: `capacity`, `routes`, `hosting_costs`, `colour`"),
        "{errors}"
    );

    let unowned = text.replace(", demonstrator: [lab]", "");
    assert!(
        dpop_line("solve -", &unowned).errors.contains("the listed agents that own no variable")
    );
    let outside = PLAN.replace("initial_value: E", "initial_value: Z");
    assert!(
        dpop_line("solve -", &outside).errors.contains("not a value of `lecture`, so it is unused")
    );
}

#[test]
fn only_real_rounding_is_warned_of() {
    let priced = |formula: &str| {
        format!(
            "objective: min\ndomains: {{n: {{values: [31, 41]}}}}\nvariables: {{x: {{domain: n}}}}
constraints: {{price: {{type: intention, function: {formula}}}}}
distribution_hints: {{must_host: {{a: [x]}}}}"
        )
    };
    for (formula, cost) in [("4.356 * x**2 - 4.025 * 31**2", 318.091), ("(x + 1000.1) - 1031", 0.1)]
    {
        assert_eq!(solve("", &priced(formula))["utility"], cost);
    }
    for formula in ["x / 3", "x / 3 + 1e12 * (x > 50)"] {
        assert!(
            dpop_line("solve -", &priced(formula)).errors.contains("rounded to 9 decimal places")
        );
    }
}

#[test]
fn a_code_page_is_refused_with_the_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.lp");
    std::fs::write(&path, b"variable(x).\nvalue(x,\"\xf2\xf0\xe8\").").unwrap();
    let Outcome { code, out, errors } = dpop(&["solve", path.to_str().unwrap()], "");
    assert_eq!((code, out.as_str()), (2, ""));
    assert!(errors.contains("is not UTF-8 text in line 2: save the file as UTF-8"), "{errors}");
}

#[test]
fn a_links_start_goes_on_to_another_local_search() {
    let link = dpop_line("link - --algorithm mgm --param start=B,C", PLAN).out;
    assert_eq!(start("--algorithm mgm2", &link), json!({"lecture": "B", "lab": "C"}));
}

#[test]
fn the_seed_brings_a_schedule_unless_one_is_given() {
    let trace = |flags: &str| dpop_line(&format!("trace static/examples/tree.lp {flags}"), "").out;
    assert_ne!(trace("--seed 8"), trace(""));
    assert_eq!(trace("--seed 8 --schedule in-order"), trace(""));
    assert_eq!(trace("--schedule overlapping"), trace("--seed 8"));
}
