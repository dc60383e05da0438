//! Every table and picture that the page can show compiles when it is exported for LaTeX.

use std::collections::BTreeSet;
use std::path::Path;

use crate::support::{export, solved};
use dpop_engine::{Example, ExportRequest, Focus, Query, Reply, Request, Tab};
use dpop_formats::Layout;
use dpop_model::Algorithm;

/// The tables of the first steps of a run.
fn tables(text: &str, algorithm: Algorithm) -> Vec<String> {
    let (mut engine, recording) = solved(text, algorithm);
    let mut tables = Vec::new();
    for (index, step) in recording.steps.iter().enumerate().take(60) {
        let query = Query::new(index, Tab::Table, true, Focus::on(step.actor()));
        let Reply::Inspected(sections) = engine.handle(Request::Inspect(query.clone())) else {
            panic!()
        };
        for section in 0..sections.len() {
            let wanted = ExportRequest::Table { query: query.clone(), section, latex: true };
            tables.extend(export(&mut engine, wanted).map(|export| export.text));
        }
    }
    tables
}

#[test]
#[ignore = "needs pdflatex"]
fn our_own_signs_need_no_package() {
    let forbidding =
        "variable(x;y). value((x;y),0..2). constraint(f). scope(f,(x;y)). f(1,0,1). f(2,1,0).";
    let texts = [
        forbidding,
        &format!("objective(min). {forbidding}"),
        include_str!("../../../../static/examples/triangle.lp"),
    ];
    let mut distinct = BTreeSet::new();
    for text in texts {
        for algorithm in Algorithm::all() {
            distinct.extend(tables(text, algorithm));
        }
    }
    let body = distinct.into_iter().collect::<Vec<_>>().join("\n");
    assert!(body.contains("$-$$\\infty$") && !body.contains("% These letters"), "{body}");
    compile("tables", "", &body);
}

#[test]
#[ignore = "needs pdflatex"]
fn pictures_compile_with_tikz_alone_and_fit_the_page() {
    let awkward = r#"variable(x;y). value((x;y),("50%_&";"\\input{x}")). label(x,"$#^~<]"). label(y,"Größe}").
        constraint(f). scope(f,(x;y)). f(1,A,B) :- value(x,A), value(y,B), A != B."#;
    let mut pictures = BTreeSet::new();
    for text in [Example::named("triangle.lp").unwrap().text, awkward] {
        for algorithm in Algorithm::all() {
            let (mut engine, recording) = solved(text, algorithm);
            let count = recording.steps.len();
            for step in (0..count.min(40)).step_by(4).chain([count - 1]) {
                let wanted = ExportRequest::Tikz(step, Layout::Automatic);
                pictures.insert(export(&mut engine, wanted).unwrap().text);
            }
        }
    }
    let (mut engine, _) = solved(Example::named("power-13.lp").unwrap().text, Algorithm::Dpop);
    pictures.insert(export(&mut engine, ExportRequest::Tikz(200, Layout::Tree)).unwrap().text);
    let body = pictures.into_iter().collect::<Vec<_>>().join("\n\\noindent\n");
    for part in ["UTIL", "controls", "cycle", "opacity", r"\$\#", r"50\%"] {
        assert!(body.contains(part), "{part}");
    }
    let log = compile("pictures", r"\usepackage{tikz}", &body);
    assert!(!log.contains("Overfull") && !log.contains("Missing character"), "{log}");
}

/// Returns what pdfLaTeX says.
fn compile(name: &str, preamble: &str, body: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let file = format!("{name}.tex");
    let document = format!(
        "\\documentclass{{article}}{preamble}\\tracingonline=1\\begin{{document}}\n{body}\\end{{document}}"
    );
    std::fs::write(folder.join(&file), document).unwrap();
    let mut pdflatex = std::process::Command::new("pdflatex");
    let output = pdflatex.args(["-halt-on-error", &file]).current_dir(folder).output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{log}");
    log
}
