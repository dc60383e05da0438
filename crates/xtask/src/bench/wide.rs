//! Programs as messages beside toulbar2, on the authors' files and on all that are too wide for tables.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::dpop::{Dpop, Measured};
use super::{median, print_heading};
use crate::corpus::{Row, rows};
use crate::shell::{Run, command};
use crate::tools;

const PROGRAMS: &str = "--algorithm asp-dpop-programs";
/// The file whose tables take longest.
const LARGEST: &str = "paper/p2-p3-1.xml";

/// Seconds: ours as a whole process and for solving alone, and toulbar2's for reading with solving,
/// and for solving alone.
struct Times {
    ours: [f64; 2],
    peer: [f64; 2],
    megabytes: f64,
}

fn measure(dpop: &Dpop, folder: &Path, row: &Row) -> Result<Times> {
    let path = folder.join(&row.file);
    let package = tools::python_package(tools::TOULBAR2)?;
    let xcsp = dpop.write(&dpop.output("convert --to xcsp", &path)?)?;
    let mut ours = Vec::new();
    let mut peer = Vec::new();
    for _ in 0..3 {
        let Measured { seconds, megabytes, result } = dpop.measure_with(PROGRAMS, &path)?;
        let answer = if result["status"] == "infeasible" {
            "infeasible".to_owned()
        } else {
            result["utility"].to_string()
        };
        let output = command("python3 crates/xtask/src/bench/toulbar2.py")
            .arg(&xcsp)
            .env("PYTHONPATH", &package)
            .read();
        let output = output.context("toulbar2 failed")?;
        let [theirs, reading, solving] = output.split(' ').collect::<Vec<_>>()[..] else {
            anyhow::bail!("toulbar2 says {output}")
        };
        ensure!(
            answer == row.expected && theirs == answer,
            "{} gives {answer}, and {theirs} in toulbar2",
            row.file
        );
        let (reading, solving): (f64, f64) = (reading.parse()?, solving.parse()?);
        ours.push([
            seconds,
            result["metrics"]["solve_ms"].as_f64().unwrap_or(f64::NAN) / 1000.0,
            megabytes,
        ]);
        peer.push([reading + solving, solving, 0.0]);
    }
    let middle = |runs: &[[f64; 3]], at: usize| median(runs.iter().map(|run| run[at]).collect());
    Ok(Times {
        ours: [0, 1].map(|at| middle(&ours, at)),
        peer: [0, 1].map(|at| middle(&peer, at)),
        megabytes: middle(&ours, 2),
    })
}

pub(super) fn run(dpop: &Dpop, folder: &Path) -> Result<()> {
    print_heading(&["File", "dpop, solving", "toulbar2, solving", "Ratios", "Peak memory"]);
    let print = |name: &str, Times { ours, peer, megabytes }: &Times, ratios: [f64; 2]| {
        let [ours, peer] = [ours, peer]
            .map(|[whole, part]| format!("{:.1}, {:.1} ms", whole * 1000.0, part * 1000.0));
        println!(
            "| {name} | {ours} | {peer} | {:.2}, {:.2} | {megabytes:.0} MB |",
            ratios[0], ratios[1]
        );
    };
    let ratio = |times: &Times, at: usize| times.ours[at] / times.peer[at];
    let mut authors = Vec::new();
    let mut largest = f64::NAN;
    for row in rows(folder)?.iter().filter(|row| row.is_wide || row.file.starts_with("paper/")) {
        let times = measure(dpop, folder, row)?;
        if row.is_wide || row.file == LARGEST {
            print(&row.file, &times, [0, 1].map(|at| ratio(&times, at)));
        }
        largest = if row.file == LARGEST { times.ours[0] } else { largest };
        authors.extend(row.file.starts_with("paper/").then_some(times));
    }
    let most = |numbers: Vec<f64>| numbers.into_iter().fold(0.0, f64::max);
    for (name, summary) in [("median", median as fn(Vec<f64>) -> f64), ("highest", most)] {
        let of = |number: &dyn Fn(&Times) -> f64| summary(authors.iter().map(number).collect());
        let ours = [0, 1].map(|at| of(&|one| one.ours[at]));
        let peer = [0, 1].map(|at| of(&|one| one.peer[at]));
        let times = Times { ours, peer, megabytes: of(&|one| one.megabytes) };
        print(
            &format!("{name} of the authors' {}", authors.len()),
            &times,
            [0, 1].map(|at| of(&|one| ratio(one, at))),
        );
    }
    let start = start_up()?;
    let whole = median(authors.iter().map(|one| one.ours[0] / (start + one.peer[0])).collect());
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

/// The seconds until Python has loaded toulbar2.
fn start_up() -> Result<f64> {
    let package = tools::python_package(tools::TOULBAR2)?;
    let once = |_| {
        let start = Instant::now();
        command("python3 -c")
            .arg("import pytoulbar2")
            .env("PYTHONPATH", &package)
            .read()
            .context("toulbar2 failed")?;
        Ok(start.elapsed().as_secs_f64())
    };
    Ok(median((0..5).map(once).collect::<Result<_>>()?))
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
