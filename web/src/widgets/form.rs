//! The parts of a form that is read only when it is submitted.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{element, setting};

pub(crate) fn field(label: &str, text: &str, on_input: Callback<String>) -> Html {
    field_with_example(label, text, "", on_input)
}

/// A field that shows an `example` while it is empty.
pub(crate) fn field_with_example(
    label: &str,
    text: &str,
    example: &'static str,
    on_input: Callback<String>,
) -> Html {
    let oninput = on_input
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    setting(
        label,
        html! { <input type="text" autocomplete="off" value={text.to_owned()} placeholder={example} {oninput} /> },
    )
}

/// Reads what was typed under `label`.
pub(crate) fn number<T: std::str::FromStr>(label: &str, text: &str) -> Result<T, String> {
    let text = text.trim();
    // Rust also reads "inf" and "NaN" as numbers.
    let has_digit = text.contains(|letter: char| letter.is_ascii_digit());
    if has_digit && let Ok(number) = text.parse() {
        return Ok(number);
    }
    let allows_fractions = "0.5".parse::<T>().is_ok();
    let wanted = if allows_fractions { "a number" } else { "a whole number" };
    Err(format!("{label}: “{text}” is not {wanted}."))
}

/// Handles a form's submission in the page, where the browser would load another.
pub(crate) fn submitting<T: 'static>(
    on_submit: &Callback<T>,
    message: impl Fn() -> T + 'static,
) -> Callback<SubmitEvent> {
    on_submit.reform(move |event: SubmitEvent| {
        event.prevent_default();
        message()
    })
}

/// An error that stays until its cause is gone.
pub(crate) fn fault(error: Option<&String>) -> Html {
    html! { <div role="alert">{ error.map(|error| element("pre", "fault", error.as_str())) }</div> }
}
