//! Terms that explain themselves on hover and on focus.

mod tooltip;

use yew::prelude::*;

use super::element;
pub(crate) use tooltip::Tooltip;

/// `text`, with its terms marked.
pub(crate) fn explained(text: &str) -> Html {
    let piece = |(text, meaning): (&str, Option<&'static str>)| match meaning {
        Some(meaning) => html! {
            <span class="term" tabindex="0" aria-describedby="tooltip" data-meaning={meaning}>
                { text }
            </span>
        },
        None => with_whole_equations(text),
    };
    dpop_tutor::find_terms(text).into_iter().map(piece).collect()
}

/// `text`, in which no line ends within a short `x1 = 0`.
fn with_whole_equations(mut text: &str) -> Html {
    const MAX_BYTES: usize = 24;
    let mut parts = Vec::new();
    while let Some((left, right)) = text.split_once(" = ") {
        let start = left.rfind(' ').map_or(0, |space| space + 1);
        let end = text.len() - right.find(' ').map_or(0, |space| right.len() - space);
        let class = if end - start <= MAX_BYTES { "equation" } else { "" };
        parts.extend([text[..start].into(), element("span", class, &text[start..end])]);
        text = &text[end..];
    }
    parts.into_iter().chain([text.into()]).collect()
}
