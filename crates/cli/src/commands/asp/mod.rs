//! `dpop asp`: the evaluator alone.

mod arguments;
mod includes;
mod printer;

use std::io::Write;
use std::rc::Rc;

use dpop_asp::{AnswerSet, Error, Grounding, Span, check, ground};

use crate::failure::{Failure, tell};
use crate::input::Texts;
use crate::interrupt::interruptible;
use crate::progress;
pub(crate) use arguments::{AspArgs, refuse_clingo_flag, with_quiet_levels};
use arguments::{Quiet, Wanted};
use includes::read_program;
use printer::{Printer, Summary};

pub(crate) fn asp(arguments: &AspArgs, out: &mut impl Write) -> Result<(), Failure> {
    let (files, count) = arguments.files_and_count()?;
    let (mut texts, mut program) = read_program(&files)?;
    for definition in &arguments.constants {
        let source = texts.sources.add("--const", definition.clone());
        program.define(definition, source).map_err(|error| texts.refuse(&[error]))?;
    }
    let texts = Rc::new(texts);
    let shown = texts.clone();
    let budget = arguments.limits.budget();
    budget.report_rule_to(move |rule| progress::show(&describe_work(&shown, rule)));
    interruptible(&budget, || {
        let fail = |error: Error| failure(&texts, error);
        texts.warn(&check(&program).map_err(fail)?.warnings);
        let grounding = ground(&program, &budget).map_err(fail)?;
        texts.warn(grounding.warnings());
        let wanted = arguments.wanted(count, grounding.has_costs());
        answer(&texts, &grounding, &wanted, Printer::new(out, arguments.json))
    })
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
    grounding: &Grounding,
    wanted: &Wanted,
    mut printer: Printer<impl Write>,
) -> Result<(), Failure> {
    let mut answers = grounding.answer_sets();
    let mut found = 0;
    let mut last = None;
    let mut stopped = Ok(());
    // After an answer set that is not proven optimal comes the limit that is to blame.
    while (found < wanted.models || is_unproven(last.as_ref()))
        && let Some(answer) = answers.next()
    {
        match answer {
            Ok(answer) => {
                found += 1;
                if wanted.printed == Quiet::All {
                    printer.print(&answer, found)?;
                }
                last = Some(answer);
            }
            Err(error) => stopped = Err(failure(texts, error)),
        }
    }
    if let Some(last) = last.as_ref().filter(|_| wanted.printed == Quiet::Last) {
        printer.print(last, found)?;
    }
    if last.is_some() || stopped.is_ok() {
        let may_have_more = answers.may_have_more() || stopped.is_err();
        printer.finish(&Summary { last: last.as_ref(), found, may_have_more })?;
    }
    if is_unproven(last.as_ref()) {
        tell("note: this answer set is the best that was found, and is not proven optimal");
    } else if answers.may_have_more() && !printer.is_json {
        tell(if grounding.has_costs() {
            "note: more optimal answer sets may exist; `--opt-mode=optN` finds all"
        } else {
            "note: more answer sets may exist; `--models 0` finds all"
        });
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
