//! The `dpop` binary, as a script would use it.

use crate::dpop::{Outcome, dpop};
use serde_json::{Value, json};

const TRIANGLE: &str = "static/examples/triangle.lp";

fn json_of(arguments: &[&str], input: &str) -> Value {
    let Outcome { code, out, errors } = dpop(&[arguments, &["--json"]].concat(), input);
    assert_eq!((code, errors.as_str()), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[test]
fn solve_prints_the_documented_json() {
    let mut result = json_of(&["solve", TRIANGLE], "");
    let metrics = result["metrics"].as_object_mut().unwrap();
    let simulated = metrics.remove("simulated_ms").unwrap().as_f64().unwrap();
    let real = metrics.remove("solve_ms").unwrap().as_f64().unwrap();
    assert!(0.0 < simulated && simulated <= real);
    let expected = json!({
        "status": "optimal", "objective": "max", "utility": 45, "assignment": {"x1": 1, "x2": 0, "x3": 0},
        "metrics": {"messages": {"tree": 4, "util": 2, "value": 2}, "util_rows": 6, "util_size_largest": 12, "util_size_total": 16, "induced_width": 2, "cycles": 4, "nccc": null},
    });
    assert_eq!(result, expected);

    let heating = json_of(&["solve", "tests/instances/soft.xml"], "");
    assert_eq!(
        (heating["utility"].to_string().as_str(), &heating["assignment"]["Büro"]),
        ("2.75", &json!(1))
    );
    let none = json_of(&["solve", "static/examples/infeasible.lp"], "");
    assert_eq!(
        (&none["status"], &none["utility"], &none["assignment"]),
        (&json!("infeasible"), &Value::Null, &Value::Null)
    );
    assert!(
        dpop(&["solve", TRIANGLE], "")
            .out
            .contains("utility: 45 (max)\nassignment:\n  x1 = 1\n  x2 = 0\n  x3 = 0\n")
    );
}

#[test]
fn trace_prints_words_and_facts() {
    let Outcome { code, out, .. } = dpop(&["trace", TRIANGLE], "");
    let lines: Vec<&str> = out
        .lines()
        .map(str::trim)
        .skip_while(|line| !line.ends_with("a2 sends its UTIL message to a1."))
        .collect();
    assert_eq!(
        (code, &lines[2..5]),
        (0, &["table_max_a2(33,0).", "table_max_a2(45,1).", "table_info(a2,a1,x1,0,1)."][..])
    );
}

#[test]
fn programs_stay_in_their_folder_and_run() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("new");
    let instance =
        r#"variable(x;y;z). value((x;y;z),1). owner("../up",x). owner("Bob",y). owner(bob,z)."#;
    assert_eq!(dpop(&["programs", "-", "--out", out.to_str().unwrap()], instance).code, 0);
    let mut names: Vec<_> = out
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    assert_eq!(
        names,
        [
            "Bob.util.lp",
            "Bob.value.lp",
            "bob_3.util.lp",
            "bob_3.value.lp",
            "up.util.lp",
            "up.value.lp"
        ]
    );
    assert_eq!(
        json_of(&["asp", out.join("bob_3.value.lp").to_str().unwrap()], "")["models"],
        json!([["solution(bob,z,1)"]])
    );

    let cases = [
        ("f(3000000000,1).", true),
        ("f(3000000000,A) :- A = 1. f(1,0).", true),
        ("f(100000 * A * 100000 / 1000000,A) :- value(x,A).", true),
        ("f(2000 * A * 1000000,A) :- value(x,A).", false),
    ];
    for (utilities, is_large) in cases {
        let text = format!(
            "objective(min). variable(x). value(x,0..1). constraint(f). scope(f,x). {utilities}"
        );
        let warnings = dpop(&["programs", "-", "--out", out.to_str().unwrap()], &text).errors;
        assert_eq!(warnings.contains("beyond 32 bits"), is_large, "{utilities}");
    }
}

#[test]
fn asp_finds_as_many_models_as_asked() {
    let program = r#"p("a\"b"). { q }."#;
    assert_eq!(
        json_of(&["asp", "-"], program),
        json!({"status": "satisfiable", "models": [[r#"p("a\"b")"#, "q"]], "more": true})
    );
    assert_eq!(
        json_of(&["asp", "-", "--models", "0"], program)["models"].as_array().unwrap().len(),
        2
    );
    assert_eq!(
        json_of(&["asp", "-"], "p. :- p."),
        json!({"status": "unsatisfiable", "models": []})
    );
    assert_eq!(dpop(&["asp", "-"], "p(1..2).").out, "Answer: 1\np(1) p(2)\nSATISFIABLE\n");
}

#[test]
fn a_link_is_an_input_and_keeps_its_options() {
    let Outcome { out: address, .. } =
        dpop(&["link", TRIANGLE, "--root", "a3", "--base", "https://example.org/dpop/#old"], "");
    assert!(address.starts_with("https://example.org/dpop/#v1."));
    assert!(dpop(&["trace", address.trim()], "").out.contains("a3 becomes the root"));
    assert!(dpop(&["trace", "-", "--root", "a2"], &address).out.contains("a2 becomes the root"));
}

#[test]
fn bad_input_exits_with_2_and_says_why() {
    let cases: [(&[&str], &str, &str); 8] = [
        (&["solve", "-"], "variable(x).\nvalue(x,0..1)", "standard input:2:"),
        (&["asp", "-"], "#external a.", "(`#external`) is not supported"),
        (&["solve", "missing.lp"], "", "cannot read missing.lp"),
        (&["solve", TRIANGLE, "--root", "a9"], "", "the root `a9` is not an agent"),
        (&["link", TRIANGLE, "--step", "util a1"], "", "no step `util a1`"),
        (&["solve", TRIANGLE, "--memory-limit", "lots"], "", "expected a size"),
        (&["solve", "https://example.org/#v1.eNq"], "", "cut off"),
        (&["solve", TRIANGLE, "tests/instances/soft.xml"], "", "open it alone"),
    ];
    for (arguments, input, cause) in cases {
        let Outcome { code, out, errors } = dpop(arguments, input);
        assert!(
            code == 2 && out.is_empty() && errors.contains(cause),
            "{arguments:?}: {code} {errors}"
        );
    }
}

#[test]
fn a_limit_exits_with_3_and_says_what_to_try() {
    let instance = "variable(x;y;z). value((x;y;z),1..20000). constraint(f). scope(f,(x;y;z)).
        f(A+B+C,A,B,C) :- value(x,A), value(y,B), value(z,C), C <= 2.";
    for (flag, amount, limit) in [
        ("--memory-limit", "1M", "z reached the memory limit of 1 MB"),
        ("--time-limit", "0.5", "the time limit"),
    ] {
        let Outcome { code, out, errors } = dpop(&["solve", "-", "--json", flag, amount], instance);
        assert_eq!(
            (code, &serde_json::from_str::<Value>(&out).unwrap()["status"]),
            (3, &json!("limit"))
        );
        assert!(
            errors.contains(limit) && errors.contains("Try programs as messages, another root"),
            "{errors}"
        );
    }
    let slow = "variable(x). value(x,1).\nvalue(x,A) :- A = 1..99999, B = 1..99999, A*B < 0.";
    let Outcome { code, errors, .. } = dpop(&["solve", "-", "--time-limit", "0.05"], slow);
    assert!(code == 3 && errors.contains("standard input:2:1"), "{errors}");
    let Outcome { code, errors, .. } =
        dpop(&["asp", "-", "--memory-limit", "1M"], "p(0).\np(X+1) :- p(X).");
    assert!(code == 3 && errors.contains("standard input:2:1"), "{errors}");
}

#[test]
fn convert_writes_what_solve_reads_back() {
    for (target, lost) in
        [("lp", "noise_level"), ("xcsp", "only integer values"), ("pydcop", "noise_level")]
    {
        let Outcome { code, out: text, errors: warnings } =
            dpop(&["convert", "tests/instances/lamps.yaml", "--to", target], "");
        assert!(code == 0 && warnings.contains(lost), "{warnings}");
        let result = json_of(&["solve", "-"], &text);
        assert_eq!([&result["utility"], &result["assignment"]["Küche"]], [&json!(1.2), &json!(2)]);
    }
    assert!(dpop(&["convert", TRIANGLE, "--to", "dot"], "").out.contains("a0 -- a1"));
    let huge = "variable(x;y). value((x;y),1..99999). constraint(f). scope(f,(x;y)). f(0,A,B) :- value(x,A), value(y,B).";
    assert_eq!(dpop(&["convert", "-", "--to", "xcsp", "--memory-limit", "20M"], huge).code, 3);
}

#[test]
fn the_examples_link_is_short_and_a_long_one_is_warned_about() {
    let Outcome { out: link, errors: warnings, .. } =
        dpop(&["link", TRIANGLE, "--step", "util a2"], "");
    assert!(link.len() <= 400 && warnings.is_empty(), "{link}");
    let large = dpop(&["generate", "power", "--buses", "37", "--domain", "3"], "").out;
    assert!(dpop(&["link", "-"], &large).errors.contains("send the file instead"));
}

#[test]
fn a_link_to_the_start_or_the_end_needs_no_run() {
    let wide = ["generate", "random", "--variables", "12", "--agents", "12", "--p1", "1"];
    let wide = dpop(&wide, "").out;
    let is_run = |step| {
        let Outcome { errors: warnings, .. } =
            dpop(&["link", "-", "--memory-limit", "1M", "--step", step], &wide);
        warnings.contains("The run goes on")
    };
    assert_eq!(["start", "end", "root a1"].map(is_run), [false, false, true]);
}

#[test]
fn a_link_keeps_the_authors_comments_and_is_either_an_exercise_or_a_step() {
    let link = |flags: &[&str], input: &str| dpop(&[&["link", "-"], flags].concat(), input).out;
    let text = "% Mine\nvariable(x). value(x,0..1).\n";
    let exercise = link(&["--practise", "util"], &link(&["--step", "end"], text));
    let step = dpop_formats::Link::decode(&link(&["--step", "end"], &exercise)).unwrap();
    let exercise = dpop_formats::Link::decode(&exercise).unwrap();
    assert_eq!(
        (exercise.lp.as_str(), exercise.mode, exercise.step),
        (text, dpop_formats::Mode::Practise, None)
    );
    assert_eq!((step.mode, step.step.as_deref()), (dpop_formats::Mode::Explore, Some("end")));
}
