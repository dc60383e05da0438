//! `dpop asp` with clingo's habits, and the central program that `dpop convert` writes for it.

use crate::dpop::{Outcome, dpop, dpop_line};
use serde_json::json;

const KNAPSACK: &str = "w(map,2;rope,3;lamp,4). v(map,3;rope,4;lamp,6).
    { take(I) } :- w(I,_).
    :- #sum{ W,I : take(I), w(I,W) } > 6.
    #maximize{ V,I : take(I), v(I,V) }.
    #show take/1.";

fn json_of(arguments: &[&str], input: &str) -> serde_json::Value {
    let Outcome { out, errors, .. } = dpop(&[arguments, &["--json"]].concat(), input);
    serde_json::from_str(&out).expect(&errors)
}

#[test]
fn an_optimum_is_printed_with_its_costs() {
    let expected = "Answer: 1\ntake(lamp) take(map)\nOptimization: -9\nOPTIMUM FOUND\n";
    assert_eq!(dpop(&["asp", "-", "0"], KNAPSACK), Outcome::success(expected));
    assert_eq!(
        json_of(&["asp", "-", "0"], KNAPSACK),
        json!({"status": "satisfiable", "models": [["take(lamp)", "take(map)"]], "costs": [-9], "optimal": true})
    );
    assert_eq!(dpop(&["asp", "-"], "a. :- a. :~ a. [1]").out, "UNSATISFIABLE\n");
    assert_eq!(dpop(&["asp", "-"], "#minimize{ 1 : 1 > 2 }.").out, "Answer: 1\n\nSATISFIABLE\n");
}

#[test]
fn only_optimal_answer_sets_are_counted() {
    let program = "2 { p(1..4) }. #minimize{ 1@2,X : p(X) }. :~ not p(1). [7@1] :~ . [5]";
    for (models, count) in [("1", 1), ("2", 2), ("9", 3), ("0", 3)] {
        let found = json_of(&["asp", "-", "--models", models], program);
        assert_eq!(
            (found["models"].as_array().unwrap().len(), &found["costs"]),
            (count, &json!([2, 0, 5]))
        );
    }
}

#[test]
fn a_note_says_when_more_may_exist() {
    let notes = |arguments: &[&str], program| dpop(arguments, program).errors;
    assert_eq!(
        notes(&["asp", "-"], "{ rain }."),
        "note: more answer sets may exist; `--models 0` finds all\n"
    );
    assert!(notes(&["asp", "-"], KNAPSACK).contains("more optimal answer sets may exist"));
    assert_eq!(notes(&["asp", "-", "2"], "{ rain }.") + &notes(&["asp", "-"], "rain."), "");
}

#[test]
fn constants_and_the_number_of_models_are_given_as_to_clingo() {
    let program = "#const n = 2. #const m = n + 1. p(1..n). q(m,k).";
    let atoms =
        |arguments: &[&str]| dpop(arguments, program).out.lines().nth(1).unwrap().to_owned();
    assert_eq!(atoms(&["asp", "-", "-c", "n=4", "0"]), "p(1) p(2) p(3) p(4) q(5,k)");
    assert_eq!(atoms(&["asp", "0", "--const", "k=f(m)", "-c", "n = 0", "-"]), "q(1,f(1))");
    let faults: [(&[&str], &str); 5] = [
        (&["asp", "-", "-c", "n"], "expected `=`"),
        (&["asp", "-", "-c", "n=X"], "the constant `n` needs one defined value"),
        (&["asp", "-", "-c", "n=1. p"], "--const:1:4"),
        (&["asp", "-", "3", "-n", "2"], "given twice"),
        (&["asp", "--stats"], "does not support the flag `--stats`"),
    ];
    for (arguments, cause) in faults {
        let Outcome { code, errors, .. } = dpop(arguments, "");
        assert!(code == 2 && errors.contains(cause), "{arguments:?}: {errors}");
    }
}

#[test]
fn the_flags_for_optimal_answer_sets_are_clingos() {
    let program =
        "1 { go(bus;train;taxi) } 1. #minimize{ 2 : go(bus); 2 : go(train); 9 : go(taxi) }.";
    let printed = |line: &str| {
        let Outcome { code, out, errors } = dpop_line(line, program);
        assert_eq!(code, 0, "{line}: {errors}");
        let mut answers: Vec<String> =
            out.lines().filter(|line| line.starts_with("go(")).map(str::to_owned).collect();
        answers.sort();
        answers
    };
    for line in ["asp --opt-mode=optN -q1 0", "asp --opt-mode optN", "asp 0"] {
        assert_eq!(printed(line), ["go(bus)", "go(train)"], "{line}");
    }
    for line in ["asp", "asp --opt-mode=opt 0", "asp --opt-mode=optN 1", "asp --quiet=1,2,2 0"] {
        assert_eq!(printed(line).len(), 1, "{line}");
    }
    for line in ["asp -q 0", "asp --quiet", "asp -q2"] {
        assert!(printed(line).is_empty(), "{line}");
    }
}

