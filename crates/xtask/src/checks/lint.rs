//! The formatter, the linters and the type checker.

use std::process::Command;

use anyhow::Result;

use crate::shell::{Run, command, root, say};
use crate::tools::{self, WasmToolchain};

/// Every check but [`wasm`].
pub(super) fn all_native() -> Result<()> {
    tools::node_packages()?;
    tools::require("shellcheck", "shellcheck")?;
    let ruff = tools::python_package(tools::RUFF)?.join("bin/ruff");
    say("Linting");
    command("cargo fmt --all --check").run()?;
    native()?;
    // It also holds the styles and the scripts to the browsers that `package.json` lists.
    command("eslint --max-warnings 0 .").run()?;
    command("tsc --project .").run()?;
    command("tsc --project static/offline").run()?;
    command("shellcheck .ci/run crates/xtask/debian-wasm-toolchain crates/xtask/subset-fonts")
        .run()?;
    Command::new(ruff).args(["check", "--no-cache", "."]).current_dir(root()).run()
}

/// Clippy on the page, as it is compiled for the browser.
pub(super) fn wasm() -> Result<()> {
    let wasm = WasmToolchain::find_or_install()?;
    // With the site's profile, it shares the site's macros and build scripts.
    wasm.command("cargo clippy --locked --package dpop-web --profile web")
        .args(["--target", "wasm32-unknown-unknown", "--", "-D", "warnings"])
        .run()
}

/// Clippy on all Rust code, tests too, as it is compiled for this machine.
pub(super) fn native() -> Result<()> {
    command("cargo clippy --locked --workspace --all-targets -- -D warnings").run()
}
