//! `cargo xtask test`.

use std::path::PathBuf;
use std::thread;

use anyhow::Result;

use crate::shell::{Run, command, root, say};
use crate::tools::{self, WasmToolchain};
use crate::{corpus, dist};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Part {
    /// rustfmt, clippy, ESLint (for CSS too), TypeScript, ShellCheck and Ruff
    Lint,
    /// The Rust tests, with the comparisons against clingo
    Rust,
    /// The release site in Chromium and Firefox, and the two archives
    Browser,
}

pub(crate) fn run(only: Option<Part>) -> Result<()> {
    let corpus = corpus::folder()?;
    let corpus = corpus.as_ref();
    match only {
        Some(Part::Lint) => lint(),
        Some(Part::Rust) => rust_tests(corpus),
        Some(Part::Browser) => dist::run().and_then(|()| browser_tests(corpus)),
        None => all(corpus),
    }
}

/// Much of building the archives uses only one core, so the other checks run meanwhile.
fn all(corpus: Option<&PathBuf>) -> Result<()> {
    // Both threads need these, and only one may install them.
    tools::node_packages()?;
    WasmToolchain::find_or_install()?;
    thread::scope(|scope| {
        let archives = scope.spawn(dist::run);
        let checks = || {
            lint()?;
            browsers()?;
            rust_tests(corpus)
        };
        checks().and(archives.join().expect("building the archives does not panic"))
    })?;
    browser_tests(corpus)
}

fn lint() -> Result<()> {
    tools::rust_linters()?;
    tools::node_packages()?;
    tools::require("shellcheck", "shellcheck")?;
    let ruff = tools::python_package(tools::RUFF)?.join("bin/ruff");
    let wasm = WasmToolchain::find_or_install()?;
    say("Linting");
    command("cargo fmt --all --check").run()?;
    command("cargo clippy --locked --workspace --all-targets -- -D warnings").run()?;
    wasm.command(
        "cargo clippy --locked --package dpop-web --target wasm32-unknown-unknown -- -D warnings",
    )
    .run()?;
    // It also holds the styles and the scripts to the browsers that `package.json` lists.
    command("eslint --max-warnings 0 .").run()?;
    command("tsc --project .").run()?;
    command("tsc --project static/offline").run()?;
    command("shellcheck .ci/run crates/xtask/debian-wasm-toolchain").run()?;
    std::process::Command::new(ruff).args(["check", "--no-cache", "."]).current_dir(root()).run()
}

fn rust_tests(corpus: Option<&PathBuf>) -> Result<()> {
    let packages = [tools::python_package(tools::CLINGO)?, tools::python_package(tools::PYYAML)?];
    tools::latex()?;
    say("Running the Rust tests");
    // The tests that need those or the corpus are marked as ignored, for plain `cargo test`.
    let mut tests = command("cargo test --locked --workspace -- --include-ignored");
    match corpus {
        Some(folder) => tests.env("DPOP_CORPUS", folder),
        None => tests.args(["--skip", "corpus_"]),
    };
    tests.env("PYTHONPATH", std::env::join_paths(packages)?).run()
}

/// What the browser tests start. Returns the name of Chromium.
fn browsers() -> Result<String> {
    tools::require("firefox-esr", "firefox-esr")?;
    tools::require("bsdtar", "libarchive-tools")?;
    tools::require("xmllint", "libxml2-utils")?;
    tools::headless_chromium()
}

/// On what [`dist::run`] has built.
fn browser_tests(corpus: Option<&PathBuf>) -> Result<()> {
    let chromium = browsers()?;
    say("Running the browser tests");
    let mut files: Vec<PathBuf> =
        root().join("tests/browser").read_dir()?.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.to_string_lossy().ends_with(".test.mjs"));
    files.sort();
    let mut tests = command("node --test --test-concurrency=2");
    tests
        .args(files)
        .env("CHROMIUM", chromium)
        .env("DPOP_SCORM_SCHEMAS", tools::scorm_schemas()?)
        .envs(corpus.map(|folder| ("DPOP_CORPUS", folder)))
        .run()
}
