//! `cargo xtask bench`. Each part prints a Markdown table. Those that solve also check the answers.

mod algorithms;
mod browser;
mod dpop;
mod growth;
mod marking;
mod native;
mod page;
mod puzzles;
mod reading;
mod rounds;
mod scale;
mod wide;

use anyhow::Result;

use crate::corpus;
use dpop::Dpop;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Part {
    /// `dpop solve` beside clingo, on corpus files of up to a million rows
    Clingo,
    /// `dpop asp` beside clingo, on puzzles, planning and optimization
    Puzzles,
    /// The page in Chromium beside `dpop solve` and clingo-wasm
    Browser,
    /// Time and memory on corpus files of over a million rows
    Large,
    /// Programs as messages beside toulbar2, and with several values of `max-rows`
    Wide,
    /// The paper's six algorithms on the paper's files and on the power networks
    Algorithms,
    /// The largest random setting, and the power networks
    Scale,
    /// Stars, chains, grids, one owner of many variables and recursion, each at two sizes
    Growth,
    /// The size of a first visit, and how fast the page steps and scrolls
    Page,
    /// How the time to read each format grows with the file
    Reading,
    /// 100 rounds of local search and Max-Sum on 1,000 and 10,000 agents
    Rounds,
    /// Local search and Max-Sum on 100 agents, beside pyDCOP
    Pydcop,
    /// `dpop mark` on 50 and 500 hand-ins
    Marking,
}

pub(crate) fn run(parts: &[Part]) -> Result<()> {
    let wanted = |part: Part| parts.is_empty() || parts.contains(&part);
    let dpop = Dpop::build()?;
    if let Some(folder) = corpus::folder()? {
        let entries = corpus::paper_instances(&folder)?;
        if wanted(Part::Clingo) {
            native::beside_clingo(&dpop, &entries)?;
        }
        if wanted(Part::Browser) {
            browser::run(&dpop, &entries)?;
        }
        if wanted(Part::Algorithms) {
            algorithms::run(&dpop, &entries)?;
        }
        if wanted(Part::Wide) {
            wide::run(&dpop, &folder)?;
        }
        if wanted(Part::Large) {
            native::large_tables(&dpop, &entries)?;
        }
    }
    if wanted(Part::Puzzles) {
        puzzles::run(&dpop)?;
    }
    if wanted(Part::Scale) {
        scale::run(&dpop)?;
    }
    if wanted(Part::Growth) {
        growth::run(&dpop)?;
    }
    if wanted(Part::Rounds) {
        rounds::by_size(&dpop)?;
    }
    if wanted(Part::Pydcop) {
        rounds::beside_pydcop(&dpop)?;
    }
    if wanted(Part::Marking) {
        marking::run()?;
    }
    if wanted(Part::Reading) {
        reading::run(&dpop)?;
    }
    if wanted(Part::Page) {
        page::run()?;
    }
    Ok(())
}

fn median(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(f64::total_cmp);
    match numbers.len() {
        0 => f64::NAN,
        count => f64::midpoint(numbers[(count - 1) / 2], numbers[count / 2]),
    }
}

fn print_heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
