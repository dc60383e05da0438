//! Reading XCSP, one rule of the format at a time.

use dpop_formats::{read_text, write_lp};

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
        ("<a>".repeat(100_000), "nest at most 200 deep", 1),
        ("<html></html>".to_owned(), "starts with `<instance>`", 1),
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
    let text = include_str!("../../../tests/instances/soft.xml").trim_end();
    for (end, _) in text.char_indices() {
        assert!(read_text("test.xml", &text[..end]).unwrap_err().starts_with("error: "), "{end}");
    }
}
