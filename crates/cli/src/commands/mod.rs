//! The commands, one module each.

mod algorithms;
mod asp;
mod compare;
mod convert;
mod generate;
mod link;
mod mark;
mod programs;
mod solve;
mod trace;

use std::io::Write;
use std::path::PathBuf;

use clap::Subcommand;
use dpop_formats::Target;
use dpop_model::Algorithm;

use crate::arguments::{LimitArgs, ProblemArgs, choice};
use crate::failure::Failure;
use asp::AspArgs;
pub(crate) use asp::{refuse_clingo_flag, with_quiet_levels};
use compare::CompareArgs;
use generate::Generate;
use mark::MarkArgs;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print the optimum, the assignment and the metrics
    Solve {
        #[command(flatten)]
        problem: ProblemArgs,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print each step in words, with its facts
    Trace {
        #[command(flatten)]
        problem: ProblemArgs,
    },
    /// Write each agent's programs, complete for clingo, as AGENT.util.lp and AGENT.value.lp
    Programs {
        #[command(flatten)]
        problem: ProblemArgs,
        /// The folder to write to; it is created if need be
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Print the answer sets of an ASP program
    Asp(AspArgs),
    /// Print the instance in another format
    Convert {
        /// An .lp, XCSP or pyDCOP file, - for standard input, or a link
        #[arg(required = true, value_name = "INPUT")]
        inputs: Vec<PathBuf>,
        /// The format to write
        #[arg(long, value_parser = choice::<Target>())]
        to: Target,
        #[command(flatten)]
        limits: LimitArgs,
    },
    /// Print a link that opens the instance in the page
    Link {
        #[command(flatten)]
        problem: ProblemArgs,
        /// The address of the page
        #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
        base: String,
        /// The step to open at, such as "util a2" or "end"
        #[arg(long)]
        step: Option<String>,
        /// Open in Practise, with questions on these phases
        #[arg(long, conflicts_with = "step", value_name = "PHASES", value_delimiter = ',', value_parser = ["tree", "util", "value"])]
        practise: Vec<String>,
    },
    /// Print a seeded instance, as an .lp file
    #[command(subcommand)]
    Generate(Generate),
    /// Run several algorithms on each input, or on a sweep of generated instances
    Compare(CompareArgs),
    /// Mark a class's hand-ins by replaying them, and list the mistakes that were made most
    Mark(MarkArgs),
    /// List the algorithms, with their parameters and defaults
    Algorithms {
        /// Describe only this one, with its messages and pseudocode
        #[arg(value_parser = choice::<Algorithm>())]
        algorithm: Option<Algorithm>,
    },
}

impl Command {
    pub(crate) fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        match self {
            Self::Solve { problem, json } => solve::solve(&problem, json, out),
            Self::Trace { problem } => trace::trace(&problem, out),
            Self::Programs { problem, out: folder } => programs::programs(&problem, &folder, out),
            Self::Asp(arguments) => asp::asp(&arguments, out),
            Self::Convert { inputs, to, limits } => convert::convert(&inputs, to, &limits, out),
            Self::Link { problem, base, step, practise } => {
                link::link(&problem, &base, step, &practise, out)
            }
            Self::Generate(kind) => {
                crate::progress::show("generating");
                generate::generate(&kind, out)
            }
            Self::Compare(arguments) => compare::compare(&arguments, out),
            Self::Mark(arguments) => mark::mark(&arguments, out),
            Self::Algorithms { algorithm } => Ok(algorithms::algorithms(algorithm, out)?),
        }
    }
}
