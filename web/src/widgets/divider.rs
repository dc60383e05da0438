//! The line between the canvas and the panel, which can be dragged.

use wasm_bindgen::UnwrapThrowExt;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::maybe;
use crate::browser;

/// The limits of the panel's share of the width, in percent.
const MIN_SHARE: f64 = 25.0;
const MAX_SHARE: f64 = 75.0;
/// How far a key changes the share, in percent.
const NUDGE: f64 = 3.0;

/// It lies in the canvas, and sets the panel's width in all modes.
#[component]
pub(crate) fn Divider() -> Html {
    let node = use_node_ref();
    let redraw = use_force_update();
    let set = Callback::from(move |share: Option<f64>| {
        set_share(share);
        redraw.force_update();
    });
    use_effect({
        let node = node.clone();
        move || {
            if let Some(line) = node.cast::<Element>() {
                let graph_share = 100.0 - current_share(&node);
                let _ = line.set_attribute("aria-valuenow", &format!("{graph_share:.0}"));
            }
        }
    });
    let onpointermove = maybe(&set, |event: PointerEvent| {
        let line: Element = event.target_unchecked_into();
        if !line.has_pointer_capture(event.pointer_id()) {
            return None;
        }
        Some(Some(share_at(event.client_x().into())))
    });
    let onkeydown = maybe(&set, {
        let node = node.clone();
        move |event: KeyboardEvent| {
            let wanted = match event.key().as_str() {
                "ArrowLeft" => Some(current_share(&node) + NUDGE),
                "ArrowRight" => Some(current_share(&node) - NUDGE),
                "Enter" => None,
                _ => return None,
            };
            event.prevent_default();
            Some(wanted)
        }
    });
    html! {
        <div
            ref={node}
            class="divider"
            role="separator"
            aria-label="Width of the graph"
            aria-orientation="vertical"
            tabindex="0"
            title="Drag to resize. Double-click to reset."
            ondblclick={set.reform(|_| None)}
            onpointerdown={take_hold}
            {onpointermove}
            {onkeydown}
        />
    }
}

/// The line goes on hearing of the pointer, even when that has left it.
fn take_hold(event: PointerEvent) {
    event.prevent_default();
    let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
}

/// The panel's share if the line is `x` pixels from the left.
fn share_at(x: f64) -> f64 {
    100.0 - 100.0 * x / f64::from(page().client_width().max(1))
}

fn current_share(line: &NodeRef) -> f64 {
    let Some(line) = line.cast::<Element>() else { return 0.0 };
    let area = line.get_bounding_client_rect();
    share_at(area.left() + area.width() / 2.0)
}

/// `None` leaves the width to the styles.
fn set_share(share: Option<f64>) {
    let width = match share {
        Some(share) => format!("{:.1}%", share.clamp(MIN_SHARE, MAX_SHARE)),
        None => String::new(),
    };
    let _ = page().style().set_property("--panel", &width);
}

fn page() -> HtmlElement {
    browser::document().body().expect_throw("index.html has a body")
}
