//! `cargo xtask test`.
//!
//! Building takes longer than testing, so the whole command compiles the workspace only twice: once
//! for this machine, as the tests need it, and once as the release site.

mod browser;
mod lint;
mod rust;

use std::path::Path;
use std::thread;

use anyhow::Result;

use crate::built::Built;
use crate::shell::{Run, command};
use crate::tools;
use crate::{corpus, site};

#[derive(clap::Subcommand)]
pub(crate) enum Part {
    /// Format the code, run clippy natively, and run the Rust tests that need only Rust
    Quick {
        /// Run only the tests whose names contain this
        filter: Option<String>,
    },
    /// rustfmt, clippy, ESLint (for CSS too), TypeScript, ShellCheck and Ruff
    Lint,
    /// All Rust tests, with the comparisons against clingo
    Rust {
        /// Run only the tests whose names contain this
        filter: Option<String>,
    },
    /// The release site in Chromium and Firefox, and the two archives
    Browser {
        /// Run only these files of tests/browser, such as `draw`, on the quick build that `serve` makes
        names: Vec<String>,
    },
}

pub(crate) fn run(only: Option<Part>) -> Result<()> {
    let corpus = corpus::folder()?;
    let corpus = corpus.as_deref();
    match only {
        Some(Part::Quick { filter }) => quick(filter.as_deref()),
        Some(Part::Lint) => lint_part(),
        Some(Part::Rust { filter }) => rust::all(filter.as_deref(), corpus),
        Some(Part::Browser { names }) => browser_part(&names, corpus),
        None => all(corpus),
    }
}

fn quick(filter: Option<&str>) -> Result<()> {
    tools::rust_linters()?;
    command("cargo fmt --all").run()?;
    lint::native()?;
    rust::quick(filter)
}

fn lint_part() -> Result<()> {
    tools::rust_linters()?;
    lint::all_native()?;
    lint::wasm()
}

fn browser_part(names: &[String], corpus: Option<&Path>) -> Result<()> {
    // A mistyped name should be refused before anything is built.
    let files = browser::files(names)?;
    let site = if names.is_empty() { site::build()? } else { site::build_quickly()? };
    browser::run(&files, &site, corpus)
}

/// Much of building the release site uses only one core, so the other checks run meanwhile.
fn all(corpus: Option<&Path>) -> Result<()> {
    // Both threads need these, and only one may install them.
    tools::node_packages()?;
    tools::rust_linters()?;
    let site = thread::scope(|scope| {
        let building = scope.spawn(build_and_lint_site);
        let checked = checks_without_the_site(corpus);
        let site = building.join().expect("building the site does not panic");
        checked.and(site)
    })?;
    browser::run(&browser::files(&[])?, &site, corpus)
}

/// The two use one build folder, which Cargo locks, so they could not run at once.
fn build_and_lint_site() -> Result<Built> {
    let site = site::build()?;
    lint::wasm()?;
    Ok(site)
}

fn checks_without_the_site(corpus: Option<&Path>) -> Result<()> {
    lint::all_native()?;
    browser::install()?;
    rust::all(None, corpus)
}
