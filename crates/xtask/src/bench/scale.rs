//! Generated instances that are large in other ways than their tables.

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
    Ok(())
}
