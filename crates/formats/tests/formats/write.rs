//! What is written keeps names as text, suits the tool that it is for, and says what it loses.
//! `solver`'s tests read it back.

use dpop_asp::Budget;
use dpop_formats::{Target, csv_line, latex_table, read_text, write};

const NAMES: [&str; 8] = ["<b>x</b>", "=1+1", "a\"b", "50%_&", "not", "value", "Größe", "会议"];

fn written(text: &str, target: Target) -> (String, String) {
    let out =
        write(&read_text("test.lp", text).unwrap().instance, target, &Budget::unlimited()).unwrap();
    (out.text, out.warnings.iter().map(|warning| format!("{}\n", warning.message)).collect())
}

#[test]
fn a_format_says_what_it_cannot_hold() {
    let text = r#"note("n"). variable(x). label(x,"a b"). value(x,(a;"a")). position(x,1,2). constraint(f). scope(f,x). f(1,V) :- value(x,V)."#;
    let losses = [
        (
            Target::Xcsp,
            &[
                "ASP rules",
                "positions",
                "`a b`, so it is written as `a_b`",
                "only integer values",
                "note",
            ][..],
        ),
        (Target::Pydcop, &["ASP rules", "positions", "cannot tell the values of `a b` apart"]),
        (Target::Dot, &["cannot be read back"]),
        (Target::Lp, &[]),
    ];
    for (target, expected) in losses {
        let (_, warnings) = written(text, target);
        assert_eq!(warnings.lines().count(), expected.len(), "{warnings}");
        assert!(expected.iter().all(|loss| warnings.contains(loss)), "{warnings}");
    }
}

#[test]
fn awkward_values_and_decimals_come_back_from_pydcop() {
    let values = [&NAMES[..], &["no", "1e3", "a b|c", "it's", "", "\\"]].concat();
    let facts = (0..)
        .zip(&values)
        .map(|(at, value)| format!("value(x,{value:?}). value(y,{at}). f({at},{value:?},{at})."));
    let text = format!(
        "decimals(2). variable(x;y). constraint(f). scope(f,(x;y)). {}",
        facts.collect::<String>()
    );
    let (yaml, warnings) = written(&text, Target::Pydcop);
    assert!(warnings.starts_with("values of `x` need quotes") && warnings.lines().count() == 1);
    let back = read_text("test.yaml", &yaml).unwrap().instance;
    assert_eq!(
        back.variables[0].domain.values().map(|value| value.plain()).collect::<Vec<_>>(),
        values
    );
    let cells = back.cells(dpop_model::ConstraintId(0)).unwrap();
    assert_eq!((cells.len(), back.decimals), (values.len(), 2));
    assert!(cells.iter().all(|(at, &cost)| at[0].plain() == values[cost as usize]));
}

#[test]
fn yaml_has_the_form_that_the_released_pydcop_reads() {
    let text =
        "variable(x;y). value(x,7). value(y,(a;b)). constraint(f). scope(f,(x;y)). f(3,7,b).";
    let expected = r#"name: ""
objective: max

domains:
  d0:
    type: values
    values: [7 .. 7]
  d1:
    type: values
    values: ["a", "b"]

variables:
  "x":
    domain: d0
  "y":
    domain: d1

constraints:
  "f":
    type: extensional
    variables: ["x", "y"]
    default: -.inf
    values:
      3: "7 b"

agents:
  "x": {}
  "y": {}

distribution_hints:
  must_host:
    "x": ["x"]
    "y": ["y"]
"#;
    assert_eq!(written(text, Target::Pydcop).0, expected);
}

#[test]
fn dot_has_an_edge_or_a_box_for_each_constraint() {
    let text = r#"variable(x;y). value((x;y),0). label(x,"a\"b&\\"). constraint(f;g). scope(f,(x;y)). scope(g,y). f(0,0,0). g(0,0)."#;
    let expected = r#"graph {
  a0 [label="a\"b&amp;\\\na\"b&amp;\\"];
  a1 [label="y\ny"];
  a0 -- a1 [label="f"];
  c1 [label="g", shape=box];
  c1 -- a1;
}
"#;
    assert_eq!(written(text, Target::Dot).0, expected);
}

