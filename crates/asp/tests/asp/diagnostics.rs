//! What the evaluator says about programs that it will not run.

use std::cell::Cell;
use std::rc::Rc;

use dpop_asp::{
    Budget, Diagnostic, Error, Language, Limit, Program, Sources, check, ground, parse,
};

/// The warnings of checking a program, and then those of grounding it.
fn warnings(program: &Program) -> Result<Vec<Diagnostic>, Error> {
    let mut warnings = check(program)?.warnings;
    warnings.extend_from_slice(ground(program, &Budget::unlimited())?.warnings());
    Ok(warnings)
}

/// All errors and warnings, as the user sees them.
fn report(text: &str) -> String {
    let mut sources = Sources::default();
    let file = sources.add("test.lp", text.to_owned());
    let diagnostics = Language::Full
        .parse(text, file)
        .and_then(|program| warnings(&program).map_err(|error| error.diagnostics()));
    sources.render(&diagnostics.unwrap_or_else(|errors| errors))
}

fn headlines(text: &str) -> Vec<String> {
    report(text)
        .lines()
        .filter(|line| line.starts_with(char::is_alphabetic))
        .map(str::to_owned)
        .collect()
}

#[test]
fn an_error_quotes_its_line() {
    let expected = "\
error: the variable `Y` is unsafe: nothing gives it a value
 --> test.lp:2:5
  |
2 | p(X,Y) :- q(X).
  |     ^
  |
  = help: use it in a positive atom of the body; a constant starts with a lower-case letter";
    assert_eq!(report("q(1).\np(X,Y) :- q(X)."), expected);
}

#[test]
fn one_run_reports_several_faults() {
    assert_eq!(
        headlines("p(1.\nq :- .. r.\ns(1)\nt."),
        [
            "error: expected `,` or `)`, found `.`",
            "error: expected a term, found `..`",
            "error: expected `.` or `:-` after this"
        ]
    );
    let unsafe_variable =
        |name| format!("error: the variable `{name}` is unsafe: nothing gives it a value");
    assert_eq!(
        headlines("p(X,Y) :- not q(Z).\n:- #count{ W : a } > 1."),
        ["X", "Y", "Z", "W"].map(unsafe_variable)
    );
    assert_eq!(headlines("f(1.5,0).").len(), 1);
    assert!(report(&"1. ".repeat(500)).matches("error").count() <= 20);
}

#[test]
fn doubtful_programs_run_with_a_warning() {
    assert_eq!(
        headlines("q(1,2). p(X) :- q(X), not r."),
        [
            "warning: `q/1` is used, but no fact or rule defines it",
            "warning: `r/0` is used, but no fact or rule defines it",
        ]
    );
    assert_eq!(report("#defined q/1. p(X) :- q(X)."), "");
    assert_eq!(headlines("{ a }. :~ a. [high]").len(), 1);
    assert!(report("q(1,2). p(X) :- q(X).").contains("`q/2` exists"));
    assert_eq!(
        headlines("n(0;1). p(1/X) :- n(X)."),
        ["warning: an operation in `p(1/X) :- n(X).` is undefined for some values"]
    );
}

