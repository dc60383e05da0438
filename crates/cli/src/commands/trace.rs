//! `dpop trace`: the steps in words, with their facts.

use std::io::Write;

use dpop_tutor::{facts_of, narrate};

use crate::arguments::ProblemArgs;
use crate::escape::one_line;
use crate::failure::Failure;
use crate::input::{Problem, Trace, finish};

pub(crate) fn trace(arguments: &ProblemArgs, out: &mut impl Write) -> Result<(), Failure> {
    let run = Problem::read(arguments)?.solve(&arguments.limits, Trace::Wanted)?;
    let width = run.steps().len().to_string().len();
    for (index, (step, words)) in run.steps().iter().zip(narrate(&run)).enumerate() {
        let number = index + 1;
        writeln!(out, "{number:>width$}. {}", one_line(&words.headline))?;
        writeln!(out, "{:width$}  {}", "", one_line(&words.detail))?;
        for fact in facts_of(&run, &step.kind) {
            writeln!(out, "{:width$}    {fact}", "")?;
        }
    }
    finish(run)
}
