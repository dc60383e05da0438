//! On a phone: a button that brings up the controls for which the screen has no room.

use yew::prelude::*;

use super::elements::{button, find};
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
    let set = |wanted: bool| {
        let is_open = is_open.setter();
        Callback::from(move |_: MouseEvent| is_open.set(wanted))
    };
    let onclick = {
        let close = set(false);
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
                let _ = find(&root, ".more").map(|opener| opener.focus());
            }
        }
    };
    html! {
        <div ref={root} {onkeydown}>
            <button class="more" aria-label="More" aria-expanded={is_open.to_string()} onclick={set(!*is_open)}>
                { "☰" }
            </button>
            <div class="backdrop" hidden={!*is_open} onclick={set(false)} />
            <div class={classes!("bottom-sheet", is_open.then_some("open"))} {onclick}>
                { props.children.clone() }
                { button("Done", set(false)) }
            </div>
        </div>
    }
}
