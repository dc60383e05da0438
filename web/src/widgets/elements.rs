//! The plainest elements.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::glossary::explained;

/// `<tag class="…">content</tag>`
pub(crate) fn element(tag: &'static str, class: &'static str, content: impl Into<Html>) -> Html {
    html! { <@{tag} class={classes!(class)}>{ content.into() }</@> }
}

pub(crate) fn note(text: &str) -> Html {
    element("p", "note", explained(text))
}

pub(crate) fn button(text: &str, onclick: Callback<MouseEvent>) -> Html {
    button_if(true, text, onclick)
}

/// A button that may be out of use. It can still hold the focus, which a disabled one would drop.
pub(crate) fn button_if(usable: bool, text: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button aria-disabled={(!usable).then_some("true")} onclick={usable.then_some(onclick)}>
            { text }
        </button>
    }
}

/// A button that is on or off.
pub(crate) fn toggle(text: &str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-pressed={pressed.to_string()} {onclick}>{ text }</button> }
}

pub(crate) fn checkbox(text: &str, checked: bool, on_change: &Callback<bool>) -> Html {
    let onchange = on_change.reform(move |_| !checked);
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{ text }</label> }
}

/// A control with its label.
pub(crate) fn setting(label: &str, control: Html) -> Html {
    html! { <label class="setting"><span>{ label.to_owned() }</span>{ control }</label> }
}

/// Something in a list, and its buttons.
pub(crate) fn entry(text: &str, buttons: Html) -> Html {
    html! {
        <div class="entry" role="group" aria-label={text.to_owned()}>
            { element("span", "", text) }
            { element("div", "buttons small", buttons) }
        </div>
    }
}

/// The first element inside `root` that matches.
pub(crate) fn find(root: &NodeRef, selector: &str) -> Option<HtmlElement> {
    Some(root.cast::<Element>()?.query_selector(selector).ok()??.unchecked_into())
}

pub(crate) fn focus_first(root: &NodeRef, selector: &str) {
    if let Some(element) = find(root, selector) {
        let _ = element.focus();
    }
}

pub(crate) fn dialog(id: &'static str, title: &'static str, content: Html) -> Html {
    html! {
        <dialog {id} aria-label={title}>
            <div class="title">
                <h2>{ title }</h2>
                <form method="dialog"><button>{ "Close" }</button></form>
            </div>
            <div class="body" tabindex="0">{ content }</div>
        </dialog>
    }
}

/// An element that starts afresh when its `key` changes. Yew heeds keys only inside a list.
pub(crate) fn renewed(keyed: Html) -> Html {
    std::iter::once(keyed).collect()
}
