//! An agent on the canvas.

use dpop_layout::{RADIUS, mono_width, shorten, text_width};
use yew::prelude::*;

/// The circle, as a button called `label`, with the name and `content` below it. The type shrinks
/// to fit, and `large` lets it grow for a drawing that is seen from afar.
pub(crate) fn agent_circle(label: String, name: &str, content: &str, large: bool) -> Html {
    // A long list of values takes two lines.
    let middle = content.floor_char_boundary(content.len() / 2).saturating_sub(1);
    let comma = content.match_indices(',').map(|(at, _)| at + 1).find(|&at| at > middle);
    let lines = match comma.filter(|_| content.len() > 8) {
        Some(at) => vec![&content[..at], &content[at..]],
        None => Vec::from_iter(Some(content).filter(|content| !content.is_empty())),
    };
    // For the name and for the lines: where the first is, its room, and the largest type.
    let (top, below) = match (lines.len(), large) {
        (0, _) => ((0, 78.0, if large { 27.0 } else { 20.0 }), (0, 0.0, 0.0)),
        (1, false) => ((-9, 72.0, 19.0), (13, 70.0, 14.0)),
        (1, true) => ((-11, 70.0, 26.0), (16, 62.0, 19.0)),
        _ => ((-18, 60.0, 21.0), (4, 62.0, 14.0)),
    };
    let text =
        |class: &'static str, text: String, width: f64, (y, room, largest): (i32, f64, f64)| {
            let style = format!("font-size: {}px", (room / width).min(largest) as u32);
            html! { <text {class} y={y.to_string()} {style}>{ text }</text> }
        };
    let short: Vec<String> = lines.iter().map(|line| shorten(line, 13)).collect();
    let widest = short.iter().map(|line| mono_width(line)).fold(0.0, f64::max);
    let line = |(index, line): (i32, String)| {
        text("content", line, widest, (below.0 + 15 * index, below.1, below.2))
    };
    let shown = shorten(name, 12);
    let width = text_width(&shown);
    html! {
        <>
            <title>{ name }</title>
            <circle class="halo" r="52" />
            <circle
                class="body"
                r={(RADIUS as u32).to_string()}
                role="button"
                tabindex="0"
                aria-label={label}
            />
            <g aria-hidden="true">
                { text("name", shown, width, top) }
                { for (0..).zip(short).map(line) }
            </g>
        </>
    }
}
