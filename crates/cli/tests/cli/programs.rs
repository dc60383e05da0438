//! Programs as messages, and the warning for a wide tree, in the terminal.

use crate::dpop::{Outcome, dpop, dpop_line};
use serde_json::{Value, json};

const TRIANGLE: [&str; 5] =
    ["static/examples/triangle.lp", "--algorithm", "asp-dpop-programs", "--param", "max-rows=1"];

#[test]
fn the_root_of_the_triangle_gets_everyones_constraints() {
    let folder = tempfile::tempdir().unwrap();
    let Outcome { code, errors, .. } = dpop(
        &[&["programs", "--out", folder.path().to_str().unwrap()], &TRIANGLE[..]].concat(),
        "",
    );
    assert_eq!((code, &*errors), (0, ""));
    let program = std::fs::read_to_string(folder.path().join("a1.util.lp")).unwrap();
    for fact in ["x1_cons_x2(20,1,0).", "x1_cons_x3(20,1,0).", "x2_cons_x3(20,1,0)."] {
        assert_eq!(program.matches(fact).count(), 1, "{fact} in {program}");
    }
    assert!(program.contains("table_max_a3(U,X1,X2) :-"), "{program}");
    assert!(dpop(&["asp", "-"], &program).out.contains("table_max_a1(45)"));
}

#[test]
fn json_has_each_message_and_the_costs() {
    let Outcome { out, .. } = dpop(&[&["solve", "--json"], &TRIANGLE[..]].concat(), "");
    let result: Value = serde_json::from_str(&out).unwrap();
    let messages = result["util_messages"].as_array().unwrap();
    let brief = |one: &Value| json!([one["from"], one["to"], one["form"], one["disclosed"]]);
    assert_eq!(
        messages.iter().map(brief).collect::<Value>(),
        json!([["a3", "a2", "program", 1], ["a2", "a1", "program", 1]])
    );
    assert_eq!(messages[1]["size"], result["metrics"]["util_size_largest"]);
    assert_eq!(
        (&result["program_costs"]["disclosed_constraints"], &result["utility"]),
        (&json!(2), &json!(45))
    );
}

#[test]
fn a_bound_that_is_no_number_is_refused() {
    let Outcome { code, errors, .. } =
        dpop(&[&["solve"], &TRIANGLE[..4], &["max-rows=-1"]].concat(), "");
    assert!(code == 2 && errors.contains("a whole number from 0, or none"), "{errors}");
}

#[test]
fn the_flags_in_the_warning_work() {
    let Outcome { out: instance, .. } =
        dpop_line("generate random --variables 40 --agents 40 --domain 8 --p1 0.1 --p2 0.9", "");
    let solve = |flags: &[&str]| {
        let Outcome { code, out, errors } =
            dpop(&[&["solve", "-", "--json"], flags].concat(), &instance);
        assert_eq!(code, 0, "{errors}");
        (serde_json::from_str::<Value>(&out).unwrap(), errors)
    };
    let (plain, warning) = solve(&[]);
    assert!(
        warning.starts_with(&format!(
            "warning: The pseudo-tree has width {}, ",
            plain["metrics"]["induced_width"]
        )),
        "{warning}"
    );
    let offers: Vec<Vec<&str>> = warning
        .lines()
        .skip(1)
        .map(|line| line.rsplit_once(": ").unwrap().1.split(' ').collect())
        .collect();
    let (programs, silence) = solve(&offers[0]);
    let (narrower, _) = solve(&offers[1]);
    assert_eq!(
        (&programs["utility"], &narrower["utility"], &*silence),
        (&plain["utility"], &plain["utility"], "")
    );
    assert!(
        warning.contains(&format!("(width {}, ", narrower["metrics"]["induced_width"])),
        "{warning}"
    );
    assert!(
        narrower["metrics"]["induced_width"].as_u64() < plain["metrics"]["induced_width"].as_u64()
    );
}
