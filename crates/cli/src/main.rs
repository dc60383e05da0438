//! The `dpop` command. Results go to standard output, and everything else to standard error.

mod arguments;
mod clock;
mod commands;
mod escape;
mod failure;
mod input;
mod interrupt;
mod output;
mod progress;
mod remedies;
mod table;
mod width;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use commands::Command;

/// Evaluating a small program is mostly allocating, at which the system's allocator is slower.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EXAMPLES: &str = "\
Examples:
  dpop solve static/examples/triangle.lp
  dpop trace static/examples/triangle.lp --root a3
  dpop programs static/examples/triangle.lp --out programs
  dpop asp programs/a2.util.lp
  dpop convert static/examples/triangle.lp --to xcsp
  dpop generate power --buses 13 --domain 5 | dpop solve -
  dpop compare static/examples/colouring.lp
  dpop algorithms

Exit codes: 0 solved or proven infeasible, 1 the results could not be written, 2 bad input,
3 a limit was reached, 130 Ctrl-C.";

/// Solve distributed constraint optimization problems with ASP-DPOP, and see how.
#[derive(Parser)]
#[command(name = "dpop", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let words = commands::with_quiet_levels(std::env::args_os().collect());
    let command = match Cli::try_parse_from(&words) {
        Ok(cli) => cli.command,
        Err(error) => match commands::refuse_clingo_flag(&error, &words) {
            Some(refusal) => return refusal.report(),
            None => error.exit(),
        },
    };
    let is_file = matches!(command, Command::Convert { .. } | Command::Generate(_));
    let out = &mut output::Output::new(std::io::stdout().is_terminal(), is_file);
    let result = command.run(out);
    progress::finish();
    let flushed = out.flush().map_err(failure::Failure::from);
    match result.and(flushed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
