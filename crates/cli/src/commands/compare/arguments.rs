//! `dpop compare`: algorithms side by side, on given instances or on a sweep.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use dpop_asp::{Budget, Sources};
use dpop_formats::{csv_line, read_settings};
use dpop_model::generate::{Generator, Parameter};
use dpop_model::{Agents, Comparison, Contender, Experiment, Heuristic, Instance, Options, Sweep};
use dpop_solver::descriptor;
use dpop_tutor::{Measurement, Report, RunStatus, describe_sweep};
use strum::VariantNames;

use crate::arguments::{LimitArgs, choice, parse_parameter};
use crate::clock::clock;
use crate::failure::Failure;
use crate::input::{Texts, solve};
use crate::{interrupt, progress};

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
    vary: Option<(Parameter, Vec<f64>)>,
    /// A parameter that stays the same, such as domain=4
    #[arg(long, conflicts_with = "inputs", value_name = "NAME=VALUE", value_parser = parse_setting)]
    set: Vec<(Parameter, Vec<f64>)>,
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
    csv: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

fn parse_kind(text: &str) -> Result<Generator, &'static str> {
    let kind = Generator::ALL.into_iter().find(|kind| kind.to_string() == text);
    kind.ok_or("expected random, power, colouring or meetings")
}

fn parse_setting(text: &str) -> Result<(Parameter, Vec<f64>), String> {
    let (name, values) =
        text.split_once('=').ok_or("expected a name, = and numbers, such as p2=0.4,0.6")?;
    let parameter = name
        .parse()
        .map_err(|_| format!("`{name}` is none of {}", Parameter::VARIANTS.join(", ")))?;
    let number = |text: &str| text.trim().parse().map_err(|_| format!("`{text}` is not a number"));
    Ok((parameter, values.split(',').map(number).collect::<Result<_, _>>()?))
}

/// What one table of results is about.
struct Subject {
    name: String,
    comparison: Comparison,
    options: Options,
    /// Unless it is a sweep.
    given: Option<(Instance, Sources)>,
}

impl CompareArgs {
    /// Everything is read before anything runs, so that a mistake shows at once.
    fn subjects(&self) -> Result<Vec<Subject>, Failure> {
        let mut subjects =
            self.inputs.iter().map(|input| self.read(input)).collect::<Result<Vec<_>, _>>()?;
        if self.inputs.is_empty() {
            let (name, options) = Default::default();
            subjects.push(Subject { name, comparison: self.generated()?, options, given: None });
        }
        for Subject { comparison, options, .. } in &mut subjects {
            if !self.algorithms.is_empty() {
                comparison.contenders.clone_from(&self.algorithms);
            }
            comparison.agents = self.agents.or(comparison.agents);
            comparison.seconds = self.limits.time_limit.unwrap_or(comparison.seconds);
            options.heuristic = self.heuristic.unwrap_or(options.heuristic);
            self.set_parameters(comparison)?;
            comparison.trials().map_err(Failure::bad_input)?;
            if let Some(sweep) = &comparison.sweep {
                sweep
                    .values
                    .iter()
                    .try_for_each(|&value| sweep.instance((value, 1)).map(drop))
                    .map_err(Failure::bad_input)?;
            }
        }
        if self.csv && subjects.len() > 1 && subjects.iter().any(|subject| subject.given.is_none())
        {
            return Err(Failure::bad_input(
                "a sweep has columns of its own, so with --csv it must be the only input",
            ));
        }
        Ok(subjects)
    }

    fn set_parameters(&self, comparison: &mut Comparison) -> Result<(), Failure> {
        let known: Vec<_> = (comparison.contenders.iter().map(|contender| contender.algorithm()))
            .flat_map(|algorithm| {
                descriptor(algorithm).parameters.iter().map(move |one| (algorithm, one))
            })
            .collect();
        for (name, value) in &self.parameters {
            if known.iter().all(|(_, parameter)| parameter.name != name) {
                let names = known.iter().map(|(of, one)| format!("{} ({})", one.name, of.title()));
                let valid = match names.collect::<Vec<_>>().join(", ") {
                    names if names.is_empty() => "they have no parameters".to_owned(),
                    names => format!("their parameters are: {names}"),
                };
                return Err(Failure::bad_input(format!(
                    "`{name}` is a parameter of none of these algorithms; {valid}"
                )));
            }
            for (algorithm, parameter) in
                known.iter().filter(|(_, parameter)| parameter.name == name)
            {
                parameter.set(comparison.parameters.entry(*algorithm).or_default(), value);
            }
        }
        let checked =
            comparison.parameters.iter().try_for_each(|(&of, values)| descriptor(of).check(values));
        checked.map_err(|error| Failure::BadInput(Sources::default().render(&[error])))
    }

