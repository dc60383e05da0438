//! A Rust toolchain that can build WebAssembly: rustup's if it can be had, and Debian's if not.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, command, say, target};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_SCRIPT: &str = "bash crates/xtask/debian-wasm-toolchain";
/// Behind some proxies rustup's download neither answers nor fails.
const RUSTUP_SECONDS: u64 = 60;

/// The environment variables that select the toolchain.
pub(crate) struct WasmToolchain(Vec<(String, String)>);

impl WasmToolchain {
    pub(crate) fn find_or_install() -> Result<Self> {
        let libraries = command(&format!("rustc --print target-libdir --target {TARGET}")).read();
        if libraries.is_some_and(|folder| Path::new(&folder).exists()) {
            return Ok(Self(Vec::new()));
        }
        if let Some(exports) = command(DEBIAN_SCRIPT).arg("--if-ready").read() {
            return Ok(Self::from_exports(&exports));
        }
        say(&format!(
            "Installing the {TARGET} target with rustup (waiting at most {RUSTUP_SECONDS} s)"
        ));
        let add = format!("rustup target add {TARGET}");
        if command(&add).succeeds_within(RUSTUP_SECONDS) {
            return Ok(Self(Vec::new()));
        }
        ensure!(
            command("apt-get --version").read().is_some(),
            "the {TARGET} target is needed: run `{add}`"
        );
        say("rustup did not get it; using Debian's Rust instead");
        let exports = command(DEBIAN_SCRIPT).stderr(Stdio::inherit()).read();
        Ok(Self::from_exports(
            &exports
                .with_context(|| format!("no {TARGET} target yet: see above, or run `{add}`"))?,
        ))
    }

    /// Reads lines such as `export NAME='value'`.
    fn from_exports(exports: &str) -> Self {
        let pairs =
            exports.lines().filter_map(|line| line.strip_prefix("export ")?.split_once('='));
        Self(
            pairs
                .map(|(name, value)| (name.to_owned(), value.trim_matches('\'').to_owned()))
                .collect(),
        )
    }

    /// A command that uses this toolchain. It builds in a folder of its own, because two
    /// compilers that shared one would keep rebuilding each other's work.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = command(line);
        command.envs(self.0.iter().cloned()).env("CARGO_TARGET_DIR", target().join("wasm"));
        command
    }
}
