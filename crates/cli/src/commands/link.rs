//! `dpop link`: an address that opens the instance in the page.

use std::io::Write;

use dpop_formats::{Format, Link, Mode, write_lp, write_settings};
use dpop_tutor::practice::Exercise;

use crate::arguments::ProblemArgs;
use crate::failure::{Failure, tell};
use crate::input::Problem;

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
        && problem.solve(&arguments.limits)?.find_step(key).is_none()
    {
        return Err(Failure::bad_input(format!(
            "this run has no step `{key}`; steps are named like `util a2` or `end`"
        )));
    }
    // One .lp text goes in as it is written, with its comments.
    let texts: Vec<_> =
        problem.texts.files.iter().map(|&file| problem.texts.sources.text(file)).collect();
    let lp = match texts[..] {
        [text] if Format::of(text) == Format::Lp => text.to_owned(),
        _ => write_lp(&problem.instance),
    };
    let mut link = problem.texts.link.unwrap_or_default();
    link.mode = if step.is_some() { Mode::Explore } else { link.mode };
    link.lp = lp;
    link.options = problem.options;
    link.step = step.or(link.step);
    if !phases.is_empty() {
        let mut exercise = Exercise::default();
        [exercise.tree, exercise.util, exercise.value] =
            ["tree", "util", "value"].map(|phase| phases.iter().any(|one| one == phase));
        link.mode = Mode::Practise;
        link.practise = Some(write_settings(&exercise));
        link.step = None;
    }
    let page = base.split('#').next().unwrap_or(base);
    let address = format!("{page}{}", link.encode().map_err(Failure::bad_input)?);
    if address.len() > Link::MAX_LENGTH {
        tell(&format!(
            "warning: this link has {} characters, and Chromium opens none of over 2 MB; send the \
             file instead, or save the link as a file and open that in the page",
            address.len()
        ));
    } else if address.len() > Link::SAFE_LENGTH {
        tell(&format!(
            "warning: this link has {} characters, which some mail and chat programs cut off; send the file instead",
            address.len()
        ));
    }
    Ok(writeln!(out, "{address}")?)
}
