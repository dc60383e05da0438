//! The arguments of `dpop compare`, and the subjects that they ask for.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use dpop_asp::Sources;
use dpop_formats::read_settings;
use dpop_model::generate::{Generator, Parameter};
use dpop_model::{Agents, Comparison, Contender, Experiment, Heuristic, Options, Sweep};
use dpop_solver::descriptor;
use strum::VariantNames;

use super::{Source, Subject};
use crate::arguments::{LimitArgs, choice, parse_parameter};
use crate::failure::Failure;
use crate::input::Texts;

const EXAMPLES: &str = "\
Each run has a time limit: 5 s, unless a preset, a link or --time-limit says otherwise.

Examples:
  dpop compare static/examples/triangle.lp static/examples/meetings.lp
  dpop compare --preset p2 --csv
  dpop compare --sweep colouring --vary variables=6,9,12 --set colours=4 --algorithms dpop,h-dpop";

#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("subject").required(true))]
pub(crate) struct CompareArgs {
    /// Files, - for standard input, or links. Each is an instance of its own, or a link to a sweep
    #[arg(value_name = "INPUT", group = "subject")]
    inputs: Vec<PathBuf>,
    /// One of the paper's experiments, sized to finish within about a minute
    #[arg(long, group = "subject", value_parser = choice::<Experiment>())]
    preset: Option<Experiment>,
    /// Generate instances of this kind: random, power, colouring or meetings
    #[arg(long, group = "subject", requires = "vary", value_name = "KIND", value_parser = parse_kind)]
    sweep: Option<Generator>,
    /// The parameter that varies, and its values, such as p2=0.4,0.6
    #[arg(long, conflicts_with = "inputs", value_name = "NAME=VALUES", value_parser = parse_setting)]
    vary: Option<Setting>,
    /// A parameter that stays the same, such as domain=4
    #[arg(long, conflicts_with = "inputs", value_name = "NAME=VALUE", value_parser = parse_setting)]
    set: Vec<Setting>,
    /// How many instances for each value [default: 5, or the preset's]
    #[arg(long, conflicts_with = "inputs", value_name = "N")]
    seeds: Option<u64>,
    /// Which to run, separated by commas [default: the paper's seven]
    #[arg(long, value_delimiter = ',', value_parser = contender())]
    algorithms: Vec<Contender>,
    /// Set a parameter of each algorithm that has it; may be repeated
    #[arg(long = "param", value_name = "NAME=VALUE", value_parser = parse_parameter)]
    parameters: Vec<(String, String)>,
    /// The same agents for all [default: owners for asp-dpop, and otherwise variables]
    #[arg(long, value_parser = choice::<Agents>())]
    agents: Option<Agents>,
    /// Who is preferred as the root and as the next to visit [default: max-degree]
    #[arg(long, value_parser = choice::<Heuristic>())]
    heuristic: Option<Heuristic>,
    /// Print CSV, with a row for each run as soon as it ends
    #[arg(long)]
    pub(super) csv: bool,
    #[command(flatten)]
    pub(super) limits: LimitArgs,
}

fn parse_kind(text: &str) -> Result<Generator, &'static str> {
    let kind = Generator::ALL.into_iter().find(|kind| kind.to_string() == text);
    kind.ok_or("expected random, power, colouring or meetings")
}

/// What `--vary` or `--set` says.
#[derive(Clone)]
struct Setting {
    parameter: Parameter,
    values: Vec<f64>,
}

fn parse_setting(text: &str) -> Result<Setting, String> {
    let (name, values) =
        text.split_once('=').ok_or("expected a name, = and numbers, such as p2=0.4,0.6")?;
    let parameter = name
        .parse()
        .map_err(|_| format!("`{name}` is none of {}", Parameter::VARIANTS.join(", ")))?;
    let number = |text: &str| text.trim().parse().map_err(|_| format!("`{text}` is not a number"));
    Ok(Setting { parameter, values: values.split(',').map(number).collect::<Result<_, _>>()? })
}

impl CompareArgs {
    /// Everything is read before anything runs, so that a mistake shows at once.
    pub(super) fn subjects(&self) -> Result<Vec<Subject>, Failure> {
        let mut subjects = Vec::new();
        for input in &self.inputs {
            subjects.push(self.read(input)?);
        }
        if self.inputs.is_empty() {
            subjects.push(Subject {
                name: String::new(),
                comparison: self.generated()?,
                options: Options::default(),
                given: None,
            });
        }
        for subject in &mut subjects {
            self.apply_to(subject)?;
            check(&subject.comparison)?;
        }
        let has_sweep = subjects.iter().any(|subject| subject.given.is_none());
        if self.csv && has_sweep && subjects.len() > 1 {
            return Err(Failure::bad_input(
                "a sweep has columns of its own, so with --csv it must be the only input",
            ));
        }
        Ok(subjects)
    }

