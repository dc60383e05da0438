//! `dpop mark` on classes of two sizes.

use std::fs;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::{median, print_heading};
use crate::shell::{Run, command, target};

pub(super) fn run() -> Result<()> {
    print_heading(&["Hand-ins", "Time", "For each"]);
    for size in [50, 500] {
        let folder = target().join(format!("bench/class-{size}"));
        fs::create_dir_all(&folder)?;
        command("cargo run --quiet --locked --package dpop-homework --example class")
            .arg(&folder)
            .arg(size.to_string())
            .run()?;
        let once = |_| {
            let files =
                (0..size).map(|number| folder.join(format!("hand-in-Student-{number}.txt")));
            let mut mark = std::process::Command::new(target().join("release/dpop"));
            let start = Instant::now();
            let output = mark.arg("mark").arg(folder.join("homework.link")).args(files).read();
            ensure!(
                output.context("dpop mark failed")?.contains(&format!("{size} students marked")),
                "not all were marked"
            );
            Ok(start.elapsed().as_secs_f64())
        };
        let seconds = median((0..3).map(once).collect::<Result<_>>()?);
        println!("| {size} | {seconds:.2} s | {:.1} ms |", 1000.0 * seconds / f64::from(size));
    }
    Ok(())
}
