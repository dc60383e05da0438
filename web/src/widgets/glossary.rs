//! Terms that explain themselves on hover and on focus.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::element;
use crate::browser;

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

/// The one box that shows a meaning. It stands outside the panels, which would clip it.
#[component]
pub(crate) fn Tooltip() -> Html {
    let shown = use_state_eq(|| None::<(String, String)>);
    use_effect_with((), {
        let shown = shown.setter();
        move |()| {
            let listen = |kind: &'static str| {
                let shown = shown.clone();
                let options = EventListenerOptions::run_in_capture_phase();
                EventListener::new_with_options(&browser::document(), kind, options, move |event| {
                    // The pointer may move on to the box itself, and Shift is part of Shift+Tab.
                    let is_shift =
                        event.dyn_ref::<KeyboardEvent>().is_some_and(|key| key.key() == "Shift");
                    if !is_shift && browser::closest(event, "#tooltip").is_none() {
                        shown.set(meaning_at(event).filter(|_| kind != "keydown"));
                    }
                })
            };
            let listeners = ["pointerover", "focusin", "keydown"].map(listen);
            move || drop(listeners)
        }
    });
    let (meaning, style) = (*shown).clone().unzip();
    html! {
        <div id="tooltip" role="tooltip" hidden={meaning.is_none()} {style}>{ for meaning }</div>
    }
}

/// The meaning of the term that an event is aimed at, and the CSS that puts a box beside it.
fn meaning_at(event: &Event) -> Option<(String, String)> {
    let term = browser::closest(event, ".term")?;
    let area = term.get_bounding_client_rect();
    let height = browser::window().inner_height().ok()?.as_f64()?;
    let (side, distance) = match area.top() > height / 2.0 {
        true => ("bottom", height - area.top()),
        false => ("top", area.bottom()),
    };
    Some((
        term.get_attribute("data-meaning")?,
        format!("--x: {}px; {side}: {}px", area.left() as i32, distance as i32),
    ))
}