    /// Lays the flags over the settings that a link or a preset has given.
    fn apply_to(&self, subject: &mut Subject) -> Result<(), Failure> {
        let Subject { comparison, options, .. } = subject;
        if !self.algorithms.is_empty() {
            comparison.contenders.clone_from(&self.algorithms);
        }
        comparison.agents = self.agents.or(comparison.agents);
        comparison.seconds = self.limits.time_limit.unwrap_or(comparison.seconds);
        options.heuristic = self.heuristic.unwrap_or(options.heuristic);
        for (name, value) in &self.parameters {
            set_parameter(comparison, name, value)?;
        }
        Ok(())
    }

    fn read(&self, input: &PathBuf) -> Result<Subject, Failure> {
        let texts = Texts::read(std::slice::from_ref(input))?;
        let name =
            if texts.link.is_some() { "the link".to_owned() } else { input.display().to_string() };
        let link = texts.link.clone().unwrap_or_default();
        let comparison: Comparison = match &link.compare {
            Some(settings) => read_settings(settings).map_err(Failure::bad_input)?,
            None => Comparison::default(),
        };
        let given = if comparison.sweep.is_some() {
            None
        } else {
            Some(Source { instance: texts.instance(&self.limits)?, sources: texts.sources })
        };
        Ok(Subject { name, comparison, options: link.options, given })
    }

    /// The sweep that `--preset` or `--sweep` asks for.
    fn generated(&self) -> Result<Comparison, Failure> {
        let mut comparison = self.preset.map(Experiment::comparison).unwrap_or_default();
        if let Some(generator) = self.sweep {
            // `--sweep` requires `--vary`, which replaces this parameter and its values.
            comparison.sweep =
                Some(Sweep { generator, vary: Parameter::Domain, values: Vec::new(), seeds: 5 });
        }
        if let Some(sweep) = &mut comparison.sweep {
            self.adjust(sweep)?;
        }
        Ok(comparison)
    }

    fn adjust(&self, sweep: &mut Sweep) -> Result<(), Failure> {
        if let Some(Setting { parameter, values }) = &self.vary {
            sweep.vary = *parameter;
            sweep.values.clone_from(values);
        }
        sweep.seeds = self.seeds.unwrap_or(sweep.seeds);
        for Setting { parameter, values } in &self.set {
            if *parameter == sweep.vary {
                return Err(Failure::bad_input(format!(
                    "{parameter} is what varies; give its values with --vary"
                )));
            }
            let &[value] = &values[..] else {
                return Err(Failure::bad_input(format!(
                    "--set takes one value of {parameter}; --vary takes several"
                )));
            };
            sweep.generator =
                sweep.generator.with(*parameter, value).map_err(Failure::bad_input)?;
        }
        Ok(())
    }
}

/// Sets the parameter called `name` for each algorithm of the comparison that has one.
fn set_parameter(comparison: &mut Comparison, name: &str, value: &str) -> Result<(), Failure> {
    let mut is_known = false;
    let mut others = Vec::new();
    for contender in &comparison.contenders {
        let algorithm = contender.algorithm();
        for parameter in descriptor(algorithm).parameters {
            if parameter.name == name {
                parameter.set(comparison.parameters.entry(algorithm).or_default(), value);
                is_known = true;
            } else {
                others.push(format!("{} ({})", parameter.name, algorithm.title()));
            }
        }
    }
    if is_known {
        return Ok(());
    }
    let advice = if others.is_empty() {
        "they have no parameters".to_owned()
    } else {
        format!("their parameters are: {}", others.join(", "))
    };
    Err(Failure::bad_input(format!(
        "`{name}` is a parameter of none of these algorithms; {advice}"
    )))
}

/// Finds the mistakes that would otherwise show only after some runs.
fn check(comparison: &Comparison) -> Result<(), Failure> {
    for (&algorithm, values) in &comparison.parameters {
        let checked = descriptor(algorithm).check(values);
        checked.map_err(|error| Failure::BadInput(Sources::default().render(&[error])))?;
    }
    comparison.trials().map_err(Failure::bad_input)?;
    if let Some(sweep) = &comparison.sweep {
        for &value in &sweep.values {
            sweep.instance((value, 1)).map_err(Failure::bad_input)?;
        }
    }
    Ok(())
}

/// Reads a contender's name, and lists them all in the help.
fn contender() -> impl TypedValueParser<Value = Contender> {
    let names = Contender::all().map(|contender| contender.to_string());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Contender>())
}
