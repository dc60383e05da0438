//! A text box for one value, and a button that copies one.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::{address, clipboard};

#[derive(Properties, PartialEq)]
pub(crate) struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    /// The lineage of the document that the value is about.
    pub lineage: Option<usize>,
    pub is_refused: bool,
    /// Called on Enter, and when the focus leaves.
    pub on_commit: Callback<String>,
}

/// A text box that keeps what was typed, even if that is refused, until Escape, a new value or
/// another document.
#[component]
pub(crate) fn Field(props: &FieldProps) -> Html {
    let node = use_node_ref();
    use_effect_with(
        (node.clone(), props.value.clone(), props.label.clone(), props.lineage),
        |(node, value, ..)| {
            if let Some(input) = node.cast::<HtmlInputElement>() {
                input.set_value(value);
            }
        },
    );
    let onchange = props
        .on_commit
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().value());
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let value = props.value.clone();
    let on_commit = props.on_commit.clone();
    let is_refused = props.is_refused;
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            event.target_unchecked_into::<HtmlInputElement>().set_value(&value);
            // Committing the value in force clears the refusal.
            if is_refused {
                on_commit.emit(value.to_string());
            }
        }
    };
    html! {
        <input
            ref={node}
            type="text"
            spellcheck="false"
            autocomplete="off"
            aria-label={props.label.clone()}
            data-committed={props.value.clone()}
            aria-invalid={props.is_refused.then_some("true")}
            {onchange}
            {onfocus}
            {onkeydown}
        />
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct CopyProps {
    pub label: AttrValue,
    pub text: AttrValue,
}

/// The latest attempt to copy.
struct Attempt {
    text: AttrValue,
    is_copied: bool,
}

/// A button that copies a text, and says whether that worked.
#[component]
pub(crate) fn CopyButton(props: &CopyProps) -> Html {
    let latest = use_state(|| None::<Attempt>);
    let onclick = {
        let latest = latest.clone();
        let text = props.text.clone();
        move |_| {
            let latest = latest.clone();
            let text = text.clone();
            // The write must begin during the click, and so outside the future.
            let copying = clipboard::copy(text.to_string());
            wasm_bindgen_futures::spawn_local(async move {
                let is_copied = copying.await;
                latest.set(Some(Attempt { text, is_copied }));
            });
        }
    };
    let label = match latest.as_ref().filter(|attempt| attempt.text == props.text) {
        Some(attempt) if attempt.is_copied => "Copied",
        Some(_) => "Select it and copy by hand",
        None => &props.label,
    };
    html! { <button class="copy" aria-live="polite" {onclick}>{ label }</button> }
}

/// A text in a box, and a button that copies it.
pub(crate) fn copyable(name: &'static str, label: &'static str, text: &str) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="row">
            <input type="text" readonly=true aria-label={name} value={text.to_owned()} {onfocus} />
            <CopyButton {label} text={text.to_owned()} />
        </div>
    }
}

/// What the receivers of a link must know, if this page is a file on the user's computer.
pub(crate) fn disk_note() -> Option<Html> {
    if !address::is_on_disk() {
        return None;
    }
    Some(super::note(
        "The link starts with the place of this file on your computer. Others can paste it on their own copy of the page.",
    ))
}
