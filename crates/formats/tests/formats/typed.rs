//! Formulas that are typed for a constraint.

use dpop_asp::Budget;
use dpop_formats::{add_formula, read_text, write_lp};
use dpop_model::{ConstraintId, Domain, Instance};

use crate::seeded::numbers;

const FIRST: ConstraintId = ConstraintId(0);
const NUMBERS: &str = "variable(x;y;z). value(x,-2..2). value(y,0..3). value(z,(1;4;2)).";
const NAMES: &str = r#"variable(s1;s2;room;odd;quoted;mixed). value((s1;s2),(t1;t2)).
    value((room;odd),0..1). label(room,"Salle é 2"). label(odd,"a-b").
    value(quoted,("t1";"9 am")). value(mixed,(off;1))."#;

fn with_formula(text: &str, formula: &str) -> Result<(Instance, String), String> {
    let mut instance = read_text("a.lp", text).unwrap().instance;
    let order: Vec<_> = instance.variable_ids().collect();
    let findings = add_formula(&mut instance, formula, &order, &Budget::unlimited())?;
    Ok((instance, findings.join(" ")))
}

/// The first constraint's cells as the evaluator derives them, after a trip through the text.
fn solved_cells(instance: &Instance) -> String {
    let loaded = read_text("b.lp", &write_lp(instance)).unwrap();
    assert_eq!(loaded.warnings, []);
    assert_eq!(loaded.instance[FIRST].formula, instance[FIRST].formula);
    cells(&loaded.instance)
}

fn cells(instance: &Instance) -> String {
    let (tables, warnings) = instance.with_tables(&Budget::unlimited()).unwrap();
    assert_eq!(warnings, []);
    let cells = tables.cells(FIRST).unwrap();
    let mut texts = Vec::new();
    for values in Domain::combinations(instance.domains(&instance[FIRST].scope)) {
        texts.push(cells.get(&values).map_or("-".to_owned(), |&cell| tables.format_utility(cell)));
    }
    texts.join(" ")
}

/// A random expression over `x`, `y` and `z`: its text, and its value for each of their combinations.
struct Sample {
    text: String,
    values: Vec<i64>,
}

fn combine(text: String, a: &Sample, b: &Sample, operation: fn(i64, i64) -> i64) -> Sample {
    let values = a.values.iter().zip(&b.values).map(|(&a, &b)| operation(a, b));
    Sample { text, values: values.collect() }
}

fn leaf(which: usize) -> Sample {
    let mut values = Vec::new();
    for x in -2..=2 {
        for y in 0..=3 {
            values.extend([1, 4, 2].map(|z| [x, y, z, 2, -1][which]));
        }
    }
    Sample { text: ["x", "y", "z", "2", "(-1)"][which].to_owned(), values }
}

fn number(below: &mut dyn FnMut(usize) -> usize, depth: usize) -> Sample {
    if depth == 0 {
        return leaf(below(5));
    }
    let a = number(below, depth - 1);
    let b = number(below, depth - 1);
    let (form, operation): (&str, fn(i64, i64) -> i64) = match below(8) {
        0 => ("(A + B)", |a, b| a + b),
        1 => ("(A * B)", |a, b| a * b),
        2 => ("abs(A - B)", |a, b| (a - b).abs()),
        3 => ("max(A, B)", i64::max),
        4 => ("((A - B) % 3)", |a, b| (a - b).rem_euclid(3)),
        5 => ("[A, B, 2].count(2)", |a, b| 1 + i64::from(a == 2) + i64::from(b == 2)),
        6 => ("(A if A < B else 7)", |a, b| if a < b { a } else { 7 }),
        _ => ("(3 * (A == B))", |a, b| 3 * i64::from(a == b)),
    };
    combine(form.replace('A', &a.text).replace('B', &b.text), &a, &b, operation)
}