#[test]
fn other_constructs_are_refused_by_name_with_one_error() {
    let cases = [
        ("a; b. a :- b. b :- a.", "a disjunction with a head cycle"),
        (
            "p(N) :- N = #count{ X : p(X) }.",
            "a recursive aggregate that gives a variable its value",
        ),
        ("{ b }. a :- { a; b } != 1.", "a recursive aggregate with `!=` or a negative weight"),
        ("a :- #sum{ -1 : a } < 0.", "a recursive aggregate with `!=` or a negative weight"),
        ("a :- b : c. b :- a. c :- a. a :- c.", "a conditional literal with a recursive condition"),
        (
            "q(c,1) :- q(c,N) : q(K,N), K != a. { q(b,2) }. q(a,1) :- q(b,3).",
            "a conditional literal with a recursive condition",
        ),
        ("c. p(1..2) : c; q.", "an interval or pool before the colon of a disjunct"),
        ("n(0). p(1/X) : n(X); q.", "an undefined operation in a disjunction with conditions"),
        (
            "not not p(1/X) : #true; q : #true :- X = 0.",
            "an undefined operation in a disjunction with conditions",
        ),
        (
            "n(a). not not p(f(X+1)) : n(X); q.",
            "an undefined operation in a disjunction with conditions",
        ),
        ("#script (python)\nimport a.b\ndef f(x): return x.y % 'é'\n#end.", "a script (`#script`)"),
        ("&sum{ x } > 1.", "a theory atom or bitwise and (`&`)"),
        (":- not &tel{ a .>? b }, c.", "a theory atom or bitwise and (`&`)"),
        (
            "#theory t { s { .. : 1, binary, left; . : 2, unary } }.",
            "a theory definition (`#theory`)",
        ),
        ("#external a. [true]", "the directive (`#external`)"),
        ("#heuristic a : b. [1@2,level]", "the directive (`#heuristic`)"),
        ("#program step(t).", "a part of a multi-shot program (`#program`)"),
        (":~ p(1^2). [1]", "a bitwise operator (`^`)"),
        (":~ a. [1^2]", "a bitwise operator (`^`)"),
        ("p(@f(1)).", "an external function (`@`)"),
    ];
    for (program, construct) in cases {
        let refusal = format!("error: {construct} is not supported");
        assert_eq!(headlines(&format!("{program}\nz(1). :~ z(X). [X]")), [&*refusal], "{program}");
        assert!(report(program).contains("test.lp:1:"), "{program}");
    }
    assert_eq!(
        headlines("#external a. [true] p(. :~ a. q(.").len(),
        4,
        "later faults are still found"
    );
}

#[test]
fn the_core_language_names_what_it_lacks() {
    let cases = [
        ("a ; b.", "a disjunction"),
        ("#maximize{ 1 : a }.", "an optimization statement"),
        (":~ a. [1]", "a weak constraint"),
        ("#program base.", "the directive `#program`"),
        ("#defined a/0.", "the directive `#defined`"),
        ("#show X : p(X).", "`#show` with a term"),
        ("a :- p(X) : q(X).", "a conditional literal"),
        ("a : b.", "a conditional literal"),
        ("a :- not not b.", "double negation (`not not`)"),
        ("not a :- b.", "a head that is not an atom"),
        ("{ not a }.", "`not` in a choice"),
        ("a :- { 1 < 2 }.", "an element of `{ }` that is not an atom"),
        ("1 #sum{ 1 : a }.", "an aggregate in a head"),
        ("a :- #sum+{ 1 } > 0.", "`#sum+`"),
        ("a :- 1 < 2 < 3.", "a chain of comparisons"),
        ("a :- #true.", "`#true` or `#false`"),
    ];
    for (program, construct) in cases {
        let messages: Vec<_> =
            parse(program, 0).unwrap_err().into_iter().map(|one| one.message).collect();
        assert_eq!(messages, [format!("{construct} is not supported here")]);
    }
}

#[test]
fn an_older_dialect_is_pointed_at() {
    let report = report("n(1..6). even(N) :- n(N), N #mod 2 = 0.");
    assert!(report.contains("test.lp:1:29") && report.contains("write `\\`"), "{report}");
}

#[test]
fn slips_of_the_keyboard_are_named() {
    let cases = [
        ("p(“a”).", "curly quotes"),
        ("p(−1).", "Unicode minus"),
        ("p(größe).", "only the letters a to z"),
        ("p(\"a).", "not closed on its line"),
        ("%* p.", "never closed"),
        ("p(2.5).", "only whole numbers"),
        ("p(99999999999999999999).", "does not fit in 64 bits"),
        ("p(9223372036854775807 + 1).", "does not fit in 64 bits"),
        ("n(3037000500). p(X*X) :- n(X).", "does not fit in 64 bits"),
        ("Big(1).", "expected"),
        (":~ a.", "needs its cost"),
        (":~ a. [1:2]", "a priority follows `@`"),
        ("#const a = 1. #const a = 2.", "two different definitions"),
    ];
    for (program, cause) in cases {
        assert!(report(program).contains(cause), "{program}: {}", report(program));
    }
}

