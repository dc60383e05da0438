//! Reading and writing `.lp` files.

use dpop_asp::Sources;
use dpop_formats::{file_text, read, read_text, write_lp};

const BASE: &str = "variable(x;y). value(x,0..1). value(y,0..1).\nconstraint(f). scope(f,x). scope(f,y). f(1,0,0).\n";

fn canonical(text: &str) -> String {
    write_lp(&read_text("test.lp", text).unwrap().instance)
}

#[test]
fn different_spellings_give_one_instance() {
    let spellings = [
        "variable(x). variable(y). begin(x,0). end(x,1). value(y,0). value(y,1). constraint(f). scope(f,2,y). scope(f,1,x). f(1,0,0).",
        "#const n = 1. variable(x;y). value(V,0..n) :- variable(V). constraint(f). scope(f,(x;y)). f(n,0,0). #show f/3.",
        "bit(0..1). variable(x;y). value(V,B) :- variable(V), bit(B). constraint(f). scope(f,x;f,y). f(1,0,0).",
        &format!("{BASE}{BASE} agent(x;y). owner(V,V) :- variable(V). neighbor(x)."),
    ];
    for text in spellings {
        assert_eq!(canonical(text), canonical(BASE), "{text}");
    }
}

#[test]
fn the_papers_modules_open_together() {
    let shared = "variable(x1;x2). value(x1,0..1). value(x2,0..1). owner(a1,x1). owner(a2,x2).
        constraint(f). scope(f,x1). scope(f,x2). f(5,0,0).";
    let mut sources = Sources::default();
    let files = ["agent(a1). neighbor(a2).", "agent(a2). neighbor(a1)."]
        .map(|own| sources.add("module.lp", format!("{own} {shared}")));
    let loaded = read(&sources, &files, None).unwrap();
    assert_eq!(
        (loaded.instance.agents.len(), loaded.instance.constraints.len(), loaded.warnings.len()),
        (2, 1, 0)
    );
}

