//! `dpop asp`: the evaluator alone.

use std::io::{self, Write};
use std::path::PathBuf;
use std::rc::Rc;

use dpop_asp::{AnswerSet, Budget, Error, FullProgram, Span};

use crate::arguments::LimitArgs;
use crate::failure::{Failure, tell};
use crate::input::Texts;
use crate::interrupt::interruptible;
use crate::progress;

#[derive(clap::Args)]
pub(crate) struct AspArgs {
    /// The program's files, or - for standard input. A number among them stands for --models, as in clingo
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How many answer sets to find, or how many optimal ones; 0 means all [default: 1]
    #[arg(long, short = 'n', value_name = "N")]
    models: Option<usize>,
    /// Set a constant, in place of its #const
    #[arg(long = "const", short = 'c', value_name = "NAME=VALUE")]
    constants: Vec<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

impl AspArgs {
    /// The files, and the most answer sets to find. A file may well be called `0`.
    fn files_and_models(&self) -> Result<(Vec<PathBuf>, usize), Failure> {
        let mut files = Vec::new();
        let mut counts = Vec::from_iter(self.models);
        for file in &self.files {
            match file.to_string_lossy().parse() {
                Ok(count) if !file.is_file() => counts.push(count),
                _ => files.push(file.clone()),
            }
        }
        match counts[..] {
            _ if files.is_empty() => {
                Err(Failure::bad_input("name the program's file, or - for standard input"))
            }
            [] => Ok((files, 1)),
            [0] => Ok((files, usize::MAX)),
            [count] => Ok((files, count)),
            [first, second, ..] => Err(Failure::bad_input(format!(
                "the number of answer sets is given twice: as {first} and as {second}"
            ))),
        }
    }
}

pub(crate) fn asp(arguments: &AspArgs, out: &mut impl Write) -> Result<(), Failure> {
    let (files, models) = arguments.files_and_models()?;
    let mut texts = Texts::read(&files)?;
    let budget = arguments.limits.budget();
    let mut program = FullProgram::parse_files(&texts.sources, &texts.files)
        .map_err(|errors| texts.refuse(&errors))?;
    for definition in &arguments.constants {
        let source = texts.sources.add("--const", definition.clone());
        program.define(definition, source).map_err(|error| texts.refuse(&[error]))?;
    }
    let texts = Rc::new(texts);
    let shown = texts.clone();
    budget.report_rule_to(move |rule| progress::show(&describe_work(&shown, rule)));
    let printer = Printer { out, is_json: arguments.json, printed: 0 };
    interruptible(&budget, || answer(&texts, &program, models, &budget, printer))
}

fn describe_work(texts: &Texts, rule: Span) -> String {
    let written = |&file: &u32| texts.sources.text(file).get(rule.range_in(file)?);
    match texts.files.iter().find_map(written) {
        Some(rule) => {
            format!("grounding {}", rule.split_whitespace().take(40).collect::<Vec<_>>().join(" "))
        }
        None => "searching for answer sets".to_owned(),
    }
}

fn answer(
    texts: &Texts,
    program: &FullProgram,
    models: usize,
    budget: &Budget,
    mut printer: Printer<impl Write>,
) -> Result<(), Failure> {
    let fail = |error: Error| match error {
        Error::Invalid(errors) => texts.refuse(&errors),
        Error::Limit { .. } => Failure::Limit(texts.sources.render(&error.diagnostics())),
    };
    texts.warn(&program.check().map_err(fail)?.warnings);
    let grounding = program.ground(budget).map_err(fail)?;
    texts.warn(grounding.warnings());

    let mut answers = grounding.answer_sets();
    let mut last = None;
    let mut stopped = Ok(());
    // After an answer set that is not proven optimal comes the limit that is to blame.
    let is_unproven = |last: &Option<AnswerSet>| last.as_ref().is_some_and(|one| !one.is_optimal());
    while (printer.printed < models || is_unproven(&last))
        && let Some(answer) = answers.next()
    {
        match answer {
            Ok(answer) => printer.print(last.insert(answer))?,
            Err(error) => stopped = Err(fail(error)),
        }
    }
    if last.is_some() || stopped.is_ok() {
        printer.finish(last.as_ref(), answers.may_have_more() || stopped.is_err())?;
    }
    if is_unproven(&last) {
        tell("note: this answer set is the best that was found, and is not proven optimal");
    } else if answers.may_have_more() && !printer.is_json {
        let kind = if last.is_some_and(|one| one.costs().is_empty()) { "" } else { "optimal " };
        tell(&format!("note: more {kind}answer sets may exist; `--models 0` finds all"));
    }
    stopped
}

/// Writes answer sets as they are found, because there may be very many.
struct Printer<W> {
    out: W,
    is_json: bool,
    printed: usize,
}

impl<W: Write> Printer<W> {
    fn print(&mut self, answer: &AnswerSet) -> io::Result<()> {
        self.printed += 1;
        match self.is_json {
            true if self.printed == 1 => {
                write!(self.out, r#"{{"status":"satisfiable","models":[["#)?
            }
            true => write!(self.out, ",[")?,
            false => writeln!(self.out, "Answer: {}", self.printed)?,
        }
        for (index, atom) in answer.atoms().enumerate() {
            let (gap, atom) = if self.is_json {
                (",", serde_json::Value::from(atom).to_string())
            } else {
                (" ", atom)
            };
            write!(self.out, "{}{atom}", if index == 0 { "" } else { gap })?;
        }
        match self.is_json {
            true => write!(self.out, "]"),
            false if answer.costs().is_empty() => writeln!(self.out),
            false => writeln!(self.out, "\nOptimization: {}", costs(answer, " ")),
        }
    }

    /// Ends the output, after the `last` answer set or with none.
    fn finish(&mut self, last: Option<&AnswerSet>, may_have_more: bool) -> io::Result<()> {
        let more = if may_have_more { r#","more":true"# } else { "" };
        let ending = match (last, self.is_json) {
            (None, true) => r#"{"status":"unsatisfiable","models":[]}"#,
            (None, false) => "UNSATISFIABLE",
            (Some(last), true) if last.costs().is_empty() => &format!("]{more}}}"),
            (Some(last), true) => &format!(
                r#"],"costs":[{}],"optimal":{}{more}}}"#,
                costs(last, ","),
                last.is_optimal()
            ),
            (Some(last), false) if last.is_optimal() && !last.costs().is_empty() => "OPTIMUM FOUND",
            (Some(_), false) => "SATISFIABLE",
        };
        writeln!(self.out, "{ending}")?;
        // Whatever is said on standard error then comes after it.
        self.out.flush()
    }
}

fn costs(answer: &AnswerSet, gap: &str) -> String {
    answer.costs().iter().map(i64::to_string).collect::<Vec<_>>().join(gap)
}
