//! Small controls that several views use.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::browser;
use crate::ui::maybe;

#[derive(Properties, PartialEq)]
pub(super) struct MenuProps {
    pub label: AttrValue,
    pub children: Html,
}

/// A button that opens a panel. It closes on Escape, on a click elsewhere, and on its own buttons.
#[component]
pub(super) fn Menu(props: &MenuProps) -> Html {
    let (open, root) = (use_state(|| false), use_node_ref());
    use_effect_with((*open, root.clone()), {
        let open = open.clone();
        move |(is_open, root)| {
            let listen = |kind: &'static str| {
                let (open, root) = (open.clone(), root.clone());
                EventListener::new(&browser::document(), kind, move |event| {
                    let target =
                        event.target().and_then(|target| target.dyn_into::<Element>().ok());
                    let inside = root.get().is_some_and(|root| root.contains(target.as_deref()));
                    let escape = event
                        .dyn_ref::<KeyboardEvent>()
                        .is_some_and(|event| event.key() == "Escape");
                    if escape || (!inside && kind != "keydown") {
                        open.set(false);
                    }
                })
            };
            let listeners = is_open.then(|| ["pointerdown", "focusin", "keydown"].map(listen));
            move || drop(listeners)
        }
    });
    let toggle = Callback::from({
        let open = open.clone();
        move |_| open.set(!*open)
    });
    let close = Callback::from({
        let open = open.clone();
        move |event: MouseEvent| {
            if event
                .target_dyn_into::<Element>()
                .is_some_and(|target| target.closest("button").ok().flatten().is_some())
            {
                open.set(false);
            }
        }
    });
    html! {
        <div class="menu" ref={root}>
            <button class="opener" aria-expanded={open.to_string()} onclick={toggle}>
                { &props.label }
            </button>
            if *open { <div class="menu-panel" onclick={close}>{ props.children.clone() }</div> }
        </div>
    }
}

/// A drop-down list of `choices`, each a value and its text.
pub(super) fn select<T: Clone + PartialEq + 'static>(
    label: &'static str,
    choices: Vec<(T, String)>,
    current: &T,
    on_choose: Callback<T>,
) -> Html {
    let chosen = choices.iter().position(|(value, _)| value == current);
    let (values, texts): (Vec<T>, Vec<String>) = choices.into_iter().unzip();
    let on_choose = on_choose.reform(move |position: usize| values[position].clone());
    html! { <Select {label} {texts} {chosen} {on_choose} /> }
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: AttrValue,
    texts: Vec<String>,
    chosen: Option<usize>,
    on_choose: Callback<usize>,
}

#[component]
fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once a user has chosen, a browser ignores the `selected` attribute, so the index is set.
    use_effect({
        let (node, chosen) = (node.clone(), props.chosen);
        move || {
            node.cast::<HtmlSelectElement>()
                .iter()
                .for_each(|select| select.set_selected_index(chosen.map_or(-1, |at| at as i32)))
        }
    });
    let onchange = maybe(&props.on_choose, |event: Event| {
        usize::try_from(event.target_unchecked_into::<HtmlSelectElement>().selected_index()).ok()
    });
    html! {
        <select ref={node} aria-label={props.label.clone()} {onchange}>
            { for props.texts.iter().map(|text| html! { <option>{ text }</option> }) }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    /// Called on Enter, and when the focus leaves.
    pub on_commit: Callback<String>,
}

/// A text box that keeps what was typed, even if that is refused, until its value changes.
#[component]
pub(super) fn Field(props: &FieldProps) -> Html {
    let node = use_node_ref();
    use_effect_with(
        (node.clone(), props.value.clone(), props.label.clone()),
        |(node, value, _)| {
            node.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value(value));
        },
    );
    let onchange = props
        .on_commit
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().value());
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <input
            ref={node}
            type="text"
            spellcheck="false"
            autocomplete="off"
            aria-label={props.label.clone()}
            data-committed={props.value.clone()}
            placeholder={props.placeholder.clone()}
            {onchange}
            {onfocus}
        />
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct CopyProps {
    pub label: AttrValue,
    pub text: AttrValue,
}

/// A button that copies a text, and says whether that worked.
#[component]
pub(super) fn CopyButton(props: &CopyProps) -> Html {
    let result = use_state(|| None::<(AttrValue, bool)>);
    let onclick = {
        let (result, text) = (result.clone(), props.text.clone());
        move |_| {
            let (result, text) = (result.clone(), text.clone());
            wasm_bindgen_futures::spawn_local(async move {
                result.set(Some((text.clone(), browser::copy(text.to_string()).await)))
            });
        }
    };
    let label = match &*result {
        Some((text, true)) if *text == props.text => "Copied",
        Some((text, false)) if *text == props.text => "Select it and copy by hand",
        _ => &props.label,
    };
    html! { <button class="copy" aria-live="polite" {onclick}>{ label }</button> }
}

/// `text`, cut with an ellipsis if it has more than `most` characters.
pub(super) fn shorten(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// An agent's circle, with its name and one line below. The type shrinks to fit.
pub(super) fn agent_circle(name: &str, content: &str) -> Html {
    let (name, content) = (shorten(name, 11), shorten(content, 13));
    let size = |text: &str, room: f64, largest: f64| {
        let width: f64 =
            text.chars().map(|letter| if letter < '\u{2e80}' { 0.61 } else { 1.0 }).sum();
        format!("font-size: {:.1}px", (room / width).min(largest))
    };
    html! {
        <>
            <circle class="halo" r="52" />
            <circle class="body" r={crate::geometry::RADIUS.to_string()} />
            <text class="name" y="-3" style={size(&name, 64.0, 19.0)}>{ &name }</text>
            <text class="content" y="17" style={size(&content, 72.0, 13.0)}>{ &content }</text>
        </>
    }
}