#[test]
fn what_is_written_reads_back_the_same() {
    let texts = [
        include_str!("../../../../tests/instances/awkward.lp"),
        include_str!("../../../../tests/instances/soft.xml"),
        include_str!("../../../../static/examples/colouring.lp"),
        r#"title("a\"b\nc"). decimals(2). variable(x). value(x,("%*";-3;f(1))). label(x,"<b>会议</b>"). position(x,-5,7)."#,
    ];
    for text in texts {
        assert_eq!(canonical(&canonical(text)), canonical(text));
    }
    assert!(canonical(texts[3]).contains(r#"agent(x). label(x,"<b>会议</b>"). position(x,-5,7)."#));
}

#[test]
fn a_rule_is_not_expanded() {
    let rule = "f(A + B + C,A,B,C) :- value(x,A), value(y,B), value(z,C).";
    let text =
        format!("variable(x;y;z). value((x;y;z),1..1000). constraint(f). scope(f,(x;y;z)). {rule}");
    assert!(canonical(&text).contains(rule));
}

#[test]
fn errors_name_the_cause_and_the_line() {
    let cases = [
        ("f(2,0,0).", "`f` has two utilities for this combination: 1 and 2"),
        ("f(2,0).", "`f` needs 3 arguments"),
        ("f(high,0,1).", "the utility `high` of `f` is not an integer"),
        ("f(#sup,0,1).", "under `max`, `#inf` forbids"),
        ("f(1/0,0,1).", "an operation in this fact is undefined"),
        ("f(U,0,1) :- value(x,0).", "the variable `U` is unsafe"),
        ("f(1,0,1) :- owner(_,x).", "a utility cannot depend on `owner/2`"),
        ("f(1,1,1)", "but the text ends"),
        ("variable(z).", "the variable `z` has no values"),
        ("value(z,1).", "the variable `z` is not declared"),
        ("value(x,#inf).", "`#inf` cannot be a value"),
        ("scope(f,z).", "the variable `z` is not declared"),
        ("scope(g,x).", "the constraint `g` is not declared"),
        ("constraint(g).", "`g` has no scope"),
        (
            "constraint(g). scope(g,V) :- variable(V).",
            "a rule cannot give the columns of `g` an order",
        ),
        ("constraint(g). scope(g,1,x). scope(g,3,y).", "must be 1 to 2, with no gap"),
        ("constraint(g). scope(g,1,x). scope(g,1,y).", "column 1 of `g` has two variables"),
        ("constraint(g(1)). scope(g(1),x).", "`g(1)` cannot name a constraint"),
        ("constraint(value). scope(value,x).", "`value` cannot name a constraint"),
        ("owner(a,x). owner(b,x).", "`x` has two owners: `a` and `b`"),
        ("objective(best).", "must be `max` or `min`"),
        ("objective(max;min).", "`objective` is given twice"),
        ("decimals(12).", "from 0 to 9"),
        ("variable(z). begin(z,1).", "`begin` and `end` must be given together"),
        ("label(y,\"x\").", "would both be shown as `x`"),
        ("position(x,1,far).", "a position is two integers"),
        (":- f(1,0,0).", "cannot have an integrity constraint"),
        ("{ p }.", "cannot have a choice rule"),
        ("p :- not q. q :- not p.", "cannot have recursion through `not`"),
        ("value(x,1..1000000000).", "at most 1000000 values"),
        ("variable(v(1..100001)).", "at most 100000 variables"),
    ];
    for (extra, cause) in cases {
        let error = read_text("test.lp", &format!("{BASE}{extra}")).expect_err(extra);
        assert!(error.contains(cause) && error.contains("test.lp:3:"), "{extra}\n{error}");
    }
    assert!(
        read_text("test.lp", "% nothing")
            .unwrap_err()
            .contains("declares no agent and no variable")
    );
}

#[test]
fn doubts_are_warnings() {
    let cases = [
        ("f(9,0,5).", "`5` is not a value of `y`"),
        ("g(1,0).", "nothing uses `g/2`"),
        ("constraint(g). scope(g,x).", "`g` has no utilities"),
        ("f(1,1,A) :- valeu(y,A).", "`valeu/2` is used, but no fact or rule defines it"),
        ("agent(a). owner(b,x).", "the agent `b` is not declared"),
        ("f(1,1,A) :- value(yy,A).", "`yy` is not a variable"),
        ("value(x,red;green).", "nothing uses `value/1`"),
        ("label(z,\"Z\").", "nothing is called `z`"),
    ];
    for (extra, doubt) in cases {
        let warnings = read_text("test.lp", &format!("{BASE}{extra}")).unwrap().warnings;
        assert!(
            warnings.len() == 1 && warnings[0].message.contains(doubt),
            "{extra}: {warnings:?}"
        );
    }
}

#[test]
fn what_is_no_text_or_too_large_is_refused() {
    let refusal = |bytes: &[u8]| file_text("a.png", bytes).unwrap_err().message;
    assert!(refusal(b"\x89PNG\r\n\x1a\n\0\0").starts_with("a.png is not UTF-8 text in line 1"));
    assert_eq!(refusal(&vec![b' '; (64 << 20) + 1]), "a.png is larger than the limit of 64 MB");
}

#[test]
fn a_rule_about_one_compound_name_brings_only_that_variable_into_a_module() {
    let text =
        "variable(x(1..50)). value(X,0..1) :- variable(X). constraint(f). scope(f,(x(1);x(2))).
        f(0,A,B) :- value(x(1),A), value(x(2),B), not value(x(99),A).";
    let loaded = dpop_formats::read_text("test.lp", text).unwrap();
    assert_eq!(
        loaded.warnings.iter().map(|one| &*one.message).collect::<Vec<_>>(),
        ["`x(99)` is not a variable, so it has no values"]
    );
    let graph = dpop_model::ConstraintGraph::new(&loaded.instance);
    let module = loaded.instance.modules(&graph, true).next().unwrap();
    assert!(module.statements.iter().all(|statement| !statement.to_string().contains("x(3)")));
}

#[test]
fn what_a_rule_forbids_stays_forbidden_under_the_other_objective() {
    let text = "variable(x). value(x,0..1). constraint(f). scope(f,x). f(#inf,0). f(1,A) :- value(x,A), A > 0.";
    let mut instance = dpop_formats::read_text("test.lp", text).unwrap().instance;
    instance.set_objective(dpop_model::Objective::Min);
    let written = dpop_formats::write_lp(&instance);
    assert!(
        written.contains("f(#sup,0).") && dpop_formats::read_text("back.lp", &written).is_ok(),
        "{written}"
    );
}
