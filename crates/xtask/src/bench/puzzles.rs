//! `dpop asp` beside clingo, on the kinds of program that ASP courses set.

use std::fs;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::dpop::Dpop;
use super::{median, print_heading};
use crate::shell::{Run, command, root};
use crate::tools;

pub(super) fn run(dpop: &Dpop) -> Result<()> {
    let package = tools::python_package(tools::CLINGO)?;
    let folder = fs::read_dir(root().join("tests/clingo/puzzles"))?;
    let mut paths = folder.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    print_heading(&["Program", "clingo", "dpop", "dpop / clingo"]);
    let mut ratios = Vec::new();
    for path in &paths {
        let name = path.file_stem().unwrap_or_default().display();
        let mut script = command("python3 tests/clingo/race.py");
        let printed = script.arg(dpop.binary()).arg(path).env("PYTHONPATH", &package).read();
        let [clingo, ours]: [Value; 2] =
            serde_json::from_str(&printed.context("the race failed")?)?;
        ensure!(
            clingo["answer"] == ours["answer"],
            "on {name}, clingo gives {clingo} and dpop {ours}"
        );
        let milliseconds = |side: &Value| side["seconds"].as_f64().unwrap_or(f64::NAN) * 1000.0;
        let clingo = milliseconds(&clingo);
        let ours = milliseconds(&ours);
        println!("| {name} | {clingo:.0} ms | {ours:.0} ms | {:.1} |", ours / clingo);
        ratios.push(ours / clingo);
    }
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!("| median and worst of {} | | | {:.1}, {worst:.1} |", paths.len(), median(ratios));
    Ok(())
}
