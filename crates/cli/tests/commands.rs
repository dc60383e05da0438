//! The `dpop` binary, as a script would use it.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const TRIANGLE: &str = "static/examples/triangle.lp";

/// The exit code, standard output and standard error.
fn dpop(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dpop"));
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json_of(arguments: &[&str], input: &str) -> Value {
    let (code, out, errors) = dpop(&[arguments, &["--json"]].concat(), input);
    assert_eq!((code, errors.as_str()), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[test]
fn solve_prints_the_documented_json() {
    let mut result = json_of(&["solve", TRIANGLE], "");
    let metrics = result["metrics"].as_object_mut().unwrap();
    let [simulated, real] =
        ["simulated_ms", "solve_ms"].map(|key| metrics.remove(key).unwrap().as_f64().unwrap());
    assert!(0.0 < simulated && simulated <= real);
    let expected = json!({
        "status": "optimal", "objective": "max", "utility": 45, "assignment": {"x1": 1, "x2": 0, "x3": 0},
        "metrics": {"messages": {"tree": 4, "util": 2, "value": 2}, "util_rows": 6, "util_size_largest": 12, "util_size_total": 16, "induced_width": 2},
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
            .1
            .contains("utility: 45 (max)\nassignment:\n  x1 = 1\n  x2 = 0\n  x3 = 0\n")
    );
}

#[test]
fn trace_prints_words_and_facts() {
    let (code, out, _) = dpop(&["trace", TRIANGLE], "");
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
    assert_eq!(dpop(&["programs", "-", "--out", out.to_str().unwrap()], instance).0, 0);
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

    let large = "variable(x). value(x,1). constraint(f). scope(f,x). f(3000000000,1).";
    assert!(
        dpop(&["programs", "-", "--out", out.to_str().unwrap()], large)
            .2
            .contains("beyond 32 bits")
    );
}

#[test]
fn asp_finds_as_many_models_as_asked() {
    let program = r#"p("a\"b"). { q }."#;
    assert_eq!(
        json_of(&["asp", "-"], program),
        json!({"status": "satisfiable", "models": [[r#"p("a\"b")"#, "q"]]})
    );
    assert_eq!(
        json_of(&["asp", "-", "--models", "0"], program)["models"].as_array().unwrap().len(),
        2
    );
    assert_eq!(
        json_of(&["asp", "-"], "p. :- p."),
        json!({"status": "unsatisfiable", "models": []})
    );
    assert_eq!(dpop(&["asp", "-"], "p(1..2).").1, "Answer: 1\np(1) p(2)\nSATISFIABLE\n");
}

#[test]
fn a_link_is_an_input_and_keeps_its_options() {
    let (_, address, _) =
        dpop(&["link", TRIANGLE, "--root", "a3", "--base", "https://example.org/dpop/#old"], "");
    assert!(address.starts_with("https://example.org/dpop/#v1."));
    assert!(dpop(&["trace", address.trim()], "").1.contains("a3 becomes the root"));
    assert!(dpop(&["trace", "-", "--root", "a2"], &address).1.contains("a2 becomes the root"));
}

#[test]
fn bad_input_exits_with_2_and_says_why() {
    let cases: [(&[&str], &str, &str); 8] = [
        (&["solve", "-"], "variable(x).\nvalue(x,0..1)", "standard input:2:"),
        (&["asp", "-"], "a ; b.", "a disjunction is not supported"),
        (&["solve", "missing.lp"], "", "cannot read missing.lp"),
        (&["solve", TRIANGLE, "--root", "a9"], "", "the root `a9` is not an agent"),
        (&["link", TRIANGLE, "--step", "util a1"], "", "no step `util a1`"),
        (&["solve", TRIANGLE, "--memory-limit", "lots"], "", "expected a size"),
        (&["solve", "https://example.org/#v1.eNq"], "", "cut off"),
        (&["solve", TRIANGLE, "tests/instances/soft.xml"], "", "open it alone"),
    ];
    for (arguments, input, cause) in cases {
        let (code, out, errors) = dpop(arguments, input);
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
        ("--time-limit", "0.02", "the time limit"),
    ] {
        let (code, out, errors) = dpop(&["solve", "-", "--json", flag, amount], instance);
        assert_eq!(
            (code, &serde_json::from_str::<Value>(&out).unwrap()["status"]),
            (3, &json!("limit"))
        );
        assert!(errors.contains(limit) && errors.contains("Try another root"), "{errors}");
    }
    let slow = "variable(x). value(x,1).\nvalue(x,A) :- A = 1..99999, B = 1..99999, A*B < 0.";
    let (code, _, errors) = dpop(&["solve", "-", "--time-limit", "0.05"], slow);
    assert!(code == 3 && errors.contains("standard input:2:1"), "{errors}");
    let (code, _, errors) = dpop(&["asp", "-", "--memory-limit", "1M"], "p(0).\np(X+1) :- p(X).");
    assert!(code == 3 && errors.contains("standard input:2:1"), "{errors}");
}

/// Files with more UTIL rows are left to the benchmark.
#[test]
#[ignore = "needs DPOP_CORPUS"]
fn corpus_files_give_their_optimum_and_rows() {
    let corpus = std::env::var("DPOP_CORPUS").expect("DPOP_CORPUS names the corpus folder");
    let table = std::fs::read_to_string(format!("{corpus}/expected.tsv")).unwrap();
    let mut checked = 0;
    for line in table.lines().filter(|line| line.starts_with("paper/")) {
        let [file, optimum, rows, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        if rows.parse().is_ok_and(|rows: u64| rows <= 1_000_000) {
            let result = json_of(&["solve", &format!("{corpus}/{file}")], "");
            assert_eq!(
                [&result["utility"], &result["metrics"]["util_rows"]].map(Value::to_string),
                [optimum, rows],
                "{file}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 111, "only {checked} files were found");
}