#[test]
fn names_stay_text_in_csv_and_latex() {
    let names = NAMES.map(str::to_owned);
    assert_eq!(csv_line(&names), "<b>x</b>,'=1+1,\"a\"\"b\",50%_&,not,value,Größe,会议\r\n");
    assert_eq!(csv_line(&["-1.5", "-a", "a,b"].map(str::to_owned)), "-1.5,'-a,\"a,b\"\r\n");
    let row = ["[a]", "-2", "✕", "\\~"].map(str::to_owned);
    let expected = r"\begin{tabular}{rrrr}
  \textless{}b\textgreater{}x\textless{}/b\textgreater{} & =1+1 & a\texttt{\char34}b & 50\%\_\& \\
  \hline
  {[a]} & $-$2 & $\times$ & \textbackslash{}\textasciitilde{} \\
\end{tabular}
";
    assert_eq!(latex_table(&names[..4], [(&row[..], false)].into_iter()), expected);
    assert!(latex_table(&names, [].into_iter()).starts_with("% These letters need XeLaTeX"));
}

#[test]
fn csv_quotes_wherever_a_spreadsheet_might_split_a_cell() {
    let cells = ["a;=1", "", "b\t=1", "c\r\n", "@d,", "2"].map(str::to_owned);
    assert_eq!(csv_line(&cells), "\"a;=1\",,\"b\t=1\",\"c\r\n\",\"'@d,\",2\r\n");
    let long = "\"é".repeat(500);
    assert_eq!(csv_line(&[long]), format!("\"{}\"\r\n", "\"\"é".repeat(500)));
}