fn truth(below: &mut dyn FnMut(usize) -> usize, depth: usize) -> Sample {
    let is_nested = depth > 0 && below(2) == 0;
    let operand = if is_nested { truth } else { number };
    let a = operand(below, depth.saturating_sub(1));
    let b = operand(below, 1);
    let (form, operation): (&str, fn(i64, i64) -> i64) = match (is_nested, below(2)) {
        (true, 0) => ("(A and not B)", |a, b| i64::from(a != 0 && b == 0)),
        (true, _) => ("(A or B)", |a, b| i64::from(a != 0 || b != 0)),
        (false, 0) => ("(A >= B)", |a, b| i64::from(a >= b)),
        (false, _) => ("(A != B)", |a, b| i64::from(a != b)),
    };
    combine(form.replace('A', &a.text).replace('B', &b.text), &a, &b, operation)
}

#[test]
fn what_is_solved_is_what_plain_arithmetic_gives() {
    let mut below = numbers(7);
    let mut rules = 0;
    for round in 0..300 {
        let utility = number(&mut below, round % 3);
        let condition = truth(&mut below, 2);
        // The last part names all three variables, and always holds.
        let formula =
            format!("{} if {} and x + y + z < 99 else False", utility.text, condition.text);
        let mut expected = Vec::new();
        for (utility, &holds) in utility.values.iter().zip(&condition.values) {
            expected.push(if holds == 0 { "-".to_owned() } else { utility.to_string() });
        }
        let (instance, _) = with_formula(NUMBERS, &formula).unwrap();
        assert_eq!(solved_cells(&instance), expected.join(" "), "{formula}");
        rules += usize::from(!instance[FIRST].rules().is_empty());
    }
    assert!((60..240).contains(&rules), "{rules} of 300 became rules");
}

