//! Runs and measures the release build of `dpop`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::median;
use crate::shell::{Run, command, say, target};
use crate::tools;

/// GNU time, which reports peak memory.
const TIME: &str = "/usr/bin/time";

pub(super) struct Dpop {
    binary: PathBuf,
    scratch: PathBuf,
}

pub(super) struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
    /// What `dpop solve --json` printed.
    pub result: serde_json::Value,
}

impl Dpop {
    pub(super) fn build() -> Result<Self> {
        tools::require(TIME, "time")?;
        say("Building dpop");
        command("cargo build --locked --release --package dpop-cli").run()?;
        let scratch = target().join("bench");
        fs::create_dir_all(&scratch)?;
        Ok(Self { binary: target().join("release/dpop"), scratch })
    }

    pub(super) fn binary(&self) -> &Path {
        &self.binary
    }

    /// One whole process, from its start to its exit.
    pub(super) fn measure(&self, instance: &Path) -> Result<Measured> {
        self.measure_with("", instance)
    }

    /// Solves `instance` with some `flags`. Its warnings are shown only if it fails.
    pub(super) fn measure_with(&self, flags: &str, instance: &Path) -> Result<Measured> {
        let report = self.scratch.join("peak");
        let start = Instant::now();
        let mut timed = command(&format!("{TIME} --format %M --output"));
        let done = timed
            .args([&report, &self.binary])
            .args(["solve", "--json"])
            .args(flags.split_whitespace())
            .arg(instance)
            .output()?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(
            done.status.success(),
            "dpop failed on {}: {}",
            instance.display(),
            String::from_utf8_lossy(&done.stderr)
        );
        let result = serde_json::from_slice(&done.stdout)?;
        Ok(Measured {
            seconds,
            megabytes: fs::read_to_string(report)?.trim().parse::<f64>()? / 1024.0,
            result,
        })
    }

    /// Of so many `runs`, the one with the median time.
    pub(super) fn middle_run(&self, runs: usize, flags: &str, instance: &Path) -> Result<Measured> {
        let mut all: Vec<Measured> =
            (0..runs).map(|_| self.measure_with(flags, instance)).collect::<Result<_>>()?;
        all.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
        Ok(all.swap_remove(runs / 2))
    }

    /// What a command prints for `instance`. Its warnings are shown only if it fails.
    pub(super) fn output(&self, arguments: &str, instance: &Path) -> Result<String> {
        let done = Command::new(&self.binary).args(arguments.split(' ')).arg(instance).output()?;
        ensure!(done.status.success(), "dpop failed: {}", String::from_utf8_lossy(&done.stderr));
        Ok(String::from_utf8(done.stdout)?)
    }

    /// The median time of five whole processes that solve `instance`.
    pub(super) fn seconds(&self, instance: &Path) -> Result<f64> {
        self.seconds_of("solve", instance)
    }

    /// The median time of five whole processes that run this command on `instance`.
    pub(super) fn seconds_of(&self, arguments: &str, instance: &Path) -> Result<f64> {
        let mut seconds = Vec::new();
        for _ in 0..5 {
            let start = Instant::now();
            self.output(arguments, instance)?;
            seconds.push(start.elapsed().as_secs_f64());
        }
        Ok(median(seconds))
    }

    /// Writes the agents' programs. Returns the UTIL ones, for a peer to run. The VALUE ones would
    /// make it parse each table twice more, where we still hold the table.
    pub(super) fn util_programs(&self, instance: &Path) -> Result<Vec<String>> {
        let folder = self.scratch.join("programs");
        let written = Command::new(&self.binary)
            .arg("programs")
            .arg(instance)
            .arg("--out")
            .arg(folder)
            .read();
        Ok(written
            .context("dpop failed")?
            .lines()
            .filter(|path| path.ends_with(".util.lp"))
            .map(str::to_owned)
            .collect())
    }

    /// A file with the output of `dpop generate`.
    pub(super) fn generate(&self, arguments: &str) -> Result<PathBuf> {
        let text = Command::new(&self.binary).arg("generate").args(arguments.split(' ')).read();
        self.write(&text.context("dpop generate failed")?)
    }

    pub(super) fn write(&self, text: &str) -> Result<PathBuf> {
        let path = self.scratch.join("instance.lp");
        fs::write(&path, text)?;
        Ok(path)
    }
}
