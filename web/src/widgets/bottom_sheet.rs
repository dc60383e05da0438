//! On a phone: a button that brings up the controls for which the screen has no room.

use yew::prelude::*;

use super::elements::{button, focus_first};
use crate::browser;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub children: Html,
}

/// It closes on Escape, on a tap beside it, and on a button that is marked as leading elsewhere.
/// What it holds is always there, since that includes dialogs.
#[component]
pub(crate) fn BottomSheet(props: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let root = use_node_ref();
    let close = setting_to(&is_open, false);
    let toggle = setting_to(&is_open, !*is_open);
    let onclick = {
        let close = close.clone();
        move |event: MouseEvent| {
            if browser::closest(&event, ":is(.menu-panel, .leading) > button").is_some() {
                close.emit(event);
            }
        }
    };
    let onkeydown = {
        let is_open = is_open.clone();
        let root = root.clone();
        move |event: KeyboardEvent| {
            if *is_open && event.key() == "Escape" {
                is_open.set(false);
                focus_first(&root, ".more");
            }
        }
    };
    html! {
        <div ref={root} {onkeydown}>
            <button class="more" aria-label="More" aria-expanded={is_open.to_string()} onclick={toggle}>
                { "☰" }
            </button>
            <div class="backdrop" hidden={!*is_open} onclick={close.clone()} />
            <div class={classes!("bottom-sheet", is_open.then_some("open"))} {onclick}>
                { props.children.clone() }
                { button("Done", close) }
            </div>
        </div>
    }
}

fn setting_to(is_open: &UseStateHandle<bool>, wanted: bool) -> Callback<MouseEvent> {
    let is_open = is_open.setter();
    Callback::from(move |_| is_open.set(wanted))
}