    fn read(&self, input: &PathBuf) -> Result<Subject, Failure> {
        let texts = Texts::read(std::slice::from_ref(input))?;
        let name =
            if texts.link.is_some() { "the link".to_owned() } else { input.display().to_string() };
        let link = texts.link.clone().unwrap_or_default();
        let comparison: Option<Comparison> =
            link.compare.as_deref().map(read_settings).transpose().map_err(Failure::bad_input)?;
        let comparison = comparison.unwrap_or_default();
        let given = match comparison.sweep {
            Some(_) => None,
            None => Some((texts.instance(&self.limits)?, texts.sources)),
        };
        Ok(Subject { name, comparison, options: link.options, given })
    }

    fn generated(&self) -> Result<Comparison, Failure> {
        let mut comparison = self.preset.map(Experiment::comparison).unwrap_or_default();
        let blank =
            |generator| Sweep { generator, vary: Parameter::Domain, values: Vec::new(), seeds: 5 };
        comparison.sweep = self.sweep.map(blank).or(comparison.sweep);
        if let Some(sweep) = &mut comparison.sweep {
            (sweep.vary, sweep.values) =
                self.vary.clone().unwrap_or((sweep.vary, sweep.values.clone()));
            sweep.seeds = self.seeds.unwrap_or(sweep.seeds);
            for (parameter, values) in &self.set {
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
        }
        Ok(comparison)
    }
}

pub(crate) fn compare(arguments: &CompareArgs, out: &mut impl Write) -> Result<(), Failure> {
    let subjects = arguments.subjects()?;
    // All rows of a CSV have the same columns, whichever algorithms their own inputs ask for.
    let everyone: Vec<_> =
        subjects.iter().flat_map(|one| one.comparison.contenders.clone()).collect();
    for (index, subject) in subjects.iter().enumerate() {
        let Subject { name, comparison, options, given } = subject;
        let trials = comparison.trials().map_err(Failure::bad_input)?;
        let count = trials.len();
        let mut runs = Vec::new();
        let mut columns = comparison.clone();
        columns.contenders.clone_from(&everyone);
        if arguments.csv && index == 0 {
            write!(out, "{}", csv_line(&Report::in_full(&columns, name, &[]).columns))?;
        }
        let mut generated = None;
        for trial in trials.into_iter().take_while(|_| !interrupt::was_pressed()) {
            progress::show_run(format!(
                "run {} of {count}, {}: ",
                runs.len() + 1,
                trial.contender.title()
            ));
            if let Some((sweep, point)) = comparison.sweep.as_ref().zip(trial.point)
                && generated.as_ref().is_none_or(|(made_for, _)| *made_for != point)
            {
                generated = Some((
                    point,
                    (sweep.instance(point).map_err(Failure::bad_input)?, Sources::default()),
                ));
            }
            let Some((instance, sources)) =
                given.as_ref().or(generated.as_ref().map(|made| &made.1))
            else {
                continue;
            };
            let budget =
                Budget::new(arguments.limits.memory_limit, Some((comparison.seconds, clock())));
            runs.push(
                match solve(instance, &comparison.options(trial.contender, options), &budget) {
                    Ok(run) => Measurement::new(trial, &run),
                    Err(errors) => Measurement::failed(trial, sources.render(&errors)),
                },
            );
            if arguments.csv {
                let line =
                    csv_line(&Report::in_full(&columns, name, &runs[runs.len() - 1..]).rows[0]);
                write!(out, "{line}").and_then(|()| out.flush())?;
            }
        }
        if !arguments.csv {
            write!(out, "{}", if index > 0 { "\n" } else { "" })?;
            write_results(subject, &runs, out)?;
        }
        if interrupt::was_pressed() {
            return Err(Failure::Limit(format!("Interrupted in run {} of {count}.", runs.len())));
        }
        if runs.iter().all(|run| run.status == RunStatus::Error) {
            return Err(Failure::BadInput(runs.swap_remove(0).remark));
        }
    }
    Ok(())
}

fn write_results(subject: &Subject, runs: &[Measurement], out: &mut impl Write) -> io::Result<()> {
    let limit = subject.comparison.seconds;
    if let Some(sweep) = &subject.comparison.sweep {
        writeln!(
            out,
            "{}. Means over the seeds that were solved within {limit} s.",
            describe_sweep(sweep)
        )?;
        write_table(&Report::of_sweep(sweep, runs).0, 1, out)?;
    } else {
        writeln!(out, "{}", subject.name)?;
        write_table(&Report::side_by_side(runs), 0, out)?;
        for run in runs.iter().filter(|run| !run.has_finished()) {
            writeln!(out, "{}: {}", run.trial.contender.title(), run.remark)?;
        }
    }
    out.flush()
}

/// Only the column of `names` is aligned to the left.
fn write_table(report: &Report, names: usize, out: &mut impl Write) -> io::Result<()> {
    crate::table::write_table([&report.columns].into_iter().chain(&report.rows), &[names], out)
}

/// Reads a contender's name, and lists them all in the help.
fn contender() -> impl TypedValueParser<Value = Contender> {
    let names = Contender::all().map(|contender| contender.to_string());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Contender>())
}
