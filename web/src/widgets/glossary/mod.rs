//! Terms that explain themselves on hover and on focus.

mod tooltip;

use yew::prelude::*;

use super::element;
pub(crate) use tooltip::Tooltip;

/// `text`, with its terms marked.
pub(crate) fn explained(text: &str) -> Html {
    dpop_tutor::find_terms(text).into_iter().map(|(text, meaning)| piece(text, meaning)).collect()
}

fn piece(text: &str, meaning: Option<&'static str>) -> Html {
    let Some(meaning) = meaning else { return with_whole_equations(text) };
    html! {
        <span class="term" tabindex="0" aria-describedby="tooltip" data-meaning={meaning}>
            { text }
        </span>
    }
}

/// `text`, in which no line ends within a short `x1 = 0`.
fn with_whole_equations(mut text: &str) -> Html {
    const MAX_BYTES: usize = 24;
    let mut parts = Vec::new();
    while let Some((left, right)) = text.split_once(" = ") {
        // The equation takes in one word on each side.
        let start = left.rfind(' ').map_or(0, |space| space + 1);
        let right_start = text.len() - right.len();
        let end = right_start + right.find(' ').unwrap_or(right.len());
        let class = if end - start <= MAX_BYTES { "equation" } else { "" };
        parts.push(Html::from(&text[..start]));
        parts.push(element("span", class, &text[start..end]));
        text = &text[end..];
    }
    parts.push(Html::from(text));
    parts.into_iter().collect()
}
