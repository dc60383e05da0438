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
    let (chromium, clingo_wasm) = (tools::chromium()?, tools::clingo_wasm()?);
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
        "Page, first run",
        "Page, later runs",
        "clingo-wasm",
        "Page / dpop: first, later",
        "clingo-wasm / page: first, later",
    ]);
    let mut ratios: Vec<[f64; 4]> = Vec::new();
    for entry in entries.iter().filter(|entry| FILES.contains(&entry.name.as_str())) {
        let native = dpop.seconds(&entry.path)?;
        let page = seconds("page", &root().join("dist"), &[entry.path.display().to_string()])?;
        let (util, value) = dpop.programs(&entry.path)?;
        let clingo = seconds("clingo", &clingo_wasm, &[util, value].concat())?[0];
        let [ours, first, warm] = [native, page[0], page[1]].map(|seconds| seconds * 1000.0);
        let row = [page[0] / native, page[1] / native, clingo / page[0], clingo / page[1]];
        let name = &entry.name;
        println!(
            "| {name} | {ours:.0} ms | {first:.0} ms | {warm:.0} ms | {clingo:.1} s | {} |",
            format_ratios(row)
        );
        ratios.push(row);
    }
    let medians =
        std::array::from_fn(|column| median(ratios.iter().map(|row| row[column]).collect()));
    println!("| median | | | | | {} |", format_ratios(medians));
    Ok(())
}

fn format_ratios([first_cost, later_cost, first_gain, later_gain]: [f64; 4]) -> String {
    format!("{first_cost:.1}, {later_cost:.1} | {first_gain:.0}, {later_gain:.0}")
}