/// The rules of FRODO's schema, and those that its parser adds.
fn assert_frodo_accepts(xml: &str) {
    let document = roxmltree::Document::parse(xml).unwrap();
    let mut ids = std::collections::BTreeSet::new();
    for node in document.descendants().filter(|node| node.is_element()) {
        let number = |name| node.attribute(name).unwrap().parse::<usize>().unwrap();
        let tag = node.tag_name().name();
        if ["agent", "variable", "domain", "relation", "constraint"].contains(&tag) {
            let id = node.attribute("name").unwrap();
            assert!(id.starts_with(|first: char| !first.is_ascii_digit()), "{id}");
            assert!(id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'), "{id}");
            assert!(ids.insert(id), "{id} twice");
        }
        let references = ["domain", "agent", "reference", "scope"]
            .map(|name| node.attribute(name).unwrap_or_default());
        assert!(
            references.iter().flat_map(|all| all.split_whitespace()).all(|id| ids.contains(id))
        );
        match tag {
            "presentation" => assert!(number("maxConstraintArity") >= 1),
            "relation" => {
                assert!(node.text().unwrap().contains(':'));
                assert_eq!(node.text().unwrap().split('|').count(), number("nbTuples"));
            }
            "constraint" => assert_eq!(
                references[3].split(' ').collect::<std::collections::BTreeSet<_>>().len(),
                number("arity")
            ),
            _ => {}
        }
    }
}

#[test]
fn xcsp_is_valid_for_frodo_and_names_come_back() {
    let labelled = |label: &&str| {
        format!(
            "variable(x;y). value((x;y),0). constraint(f). scope(f,x). f(1,0). label(x,{label:?}). label(f,{label:?})."
        )
    };
    let labels = [&NAMES[..], &["D0", "R0", "1st", "a?>b", "a\nb", " ", "agent_y", "y_2"]].concat();
    let others = [
        "variable(x). value(x,0).",
        "variable(x). value(x,3..4). constraint(f). scope(f,x). f(#inf,3).",
    ];
    for text in labels.iter().map(labelled).chain(others.map(str::to_owned)) {
        let (xml, _) = written(&text, Target::Xcsp);
        assert_frodo_accepts(&xml);
        assert_eq!(names_and_sizes(&text), names_and_sizes(&xml), "{xml}");
    }
}

/// All names in an instance, and how many cells each of its tables has.
fn names_and_sizes(text: &str) -> (Vec<String>, Vec<usize>) {
    let instance = read_text("test", text).unwrap().instance;
    let mut names = Vec::new();
    names.extend(instance.agents.iter().map(|agent| agent.name.to_string()));
    names.extend(instance.variables.iter().map(|variable| variable.name.to_string()));
    names.extend(instance.constraints.iter().map(|constraint| constraint.name.to_string()));
    let sizes = instance.constraint_ids().map(|id| instance.cells(id).unwrap().len());
    (names, sizes.collect())
}

#[test]
fn a_variable_stands_once_in_a_written_scope() {
    let text =
        "variable(x;y). value((x;y),0..1). constraint(f). scope(f,1,x). scope(f,2,x). scope(f,3,y).
        f(9,0,1,0). f(1,0,0,0). f(2,1,1,1).";
    assert_frodo_accepts(&written(text, Target::Xcsp).0);
    for target in [Target::Xcsp, Target::Pydcop] {
        let back = read_text("test", &written(text, target).0).unwrap().instance;
        let mut utilities: Vec<_> =
            back.cells(dpop_model::ConstraintId(0)).unwrap().into_values().collect();
        utilities.sort_unstable();
        assert_eq!((back.constraints[0].scope.len(), utilities), (2, vec![1, 2]));
    }
}

#[test]
fn frodo_is_told_of_numbers_that_its_integers_cannot_hold() {
    let cases = [
        ("f(2147483646,0). g(1,0).", false),
        ("f(2000000000,0). g(-2000000000,0).", false),
        ("decimals(1). f(20,0). g(30,0).", false),
        ("decimals(1). f(9,0). g(10,0).", true),
        ("f(3000000000,0). g(0,0).", true),
        ("f(2000000000,0). g(2000000000,0).", true),
        ("f(-2000000000,A) :- value(x,A). g(-2000000000,0).", true),
    ];
    for (utilities, is_told) in cases {
        let text = format!("variable(x). value(x,0). constraint(f;g). scope((f;g),x). {utilities}");
        assert_eq!(written(&text, Target::Xcsp).1.contains("AddableReal"), is_told, "{utilities}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn every_letter_compiles_in_latex_or_a_comment_says_what_it_needs() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    std::fs::create_dir_all(&folder).unwrap();
    let tables = ('\0'..'\u{2800}')
        .map(|letter| {
            let row = [format!("{letter}a{letter}")];
            latex_table(&row, [(&row[..], true)].into_iter())
        })
        .collect::<Vec<_>>();
    for (start, preamble, least) in [
        ("\\begin", "", 300),
        ("% These letters need \\usepackage[T1]", "\\usepackage[T1]{fontenc}", 20),
    ] {
        let body: Vec<_> =
            tables.iter().filter(|table| table.starts_with(start)).cloned().collect();
        assert!(body.len() >= least);
        let document = format!(
            "\\documentclass{{article}}{preamble}\\begin{{document}}\n{}\\end{{document}}",
            body.join("\n")
        );
        std::fs::write(folder.join("letters.tex"), document).unwrap();
        let mut pdflatex = std::process::Command::new("pdflatex");
        let output = pdflatex
            .args(["-interaction=nonstopmode", "-draftmode", "letters.tex"])
            .current_dir(&folder)
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(
            output.status.success(),
            "{:?}",
            log.lines().filter(|line| line.starts_with('!')).collect::<Vec<_>>()
        );
    }
    let signs = ["−∞", "∞", "≥ 3"].map(str::to_owned);
    assert!(latex_table(&signs, [].into_iter()).starts_with("\\begin"));
}
