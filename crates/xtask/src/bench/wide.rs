//! Programs as messages beside toulbar2, on the authors' files and on all that are too wide for tables.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::dpop::{Dpop, Measured};
use super::{median, print_heading};
use crate::corpus::rows;
use crate::shell::{Run, command, say};
use crate::tools;

const PROGRAMS: &str = "--algorithm asp-dpop-programs";
/// The file whose tables take longest.
const LARGEST: &str = "paper/p2-p3-1.xml";

/// Files on which the search takes far longer than the writing of programs, with their optima. They
/// lie in the folder `faults` beside the corpus.
const HARD: [(&str, &str); 2] = [("grid-10x10.xml", "4524"), ("lab-30-p0.2.lp", "1551")];

/// The measures of one file, or a summary of many.
struct Times {
    /// Seconds of our whole process.
    ours: f64,
    our_solving: f64,
    /// Seconds in which toulbar2 reads and solves.
    peer: f64,
    peer_solving: f64,
    /// Ours over the peer's, for the whole and for solving alone.
    ratio: f64,
    solving_ratio: f64,
    megabytes: f64,
}

impl Times {
    /// Each measure's `summary` over `all`, such as its median.
    fn summarize(all: &[Self], summary: fn(Vec<f64>) -> f64) -> Self {
        let of = |measure: fn(&Self) -> f64| summary(all.iter().map(measure).collect());
        Self {
            ours: of(|times| times.ours),
            our_solving: of(|times| times.our_solving),
            peer: of(|times| times.peer),
            peer_solving: of(|times| times.peer_solving),
            ratio: of(|times| times.ratio),
            solving_ratio: of(|times| times.solving_ratio),
            megabytes: of(|times| times.megabytes),
        }
    }

    fn print(&self, name: &str) {
        let ours = format!("{:.1}, {:.1} ms", self.ours * 1000.0, self.our_solving * 1000.0);
        let peer = format!("{:.1}, {:.1} ms", self.peer * 1000.0, self.peer_solving * 1000.0);
        let ratios = format!("{:.2}, {:.2}", self.ratio, self.solving_ratio);
        println!("| {name} | {ours} | {peer} | {ratios} | {:.0} MB |", self.megabytes);
    }
}

/// The medians of three runs.
fn measure(dpop: &Dpop, path: &Path, expected: &str) -> Result<Times> {
    let xcsp = dpop.write(&dpop.output("convert --to xcsp", path)?)?;
    let mut runs = Vec::new();
    for _ in 0..3 {
        runs.push(measure_once(dpop, path, &xcsp, expected)?);
    }
    Ok(Times::summarize(&runs, median))
}

/// We solve the file at `path`, and toulbar2 solves its conversion `xcsp`.
fn measure_once(dpop: &Dpop, path: &Path, xcsp: &Path, expected: &str) -> Result<Times> {
    let Measured { seconds, megabytes, result } = dpop.measure_with(PROGRAMS, path)?;
    let answer = if result["status"] == "infeasible" {
        "infeasible".to_owned()
    } else {
        result["utility"].to_string()
    };

    let output = command("python3 crates/xtask/src/bench/toulbar2.py")
        .arg(xcsp)
        .env("PYTHONPATH", tools::python_package(tools::TOULBAR2)?)
        .read();
    let output = output.context("toulbar2 failed")?;
    let [theirs, reading, solving] = output.split(' ').collect::<Vec<_>>()[..] else {
        anyhow::bail!("toulbar2 says {output}")
    };
    ensure!(
        answer == expected && theirs == answer,
        "{} gives {answer}, and {theirs} in toulbar2",
        path.display()
    );

    let our_solving = result["metrics"]["solve_ms"].as_f64().unwrap_or(f64::NAN) / 1000.0;
    let peer_solving: f64 = solving.parse()?;
    let peer = reading.parse::<f64>()? + peer_solving;
    Ok(Times {
        ours: seconds,
        our_solving,
        peer,
        peer_solving,
        ratio: seconds / peer,
        solving_ratio: our_solving / peer_solving,
        megabytes,
    })
}

pub(super) fn run(dpop: &Dpop, folder: &Path) -> Result<()> {
    print_heading(&["File", "dpop, solving", "toulbar2, solving", "Ratios", "Peak memory"]);
    let mut authors = Vec::new();
    let mut largest = f64::NAN;
    for row in rows(folder)?.iter().filter(|row| row.is_wide || row.file.starts_with("paper/")) {
        let times = measure(dpop, &folder.join(&row.file), &row.expected)?;
        if row.is_wide || row.file == LARGEST {
            times.print(&row.file);
        }
        if row.file == LARGEST {
            largest = times.ours;
        }
        if row.file.starts_with("paper/") {
            authors.push(times);
        }
    }
    for (file, optimum) in HARD {
        let path = folder.join("../faults").join(file);
        if path.exists() {
            measure(dpop, &path, optimum)?.print(file);
        } else {
            say(&format!("{} does not exist, so it is left out", path.display()));
        }
    }
    Times::summarize(&authors, median).print(&format!("median of the authors' {}", authors.len()));
    Times::summarize(&authors, highest)
        .print(&format!("highest of the authors' {}", authors.len()));

    let start = start_up()?;
    let whole = median(authors.iter().map(|times| times.ours / (start + times.peer)).collect());
    println!(
        "\nStarting pytoulbar2 takes {:.0} ms. With that, the median ratio of whole processes is {whole:.2}.",
        start * 1000.0
    );
    let with_tables = dpop.measure(&folder.join(LARGEST))?.seconds;
    println!(
        "\n{LARGEST} takes {with_tables:.1} s with tables, which is {:.0} times as long.",
        with_tables / largest
    );
    by_bound(dpop, folder)
}

fn highest(numbers: Vec<f64>) -> f64 {
    numbers.into_iter().fold(0.0, f64::max)
}

/// The seconds until Python has loaded toulbar2.
fn start_up() -> Result<f64> {
    let package = tools::python_package(tools::TOULBAR2)?;
    let mut seconds = Vec::new();
    for _ in 0..5 {
        let start = Instant::now();
        let mut python = command("python3 -c");
        python
            .arg("import pytoulbar2")
            .env("PYTHONPATH", &package)
            .read()
            .context("toulbar2 failed")?;
        seconds.push(start.elapsed().as_secs_f64());
    }
    Ok(median(seconds))
}

/// How the default of `max-rows` stands among others.
fn by_bound(dpop: &Dpop, folder: &Path) -> Result<()> {
    print_heading(&[
        "max-rows",
        "The authors' files: median, sum",
        "Their constraints disclosed",
        "The other wide files: sum",
    ]);
    for bound in [0, 100, 1000, 10_000, 100_000] {
        let mut authors = Vec::new();
        let mut others = 0.0;
        let mut disclosed = 0;
        for row in rows(folder)?.iter().filter(|row| row.is_wide || row.file.starts_with("paper/"))
        {
            let Measured { result, .. } = dpop.measure_with(
                &format!("{PROGRAMS} --param max-rows={bound}"),
                &folder.join(&row.file),
            )?;
            let milliseconds = result["metrics"]["solve_ms"].as_f64().unwrap_or(f64::NAN);
            if row.file.starts_with("paper/") {
                authors.push(milliseconds);
                disclosed += result["program_costs"]["disclosed_constraints"].as_u64().unwrap_or(0);
            } else {
                others += milliseconds;
            }
        }
        let sum: f64 = authors.iter().sum();
        println!(
            "| {bound} | {:.1}, {sum:.0} ms | {disclosed} | {others:.0} ms |",
            median(authors)
        );
    }
    Ok(())
}