#[test]
fn other_flags_of_clingo_are_refused_by_name() {
    for flag in ["--outf", "--text", "--enum-mode", "-t", "-W"] {
        let Outcome { code, errors, .. } = dpop(&["asp", flag], "a.");
        assert!(code == 2 && errors.contains(&format!("the flag `{flag}`")), "{errors}");
        assert!(!errors.contains("tip:"), "{errors}");
    }
}

#[test]
fn an_include_starts_from_the_including_file_and_is_read_once() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    std::fs::create_dir(folder.path().join("data")).unwrap();
    write("main.lp", "#include \"data/items.lp\". total(S) :- S = #sum{ N : item(N) }.");
    write("data/items.lp", "#const n = 2. item(n). #include \"more.lp\". #include \"../main.lp\".");
    write("data/more.lp", "\u{feff}item(5).\r\n#include \"items.lp\".\r\n");
    let main = folder.path().join("main.lp");
    let run = |command| dpop(&[command, main.to_str().unwrap()], "");
    assert_eq!(run("asp"), Outcome::success("Answer: 1\nitem(2) item(5) total(7)\nSATISFIABLE\n"));
    assert!(run("solve").errors.contains("(`#include`) is not supported here"));

    write("data/more.lp", "item(5).\nitem(X).");
    assert!(run("asp").errors.contains("more.lp:2:6"));
    write("data/more.lp", "\n#include \"lost.lp\".");
    let Outcome { code, errors, .. } = run("asp");
    assert!(code == 2 && errors.contains("lost.lp") && errors.contains("more.lp:2:1"), "{errors}");
}

#[test]
fn at_a_limit_the_best_so_far_is_printed_as_unproven() {
    let program = "{ sits(G,1..19) } 1 :- G = 1..20. :- sits(G,C), sits(H,C), G < H.
        #maximize{ 1,G : sits(G,_) }.";
    let Outcome { code, out, errors } = dpop(&["asp", "-", "--time-limit", "1"], program);
    assert!(
        code == 3 && out.contains("\nOptimization: -") && out.ends_with("\nSATISFIABLE\n"),
        "{out}"
    );
    assert!(errors.contains("is not proven optimal") && errors.contains("time limit"), "{errors}");
    assert_eq!(json_of(&["asp", "-", "--time-limit", "1"], program)["optimal"], false);
}

#[test]
fn an_instance_keeps_to_one_answer_set() {
    let cases = [
        ("a; b.", "a disjunction is not supported here"),
        ("#minimize{ 1 : a }.", "`dpop asp` or in the scratchpad"),
        ("a :- not not a.", "double negation"),
        ("a :- 1 { a }.", "recursion through `not` or an aggregate"),
    ];
    for (rule, cause) in cases {
        let Outcome { code, errors, .. } =
            dpop(&["solve", "-"], &format!("variable(x). value(x,0). {rule}"));
        assert!(code == 2 && errors.contains(cause), "{rule}: {errors}");
    }
}

fn central_costs(instance: &str) -> serde_json::Value {
    let Outcome { out: program, errors: warnings, .. } =
        dpop(&["convert", "-", "--to", "central"], instance);
    assert_eq!(warnings + &dpop(&["asp", "-", "0"], &program).errors, "", "{program}");
    json_of(&["asp", "-"], &program)["costs"].clone()
}

#[test]
fn the_central_program_keeps_apart_from_the_instance() {
    // Two numbers for one combination, a row outside the domain, a repeated variable, and taken names.
    let instance = "objective(min). variable(x;y). value((x;y),0..2).
        constraint(cost). scope(cost,1,x). scope(cost,2,x).
        cost(level(A),A,A) :- assign(A,_), A > 9.
        cost(U,A,B) :- assign(A,U), value(x,B), not reached(A,0).
        assign(0,1; 1,7; 1,4; 2,5; 2,#sup; 3,0). reached(0,0).
        constraint(next). scope(next,(x;y)). next(-2,1,0; -1,2,2; #sup,1,1).";
    assert_eq!(json_of(&["solve", "-"], instance)["utility"], 2);
    assert_eq!(central_costs(instance), json!([2]));
    assert_eq!(central_costs("variable(x). value(x,a)."), json!([0]));
}

#[test]
fn the_central_program_warns_of_numbers_that_clingo_would_wrap() {
    let instance =
        "variable(x). value(x,0..1). constraint(f). scope(f,x). f(3000000000*A,A) :- value(x,A).";
    let Outcome { out: program, errors: warnings, .. } =
        dpop(&["convert", "-", "--to", "central"], instance);
    assert!(warnings.contains("beyond 32 bits"), "{warnings}");
    assert_eq!(json_of(&["asp", "-"], &program)["costs"], json!([-3_000_000_000i64]));
}

#[test]
fn a_central_program_of_version_1_is_solved() {
    let found = json_of(&["asp", "tests/frozen/v1-central.lp"], "");
    assert_eq!(found["costs"], json!([-45]));
    assert_eq!(found["models"], json!([["assign(x1,1)", "assign(x2,0)", "assign(x3,0)"]]));
}
