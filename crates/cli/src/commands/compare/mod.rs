//! `dpop compare`: algorithms side by side, on given instances or on a sweep.

mod arguments;

use std::io::{self, Write};

use dpop_asp::{Budget, Sources};
use dpop_formats::csv_line;
use dpop_model::{Comparison, Contender, Instance, Options, Trial};
use dpop_solver::Conditions;
use dpop_tutor::{Measurement, Report, RunStatus, describe_sweep};

use crate::clock::clock;
use crate::failure::Failure;
use crate::input::solve;
use crate::{interrupt, progress};
pub(crate) use arguments::CompareArgs;

/// What one table of results is about.
struct Subject {
    name: String,
    comparison: Comparison,
    options: Options,
    /// `None` in a sweep, which generates its instances.
    given: Option<Source>,
}

/// An instance, and the texts that its errors quote.
struct Source {
    instance: Instance,
    sources: Sources,
}

pub(crate) fn compare(arguments: &CompareArgs, out: &mut impl Write) -> Result<(), Failure> {
    let subjects = arguments.subjects()?;
    // All rows of a CSV have the same columns, whichever algorithms their own inputs ask for.
    let everyone: Vec<Contender> =
        subjects.iter().flat_map(|subject| subject.comparison.contenders.clone()).collect();
    for (index, subject) in subjects.iter().enumerate() {
        let columns = Comparison { contenders: everyone.clone(), ..subject.comparison.clone() };
        if arguments.csv && index == 0 {
            write!(out, "{}", csv_line(&Report::in_full(&columns, &subject.name, &[]).columns))?;
        }
        let trials = subject.comparison.trials().map_err(Failure::bad_input)?;
        let count = trials.len();
        let memory = arguments.limits.memory_limit;
        let mut runner = Runner { subject, memory, generated: None };
        let mut runs = Vec::new();
        for trial in trials {
            if interrupt::was_pressed() {
                break;
            }
            let title = trial.contender.title();
            progress::show_run(format!("run {} of {count}, {title}: ", runs.len() + 1));
            let Some(run) = runner.measure(trial)? else { continue };
            if arguments.csv {
                let report = Report::in_full(&columns, &subject.name, std::slice::from_ref(&run));
                write!(out, "{}", csv_line(&report.rows[0]))?;
                out.flush()?;
            }
            runs.push(run);
        }
        if !arguments.csv {
            if index > 0 {
                writeln!(out)?;
            }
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

/// Runs the trials of one subject.
struct Runner<'a> {
    subject: &'a Subject,
    /// The limit of each run, in bytes.
    memory: u64,
    /// The latest instance of a sweep, after its value and seed. All contenders run on it in turn.
    generated: Option<((f64, u64), Source)>,
}

impl Runner<'_> {
    /// `None` if there is no instance to run on.
    fn measure(&mut self, trial: Trial) -> Result<Option<Measurement>, Failure> {
        let Subject { comparison, options, given, .. } = self.subject;
        if let Some(sweep) = &comparison.sweep
            && let Some(point) = trial.point
            && self.generated.as_ref().is_none_or(|(made_for, _)| *made_for != point)
        {
            let instance = sweep.instance(point).map_err(Failure::bad_input)?;
            self.generated = Some((point, Source { instance, sources: Sources::default() }));
        }
        let generated = self.generated.as_ref().map(|(_, source)| source);
        let Some(Source { instance, sources }) = given.as_ref().or(generated) else {
            return Ok(None);
        };
        let budget = Budget::new(self.memory, Some((comparison.seconds, clock())));
        let conditions =
            Conditions { keeps_trace: false, ..Conditions::with_budget(budget, clock()) };
        let solved = solve(instance, &comparison.options(trial.contender, options), conditions);
        Ok(Some(match solved {
            Ok(run) => Measurement::new(trial, &run),
            Err(errors) => Measurement::failed(trial, sources.render(&errors)),
        }))
    }
}

fn write_results(subject: &Subject, runs: &[Measurement], out: &mut impl Write) -> io::Result<()> {
    if let Some(sweep) = &subject.comparison.sweep {
        let about = describe_sweep(sweep);
        let limit = subject.comparison.seconds;
        writeln!(out, "{about}. Means over the seeds that were solved within {limit} s.")?;
        let (report, _) = Report::of_sweep(sweep, runs);
        write_table(&report, 1, out)?;
    } else {
        writeln!(out, "{}", subject.name)?;
        write_table(&Report::side_by_side(runs), 0, out)?;
        for run in runs.iter().filter(|run| !run.has_finished()) {
            writeln!(out, "{}: {}", run.trial.contender.title(), run.remark)?;
        }
    }
    out.flush()
}

/// Only the column at the position `names` is aligned to the left.
fn write_table(report: &Report, names: usize, out: &mut impl Write) -> io::Result<()> {
    crate::table::write_table([&report.columns].into_iter().chain(&report.rows), &[names], out)
}
