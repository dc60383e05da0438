//! Writes a figure as SVG. It has only what slide programs understand: plain attributes, and no CSS.

use dpop_formats::markup_text;
use maud::{Markup, html};

use super::{Figure, Mark};
use crate::paint::{Face, Form, Lettering, Pen, Theme};

const SANS: &str = "Inter, system-ui, sans-serif";
const MONO: &str = "\"JetBrains Mono\", ui-monospace, monospace";

impl Figure {
    /// An element for an HTML page. `label` is for those who cannot see it.
    pub(crate) fn svg(&self, label: &str) -> Markup {
        let (width, height) = self.view.size().rounded();
        html! {
            svg class="graph" role="img" aria-label=(label) viewBox=(self.view_box())
                width=(width) height=(height) font-family=(SANS) {
                @for mark in &self.marks { (element(mark, Theme::Light)) }
            }
        }
    }

    /// A file of its own.
    pub(super) fn svg_document(&self, theme: Theme) -> String {
        let (width, height) = self.view.size().rounded();
        let document = html! {
            svg xmlns="http://www.w3.org/2000/svg" viewBox=(self.view_box())
                width=(width) height=(height) font-family=(SANS) {
                "\n"
                @for mark in &self.marks { (element(mark, theme)) "\n" }
            }
            "\n"
        };
        markup_text(document)
    }

    fn view_box(&self) -> String {
        let (x, y) = self.view.low.rounded();
        let (width, height) = self.view.size().rounded();
        format!("{x} {y} {width} {height}")
    }
}

/// A pen as the values of attributes. One that is `None` is left out.
struct Attributes {
    fill: String,
    opacity: Option<f64>,
    stroke: Option<String>,
    width: Option<f64>,
    dashes: Option<String>,
    cap: Option<&'static str>,
    join: Option<&'static str>,
    family: Option<&'static str>,
    weight: Option<u16>,
}

impl Attributes {
    fn of(pen: Pen, theme: Theme) -> Self {
        let Pen { fill, stroke, opacity, lettering } = pen;
        Self {
            fill: fill.map_or("none".to_owned(), |ink| ink.in_theme(theme).to_string()),
            opacity: (opacity < 1.0).then_some(opacity),
            stroke: stroke.map(|stroke| stroke.ink.in_theme(theme).to_string()),
            width: stroke.map(|stroke| stroke.width),
            dashes: stroke.and_then(|stroke| stroke.dash_array()),
            cap: stroke.is_some_and(|stroke| stroke.has_round_ends).then_some("round"),
            join: stroke.is_some_and(|stroke| stroke.has_round_corners).then_some("round"),
            family: lettering.is_some_and(|it| it.face == Face::Mono).then_some(MONO),
            weight: lettering.map(|it| it.weight).filter(|&weight| weight != Lettering::REGULAR),
        }
    }
}

fn element(mark: &Mark, theme: Theme) -> Markup {
    let Attributes { fill, opacity, stroke, width, dashes, cap, join, family, weight } =
        Attributes::of(mark.pen, theme);
    match &mark.form {
        Form::Path(path) => {
            let shift = match mark.origin.rounded() {
                (0, 0) => None,
                (x, y) => Some(format!("translate({x} {y})")),
            };
            html! {
                path d=(&**path) transform=[shift] fill=(fill) opacity=[opacity] stroke=[stroke]
                    stroke-width=[width] stroke-dasharray=[dashes] stroke-linecap=[cap]
                    stroke-linejoin=[join] {}
            }
        }
        Form::Circle { radius } => {
            let (x, y) = mark.origin.rounded();
            html! {
                circle cx=(x) cy=(y) r=(radius) fill=(fill) opacity=[opacity] stroke=[stroke]
                    stroke-width=[width] stroke-dasharray=[dashes] stroke-linecap=[cap] {}
            }
        }
        Form::Box { room, corner } => {
            let (x, y) = (mark.origin + room.low).rounded();
            let (across, down) = room.size().rounded();
            html! {
                rect x=(x) y=(y) width=(across) height=(down) rx=(corner) fill=(fill)
                    opacity=[opacity] stroke=[stroke] stroke-width=[width]
                    stroke-dasharray=[dashes] stroke-linecap=[cap] stroke-linejoin=[join] {}
            }
        }
        // Slide programs would paint the line around letters on top of them, so it is left out.
        Form::Text { words, point, anchor, size } => {
            let (x, y) = (mark.origin + *point).rounded();
            html! {
                text x=(x) y=(y) dy="0.35em" text-anchor=(anchor.name()) font-family=[family]
                    font-size=(size) font-weight=[weight] fill=(fill) opacity=[opacity] {
                    (words)
                }
            }
        }
    }
}
