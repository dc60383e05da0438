//! The Rust tests.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::dist::dpop_in;
use crate::shell::{Run, command, say};
use crate::tools;

/// Cargo picks the features of dependencies by the packages that a command names. Always naming the
/// whole workspace keeps it from compiling them a second way.
const CARGO_TEST: &str = "cargo test --locked --workspace";

/// Leaves out the tests that are marked as ignored, which need Python, pdfLaTeX or the corpus.
pub(super) fn quick(filter: Option<&str>) -> Result<()> {
    say("Running the Rust tests");
    command(CARGO_TEST).args(filter).run()
}

pub(super) fn all(filter: Option<&str>, corpus: Option<&Path>) -> Result<()> {
    let packages = [tools::python_package(tools::CLINGO)?, tools::python_package(tools::PYYAML)?];
    tools::latex()?;
    say("Running the Rust tests");
    let mut tests = command(CARGO_TEST);
    tests.args(filter).args(["--", "--include-ignored"]);
    tests.env("PYTHONPATH", std::env::join_paths(packages)?);
    match corpus {
        Some(folder) => tests.env("DPOP_CORPUS", folder),
        None => tests.args(["--skip", "corpus_"]),
    };
    tests.run()
}

/// Builds the very `dpop` that the Rust tests run, and returns its path.
pub(super) fn build_dpop() -> Result<PathBuf> {
    command(CARGO_TEST).args(["--quiet", "--no-run", "--test", "cli"]).run()?;
    Ok(dpop_in("debug"))
}
