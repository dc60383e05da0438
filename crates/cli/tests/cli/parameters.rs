//! `--param` and `dpop algorithms`.

use crate::dpop::{Outcome, dpop, dpop_line};

const EXAMPLE: &str = include_str!("../../../../tests/instances/bnb-adopt.lp");
const SYNCBB: &str = "--algorithm syncbb --heuristic declared";

/// Under x1 = 1, the domain's order tries x2 = 0 first, which costs 20, and best-first x2 = 1.
fn is_best_first(flags: &str, input: &str) -> bool {
    let Outcome { code, out: trace, errors } = dpop_line(format!("trace - {flags}").trim(), input);
    assert_eq!((code, errors.as_str()), (0, ""));
    trace.find("x2 rules out x2 = 0").unwrap() > trace.rfind("x2 tries x2 = 1").unwrap()
}

#[test]
fn a_parameter_changes_the_run_and_travels_in_a_link() {
    let flags = format!("{SYNCBB} --param value-order=domain --param value-order=best-first");
    assert!(!is_best_first(SYNCBB, EXAMPLE) && is_best_first(&flags, EXAMPLE));
    let link = dpop_line(&format!("link - {flags}"), EXAMPLE).out;
    assert!(is_best_first("", &link) && !is_best_first("--param value-order=domain", &link));
    // Another algorithm does not inherit it.
    assert_eq!(dpop_line("solve - --algorithm afb", &link).code, 0);
}

#[test]
fn a_version_1_link_keeps_its_parameters() {
    let link = include_str!("../../../../tests/frozen/v1-parameters.link");
    assert!(is_best_first("", link));
    let step = dpop_formats::Link::decode(link).unwrap().step.unwrap();
    assert_eq!(dpop(&["link", "-", "--step", &step], link).code, 0);
}

#[test]
fn algorithms_are_listed_with_their_defaults() {
    let Outcome { code, out, .. } = dpop_line("algorithms", "");
    let names = out.lines().filter(|line| !line.starts_with(' '));
    assert!(code == 0 && names.eq(dpop_model::Algorithm::all().map(|one| one.to_string())));
    assert!(out.contains("  --param value-order=domain  (domain or best-first)\n"));
    assert!(
        dpop_line("algorithms syncbb", "").out.contains("  12  when no value is left, send BACK\n")
    );
}

#[test]
fn a_bad_parameter_gets_the_valid_ones() {
    let cases = [
        ("solve - --algorithm syncbb --param order=domain", "its parameters are: value-order"),
        ("link - --algorithm syncbb --param value-order=worst", "it must be domain or best-first"),
        ("solve - --param value-order=domain", "ASP-DPOP has no parameters"),
        ("solve - --algorithm syncbb --param value-order", "expected NAME=VALUE"),
        ("compare - --algorithms afb,syncbb --param p=1", "are: value-order (SyncBB)"),
        ("compare - --algorithms syncbb --param value-order=1", "it must be domain or best-first"),
    ];
    for (line, help) in cases {
        let Outcome { code, out, errors } = dpop_line(line, EXAMPLE);
        assert!(code == 2 && out.is_empty() && errors.contains(help), "{line}: {errors}");
    }
}

#[test]
fn a_comparison_passes_parameters_on_and_has_new_columns_last() {
    let csv =
        |flags: &str| dpop_line(&format!("compare - --csv --algorithms {flags}"), EXAMPLE).out;
    let plain = csv("afb");
    let with = csv("afb,syncbb");
    let heading = plain.lines().next().unwrap();
    assert!(with.starts_with(&format!("{heading},messages_forward,messages_back,messages_end")));
    let forwards = |csv: &str| csv.lines().last().unwrap().rsplit(',').nth(2).unwrap().to_owned();
    let best_first = csv("afb,syncbb --param value-order=best-first");
    assert_eq!([forwards(&with), forwards(&best_first)], ["8", "7"]);
}

#[test]
fn an_unproven_result_is_feasible_or_unknown_and_has_its_history() {
    let solve = |flags: &str, text: &str| {
        let Outcome { code, out, .. } =
            dpop_line(&format!("solve - --json --algorithm mgm {flags}"), text);
        (code, serde_json::from_str::<serde_json::Value>(&out).unwrap())
    };
    let (code, found) = solve("--param rounds=2 --param start=first", EXAMPLE);
    assert_eq!((code, found["status"].as_str()), (0, Some("feasible")));
    assert_eq!(found["history"].as_array().unwrap().len(), 2);
    assert_eq!(found["history"][1], found["utility"]);

    let impossible = include_str!("../../../../static/examples/infeasible.lp");
    let (code, none) = solve("--param rounds=2", impossible);
    assert_eq!((code, none["status"].as_str()), (3, Some("unknown")));
    assert_eq!(none["history"], serde_json::json!([null, null]));
}
