//! `dpop asp`: the evaluator alone.

use std::io::{self, Write};
use std::path::PathBuf;
use std::rc::Rc;

use dpop_asp::{AnswerSet, Budget, Error, Language, Program, Span, check, ground};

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
        let mut counts: Vec<usize> = self.models.into_iter().collect();
        for file in &self.files {
            match file.to_string_lossy().parse() {
                Ok(count) if !file.is_file() => counts.push(count),
                _ => files.push(file.clone()),
            }
        }
        if files.is_empty() {
            return Err(Failure::bad_input("name the program's file, or - for standard input"));
        }
        match counts[..] {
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
    let mut program = Language::Full
        .parse_files(&texts.sources, &texts.files)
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

/// What the progress line says while the evaluator is at `rule`. During the search it is at none.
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
    program: &Program,
    models: usize,
    budget: &Budget,
    mut printer: Printer<impl Write>,
) -> Result<(), Failure> {
    let fail = |error: Error| failure(texts, error);
    texts.warn(&check(program).map_err(fail)?.warnings);
    let grounding = ground(program, budget).map_err(fail)?;
    texts.warn(grounding.warnings());

    let mut answers = grounding.answer_sets();
    let mut last = None;
    let mut stopped = Ok(());
    // After an answer set that is not proven optimal comes the limit that is to blame.
    while (printer.printed < models || is_unproven(last.as_ref()))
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
    if is_unproven(last.as_ref()) {
        tell("note: this answer set is the best that was found, and is not proven optimal");
    } else if answers.may_have_more() && !printer.is_json {
        let kind =
            if last.is_some_and(|answer| answer.costs().is_empty()) { "" } else { "optimal " };
        tell(&format!("note: more {kind}answer sets may exist; `--models 0` finds all"));
    }
    stopped
}

fn failure(texts: &Texts, error: Error) -> Failure {
    match error {
        Error::Invalid(errors) => texts.refuse(&errors),
        Error::Limit { .. } => Failure::Limit(texts.sources.render(&error.diagnostics())),
    }
}

fn is_unproven(answer: Option<&AnswerSet>) -> bool {
    answer.is_some_and(|answer| !answer.is_optimal())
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
        if self.is_json { self.print_json(answer) } else { self.print_text(answer) }
    }

    fn print_text(&mut self, answer: &AnswerSet) -> io::Result<()> {
        writeln!(self.out, "Answer: {}", self.printed)?;
        for (index, atom) in answer.atoms().enumerate() {
            let gap = if index == 0 { "" } else { " " };
            write!(self.out, "{gap}{atom}")?;
        }
        writeln!(self.out)?;
        if !answer.costs().is_empty() {
            writeln!(self.out, "Optimization: {}", costs(answer, " "))?;
        }
        Ok(())
    }

    fn print_json(&mut self, answer: &AnswerSet) -> io::Result<()> {
        let before = if self.printed == 1 { r#"{"status":"satisfiable","models":["# } else { "," };
        write!(self.out, "{before}[")?;
        for (index, atom) in answer.atoms().enumerate() {
            let gap = if index == 0 { "" } else { "," };
            write!(self.out, "{gap}{}", serde_json::Value::from(atom))?;
        }
        write!(self.out, "]")
    }

    /// Ends the output, after the `last` answer set or with none.
    fn finish(&mut self, last: Option<&AnswerSet>, may_have_more: bool) -> io::Result<()> {
        if self.is_json {
            self.finish_json(last, may_have_more)?;
        } else {
            let status = match last {
                None => "UNSATISFIABLE",
                Some(last) if last.is_optimal() && !last.costs().is_empty() => "OPTIMUM FOUND",
                Some(_) => "SATISFIABLE",
            };
            writeln!(self.out, "{status}")?;
        }
        // Whatever is said on standard error then comes after it.
        self.out.flush()
    }

    fn finish_json(&mut self, last: Option<&AnswerSet>, may_have_more: bool) -> io::Result<()> {
        let Some(last) = last else {
            return writeln!(self.out, r#"{{"status":"unsatisfiable","models":[]}}"#);
        };
        write!(self.out, "]")?;
        if !last.costs().is_empty() {
            write!(self.out, r#","costs":[{}],"optimal":{}"#, costs(last, ","), last.is_optimal())?;
        }
        if may_have_more {
            write!(self.out, r#","more":true"#)?;
        }
        writeln!(self.out, "}}")
    }
}

fn costs(answer: &AnswerSet, gap: &str) -> String {
    answer.costs().iter().map(i64::to_string).collect::<Vec<_>>().join(gap)
}
