//! Generated instances that are large in other ways than their tables.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Result, ensure};

use super::dpop::{Dpop, Measured};
use super::print_heading;

pub(super) fn run(dpop: &Dpop) -> Result<()> {
    print_heading(&["Instance", "Time", "Peak memory"]);
    let row = |name: &str, instance: &Path| {
        let measured = dpop.measure(instance)?;
        ensure!(measured.result["status"] == "optimal", "{name} was not solved");
        println!("| {name} | {:.2} s | {:.0} MB |", measured.seconds, measured.megabytes);
        Ok(measured)
    };
    for seed in 1..=3 {
        let instance = dpop.generate(&format!(
            "random --variables 250 --agents 5 --domain 6 --p1 0.6 --p2 0.6 --seed {seed}"
        ))?;
        row(&format!("Random, 250 variables, seed {seed}"), &instance)?;
    }
    for (buses, total) in [(13, 24), (34, 66), (37, 72)] {
        let instance = dpop.generate(&format!("power --buses {buses} --domain 31"))?;
        let Measured { result, .. } = row(&format!("Power, {buses} buses, domain 31"), &instance)?;
        let sizes = &result["metrics"];
        ensure!(
            sizes["util_size_largest"] == 2 * 31 && sizes["util_size_total"] == total * 31,
            "the message sizes are not the paper's"
        );
    }
    let short = row("Chain, 1,000 agents", &dpop.write(&chain(1_000)?)?)?;
    let long = row("Chain, 10,000 agents", &dpop.write(&chain(10_000)?)?)?;
    println!(
        "| The longer chain over the shorter | {:.1} | {:.1} |",
        long.seconds / short.seconds,
        long.megabytes / short.megabytes
    );
    Ok(())
}

/// Each agent shares the paper's example table with the next.
pub(super) fn chain(agents: usize) -> Result<String> {
    let mut text = format!("variable(x(1..{agents})). value(X,0..1) :- variable(X).\n");
    for (this, next) in (1..agents).zip(2..) {
        writeln!(text, "constraint(f{this}). scope(f{this},x({this})). scope(f{this},x({next})).")?;
        writeln!(text, "f{this}(5,0,0). f{this}(8,0,1). f{this}(20,1,0). f{this}(3,1,1).")?;
    }
    Ok(text)
}
