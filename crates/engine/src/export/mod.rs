//! Texts that leave the page.

mod figure;
mod folding;
mod html;
mod instance;
mod paper;
mod program;
mod settling;
mod slides;
mod table;

use dpop_asp::Clock;
use dpop_layout::Point;

use crate::inspect::Inspector;
use crate::view::{Framing, RunView, Screen};
use crate::wire::{Export, ExportRequest};
use figure::Figure;
pub use figure::SvgFile;

const CHANGED: &str = "The run has changed since.";
/// pdfLaTeX runs out of memory on a picture of many more agents and edges.
const MAX_IN_TIKZ: usize = 1_000;
/// The canvas for which a TikZ picture is laid out.
const TIKZ_SCREEN: Screen = Screen { size: Point::new(900.0, 700.0), magnification: 1.0 };

/// `last` is the run that the worker has, if any.
pub(crate) fn export(
    wanted: ExportRequest,
    last: Option<&Inspector>,
    clock: &Clock,
) -> Result<Export, String> {
    // Only an instance can be written without a run.
    let last = last.ok_or(CHANGED);
    match wanted {
        ExportRequest::Instance { name, text, format } => {
            instance::instance(&name, text, &format, clock)
        }
        ExportRequest::Program(id) => program::program(&last?.run, id),
        ExportRequest::Table { query, section, latex } => {
            table::table(last?, query, section, latex)
        }
        ExportRequest::Solution => paper::solution(last?, clock),
        ExportRequest::Worksheet => paper::worksheet(last?, clock),
        ExportRequest::Slides(steps, layout) => slides::slides(last?, clock, steps, layout),
        ExportRequest::Tikz(step, layout) => {
            tikz(&RunView::of(&last?.run, clock), step, Framing::new(layout, None))
        }
    }
}

fn tikz(view: &RunView, step: usize, framing: Framing) -> Result<Export, String> {
    let recording = &view.recording;
    if step >= recording.steps.len() {
        return Err(CHANGED.to_owned());
    }
    if recording.agents.len() + recording.edges.len() > MAX_IN_TIKZ {
        return Err(
            "A TikZ picture takes at most 1,000 agents and edges. Save it as SVG.".to_owned()
        );
    }
    let scene = view.scene(step, framing, TIKZ_SCREEN);
    let name = format!("step-{}.tex", step + 1);
    let text = Figure::whole(&scene).tikz();
    Ok(Export { name, text, warnings: String::new() })
}
