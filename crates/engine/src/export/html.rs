//! The inspector's blocks as HTML, for pages that stand by themselves.

use dpop_formats::markup_text;
use dpop_solver::Run;
use maud::{DOCTYPE, Markup, PreEscaped, Render, html};

use crate::wire::{Grid, Row, Section};

/// A page may load nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

const MAX_WORDS_IN_NAME: usize = 6;

/// The instance's title, or one made of the algorithm's.
pub(super) fn title(run: &Run) -> String {
    match &run.instance.title {
        Some(title) => title.clone(),
        None => format!("A run of {}", run.options.algorithm.title()),
    }
}

/// Such as `four-clocks-mgm-worksheet.html`, so that one handout does not replace another.
pub(super) fn file_name(run: &Run, kind: &str) -> String {
    let title =
        run.instance.title.as_deref().unwrap_or_default().replace(['\'', '’'], "").to_lowercase();
    let words =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut parts: Vec<String> = words.take(MAX_WORDS_IN_NAME).map(str::to_owned).collect();
    parts.push(format!("{}-{kind}.html", run.options.algorithm));
    parts.join("-")
}

/// The text of a whole page. `style` is one of our own style sheets, and is not escaped.
pub(super) fn page(title: &str, style: &'static str, body: Markup) -> String {
    markup_text(html! {
        (DOCTYPE) "\n"
        html lang="en" {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width"; "\n"
            meta http-equiv="Content-Security-Policy" content=(POLICY); "\n"
            title { (title) } "\n"
            style { (PreEscaped(style)) } "\n"
            (body)
        }
    })
}

/// Lines of ASP. An empty text gives nothing.
pub(super) fn listing(text: &str) -> Markup {
    html! {
        @if !text.is_empty() { pre { (text) } "\n" }
    }
}

impl Render for Section {
    fn render(&self) -> Markup {
        match self {
            Self::Heading(text) => html! { h3 { (text) } "\n" },
            Self::Note(text) => html! { p { (text) } "\n" },
            Self::Grid(grid) => grid.render(),
            Self::Code(text) => listing(text),
            // It was built as markup, and is text only so that it can be sent to the page.
            Self::Picture(svg, [width, _]) => html! {
                figure style={ "width: " (width.ceil()) "em" } { (PreEscaped(svg)) } "\n"
            },
            Self::Table(page) => html! {
                p { (page.summary) }
                div { (page.grid) (listing(&page.facts.join("\n"))) } "\n"
            },
            // These are buttons, or answer a click, and paper has neither.
            Self::Program(_) | Self::Why(_) | Self::WhyNot(_) | Self::Steps(_) => html! {},
        }
    }
}

impl Render for Grid {
    fn render(&self) -> Markup {
        html! {
            table {
                thead { tr { @for name in &self.columns { th { (name) } } } } "\n"
                @for row in &self.rows {
                    tr class=[class(row)] { @for cell in &row.cells { td { (cell) } } } "\n"
                }
            }
        }
    }
}

fn class(row: &Row) -> Option<&'static str> {
    match (row.strong, row.selected) {
        (true, true) => Some("best selected"),
        (true, false) => Some("best"),
        (false, true) => Some("selected"),
        (false, false) => None,
    }
}
