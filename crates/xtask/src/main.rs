//! `cargo xtask`: each task installs the tools that it needs, and skips those that it finds.

mod bench;
mod built;
mod checks;
mod corpus;
mod dist;
mod fonts;
mod manual;
mod offline;
mod shell;
mod single_file;
mod site;
mod tools;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(name = "cargo xtask", about)]
enum Task {
    /// Build the page, serve it on this machine only, and rebuild it when a file changes
    Serve {
        /// The port on 127.0.0.1
        #[arg(long, default_value_t = 8080)]
        port: u16,
    },
    /// Build the release site into dist/
    Build,
    /// Pack the release site and the `dpop` binary into target/dist/
    Dist,
    /// Run the lints, the Rust tests and the browser tests. Set DPOP_CORPUS to add the corpus
    Test {
        #[command(subcommand)]
        part: Option<checks::Part>,
    },
    /// Measure speed and memory, beside clingo. Set DPOP_CORPUS for the authors' instances
    Bench {
        /// Run only these parts
        parts: Vec<bench::Part>,
    },
    /// Trunk's hook, which adds the manual to the site that it is building
    #[command(hide = true)]
    Manual,
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Serve { port } => site::serve(port),
        Task::Build => site::build().map(drop),
        Task::Dist => dist::run(),
        Task::Bench { parts } => bench::run(&parts),
        Task::Test { part } => checks::run(part),
        Task::Manual => manual::add_for_trunk(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
