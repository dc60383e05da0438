//! Texts that leave the page.

mod blank;
mod figure;
mod html;
mod instance;
mod program;
mod slides;
mod solution;
mod table;

use dpop_asp::Clock;
use dpop_layout::Point;

use crate::inspect::Inspector;
use crate::view::{Framing, RunView, Screen};
use crate::wire::{Export, ExportRequest};
use figure::Figure;

const CHANGED: &str = "The run has changed since.";
/// pdfLaTeX runs out of memory on a picture of many more agents and edges.
const MAX_IN_TIKZ: usize = 1_000;

pub(crate) fn export(
    wanted: ExportRequest,
    last: Option<&Inspector>,
    clock: &Clock,
) -> Result<Export, String> {
    let last = || last.ok_or(CHANGED);
    match wanted {
        ExportRequest::Instance { name, text, format } => {
            instance::instance(&name, text, &format, clock)
        }
        ExportRequest::Program(id) => program::program(&last()?.run, id),
        ExportRequest::Table { query, section, latex } => {
            table::table(last()?, query, section, latex)
        }
        ExportRequest::Solution => solution::solution(last()?, clock, false),
        ExportRequest::Worksheet => solution::solution(last()?, clock, true),
        ExportRequest::Slides(steps, layout) => slides::slides(last()?, clock, steps, layout),
        ExportRequest::Tikz(step, layout) => {
            tikz(&RunView::of(&last()?.run, clock), step, Framing::new(layout, None))
        }
    }
}

fn tikz(view: &RunView, step: usize, framing: Framing) -> Result<Export, String> {
    let recording = &view.recording;
    recording.steps.get(step).ok_or(CHANGED)?;
    if recording.agents.len() + recording.edges.len() > MAX_IN_TIKZ {
        return Err(
            "A TikZ picture takes at most 1,000 agents and edges. Save it as SVG.".to_owned()
        );
    }
    let scene = view.scene(step, framing, Screen::new(Point::new(900.0, 700.0), 1.0));
    let name = format!("step-{}.tex", step + 1);
    let text = Figure::whole(&scene).tikz();
    Ok(Export { name, text, warnings: String::new() })
}