#[test]
fn a_truth_is_hard_and_names_are_read_as_they_are_shown() {
    let cases = [
        (NUMBERS, "y >= 2", "- - 0 0"),
        (NUMBERS, "2 * (y >= 2)", "0 0 2 2"),
        (NUMBERS, "y == 0 or y - 1", "0 - 0 0"),
        (NUMBERS, "[True, False, 5, 1.5][y]", "0 - 5 1.5"),
        (NUMBERS, "y / 4", "0 0.25 0.5 0.75"),
        (NUMBERS, "0.5 if y else y - 3", "-3 0.5 0.5 0.5"),
        (NUMBERS, "float('inf') if y == 0 else -float('inf') if y == 1 else y", "- - 2 3"),
        (NUMBERS, "all(y != v for v in [0, 3])", "- 0 0 -"),
        (NAMES, r#"10 if [s1,s2].count("t1") >= 2 else 0"#, "10 0 0 0"),
        (NAMES, "s1 == t2", "- 0"),
        (NAMES, "Salle é 2 > `a-b`", "- - 0 -"),
        (NAMES, "3 if Salle é 2 else odd", "0 1 3 3"),
        (NAMES, "s1 == quoted", "0 - - -"),
        (NAMES, "quoted == '9 am'", "- 0"),
        (NAMES, "0 if mixed == off else 5 * mixed", "0 5"),
    ];
    for (text, formula, expected) in cases {
        for objective in ["objective(max).", "objective(min)."] {
            let (instance, _) = with_formula(&format!("{objective} {text}"), formula).unwrap();
            assert_eq!(solved_cells(&instance), expected, "{formula}");
        }
    }
}

#[test]
fn plain_formulas_become_rules_that_can_be_read() {
    let cases = [
        (NUMBERS, "abs(x - y) >= 2", "x_cons_y(0,A,B) :- value(x,A), value(y,B), |A - B| >= 2."),
        (NUMBERS, "3*x + y", "x_cons_y(3*A + B,A,B) :- value(x,A), value(y,B)."),
        (NAMES, "[s1,s2].count(t1) == 1", "N1 = #count{ 1 : A = t1; 2 : B = t1 },\n    N1 = 1."),
    ];
    for (text, formula, rule) in cases {
        let written = write_lp(&with_formula(text, formula).unwrap().0);
        assert!(written.contains(rule), "{written}");
    }
}

#[test]
fn a_fault_is_named_with_its_place() {
    let huge = "variable(x;y). value((x;y),1..1000000).";
    let cases = [
        (NUMBERS, "x + w", "at character 5, no variable or value is called `w`"),
        (NAMES, "Salle é 2 = 1", "at character 11, a formula has no `=`: write `==` to compare"),
        (NUMBERS, "if x > 1 then 5 else 0", "at character 1, the value comes first"),
        (NUMBERS, "x^2", "write `**` for a power"),
        (NUMBERS, "|x - y| > 1", "write `abs(x - y)` for a distance"),
        (NUMBERS, "x +", "at character 3, expected a value after this, but the formula ends"),
        (NUMBERS, "x y", "at character 3, expected an operator or the end, found `y`"),
        (NUMBERS, "sqrt(x)", "the function `sqrt` is not supported"),
        (NUMBERS, "`x", "at character 1, this string is not closed"),
        (NAMES, "s1 + 1", "for s1 = t1, "),
        (NUMBERS, "y ** 99", "for y = 2, a number does not fit in 64 bits"),
        (NUMBERS, "sum(x for a in range(9999) for b in range(9999) if a < 0)", "3000000 steps"),
        (NUMBERS, &"x+".repeat(6000), "at most 10000 bytes"),
        (NUMBERS, &format!("{}x", "(".repeat(300)), "may nest at most"),
        (huge, "x / y", "it needs a table of over 20000 combinations"),
        ("variable(x). value(x,1). formula(a,b). p :- formula(_,_).", "x", "called `formula`"),
    ];
    for (text, formula, expected) in cases {
        let error = with_formula(text, formula).map(|_| ()).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    assert_eq!(with_formula(huge, "abs(x - y) >= 2").unwrap().0[FIRST].rules().len(), 1);
}

#[test]
fn what_its_author_may_not_expect_is_said() {
    let cases = [
        ("6 // y", "`6 // y` forbids the combinations for which it divides by zero.", "- 6 3 2"),
        ("y > 3", "`y > 3` forbids every combination.", "- - - -"),
        ("y != 'one'", "No variable of `y != 'one'` has the value `one`.", "0 0 0 0"),
        ("y / 3", "`y / 3` is rounded to 9 decimal places.", "0 0.333333333 0.666666667 1"),
    ];
    for (formula, finding, expected) in cases {
        let (instance, findings) = with_formula(NUMBERS, formula).unwrap();
        assert_eq!((&*findings, &*solved_cells(&instance)), (finding, expected));
    }
}

#[test]
fn a_formula_is_kept_only_if_it_gives_the_constraints_facts_or_rules() {
    let start = "variable(x;y). value((x;y),0..1). constraint(f). scope(f,x).";
    let cases = [
        (r#"formula(f,"2*x"). f(2*A,A) :- value(x,A)."#, "", "0 2"),
        (r#"formula(f,"2*x")."#, "", "0 2"),
        (r#"formula(f,"x // 1"). f(1,1). f(0,0)."#, "", "0 1"),
        (
            r#"formula(f,"2*x"). f(3*A,A) :- value(x,A)."#,
            "not those that this formula gives",
            "0 3",
        ),
        (r#"formula(f,"x // 1"). f(1,1)."#, "not those that this formula gives", "- 1"),
        (r#"formula(f,"x + y"). f(1,1)."#, "`y` is not in the scope", "- 1"),
        (r#"formula(f,"x +"). f(1,1)."#, "at character 3", "- 1"),
        (r#"formula(g,"x"). f(1,1)."#, "`g` is not a constraint", "- 1"),
    ];
    for (rest, warning, expected) in cases {
        let loaded = read_text("a.lp", &format!("{start} {rest}")).unwrap();
        let warnings: String = loaded.warnings.iter().map(|one| one.message.clone()).collect();
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{warnings}"
        );
        assert_eq!(loaded.instance[FIRST].formula.is_some(), warning.is_empty(), "{rest}");
        assert_eq!(cells(&loaded.instance), expected, "{rest}");
    }
    let error = read_text("a.lp", &format!(r#"{start} formula(f,"x / 2")."#)).unwrap_err();
    assert!(error.contains("its numbers need `decimals(1).`"), "{error}");
}

/// A formula is kept only while it gives the very rules that were stored with it.
#[test]
fn stored_formulas_open_as_formulas() {
    let loaded =
        read_text("a.lp", include_str!("../../../../tests/frozen/v1-formulas.lp")).unwrap();
    assert_eq!(loaded.warnings, []);
    assert_eq!(loaded.instance.constraints.len(), 7);
    assert!(loaded.instance.constraints.iter().all(|one| one.formula.is_some()));
}