#[test]
fn nesting_is_limited_but_a_flat_sum_is_not() {
    let nested = |open: &str, close: &str, depth| {
        format!("p({}1{}).", open.repeat(depth), close.repeat(depth))
    };
    for (open, close) in
        [("f(", ")"), ("(", ")"), ("-", ""), ("|", "|"), ("1**", ""), ("", "*1"), ("", "..1")]
    {
        assert_eq!(report(&nested(open, close, 150)), "", "{open}{close}");
        assert_eq!(
            headlines(&nested(open, close, 100_000))[0],
            "error: terms may nest at most 200 deep",
            "{open}{close}"
        );
    }
    assert_eq!(report(&nested("", "+1", 100_000)), "");
}

#[test]
fn a_long_disjunction_takes_work_in_proportion() {
    let work = |atoms: usize| {
        let text = (0..atoms).map(|atom| format!("p({atom})")).collect::<Vec<_>>().join("; ") + ".";
        let budget = Budget::unlimited();
        ground(&Language::Full.parse(&text, 0).unwrap(), &budget).unwrap();
        budget.work_done()
    };
    assert!(work(1000) <= 12 * work(100));
}

#[test]
fn endless_and_enormous_programs_stop_at_the_budget() {
    let memory = Limit::Memory(1 << 20);
    let cases = [
        ("p(0). p(X+1) :- p(X).", memory.clone(), "p(X + 1) :- p(X)."),
        ("p(1..1000000000000).", memory.clone(), "p(1..1000000000000)."),
        (
            "n(1..999). p(A,B,C,D) :- n(A), n(B), n(C), n(D).",
            memory,
            "p(A,B,C,D) :- n(A), n(B), n(C), n(D).",
        ),
        ("p(0). p(f(X)) :- p(X).", Limit::Nesting(200), "p(f(X)) :- p(X)."),
        (
            "p :- X = 1..1000000000000, X*X < 0.",
            Limit::Time(1.0),
            "p :- X = 1..1000000000000, X*X < 0.",
        ),
    ];
    for (text, expected, blamed) in cases {
        // Each reading of this clock takes a millisecond.
        let now = Cell::new(0.0);
        let budget =
            Budget::new(1 << 20, Some((1.0, Rc::new(move || now.replace(now.get() + 1.0)))));
        let Err(Error::Limit { limit, rule, .. }) = ground(&parse(text, 0).unwrap(), &budget)
        else {
            panic!("{text}")
        };
        assert_eq!((limit, rule.as_str()), (expected, blamed));
    }
    // Without being refused up front, these would run into the time limit first.
    for text in ["p(1..99999,1..99999).", "n(1..999). p(A,B,C,D) :- n(A), n(B), n(C), n(D)."] {
        let now = Cell::new(0.0);
        let budget =
            Budget::new(4 << 30, Some((0.1, Rc::new(move || now.replace(now.get() + 1.0)))));
        let stopped = ground(&parse(text, 0).unwrap(), &budget);
        assert!(matches!(stopped, Err(Error::Limit { limit: Limit::Memory(_), .. })), "{text}");
    }
    assert!(headlines("p(0). p(f(X,X)) :- p(X).")[0].contains("100000 symbols"));
    assert!(
        headlines(&format!("p({}).", ["(1;2;3)"; 30].join(",")))[0]
            .contains("the pools in this rule expand")
    );
}

#[test]
fn an_include_is_refused_where_no_file_can_be_read() {
    let refusal = "error: the directive (`#include`) is not supported here";
    assert_eq!(headlines("#include \"a.lp\". z(1)."), [refusal]);
    assert!(report("#include \"a.lp\".").contains("dpop asp"));
    let refusal = "error: the directive (`#include`) is not supported for clingo's own libraries";
    assert_eq!(headlines("#include <incmode>. z(1)."), [refusal]);
}
