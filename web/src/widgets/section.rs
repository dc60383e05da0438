//! The blocks from the engine that look the same wherever they stand.

use dpop_engine::Section;
use yew::prelude::*;

use super::{GridEvent, code, element, explained, note, picture, plain_grid};

/// Nothing for a section that only the inspector has.
pub(crate) fn plain_section(section: &Section, on_event: &Callback<GridEvent>) -> Html {
    match section {
        Section::Heading(text) => element("h3", "", explained(text)),
        Section::Note(text) => note(text),
        Section::Grid(rows) => plain_grid(rows, on_event),
        Section::Code(text) => code(text),
        Section::Picture(svg, _) => element("div", "diagram", picture(svg.clone())),
        Section::Table(_)
        | Section::Program(_)
        | Section::Why(_)
        | Section::WhyNot(_)
        | Section::Steps(_) => Html::default(),
    }
}
