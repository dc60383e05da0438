//! An agent on the canvas.

use dpop_layout::{CircleLine, RADIUS, fit_in_circle};
use yew::prelude::*;

use super::viewport::SmallestType;

/// The circle, as a button called `label`, with the name and the fullest of `content` that can be
/// read. `large` lets the type grow, for a drawing that is seen from afar.
pub(crate) fn agent_circle(
    label: String,
    (name, content): (&str, &[Vec<String>]),
    smallest: SmallestType,
    large: bool,
) -> Html {
    let line = |(at, CircleLine { text, y, size, .. }): (usize, CircleLine)| {
        let class = if at == 0 { "name" } else { "content" };
        html! { <text {class} y={y.to_string()} style={format!("font-size: {size}px")}>{ text }</text> }
    };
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
                { for fit_in_circle(name, content, smallest.0, large).into_iter().enumerate().map(line) }
            </g>
        </>
    }
}

/// In a legend: the mark of a hard constraint.
pub(crate) fn hard_sample() -> Html {
    html! {
        <span class="sample">
            <svg viewBox="-18 -18 36 36" aria-hidden="true">
                <path class="edge" d="M-18 0h36" />
                <path class="hard" d="M-4-12v24M4-12v24" />
            </svg>
            { super::glossary::explained("hard constraint") }
        </span>
    }
}
