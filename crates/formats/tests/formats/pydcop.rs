//! Reading pyDCOP's YAML, one rule of the format at a time.

use crate::yaml::{cells, file, function, read};
use dpop_asp::Sources;
use dpop_formats::{Format, Loaded, read_text};

fn listed(values: &str, tuples: &str) -> String {
    file(values, &format!("type: extensional\nvariables: [x, y]\n{tuples}"))
}

#[test]
fn domains_are_lists_or_ranges_and_come_back_as_typed() {
    let cases = [
        ("[0 .. 9]", "0..9"),
        ("[-2..1]", "-2..1"),
        ("1..3", "1..3"),
        ("[7]", "7"),
        ("[3, 1_000, −1]", "3, 1000, -1"),
        ("[R, green, 'a b', Größe, 0.50, '1']", r#""R", green, "a b", "Größe", "0.50", "1""#),
        ("[yes, no]", "yes, no"),
        ("[010, 0x10, 9:30, 08]", r#"8, 16, "9:30", "08""#),
        ("[08 .. 010]", "8..10"),
        ("[“a b”,\u{a0}‘c’, –1, d\u{a0}e, '“f”']", "\"a b\", c, -1, \"d\u{a0}e\", \"“f”\""),
    ];
    for (values, expected) in cases {
        assert_eq!(
            read(&function(values, "x == y")).instance.variables[0].domain.to_string(),
            expected
        );
    }
}

#[test]
fn tuples_are_listed_under_their_cost() {
    let cases = [
        ("[R, G]", "values:\n  5: R R | G G\n  1e3: R G\n  5: G R", "5 1000 5 5"),
        ("[R, G]", "default: 0.25\nvalues: {.inf: R R, inf: G G}", "- 0.25 0.25 -"),
        ("[R, G]", "values: {-1: R G}", "- -1 - -"),
        ("[R, G]", "values: {1: R G, 2: R G}", "- 2 - -"),
        ("[yes, no]", "default: 0\nvalues: {3: True False}", "0 3 0 0"),
        ("['too bad', 'a|b']", "default: 0\nvalues:\n  3: \"'too bad' \\\"a|b\\\"\"", "0 3 0 0"),
        ("[0, 1]", "default: 010\nvalues: {0x10: 0 1, 1_000: 1 0, 1:30: 1 1}", "8 16 1000 90"),
        ("[010, 9:30]", "default: 0\nvalues: {1: 8 9:30, 2: 570 010}", "0 1 2 0"),
        ("[0.5, 1]", "default: 0\nvalues: {3: .5 1}", "0 3 0 0"),
    ];
    for (values, tuples, expected) in cases {
        assert_eq!(cells(&read(&listed(values, tuples)).instance), expected, "{tuples}");
    }
    let unary = file("[0, 1]", "type: extensional\nvariables: y\nvalues: {4: 1, 6: 0}");
    assert_eq!(cells(&read(&unary).instance), "6 4");
}

#[test]
fn functions_have_pythons_meaning_and_stay_rules_where_they_can() {
    let cases = [
        ("[0, 1]", "10 if x == y else abs(x - 3 * y)", "10 3 1 10", true),
        (
            "[R, G]",
            "-0.1 if x == 'R' else 0.25 if y in ('R', 'B') else float('inf')",
            "-0.1 -0.1 0.25 -",
            true,
        ),
        ("[0, 1]", "if x > y:\n  return 1\nelif x < y: return 2\nreturn 3", "3 2 1 3", true),
        ("[-7, 2]", "x / 2 + y // 2 * 10 + y % 2 * 100", "56.5 6.5 61 11", false),
        ("[1, 5]", "round(x / 2) + round(y * 0.25, 1)", "0.2 1.2 2.2 3.2", false),
        ("[yes, no]", "x + 2 * (not y)", "1 3 0 2", false),
        (
            "[0, 1]",
            "a = x + 1; a *= 3  # thrice\nif 0 < y <= 1:\n  a -= 1\nreturn a",
            "3 2 6 5",
            false,
        ),
        ("[0, 3]", "x or y and 5", "0 5 3 3", false),
        ("[0, 3]", "(0.7 * x +\n -min([y, 1]))", "0 -1 2.1 1.1", false),
        ("[0, 2]", "sum({x, y})", "0 2 2 2", false),
        ("[0, 1]", "({x, y} == {1, 0}) + 2 * ((x, y) == [x, y])", "0 1 1 0", false),
        ("[0, 1]", "[[4, 5], [6, 7]][x][y] + {0: 10, 1: pow(2, 5)}[x]", "14 15 38 39", false),
        ("[0, 1]", "len(set([x, y])) * any(v > 0 for v in (x, y))", "0 2 2 1", false),
        ("[9:30, 10:30]", "10 if x < y else 0", "0 10 0 0", false),
        ("[0x10, 0b11]", "x + y", "32 19 19 6", true),
    ];
    for (values, code, expected, is_rule) in cases {
        let Loaded { instance, warnings, .. } = read(&function(values, code));
        assert_eq!(
            (cells(&instance).as_str(), !instance.constraints[0].rules().is_empty()),
            (expected, is_rule),
            "{code}"
        );
        assert_eq!(warnings.len(), 1, "{warnings:?}");
    }
}

#[test]
fn cost_functions_constants_and_owners() {
    let text = "# A comment first.\n---\nname: Lamps\nobjective: max
domains: {d: {values: [0, 1]}}
common: &common {domain: d}
variables:
  Größe: {<<: *common, cost_function: 0.5 * Größe, noise_level: 0.2}
  not: *common
  z: *common
external_variables: {sun: {domain: d, initial_value: 4}}
constraints:
  c: {type: intention, function: sun * Größe + z, partial: {z: 10}}
agents: [unused]
distribution_hints: {must_host: {z: [Größe, c, not]}}";
    let Loaded { instance, warnings, .. } = read(text);
    assert_eq!(
        (Format::of(text), instance.title.as_deref(), cells(&instance).as_str()),
        (Format::Pydcop, Some("Lamps"), "0 0.5 / 10 14")
    );
    let owners: Vec<_> = instance
        .variables
        .iter()
        .map(|one| format!("{} {}", one.name, instance[one.owner].name))
        .collect();
    assert_eq!(owners, ["Größe z", "not z", "z z'"]);
    let doubts: Vec<_> = warnings.iter().map(|warning| &warning.message[..24]).collect();
    assert_eq!(
        doubts,
        [
            "an instance has no place",
            "`noise_level` is ignored",
            "the file names no owner ",
            "`partial` fixes variable"
        ]
    );
    assert!(
        warnings[0].message.ends_with("left out: `common`, the listed agents that own no variable")
    );
}

#[test]
fn choices_are_warned_about() {
    let cases = [
        (listed("[R, G]", "values: {1: R G}"), "has no `default`"),
        (listed("[R, G]", "default: 0\nvalues: {1: R G, 2: R G}"), "the later cost counts"),
        (function("[1, 2]", "x / 3 + y"), "rounded to 9 decimal places"),
        (function("[1, 2]", "7"), "reads no variable"),
        (function("[010, 2]", "x + y"), "`010` is 8, as in pyDCOP"),
        (listed("[R]", "default: 010\nvalues: {1: R R}"), "`010` is 8, as in pyDCOP"),
        (function("[1e3, 2]", "x == y"), "`1e3` is a string and not a number"),
        (function("[09:30, 10:30]", "x == y"), "`09:30` is a string"),
        (function("[2024-01-05]", "x == y"), "to pyDCOP it is a date"),
        (function("[1 .. 3, 5]", "x == y"), "is one value, and not a range"),
        (function("1..3", "x"), "pyDCOP needs the brackets"),
        (listed("[R]", "values: {1e3: R R}"), "to pyDCOP it is a string"),
        (listed("[R, G]", "values: {0: R G, 0: G R}"), "pyDCOP keeps only the last"),
        (listed("[R, G]", "defualt: 0\nvalues: {0: R G}"), "is `default` meant?"),
        (function("[1]", "x").replace("constraints", "Constraint"), "is `constraints` meant?"),
        (function("[1, 2]", "x + y\n+ 10"), "pyDCOP reads only the first line"),
        (function("[1, 2]", "x − y"), "a typographic dash (U+2212)"),
        (function("[1, 2]", "x").replace(' ', "\u{a0}"), "a no-break space (U+00A0)"),
        (function("[0, 2]", "x // y"), "taken as forbidden; pyDCOP stops with an error"),
        (function("[1, 2]", "x") + "---\nname: more", "a second YAML document"),
        (function("[1, 2]", "x") + "  c: {type: intention, function: y}", "`c` is defined twice"),
    ];
    for (text, doubt) in cases {
        let warnings = read(&text).warnings;
        assert!(warnings.iter().any(|warning| warning.message.contains(doubt)), "{warnings:?}");
    }
}

#[test]
fn errors_name_the_cause_and_the_line() {
    let python = |code: &str| function("[0, 1]", code);
    let cases = [
        (python("a = 1\nfor i in [1]:\n  a += i\nreturn a"), "`for`: loops", 13),
        (python("import os\nreturn 1"), "`import`: imports", 12),
        (python("math.sqrt(x)"), "the module `math`", 12),
        (python("open('f')"), "the function `open` is not supported", 12),
        (python("[1][x]"), "fails for x = 1: the index 1 is out of range", 11),
        (python("list({x, y, 2})[0]"), "the order of a set's items", 11),
        (python("len([0] * 10 ** 9) + x"), "grows past 100000 items", 11),
        (function(r#"["a\rb"]"#, "x"), "a carriage return", 4),
        (function("[99999999999999999999]", "x"), "does not fit in 64 bits", 4),
        (python("x").replace("min", "min\u{a0}“"), "column 15 has a no-break space", 1),
        (python("x + w"), "`w` is not a variable", 12),
        (python("1 if x == ‘R’ else 0"), "curly quotes", 12),
        (python("if x: return 1"), "ends without `return`", 11),
        (python("x - float('inf')"), "an infinite reward", 11),
        (python("2 ** (x + 99)"), "does not fit in 64 bits", 11),
        (python(&format!("{}x{}", "(".repeat(201), ")".repeat(201))), "nest at most 200 deep", 12),
        (function("[1 .. 9999]", "x / y"), "more than 2000000 combinations", 11),
        (file("[0]", "type: intention\nsource: f.py\nfunction: source.f(x)"), "`source:`", 11),
        (file("[0]", "type: table"), "the type `table`", 10),
        (listed("[0]", "function: x"), "`c` needs `values`", 9),
        (listed("[R]", "values: {1: R B}"), "`B` is not a value of `y`", 12),
        (listed("[R]", "values: {1: R}"), "needs 2 values", 12),
        (listed("[R]", "values: {-.inf: R R}"), "an infinite reward", 12),
        (listed("[R]", "values: {R R: 1}"), "`R R` is not a cost", 12),
        (function("[]", "x"), "at least one value", 4),
        (function("[0 .. 1000000]", "x"), "at most 1000000 values", 4),
        (python("x").replace("y: {domain: d", "y: {domain: e"), "the domain `e` is not defined", 7),
        (python("x").replace("min", "least"), "`objective: min`", 1),
        (python("x").replace("else", "a: b"), "invalid YAML", 2),
        (python("x").replace("else", &"[".repeat(300)), "nest at most 200 deep", 2),
    ];
    for (text, cause, line) in cases {
        let error = read_text("test.yaml", &text).expect_err(cause);
        assert!(
            error.contains(cause) && error.contains(&format!("test.yaml:{line}:")),
            "{cause}\n{error}"
        );
    }
}

#[test]
fn a_long_flat_sum_is_not_nesting() {
    let sum = vec!["x"; 20_000].join(" + ");
    assert_eq!(cells(&read(&function("[0, 1]", &sum)).instance), "0 20000");
    assert_eq!(cells(&read(&function("[0, 1]", &format!("{sum} + 0.5"))).instance), "0.5 20000.5");
}

#[test]
fn asp_that_looks_a_little_like_yaml_is_asp() {
    for text in [
        "name :- variable(x).\nvariable(x). value(x,1).",
        "%*\ndomains:\nvariables:\n*% variable(x). value(x,1).",
    ] {
        assert_eq!(Format::of(text), Format::Lp);
    }
}

#[test]
fn a_name_in_a_function_may_have_combining_marks() {
    for name in ["u\u{308}", "मूल्य"] {
        let instance = read(&function("[0, 1]", "2 * x + y").replace('x', name)).instance;
        assert_eq!(instance.variables[0].name.to_string(), name);
        assert_eq!(cells(&instance), "0 1 2 3");
    }
}

#[test]
fn names_are_compared_as_python_normalizes_them() {
    let text = function("[0, 1]", "2 * Ku\u{308}che + y").replace("x:", "Küche:");
    assert_eq!(cells(&read(&text).instance), "0 1 2 3");
}

#[test]
fn the_one_agent_that_hosts_a_variable_for_nothing_owns_it() {
    let owners = |costs: &str| {
        let instance = read(&(function("[0]", "x + y") + costs)).instance;
        instance
            .variables
            .iter()
            .map(|one| instance[one.owner].name.to_string())
            .collect::<Vec<_>>()
    };
    let costs = "hosting_costs:\n  default: 9\n  ann: {computations: {x: 0, y: 0.0, c: 0}}\n";
    assert_eq!(owners(costs), ["ann", "ann"]);
    assert_eq!(
        owners(&format!("{costs}  bob: {{default: 0, computations: {{x: 0, y: 1}}}}")),
        ["x", "ann"]
    );
    assert_eq!(
        owners(&format!("{costs}distribution_hints: {{must_host: {{bob: [x]}}}}")),
        ["bob", "ann"]
    );
}

/// The cells of the instance whose files have these texts, or its rendered errors.
fn open(parts: &[&str]) -> Result<String, String> {
    let mut sources = Sources::default();
    let mut files = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        files.push(sources.add(&format!("{index}.yaml"), part.to_string()));
    }
    let loaded = dpop_formats::read(&sources, &files, None);
    loaded.map(|loaded| cells(&loaded.instance)).map_err(|errors| sources.render(&errors))
}

#[test]
fn an_instance_may_be_split_over_files() {
    let whole = function("[0, 1]", "2 * x + y");
    let (head, tail) = whole.split_at(whole.find("constraints").unwrap());
    let marked = format!("# The rest.\n---\n{tail}");
    let (most, rest) = whole.split_at(whole.find("  c:").unwrap());
    for parts in [&[head, tail][..], &[tail, "agents: [a]", head], &[head, &marked], &[most, rest]]
    {
        assert_eq!(open(parts).as_deref(), Ok("0 1 2 3"), "{parts:?}");
    }
    assert!(open(&[head, &tail.replace("+ y", "+ z")]).unwrap_err().contains("1.yaml:5:15"));
    assert!(open(&[tail]).unwrap_err().contains("open them together"));
    assert!(open(&[&whole, "variable(z)."]).unwrap_err().contains("does not go with `.lp` files"));
}
