//! 100 rounds of the algorithms that have rounds, on sparse graphs of three sizes, and beside pyDCOP.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};

use super::dpop::Dpop;
use super::print_heading;
use crate::shell::{Run, command};
use crate::tools;

const VALUES: usize = 10;
/// Our flags, pyDCOP's name, and how many seeds are averaged: fewer where pyDCOP is slow.
const PAIRS: [(&str, &str, u32); 4] = [
    ("dsa", "dsa", 20),
    ("mgm", "mgm", 20),
    ("mgm2", "mgm2", 8),
    ("max-sum --param damping=0", "maxsum", 2),
];

/// On 100 agents, because pyDCOP's Max-Sum needs minutes for those already.
pub(super) fn beside_pydcop(dpop: &Dpop) -> Result<()> {
    let package = tools::python_package(tools::PYDCOP)?;
    let instance = dpop.write(&sparse(100)?)?;
    let yaml = instance.with_extension("yaml");
    std::fs::write(&yaml, dpop.output("convert --to pydcop", &instance)?)?;
    print_heading(&["Algorithm", "Last cost", "pyDCOP's", "Solving", "pyDCOP's", "Ratio"]);
    for (ours, theirs, seeds) in PAIRS {
        let share = 1.0 / f64::from(seeds);
        let mut cost = 0.0;
        let mut time = 0.0;
        let mut their_cost = 0.0;
        let mut their_time = 0.0;
        for seed in 1..=seeds {
            let flags = format!("--algorithm {ours} --param rounds=100 --seed {seed}");
            let result = dpop.measure_with(&flags, &instance)?.result;
            cost += share * result["history"][99].as_f64().context("dpop has no round 100")?;
            time += share * result["metrics"]["solve_ms"].as_f64().unwrap_or(f64::NAN) / 1000.0;
            let output = command("python3 crates/xtask/src/bench/pydcop_rounds.py")
                .arg(&yaml)
                .args([theirs, "100", &seed.to_string()])
                .env("PYTHONPATH", &package)
                .read();
            let output = output.context("pyDCOP failed")?;
            let (last_cost, seconds) =
                output.split_once(' ').context("pyDCOP printed no result")?;
            their_cost += share * last_cost.parse::<f64>()?;
            their_time += share * seconds.parse::<f64>()?;
        }
        println!(
            "| {theirs} | {cost:.0} | {their_cost:.0} | {time:.3} s | {their_time:.1} s | {:.0} |",
            their_time / time
        );
    }
    Ok(())
}

pub(super) fn by_size(dpop: &Dpop) -> Result<()> {
    print_heading(&[
        "Algorithm",
        "Best cost with 1,000 agents",
        "1,000 agents",
        "10,000 agents",
        "Ratio",
    ]);
    for algorithm in ["dsa", "mgm", "mgm2", "max-sum"] {
        let flags = format!("--algorithm {algorithm} --param rounds=100");
        let small = dpop.middle_run(5, &flags, &dpop.write(&sparse(1_000)?)?)?;
        let large = dpop.measure_with(&flags, &dpop.write(&sparse(10_000)?)?)?;
        for result in [&small.result, &large.result] {
            let rounds = result["history"].as_array().map(Vec::len);
            ensure!(rounds == Some(100), "{algorithm} did not get through its rounds");
        }
        println!(
            "| {algorithm} | {} | {:.2} s | {:.1} s | {:.1} |",
            small.result["utility"],
            small.seconds,
            large.seconds,
            large.seconds / small.seconds
        );
    }
    Ok(())
}

/// Three constraints for each agent, to others near and far, with scrambled costs from 0 to 99.
fn sparse(agents: usize) -> Result<String> {
    let mut text = format!("objective(min). variable(x(1..{agents})).\n");
    writeln!(text, "value(X,0..{}) :- variable(X).", VALUES - 1)?;
    let mut state: u64 = 1;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let band = agents / 6 - 1;
    for at in 0..3 * agents {
        // Each of the three has its own range of distances, so no pair comes twice.
        let index = at / 3;
        let distance = 1 + at % 3 * band + below(band);
        let this = index + 1;
        let other = (index + distance) % agents + 1;
        writeln!(text, "constraint(f{at}). scope(f{at},x({this})). scope(f{at},x({other})).")?;
        for cell in 0..VALUES * VALUES {
            write!(text, "f{at}({},{},{}).", below(100), cell / VALUES, cell % VALUES)?;
        }
        writeln!(text)?;
    }
    Ok(text)
}
