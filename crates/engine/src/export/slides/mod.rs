//! A run as one HTML deck: a slide for each step, with its picture, its table and its words.

mod panel;
mod room;
mod table;

use dpop_asp::Clock;
use dpop_formats::Layout;
use dpop_layout::{Point, shorten};
use dpop_solver::{Step, StepKind};
use dpop_tutor::{count, group_digits};
use maud::{Markup, PreEscaped, html};

use super::figure::Figure;
use super::html::{file_name, page, title};
use super::settling::after_settling;
use crate::inspect::Inspector;
use crate::view::{Framing, RunView, Screen};
use crate::wire::{Export, Steps};

const STYLE: &str = include_str!("../../../../../static/styles/slides.css");
const SCRIPT: &str = include_str!("../../../../../static/slides.js");
/// A longer run is thinned.
const MAX_SLIDES: usize = 300;
/// The picture's room on a slide of 1280 × 720. `slides.css` has the same.
const PICTURE: Point = Point::new(620.0, 480.0);
const BESIDE_A_WIDE_PANEL: Point = Point::new(340.0, 480.0);
/// Agents and labels are as large as the page's presenter size makes them.
const MAGNIFICATION: f64 = 1.3;
/// So many characters of a title fit in the header. A note there takes half of them.
const MAX_TOPIC: usize = 40;
/// So many characters of narration fit in the usual type.
const USUAL_WORDS: usize = 300;
/// So many characters of narration fit in the least type.
const MAX_WORDS: usize = 850;
/// The least type in a picture, in pixels.
const LEAST_PIXELS: f64 = 14.0;
/// The height of the line that says how many agents a picture leaves out, in pixels.
const CAPTION: f64 = 24.0;

pub(super) fn slides(
    inspector: &Inspector,
    clock: &Clock,
    wanted: Steps,
    layout: Layout,
) -> Result<Export, String> {
    let run = &inspector.run;
    let mut all = select(run.steps(), wanted)?;
    // Whoever names a range wants all of it.
    let settled = after_settling(run).filter(|_| !matches!(wanted, Steps::Range(..)));
    if let Some(omission) = &settled {
        all.retain(|step| !omission.steps.contains(step));
    }
    let shown = thin(run.steps(), &all);
    let mut note = String::new();
    let mut warnings = String::new();
    if shown.len() < all.len() {
        note = format!("Thinned to {} of {} steps.", shown.len(), group_digits(all.len()));
        warnings = format!(
            "{note} A deck has at most {MAX_SLIDES} slides: export a phase or a range to have every step."
        );
    }
    let deck = Deck { inspector, view: RunView::of(run, clock), layout, note };
    let body = html! {
        @for &step in &shown {
            @let last_words = settled.as_ref().filter(|it| it.steps.start == step + 1);
            (deck.slide(step, last_words.map_or("", |it| &it.remark)))
        }
        script { (PreEscaped(SCRIPT)) } "\n"
    };
    let text = page(&title(run), STYLE, body);
    Ok(Export { name: file_name(run, "slides"), text, warnings })
}

fn select(steps: &[Step], wanted: Steps) -> Result<Vec<usize>, String> {
    let count = steps.len();
    match wanted {
        Steps::All => Ok((0..count).collect()),
        Steps::Phase(phase) => {
            let found: Vec<usize> =
                (0..count).filter(|&step| steps[step].phase == Some(phase)).collect();
            if found.is_empty() {
                return Err("This run has no step in that phase.".to_owned());
            }
            Ok(found)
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
    let (start, later) = all.split_at(MAX_SLIDES / 3);
    let (&last, later) = later.split_last().expect("there are more than fit");
    let (landmarks, others): (Vec<usize>, Vec<usize>) =
        later.iter().partition(|&&step| is_landmark(&steps[step]));
    let mut kept = start.to_vec();
    kept.push(last);
    kept.extend(spread(&landmarks, MAX_SLIDES / 3));
    kept.extend(spread(&others, MAX_SLIDES - kept.len()));
    kept.sort_unstable();
    kept
}

fn is_landmark(step: &Step) -> bool {
    matches!(step.kind, StepKind::Round { .. } | StepKind::Skipped { .. })
}

/// At `most` so many of the `steps`, at even distances and ending with the last.
fn spread(steps: &[usize], most: usize) -> Vec<usize> {
    let count = most.min(steps.len());
    (1..=count).map(|number| steps[number * steps.len() / count - 1]).collect()
}

struct Deck<'a> {
    inspector: &'a Inspector,
    view: RunView,
    layout: Layout,
    /// What every slide says about the deck.
    note: String,
}

impl Deck<'_> {
    /// The picture at this `step`, in a `room` of so many pixels.
    fn picture(&self, step: usize, room: Point) -> (Markup, Option<String>) {
        let screen = Screen::new(room - Point::new(0.0, CAPTION), MAGNIFICATION);
        let scene = self.view.scene(step, Framing::new(self.layout, None), screen);
        let figure = Figure::legible(&scene, screen, LEAST_PIXELS);
        let left_out = scene.nodes.len() - figure.count_agents();
        let html = html! {
            figure {
                (figure.svg("The agents at this step"))
                @if left_out > 0 { figcaption { (count(left_out, "more agent")) " out of view" } }
            }
        };
        (html, scene.standing)
    }

    /// A `remark` follows the step's own words.
    fn slide(&self, step: usize, remark: &str) -> Markup {
        let Self { inspector, view, note, .. } = self;
        let run = &inspector.run;
        let panel = panel::panel(inspector, step);
        let (picture, standing) =
            self.picture(step, if panel.is_wide { BESIDE_A_WIDE_PANEL } else { PICTURE });
        let words = &view.recording.narration[step];
        let phase = run.steps()[step].phase.map(|phase| run.descriptor().phases[phase].name);
        let most = if note.is_empty() { MAX_TOPIC } else { MAX_TOPIC / 2 };
        let topic = run.instance.title.as_deref().map(|title| shorten(title, most));
        let place =
            [topic.as_deref(), Some(run.options.algorithm.title()), phase, standing.as_deref()];
        let place: Vec<&str> = place.into_iter().flatten().collect();
        let headline = shorten(&words.headline, MAX_WORDS / 2);
        let detail =
            shorten(&format!("{} {remark}", words.detail), MAX_WORDS - headline.chars().count());
        // The area that words take grows with the square of their size.
        let length = headline.chars().count() + detail.chars().count();
        let shrink = (USUAL_WORDS as f64 / length as f64).sqrt().min(1.0);
        let number = step + 1;
        html! {
            section.slide.wide[panel.is_wide] id={ "step-" (number) } {
                "\n"
                header {
                    span { (place.join(" · ")) }
                    span { (note) " Step " (number) " of " (group_digits(run.steps().len())) }
                }
                "\n"
                (picture) "\n"
                (panel.html) "\n"
                footer style=(format!("--shrink: {shrink:.2}")) {
                    strong { (headline) } " " (detail)
                }
                "\n"
            }
            "\n"
        }
    }
}
