//! The line between the canvas and the panel, which can be dragged.

use wasm_bindgen::UnwrapThrowExt;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser;

/// The panel's share of the width, in percent: its limits, and how far a key moves it.
const SHARES: (f64, f64) = (25.0, 75.0);
const NUDGE: f64 = 3.0;

/// It lies in the canvas, and sets the panel's width in all modes.
#[component]
pub(crate) fn Divider() -> Html {
    let node = use_node_ref();
    let redraw = use_force_update();
    let share_at = |x: f64| 100.0 - 100.0 * x / f64::from(page().client_width().max(1));
    let share = {
        let node = node.clone();
        move || {
            let area = node.cast::<Element>().map(|line| line.get_bounding_client_rect());
            area.map_or(0.0, |area| share_at(area.left() + area.width() / 2.0))
        }
    };
    let set = Callback::from(move |share: Option<f64>| {
        let width = share.map(|share| format!("{:.1}%", share.clamp(SHARES.0, SHARES.1)));
        let _ = page().style().set_property("--panel", &width.unwrap_or_default());
        redraw.force_update();
    });
    use_effect({
        let node = node.clone();
        let share = share.clone();
        move || {
            let now = format!("{:.0}", 100.0 - share());
            let _ = node.cast::<Element>().map(|line| line.set_attribute("aria-valuenow", &now));
        }
    });
    let onpointerdown = |event: PointerEvent| {
        event.prevent_default();
        let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
    };
    let onpointermove = super::handlers::maybe(&set, move |event: PointerEvent| {
        let is_held =
            event.target_unchecked_into::<Element>().has_pointer_capture(event.pointer_id());
        is_held.then(|| Some(share_at(event.client_x().into())))
    });
    let onkeydown = super::handlers::maybe(&set, move |event: KeyboardEvent| {
        let wanted = match event.key().as_str() {
            "ArrowLeft" => Some(share() + NUDGE),
            "ArrowRight" => Some(share() - NUDGE),
            "Enter" => None,
            _ => return None,
        };
        event.prevent_default();
        Some(wanted)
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
            {onpointerdown}
            {onpointermove}
            {onkeydown}
        />
    }
}

fn page() -> HtmlElement {
    browser::document().body().expect_throw("index.html has a body")
}
