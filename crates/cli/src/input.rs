//! Reads the inputs that a command names, and solves them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use dpop_asp::{Diagnostic, Sources};
use dpop_formats::{Link, MAX_INPUT, add_input, read};
use dpop_model::{Instance, Options};
use dpop_solver::{Conditions, Ending, Run};

use crate::arguments::{LimitArgs, ProblemArgs};
use crate::clock::clock;
use crate::failure::{Failure, tell};
use crate::interrupt::interruptible;
use crate::progress;
use crate::remedies::help_after;
use crate::width::tell_forecast;

/// The texts of a command's inputs.
#[derive(Default)]
pub(crate) struct Texts {
    pub sources: Sources,
    pub files: Vec<u32>,
    /// The last input that was a link.
    pub link: Option<Link>,
}

impl Texts {
    pub(crate) fn read(inputs: &[PathBuf]) -> Result<Self, Failure> {
        let mut texts = Self::default();
        for input in inputs {
            texts.add(input)?;
        }
        progress::show("reading");
        Ok(texts)
    }

    fn add(&mut self, input: &Path) -> Result<(), Failure> {
        let argument = input.to_string_lossy();
        if is_link_argument(&argument) && !input.exists() {
            return self.add_link(&argument);
        }
        let name = if argument == "-" { "standard input" } else { &argument };
        let bytes = read_bytes(input)
            .map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
        let file = self.decode(name, &bytes)?;
        // A long link does not fit in an argument, so a file may hold one.
        let text = self.sources.text(file).trim();
        if Link::begins(text) {
            let address = text.to_owned();
            return self.add_link(&address);
        }
        self.files.push(file);
        Ok(())
    }

    /// Adds a file's text to the sources, and gives its number.
    pub(crate) fn decode(&mut self, name: &str, bytes: &[u8]) -> Result<u32, Failure> {
        let mut doubts = Vec::new();
        let file = add_input(&mut self.sources, name, bytes, &mut doubts)
            .map_err(|error| self.refuse(&[error]))?;
        self.warn(&doubts);
        Ok(file)
    }

    fn add_link(&mut self, address: &str) -> Result<(), Failure> {
        let link = Link::decode(address).map_err(Failure::bad_input)?;
        self.files.push(self.sources.add("the link", link.lp.clone()));
        self.link = Some(link);
        Ok(())
    }

    /// The instance that the texts make. Its warnings are shown.
    pub(crate) fn instance(&self, limits: &LimitArgs) -> Result<Instance, Failure> {
        let clock = clock();
        let time = limits.time_limit.map(|seconds| (seconds, clock.clone()));
        let loaded = read(&self.sources, &self.files, time).map_err(|errors| {
            // The reader reports running out of time as it reports any error.
            if limits.time_limit.is_some_and(|seconds| clock() > 1000.0 * seconds) {
                Failure::Limit(self.sources.render(&errors))
            } else {
                self.refuse(&errors)
            }
        })?;
        self.warn(&loaded.warnings);
        Ok(loaded.instance)
    }

    pub(crate) fn refuse(&self, errors: &[Diagnostic]) -> Failure {
        Failure::BadInput(self.sources.render(errors))
    }

    pub(crate) fn warn(&self, warnings: &[Diagnostic]) {
        tell(&self.sources.render(warnings));
    }
}

fn is_link_argument(text: &str) -> bool {
    let has_scheme =
        ["http://", "https://", "file://"].iter().any(|scheme| text.starts_with(scheme));
    has_scheme || (Link::occurs_in(text) && !text.starts_with(['%', '<']) && !text.contains('"'))
}

/// Reads just past the size limit, so that an endless input is refused and not followed.
pub(crate) fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    reader.take(MAX_INPUT as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// An instance that was read without errors.
pub(crate) struct Problem {
    pub texts: Texts,
    pub instance: Instance,
    pub options: Options,
    /// False if the user has named a heuristic, even the default one.
    may_narrow: bool,
}

/// Whether a command looks at the steps of its run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trace {
    Wanted,
    Unwanted,
}

impl Problem {
    pub(crate) fn read(arguments: &ProblemArgs) -> Result<Self, Failure> {
        let texts = Texts::read(&arguments.inputs)?;
        let instance = texts.instance(&arguments.limits)?;
        let linked = texts.link.as_ref().map(|link| link.options.clone());
        let options = arguments.apply_to(linked.unwrap_or_default());
        Ok(Self { texts, instance, options, may_narrow: arguments.heuristic.is_none() })
    }

    pub(crate) fn solve(&self, limits: &LimitArgs, trace: Trace) -> Result<Run, Failure> {
        let conditions = Conditions {
            may_narrow: self.may_narrow,
            on_forecast: Rc::new(tell_forecast),
            keeps_trace: trace == Trace::Wanted,
            ..Conditions::with_budget(limits.budget(), clock())
        };
        let run = solve(&self.instance, &self.options, conditions);
        let run = run.map_err(|errors| self.texts.refuse(&errors))?;
        self.texts.warn(&run.warnings);
        progress::show("writing");
        Ok(run)
    }
}

/// A run that shows its progress, and that Ctrl-C can stop.
pub(crate) fn solve(
    instance: &Instance,
    options: &Options,
    mut conditions: Conditions,
) -> Result<Run, Vec<Diagnostic>> {
    progress::show("solving");
    conditions.on_progress = Rc::new(progress::show_agents);
    let budget = conditions.budget.clone();
    interruptible(&budget, || dpop_solver::solve(instance, options, conditions))
}

/// Fails if the run stopped at a limit, or ended with no answer at all. Commands print what they have first.
pub(crate) fn finish(run: Run) -> Result<(), Failure> {
    let result = if matches!(run.ending(), Ending::Limit { .. } | Ending::Unknown) {
        let words = dpop_tutor::describe_outcome(&run);
        let mut lines = vec![format!("{} {}", words.headline, words.detail)];
        lines.extend(help_after(&run));
        Err(Failure::Limit(lines.join("\n")))
    } else {
        Ok(())
    };
    // The process is about to end, which frees a large run much faster than dropping it would.
    std::mem::forget(run);
    result
}
