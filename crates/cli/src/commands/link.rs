//! `dpop link`: an address that opens the instance in the page.

use std::io::Write;

use dpop_formats::{Format, Link, Mode, write_lp, write_settings};
use dpop_tutor::practice::Exercise;

use crate::arguments::ProblemArgs;
use crate::failure::{Failure, tell};
use crate::input::{Problem, Trace};

pub(crate) fn link(
    arguments: &ProblemArgs,
    base: &str,
    step: Option<String>,
    phases: &[String],
    out: &mut impl Write,
) -> Result<(), Failure> {
    let problem = Problem::read(arguments)?;
    dpop_solver::check_options(&problem.instance, &problem.options)
        .map_err(|errors| problem.texts.refuse(&errors))?;
    // Every run has a start and an end, and a wide one would take minutes to confirm that.
    if let Some(key) = step.as_deref().filter(|key| !matches!(*key, "start" | "end"))
        && problem.solve(&arguments.limits, Trace::Wanted)?.find_step(key).is_none()
    {
        return Err(Failure::bad_input(format!(
            "this run has no step `{key}`; steps are named like `util a2` or `end`"
        )));
    }
    let lp = lp_text(&problem);
    // If the input was a link, all that no flag changes is kept.
    let mut link = problem.texts.link.unwrap_or_default();
    link.lp = lp;
    link.options = problem.options;
    if step.is_some() {
        link.mode = Mode::Explore;
        link.step = step;
    }
    if !phases.is_empty() {
        link.mode = Mode::Practise;
        link.practise = Some(write_settings(&exercise(phases)));
        link.step = None;
    }
    let page = base.split('#').next().unwrap_or(base);
    let address = format!("{page}{}", link.encode().map_err(Failure::bad_input)?);
    warn_if_long(address.len());
    Ok(writeln!(out, "{address}")?)
}

/// One `.lp` text goes into a link as it is written, with its comments.
fn lp_text(problem: &Problem) -> String {
    if let [file] = problem.texts.files[..] {
        let text = problem.texts.sources.text(file);
        if Format::of(text) == Format::Lp {
            return text.to_owned();
        }
    }
    write_lp(&problem.instance)
}

fn exercise(phases: &[String]) -> Exercise {
    let has = |name: &str| phases.iter().any(|phase| phase == name);
    Exercise { tree: has("tree"), util: has("util"), value: has("value"), ..Exercise::default() }
}

fn warn_if_long(length: usize) {
    if length > Link::MAX_LENGTH {
        tell(&format!(
            "warning: this link has {length} characters, and Chromium opens none of over 2 MB; send the \
             file instead, or save the link as a file and open that in the page"
        ));
    } else if length > Link::SAFE_LENGTH {
        tell(&format!(
            "warning: this link has {length} characters, which some mail and chat programs cut off; send the file instead"
        ));
    }
}
