//! The six algorithms beside each other, on the authors' own files and on the power networks.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use anyhow::{Result, ensure};

use super::dpop::Dpop;
use super::{median, print_heading};
use crate::corpus::Entry;

/// In the order of the paper's columns.
const ALGORITHMS: [&str; 6] = ["dpop", "h-dpop", "ph-dpop", "afb", "odpop", "asp-dpop"];
const SECONDS: u32 = 5;

/// A row of `dpop compare --csv`, by column.
type Run = HashMap<String, String>;

fn compare(dpop: &Dpop, flags: &str, instance: &Path) -> Result<Vec<Run>> {
    let csv = dpop.output(&format!("compare --csv --time-limit {SECONDS} {flags}"), instance)?;
    let mut lines = csv.lines().map(|line| line.split(',').map(str::to_owned));
    let columns: Vec<String> = lines.next().into_iter().flatten().collect();
    Ok(lines.map(|cells| columns.iter().cloned().zip(cells).collect()).collect())
}

/// A number of a run, if it was solved.
fn number(run: &Run, column: &str) -> Option<f64> {
    run[column].parse().ok().filter(|_| run["status"] == "optimal")
}

pub(super) fn run(dpop: &Dpop, entries: &[Entry]) -> Result<()> {
    // For each setting and file: the six runs, and then the peer.
    let mut settings: BTreeMap<(String, u32), Vec<Vec<Run>>> = BTreeMap::new();
    for entry in entries {
        let mut runs =
            compare(dpop, &format!("--algorithms {}", ALGORITHMS.join(",")), &entry.path)?;
        runs.extend(compare(dpop, "--algorithms asp-dpop --agents variables", &entry.path)?);
        let is_right =
            |run: &Run| number(run, "utility").is_none_or(|found| found == entry.optimum as f64);
        ensure!(runs.iter().all(is_right), "a wrong optimum for {}", entry.name);
        let setting = entry.name.rsplit_once('-').map_or("", |(setting, _)| setting);
        let series = setting.trim_end_matches(|c: char| c.is_ascii_digit());
        settings
            .entry((series.to_owned(), setting[series.len()..].parse()?))
            .or_default()
            .push(runs);
    }
    print_heading(&[&["Files: solved, mean simulated ms"], &ALGORITHMS[..]].concat());
    for ((series, value), files) in &settings {
        let cells: Vec<String> =
            (0..ALGORITHMS.len()).map(|column| solved_and_mean(files, column)).collect();
        println!("| {series}{value} | {} |", cells.join(" | "));
    }
    beside_the_peer(&settings.into_values().flatten().collect::<Vec<_>>());
    power_networks(dpop)
}

/// The peer is ASP-DPOP with one agent per variable, which has the same tree as the other five.
fn beside_the_peer(files: &[Vec<Run>]) {
    print_heading(&["Algorithm", "Solved", "Real time / the peer's", "Real time for each unit"]);
    for (at, algorithm) in ALGORITHMS.iter().enumerate() {
        let (unit, column) = match *algorithm {
            "afb" | "odpop" => ("message", "messages"),
            _ => ("combination sent", "util_rows"),
        };
        let time = |run: &Run| number(run, "solve_ms");
        let ratios = files.iter().filter_map(|runs| Some(time(&runs[at])? / time(runs.last()?)?));
        let solved: Vec<&Run> =
            files.iter().map(|runs| &runs[at]).filter(|run| time(run).is_some()).collect();
        let total = |column| solved.iter().filter_map(|run| number(run, column)).sum::<f64>();
        let each = 1e6 * total("solve_ms") / total(column);
        println!(
            "| {algorithm} | {} of {} | {:.2} | {each:.0} ns a {unit} |",
            solved.len(),
            files.len(),
            median(ratios.collect())
        );
    }
}

fn power_networks(dpop: &Dpop) -> Result<()> {
    let algorithms = ["h-dpop", "dpop", "odpop", "asp-dpop", "asp-dpop-facts", "afb"];
    print_heading(&[&["Buses, domain: largest, total, simulated ms"], &algorithms[..]].concat());
    for (buses, domain) in [13, 34, 37].into_iter().flat_map(|buses| [(buses, 5), (buses, 11)]) {
        let instance = dpop.generate(&format!("power --buses {buses} --domain {domain}"))?;
        let runs = compare(dpop, &format!("--algorithms {}", algorithms.join(",")), &instance)?;
        let optima: Vec<f64> = runs.iter().filter_map(|run| number(run, "utility")).collect();
        ensure!(optima.iter().all(|&optimum| optimum == optima[0]), "the optima differ");
        let cells: Vec<String> = runs.iter().map(sizes_and_time).collect();
        println!("| {buses}, {domain} | {} |", cells.join(" | "));
    }
    Ok(())
}

/// How many of `files` the algorithm in this `column` solved, and its mean simulated time.
fn solved_and_mean(files: &[Vec<Run>], column: usize) -> String {
    let times: Vec<f64> =
        files.iter().filter_map(|runs| number(&runs[column], "simulated_ms")).collect();
    if times.is_empty() {
        return "0".to_owned();
    }
    let mean = times.iter().sum::<f64>() / times.len() as f64;
    format!("{}, {mean:.1}", times.len())
}

fn sizes_and_time(run: &Run) -> String {
    match number(run, "simulated_ms") {
        Some(time) => {
            format!("{}, {}, {time:.1}", run["util_size_largest"], run["util_size_total"])
        }
        None => "not solved".to_owned(),
    }
}
