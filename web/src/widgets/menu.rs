//! A button that opens a panel.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};
use yew::prelude::*;

use super::focus_first;
use crate::browser;

#[derive(Properties, PartialEq)]
pub(crate) struct MenuProps {
    pub label: AttrValue,
    /// The current choice, which a narrow screen leaves out.
    #[prop_or_default]
    pub detail: Option<String>,
    pub children: Html,
}

/// It closes on Escape, on a click elsewhere, and on its own buttons.
#[component]
pub(crate) fn Menu(props: &MenuProps) -> Html {
    let open = use_state(|| false);
    let root = use_node_ref();
    use_effect_with((*open, root.clone()), {
        let open = open.clone();
        move |(is_open, root)| {
            let mut listeners = Vec::new();
            if *is_open {
                for kind in ["pointerdown", "focusin", "keydown"] {
                    listeners.push(close_on(kind, root.clone(), open.clone()));
                }
            }
            move || drop(listeners)
        }
    });
    let toggle = Callback::from({
        let open = open.clone();
        move |_| open.set(!*open)
    });
    let close = Callback::from({
        let open = open.clone();
        let root = root.clone();
        move |event: MouseEvent| {
            if browser::closest(&event, "button").is_some() {
                // The keyboard's focus would vanish with the panel. A pointer leaves Space free to play.
                if event.detail() == 0 {
                    focus_first(&root, ".opener");
                }
                open.set(false);
            }
        }
    });
    html! {
        <div class="menu" ref={root}>
            <button class="opener" aria-expanded={open.to_string()} onclick={toggle}>
                { &props.label }
                if let Some(detail) = &props.detail {
                    <span class="detail">{ format!(": {detail}") }</span>
                }
            </button>
            if *open { <div class="menu-panel" onclick={close}>{ props.children.clone() }</div> }
        </div>
    }
}

/// Listens to one `kind` of event in the whole page, and closes the menu if the user turns away.
fn close_on(kind: &'static str, root: NodeRef, open: UseStateHandle<bool>) -> EventListener {
    EventListener::new(&browser::document(), kind, move |event: &Event| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_inside = root.get().is_some_and(|root| root.contains(target.as_deref()));
        let is_escape =
            event.dyn_ref::<KeyboardEvent>().is_some_and(|event| event.key() == "Escape");
        if is_escape && is_inside {
            focus_first(&root, ".opener");
        }
        if is_escape || (!is_inside && kind != "keydown") {
            open.set(false);
        }
    })
}
