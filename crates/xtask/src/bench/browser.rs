//! The release site in Chromium.

use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result};

use super::dpop::Dpop;
use super::{median, print_heading};
use crate::corpus::Entry;
use crate::shell::{Run, command, root};
use crate::{site, tools};

/// A spread of sizes, few enough for clingo-wasm to get through in minutes.
const FILES: [&str; 5] =
    ["domain-d5-3.xml", "p2-p5-2.xml", "variable-va15-1.xml", "domain-d11-5.xml", "p2-p5-1.xml"];

pub(super) fn run(dpop: &Dpop, entries: &[Entry]) -> Result<()> {
    let chromium = tools::chromium()?;
    let clingo_wasm = tools::clingo_wasm()?;
    site::build()?;
    let seconds = |what: &str, folder: &Path, files: &[String]| -> Result<Vec<f64>> {
        let mut script = command(&format!("node tests/browser/seconds.mjs {what}"));
        let output = script
            .arg(folder)
            .args(files)
            .env("CHROMIUM", &chromium)
            .stderr(Stdio::inherit())
            .read();
        Ok(output
            .context("the timing in Chromium failed")?
            .split(' ')
            .map(str::parse)
            .collect::<Result<_, _>>()?)
    };
    print_heading(&[
        "File",
        "dpop",
        "Page: at once, after 3 s, again",
        "clingo-wasm",
        "Page / dpop",
        "clingo-wasm / page",
    ]);
    let mut costs = Vec::new();
    let mut gains = Vec::new();
    for entry in entries.iter().filter(|entry| FILES.contains(&entry.name.as_str())) {
        let native = dpop.seconds(&entry.path)?;
        let page = seconds("page", &root().join("dist"), &[entry.path.display().to_string()])?;
        let page: Timings = page[..].try_into()?;
        let clingo = seconds("clingo", &clingo_wasm, &dpop.util_programs(&entry.path)?)?[0];
        let cost = page.map(|page| page / native);
        let gain = page.map(|page| clingo / page);
        let ours = native * 1000.0;
        let times = listed(page.map(|page| page * 1000.0), 0);
        let name = &entry.name;
        let ratios = [listed(cost, 1), listed(gain, 0)].join(" | ");
        println!("| {name} | {ours:.0} ms | {times} ms | {clingo:.1} s | {ratios} |");
        costs.push(cost);
        gains.push(gain);
    }
    println!("| median | | | | {} | {} |", listed(medians(&costs), 1), listed(medians(&gains), 0));
    Ok(())
}

/// For a file that is opened as soon as the page has loaded, opened after a pause, and solved again.
type Timings = [f64; 3];

fn medians(rows: &[Timings]) -> Timings {
    std::array::from_fn(|column| median(rows.iter().map(|row| row[column]).collect()))
}

fn listed(numbers: Timings, places: usize) -> String {
    numbers.map(|number| format!("{number:.places$}")).join(", ")
}
