//! A run as one HTML page, made for printing: worked, or blank to hand out. It has no script.

mod blocks;
mod forms;
mod picture;
mod rounds;
mod solution;
mod worksheet;

use dpop_solver::Run;
use maud::{Markup, html};

use super::html::{file_name, page, title};
use crate::wire::Export;
pub(super) use solution::solution;
pub(super) use worksheet::worksheet;

const STYLE: &str = include_str!("../../../../../static/styles/solution.css");

/// A handout of this `kind`, with the run's title above its `body`.
fn handout(run: &Run, kind: &str, body: Markup, warnings: String) -> Export {
    let title = title(run);
    let text = page(&title, STYLE, html! { h1 { (title) } "\n" (body) });
    Export { name: file_name(run, kind), text, warnings }
}
