//! The arguments of `dpop asp`, which are those that clingo's users type.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ValueEnum;
use clap::error::{ContextKind, ErrorKind};

use crate::arguments::LimitArgs;
use crate::failure::Failure;

#[derive(clap::Args)]
pub(crate) struct AspArgs {
    /// The program's files; without any, or with -, standard input. A number among them stands for --models
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How many answer sets to find, or how many optimal ones; 0 means all [default: 1]
    #[arg(long, short = 'n', value_name = "N")]
    models: Option<usize>,
    /// Set a constant, in place of its #const
    #[arg(long = "const", short = 'c', value_name = "NAME=VALUE")]
    pub constants: Vec<String>,
    /// Find one optimal answer set, or all of them unless --models says how many
    #[arg(long, value_name = "MODE")]
    opt_mode: Option<OptMode>,
    /// Print all answer sets (0), only the last (1), or none (2, also a bare -q). With --opt-mode=optN, 1 prints all optimal ones
    #[arg(long, short = 'q', value_name = "LEVEL", value_parser = parse_quiet)]
    quiet: Option<Quiet>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OptMode {
    Opt,
    #[value(name = "optN")]
    OptN,
}

/// Which of the answer sets that are found get printed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quiet {
    All,
    Last,
    None,
}

/// How many answer sets to find, and which to print.
pub(super) struct Wanted {
    pub models: usize,
    pub printed: Quiet,
}

/// clingo has two more levels after commas, for costs and for calls, which change nothing here.
fn parse_quiet(text: &str) -> Result<Quiet, &'static str> {
    let levels: Option<Vec<Quiet>> = text
        .split(',')
        .map(|level| match level {
            "0" => Some(Quiet::All),
            "1" => Some(Quiet::Last),
            "2" => Some(Quiet::None),
            _ => None,
        })
        .collect();
    levels.map(|levels| levels[0]).ok_or("expected 0, 1 or 2")
}

impl AspArgs {
    /// The files, and the number of answer sets if one is given. A file may well be called `0`.
    pub(super) fn files_and_count(&self) -> Result<(Vec<PathBuf>, Option<usize>), Failure> {
        let mut files = Vec::new();
        let mut counts: Vec<usize> = self.models.into_iter().collect();
        for file in &self.files {
            match file.to_string_lossy().parse() {
                Ok(count) if !file.is_file() => counts.push(count),
                _ => files.push(file.clone()),
            }
        }
        if files.is_empty() {
            files.push("-".into());
        }
        if let [first, second, ..] = counts[..] {
            return Err(Failure::bad_input(format!(
                "the number of answer sets is given twice: as {first} and as {second}"
            )));
        }
        Ok((files, counts.pop()))
    }

    /// What is asked for with this `count`. As in clingo, the mode matters only if there are costs.
    pub(super) fn wanted(&self, count: Option<usize>, has_costs: bool) -> Wanted {
        let mode = self.opt_mode.filter(|_| has_costs);
        let models = match (mode, count) {
            (Some(OptMode::OptN), None | Some(0)) | (None, Some(0)) => usize::MAX,
            (Some(OptMode::Opt), _) | (None, None) => 1,
            (_, Some(count)) => count,
        };
        let printed = match self.quiet {
            Some(Quiet::Last) if mode == Some(OptMode::OptN) => Quiet::All,
            quiet => quiet.unwrap_or(Quiet::All),
        };
        Wanted { models, printed }
    }
}

/// The program's arguments, with a bare `-q` or `--quiet` of `dpop asp` spelled out. clingo takes a
/// level only if it is attached, as in `-q1`, and clap would take the next word for one.
pub(crate) fn with_quiet_levels(mut words: Vec<OsString>) -> Vec<OsString> {
    if is_asp(&words) {
        for word in words.iter_mut().take_while(|word| *word != "--") {
            if word == "-q" || word == "--quiet" {
                *word = "--quiet=2".into();
            }
        }
    }
    words
}

fn is_asp(words: &[OsString]) -> bool {
    words.get(1).is_some_and(|command| command == "asp")
}

/// The refusal of a flag that `dpop asp` lacks. clap's own would advise making it a file's name.
pub(crate) fn refuse_clingo_flag(error: &clap::Error, words: &[OsString]) -> Option<Failure> {
    if error.kind() != ErrorKind::UnknownArgument || !is_asp(words) {
        return None;
    }
    let flag = error.get(ContextKind::InvalidArg)?;
    Some(Failure::bad_input(format!(
        "`dpop asp` does not support the flag `{flag}`\n  = help: of clingo's flags it takes --models (-n), --const (-c), \
         --opt-mode, --quiet (-q) and --time-limit; its own are --json and --memory-limit"
    )))
}
