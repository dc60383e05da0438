//! The parts of a form that is read only when it is submitted.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{element, setting};

/// A change to a form, for its owner to apply.
pub(crate) type Change<T> = Box<dyn FnOnce(&mut T)>;

pub(crate) fn changing<T: 'static, New: 'static>(
    on_change: &Callback<Change<T>>,
    change: impl Fn(&mut T, New) + Clone + 'static,
) -> Callback<New> {
    on_change.reform(move |new| {
        let change = change.clone();
        Box::new(move |form: &mut T| change(form, new)) as Change<T>
    })
}

pub(crate) fn field(label: &'static str, text: &str, on_input: Callback<String>) -> Html {
    let oninput = on_input
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    setting(
        label,
        html! { <input type="text" autocomplete="off" value={text.to_owned()} {oninput} /> },
    )
}

/// Reads what was typed under `label`.
pub(crate) fn number<T: std::str::FromStr>(label: &str, text: &str) -> Result<T, String> {
    let wanted = if "0.5".parse::<T>().is_ok() { "a number" } else { "a whole number" };
    let read = text.trim().parse().ok().filter(|_| text.contains(|c: char| c.is_ascii_digit()));
    read.ok_or_else(|| format!("{label}: “{}” is not {wanted}.", text.trim()))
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
