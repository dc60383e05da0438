//! The arguments that several commands share.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use dpop_asp::Budget;
use dpop_model::{Agents, Algorithm, Encoding, Heuristic, Options, Schedule, split_names};
use strum::VariantNames;

use crate::clock::clock;

/// An instance, and how to solve it.
#[derive(Args)]
pub(crate) struct ProblemArgs {
    /// An .lp, XCSP or pyDCOP file, - for standard input, or a link. Several .lp or pyDCOP files are read as one
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// What the agents run [default: asp-dpop]
    #[arg(long, value_parser = choice::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// Set a parameter of the algorithm; may be repeated. `dpop algorithms` lists them
    #[arg(long = "param", value_name = "NAME=VALUE", value_parser = parse_parameter)]
    parameters: Vec<(String, String)>,
    /// Keep rules as rules, or expand them into facts first [default: rules]
    #[arg(long, value_parser = choice::<Encoding>())]
    encoding: Option<Encoding>,
    /// The instance's own agents, or one for each variable [default: owners for asp-dpop and
    /// asp-dpop-programs, and otherwise variables]
    #[arg(long, value_parser = choice::<Agents>())]
    agents: Option<Agents>,
    /// Who is preferred as the root and as the next to visit [default: max-degree, or narrow if
    /// the tables of that tree cannot fit]
    #[arg(long, value_parser = choice::<Heuristic>())]
    pub heuristic: Option<Heuristic>,
    /// Make this agent a root
    #[arg(long, value_name = "AGENT")]
    root: Option<String>,
    /// Prefer these agents, in this order, as the root and as the next to visit
    #[arg(long, value_name = "AGENTS")]
    order: Option<String>,
    /// Seed the agents' random choices, and let them take turns at random, so that phases overlap
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Whether phases come one after another or overlap, whatever --seed says
    #[arg(long)]
    schedule: Option<Turns>,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Turns {
    InOrder,
    Overlapping,
}

#[derive(Args)]
pub(crate) struct LimitArgs {
    /// Working memory, such as 500M or 4G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = parse_size)]
    pub memory_limit: u64,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub time_limit: Option<f64>,
}

impl LimitArgs {
    /// A budget that starts now.
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.memory_limit, self.time_limit.map(|seconds| (seconds, clock())))
    }
}

impl ProblemArgs {
    /// `options`, which may come from a link, with the flags laid over them.
    pub(crate) fn apply_to(&self, mut options: Options) -> Options {
        if let Some(algorithm) = self.algorithm {
            dpop_solver::change_algorithm(&mut options, algorithm);
        }
        options.parameters.extend(self.parameters.iter().cloned());
        options.encoding = self.encoding.unwrap_or(options.encoding);
        options.agents = self.agents.unwrap_or(options.agents);
        options.heuristic = self.heuristic.unwrap_or(options.heuristic);
        if let Some(names) = &self.order {
            options.root = None;
            options.order = split_names(names);
        }
        options.root = self.root.clone().or(options.root);
        if self.seed.is_some() {
            options.set_all_chance(self.seed);
        }
        match self.schedule {
            Some(Turns::InOrder) => options.schedule = Schedule::InOrder,
            Some(Turns::Overlapping) if options.schedule == Schedule::InOrder => {
                options.schedule = Schedule::OVERLAPPING;
            }
            // Phases that overlap already keep the seed that they have.
            Some(Turns::Overlapping) | None => {}
        }
        options
    }
}

/// Reads the name of one of an enum's variants, and lists them all in the help.
pub(crate) fn choice<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantNames + FromStr<Err = strum::ParseError> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(T::VARIANTS).try_map(|name| name.parse::<T>())
}

pub(crate) fn parse_parameter(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) =
        text.split_once('=').ok_or("expected NAME=VALUE; `dpop algorithms` lists the names")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

fn parse_size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size, such as 500M or 4G";
    let upper = text.to_ascii_uppercase();
    let (number, unit) = upper.split_at(upper.find(char::is_alphabetic).unwrap_or(upper.len()));
    let number: f64 = number.trim().parse().map_err(|_| EXPECTED)?;
    // M, MB and MiB all mean the same.
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == unit).ok_or(EXPECTED)?;
    let bytes = number * 1024f64.powi(power as i32);
    if bytes >= 1.0 { Ok(bytes as u64) } else { Err(EXPECTED) }
}

fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(seconds),
        _ => Err("expected a positive number of seconds"),
    }
}
