//! A run as one HTML deck: a slide for each step, with its picture, its table and its words.

mod panel;

use dpop_asp::Clock;
use dpop_formats::{Layout, escape_markup as escape};
use dpop_layout::{Point, shorten};
use dpop_solver::{Step, StepKind};
use dpop_tutor::group_digits;

use super::figure::Figure;
use super::html;
use crate::inspect::Inspector;
use crate::view::{Framing, RunView, Screen};
use crate::wire::{Export, Steps};

/// A longer run is thinned.
const MAX_SLIDES: usize = 300;
/// The picture's room on a slide of 1280 × 720. `slides.css` has the same.
const PICTURE: Point = Point::new(620.0, 480.0);
const BESIDE_A_WIDE_PANEL: Point = Point::new(340.0, 480.0);
/// The same as at presenter size.
const MAGNIFICATION: f64 = 1.3;
/// So many characters of narration fit in the usual type.
const USUAL_WORDS: usize = 300;

pub(super) fn slides(
    inspector: &Inspector,
    clock: &Clock,
    wanted: Steps,
    layout: Layout,
) -> Result<Export, String> {
    let run = &inspector.run;
    let all = select(run.steps(), wanted)?;
    let shown = thin(run.steps(), &all);
    let note = (shown.len() < all.len())
        .then(|| format!("Thinned to {} of {} steps.", shown.len(), group_digits(all.len())));
    let note = note.unwrap_or_default();
    let title = html::title(run);
    let view = &RunView::of(run, clock);
    let mut text = html::head(&title, include_str!("../../../../../static/styles/slides.css"));
    text.extend(shown.iter().map(|&step| slide(inspector, view, step, layout, &note)));
    text += &format!("<script>{}</script>\n", include_str!("../../../../../static/slides.js"));
    let advice = format!(
        "{note} A deck has at most {MAX_SLIDES} slides: export a phase or a range to have every step."
    );
    let warnings = if note.is_empty() { note } else { advice };
    Ok(Export { name: format!("slides-{}.html", run.options.algorithm), text, warnings })
}

fn select(steps: &[Step], wanted: Steps) -> Result<Vec<usize>, String> {
    let count = steps.len();
    match wanted {
        Steps::All => Ok((0..count).collect()),
        Steps::Phase(phase) => {
            Some((0..count).filter(|&at| steps[at].phase == Some(phase)).collect::<Vec<_>>())
                .filter(|found| !found.is_empty())
                .ok_or_else(|| "This run has no step in that phase.".to_owned())
        }
        Steps::Range(first, last) if (1..=last).contains(&first) && last <= count => {
            Ok((first - 1..last).collect())
        }
        Steps::Range(first, last) => Err(format!(
            "There are no steps {first} to {last}: the run has the steps 1 to {}.",
            group_digits(count)
        )),
    }
}

/// Keeps the start, where a run is still easy to follow, and the last step. The ends of rounds come
/// next, and the rest of the room is spread evenly.
fn thin(steps: &[Step], all: &[usize]) -> Vec<usize> {
    if all.len() <= MAX_SLIDES {
        return all.to_vec();
    }
    let spread = |from: &[usize], most: usize| {
        let count = most.min(from.len());
        (1..=count).map(|at| from[at * from.len() / count - 1]).collect::<Vec<_>>()
    };
    let (start, later) = all.split_at(MAX_SLIDES / 3);
    let (&last, later) = later.split_last().expect("there are more than fit");
    let is_landmark =
        |&&at: &&usize| matches!(steps[at].kind, StepKind::Round { .. } | StepKind::Skipped { .. });
    let (landmarks, others): (Vec<usize>, Vec<usize>) = later.iter().partition(is_landmark);
    let mut kept = [start, &[last], &spread(&landmarks, MAX_SLIDES / 3)].concat();
    kept.extend(spread(&others, MAX_SLIDES - kept.len()));
    kept.sort_unstable();
    kept
}

fn slide(inspector: &Inspector, view: &RunView, step: usize, layout: Layout, note: &str) -> String {
    let run = &inspector.run;
    let (panel, is_wide) = panel::panel(inspector, step);
    let screen = Screen::new(if is_wide { BESIDE_A_WIDE_PANEL } else { PICTURE }, MAGNIFICATION);
    let scene = view.scene(step, Framing::new(layout, None), screen);
    let words = &view.recording.narration[step];
    let phase = run.steps()[step].phase.map(|at| run.descriptor().phases[at].name);
    let topic = run.instance.title.as_deref().map(|title| shorten(title, 40));
    let place =
        [topic.as_deref(), Some(run.options.algorithm.title()), phase, scene.standing.as_deref()];
    let length = words.headline.chars().count() + words.detail.chars().count();
    let shrink = (USUAL_WORDS as f64 / length as f64).sqrt().min(1.0);
    format!(
        r#"<section class="slide{class}" id="step-{number}">
<header><span>{place}</span><span>{note} Step {number} of {count}</span></header>
<figure>{picture}</figure>
{panel}
<footer style="--shrink: {shrink:.2}"><strong>{headline}</strong> {detail}</footer>
</section>
"#,
        number = step + 1,
        count = group_digits(run.steps().len()),
        place = escape(&place.into_iter().flatten().collect::<Vec<_>>().join(" · ")),
        picture = Figure::legible(&scene, screen).svg("The agents at this step"),
        class = if is_wide { " wide" } else { "" },
        headline = escape(&words.headline),
        detail = escape(&words.detail),
    )
}
