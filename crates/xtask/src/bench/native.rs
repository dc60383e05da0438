//! The `dpop` binary on the authors' instances.

use anyhow::{Context, Result, ensure};

use super::dpop::{Dpop, Measured};
use super::{median, print_heading};
use crate::corpus::Entry;
use crate::shell::{Run, command};
use crate::tools;

/// Beyond this many rows clingo needs minutes and gigabytes for each file.
const MOST_ROWS: u64 = 1_000_000;
/// Where clingo needs less, our time is mostly that of starting a process.
const LEAST_SECONDS: f64 = 0.5;

/// clingo's seconds for these programs.
fn clingo_seconds(programs: &[String]) -> Result<f64> {
    let package = tools::python_package(tools::CLINGO)?;
    let output =
        command("python3 tests/clingo/seconds.py").args(programs).env("PYTHONPATH", package).read();
    Ok(output.context("clingo failed")?.parse()?)
}

fn measure_and_check(dpop: &Dpop, entry: &Entry) -> Result<Measured> {
    let measured = dpop.measure(&entry.path)?;
    let utility = &measured.result["utility"];
    let rows = &measured.result["metrics"]["util_rows"];
    ensure!(
        *utility == entry.optimum && *rows == entry.rows,
        "{} gives {utility} and {rows} rows",
        entry.name
    );
    Ok(measured)
}

pub(super) fn beside_clingo(dpop: &Dpop, entries: &[Entry]) -> Result<()> {
    print_heading(&["File", "UTIL rows", "clingo", "dpop", "Ratio"]);
    let mut ratios = Vec::new();
    for entry in entries.iter().filter(|entry| entry.rows <= MOST_ROWS) {
        measure_and_check(dpop, entry)?;
        let clingo = clingo_seconds(&dpop.util_programs(&entry.path)?)?;
        if clingo > LEAST_SECONDS {
            let ours = dpop.seconds(&entry.path)?;
            let Entry { name, rows, .. } = entry;
            let ratio = clingo / ours;
            println!("| {name} | {rows} | {clingo:.1} s | {:.0} ms | {ratio:.0} |", ours * 1000.0);
            ratios.push(ratio);
        }
    }
    println!("| median of {} | | | | {:.0} |", ratios.len(), median(ratios));
    Ok(())
}

pub(super) fn large_tables(dpop: &Dpop, entries: &[Entry]) -> Result<()> {
    print_heading(&["File", "UTIL rows", "Time", "Peak memory", "Peak bytes a row"]);
    for entry in entries.iter().filter(|entry| entry.rows > MOST_ROWS) {
        let Measured { seconds, megabytes, .. } = measure_and_check(dpop, entry)?;
        let per_row = megabytes * 1024.0 * 1024.0 / entry.rows as f64;
        println!(
            "| {} | {} | {seconds:.1} s | {megabytes:.0} MB | {per_row:.0} |",
            entry.name, entry.rows
        );
    }
    Ok(())
}
