//! Reading XCSP, one rule of the format at a time.

use dpop_asp::Budget;
use dpop_formats::{read_text, write_lp};
use dpop_model::ConstraintId;

/// An instance whose one relation, on line 4, has these attributes and tuples.
fn file(attributes: &str, tuples: &str) -> String {
    format!(
        r#"<instance><presentation maximize="TRUE"/>
<domains nbDomains="9"><domain name="d">1 0..1</domain></domains>
<variables><variable name="X" domain="d" agent="A"/><variable name="Y" domain="d"/></variables>
<relations><relation name="r" arity="7" {attributes}>{tuples}</relation></relations>
<constraints><constraint name="c" scope=" X  Y " reference="r"/></constraints></instance>"#
    )
}

fn facts(attributes: &str, tuples: &str) -> String {
    let text = write_lp(&read_text("test.xml", &file(attributes, tuples)).unwrap().instance);
    text.lines()
        .filter(|line| line.starts_with("c(") || line.starts_with("decimals"))
        .collect::<Vec<_>>()
        .join(" ")
}

const SOFT: &str = r#"semantics="soft""#;

#[test]
fn relations_become_tables() {
    let cases = [
        (SOFT, "5:0 0|0 1 | 7 :\n1 1|", "c(5,0,0). c(5,0,1). c(7,1,1)."),
        (SOFT, "5:0 0|-infinity:0 1|1 0", "c(5,0,0)."),
        (SOFT, "5:0 0|9:0 2", "c(5,0,0)."),
        (SOFT, "5:0 0|6:0 0", "c(6,0,0)."),
        (SOFT, "1.5:0 0|-2:0 1|1e-2:1 1", "decimals(2). c(150,0,0). c(-200,0,1). c(1,1,1)."),
        (SOFT, "10000000000:0 0<!-- one more -->|1 1", "c(10000000000,0,0). c(10000000000,1,1)."),
        (
            r#"semantics="soft" defaultCost="3""#,
            "-infinity:0 0|4:1 1",
            "c(3,0,1). c(3,1,0). c(4,1,1).",
        ),
        (r#"semantics="soft" defaultCost="-infinity""#, "", ""),
        (r#"semantics="supports""#, "0 1|1 0", "c(0,0,1). c(0,1,0)."),
        (r#"semantics="conflicts""#, "0 1|1 0", "c(0,0,0). c(0,1,1)."),
    ];
    for (attributes, tuples, expected) in cases {
        assert_eq!(facts(attributes, tuples), expected, "{tuples}");
    }
}

#[test]
fn names_owners_and_the_objective_are_kept() {
    let instance =
        read_text("test.xml", &format!("\n <?xml version=\"1.0\"?>{}", file(SOFT, "1:0 0")))
            .unwrap()
            .instance;
    let owners: Vec<_> = instance
        .variables
        .iter()
        .map(|v| format!("{} {} {}", v.name, instance[v.owner].name, v.domain))
        .collect();
    assert_eq!(
        (owners.join("; ").as_str(), instance.objective.to_string().as_str()),
        ("X A 0..1; Y Y 0..1", "max")
    );
    let minimizing =
        read_text("test.xml", &file(SOFT, "1:0 0").replace("TRUE", "yes")).unwrap().instance;
    assert_eq!(minimizing.objective.to_string(), "min");
}

#[test]
fn choices_are_warned_about() {
    let cases = [
        (file(SOFT, "5:0 0|6:0 0"), "the later cost counts"),
        (file(SOFT, "0.1234567891:0 0"), "rounded to 9 decimal places"),
        (
            file(SOFT, "1:0 0").replace("<constraints", r#"<constraints maximalCost="1""#),
            "`maximalCost` is ignored",
        ),
        (
            file(SOFT, "1:0 0").replace("<constraint ", r#"<constraint agent="A" "#),
            "`agent` on a constraint is ignored",
        ),
    ];
    for (text, doubt) in cases {
        let warnings = read_text("test.xml", &text).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].message.contains(doubt), "{warnings:?}");
    }
}

#[test]
fn errors_name_the_cause_and_the_line() {
    let good = file(SOFT, "1:0 0");
    let cases = [
        (file(SOFT, "0 0"), "needs a cost", 4),
        (file(SOFT, "1:0 0|\n\n0 x"), "expected an integer, found `x`", 6),
        (file(SOFT, "1:0 0|\n1"), "this tuple has 1 values, but the first has 2", 5),
        (
            file(SOFT, "1:0 0 0"),
            "this scope has 2 variables, but the tuples of `r` have 3 values",
            5,
        ),
        (file(SOFT, "infinity:0 0"), "would be an infinite reward", 4),
        (file(SOFT, "1,5:0 0"), "`1,5` is not a cost", 4),
        (file(SOFT, "1e19:0 0"), "does not fit in 64 bits", 4),
        (file(r#"semantics="fuzzy""#, ""), "`fuzzy` is not", 4),
        (file("", ""), "needs the attribute `semantics`", 4),
        (good.replace("0..1", "0..9999999999"), "at most 1000000 values", 2),
        (good.replace(r#"name="Y""#, r#"name="X""#), "the variable `X` is defined twice", 3),
        (
            good.replace(r#""Y" domain="d""#, r#""Y" domain="e""#),
            "the domain `e` is not defined",
            3,
        ),
        (good.replace("  Y ", " Z"), "the variable `Z` is not defined", 5),
        (
            good.replace(r#"reference="r""#, r#"reference="global:cumulative""#),
            "`global:cumulative` is not supported",
            5,
        ),
        (good.replace("</domains>", "</domain>"), "invalid XML", 2),
        (good.replace("</instance>", ""), "the file ends too early", 5),
        (
            good.replace("<relations>", "<probabilities><probability/></probabilities><relations>"),
            "stochastic",
            4,
        ),
        (format!("<!DOCTYPE a [<!ENTITY b \"c\">]>{good}"), "DTD", 1),
        ("<instance>".repeat(100_000), "nest at most 200 deep", 1),
        ("<instance><!--></instance>-->".repeat(100_000), "nest at most 200 deep", 1),
        ("<html></html>".to_owned(), "this looks like a web page", 1),
    ];
    for (text, cause, line) in cases {
        let error = read_text("test.xml", &text).expect_err(cause);
        assert!(
            error.contains(cause) && error.contains(&format!("test.xml:{line}:")),
            "{cause}\n{error}"
        );
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let text = include_str!("../../../../tests/instances/soft.xml").trim_end();
    for (end, _) in text.char_indices() {
        assert!(read_text("test.xml", &text[..end]).unwrap_err().starts_with("error: "), "{end}");
    }
}

/// An instance of X in -7..7 and Y in 0..3, whose one constraint refers to `reference`.
fn intensional(body: &str, reference: &str, parameters: &str) -> String {
    format!(
        r#"<instance><domains><domain name="d">-7..7</domain><domain name="e">0..3</domain></domains>
<variables><variable name="X" domain="d"/><variable name="Y" domain="e"/></variables>
<functions><predicate name="P"><parameters> int A int B
int C</parameters><expression><functional>{body}</functional></expression></predicate></functions>
<constraints><constraint scope="X Y" reference="{reference}">
<parameters>{parameters}</parameters></constraint></constraints></instance>"#
    )
}

type Meaning = fn(i64, i64) -> Option<i64>;

fn assert_means(text: &str, is_rule: bool, meaning: Meaning) {
    let read = read_text("test.xml", text).unwrap().instance;
    assert_eq!(!read.constraints[0].rules().is_empty(), is_rule, "{text}");
    // The page solves what was written from it.
    let written = read_text("test.lp", &write_lp(&read)).unwrap().instance;
    let cells =
        written.with_tables(&Budget::unlimited()).unwrap().0.cells(ConstraintId(0)).unwrap();
    for (x, y) in (-7..=7).flat_map(|x| (0..=3).map(move |y| (x, y))) {
        assert_eq!(cells.get(&vec![x.into(), y.into()]).copied(), meaning(x, y), "{x} {y} {text}");
    }
}

#[test]
fn predicates_are_hard_and_functions_are_costs() {
    let cases: [(&str, bool, Meaning); 14] = [
        ("gt(abs(sub(A, B)), C)", true, |x, y| ((x - y).abs() > 2).then_some(0)),
        ("sub(neg(A),sub(B,mul(C,-3)))", true, |x, y| Some(-x - (y + 6))),
        ("add(div(A,C),mul(10,mod(A,C)))", true, |x, _| Some(x / 2 + 10 * x.rem_euclid(2))),
        ("add(mod(A,3),mod(B,-3))", true, |x, y| Some(x.rem_euclid(3) + y % 3)),
        ("add(div(A,B),mod(A,B))", false, |x, y| Some(x.checked_div(y)? + x.rem_euclid(y))),
        ("pow(A,C)", true, |x, _| Some(x * x)),
        ("pow(A,B)", false, |x, y| Some(x.pow(y as u32))),
        ("sub(max(A,B),min(A,C))", true, |x, y| Some(x.max(y) - x.min(2))),
        ("if(le(A,B),A,mul(B,B))", true, |x, y| Some(if x <= y { x } else { y * y })),
        ("if(eq(B,0),false,ne(A,B))", true, |x, y| (y != 0 && x != y).then_some(0)),
        ("or(not(lt(A,0)),and(ge(B,C),true))", true, |x, y| (x >= 0 || y >= 2).then_some(0)),
        ("xor(lt(A,0),eq(B,1))", true, |x, y| ((x < 0) != (y == 1)).then_some(0)),
        ("iff(lt(A,0),eq(B,1))", true, |x, y| ((x < 0) == (y == 1)).then_some(0)),
        ("add(eq(A,B),or(A,B))", true, |x, y| {
            Some(i64::from(x == y) + i64::from(x != 0 || y != 0))
        }),
    ];
    for (body, is_rule, meaning) in cases {
        assert_means(&intensional(body, "P", "X Y 2"), is_rule, meaning);
    }
    assert_means(&intensional("sub(A,mul(B,C))", "P", "Y X X"), true, |x, y| Some(y - x * x));
}

#[test]
fn two_global_constraints_are_read() {
    let different = intensional("", "global:allDifferent", "[X Y 3]");
    assert_means(&different, true, |x, y| (x != y && x != 3 && y != 3).then_some(0));
    let sum = intensional("", "global:weightedSum", "[ {2 X} { -3 Y } ] <le/> 7");
    assert_means(&sum, true, |x, y| (2 * x - 3 * y <= 7).then_some(0));
}

#[test]
fn a_variable_may_be_called_like_a_number() {
    let text = intensional("add(A,mul(B,C))", "P", "1 2 2").replace('X', "1").replace('Y', "2");
    assert_means(&text, true, |x, y| Some(x + 2 * y));
    let warnings = read_text("test.xml", &text).unwrap().warnings;
    assert!(warnings[0].message.contains("taken as the number"), "{warnings:?}");
}

#[test]
fn a_huge_formula_stays_a_rule_or_is_refused() {
    let huge = |body: &str| {
        intensional(body, "P", "X Y 2").replace("-7..7", "1..999999").replace("0..3", "1..999999")
    };
    assert_eq!(
        read_text("test.xml", &huge("eq(A,B)")).unwrap().instance.constraints[0].rules().len(),
        1
    );
    let error = read_text("test.xml", &huge("div(A,B)")).unwrap_err();
    assert!(
        error.contains("more than 2000000 combinations") && error.contains("test.xml:5:"),
        "{error}"
    );
}

#[test]
fn faulty_formulas_name_the_cause_and_the_line() {
    let deep = format!("{}A{}", "neg(".repeat(201), ")".repeat(201));
    let cases = [
        (intensional("sqrt(A)", "P", "X Y 2"), "the operator `sqrt` is not supported", 4),
        (intensional("sub(A)", "P", "X Y 2"), "`sub` takes 2 arguments", 4),
        (intensional("eq(A,D)", "P", "X Y 2"), "`D` is not a parameter", 4),
        (intensional("eq(A,B", "P", "X Y 2"), "ends too early", 4),
        (intensional(&deep, "P", "X Y 2"), "nest at most 200 deep", 4),
        (intensional("A", "P", "X Y"), "has 3 parameters, but is given 2", 5),
        (intensional("A", "P", "X Y Z"), "the variable `Z` is not defined", 6),
        (intensional("A", "Q", "X Y 2"), "`Q` is not defined", 5),
        (
            intensional("pow(A,99)", "P", "X Y 2").replace("99", "mul(B,99)"),
            "does not fit in 64 bits",
            5,
        ),
        (intensional("", "global:weightedSum", "[ 2 X ] <eq/> 7"), "is written as", 6),
    ];
    for (text, cause, line) in cases {
        let error = read_text("test.xml", &text).expect_err(cause);
        assert!(error.contains(cause) && error.contains(&format!("test.xml:{line}:")), "{error}");
    }
}

#[test]
fn what_frodo_would_take_otherwise_or_drop_is_warned_about() {
    let text = r#"<instance><presentation maximize="true"/><domains><domain name="D">0..1</domain></domains>
<variables><variable name="x" domain="D"/></variables>
<relations><relation name="R" nbTuples="2" semantics="soft">1:0|9:1</relation></relations>
<constraints><constraint name="c" scope="x" reference="R"/></constraints></instance>"#;
    assert!(read_text("test.xml", text).unwrap().warnings.is_empty());
    let cases = [
        (r#"nbTuples="2""#, r#"nbTuples="1""#, "all 2 tuples of `R` count; FRODO stops"),
        ("true", "yes", "`yes` is not `true`"),
        ("<constraint ", "<constriant ", "`<constriant>` is ignored"),
        ("constraints>", "Constraints>", "`<Constraints>` is ignored"),
    ];
    for (right, wrong, doubt) in cases {
        let warnings = read_text("test.xml", &text.replace(right, wrong)).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].message.contains(doubt), "{warnings:?}");
    }
}
