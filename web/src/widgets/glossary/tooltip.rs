//! The one box that shows a term's meaning. It stands outside the panels, which would clip it.

use dpop_layout::{Bounds, Point, place_tooltip};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::browser;

const CONTROLS: &str = "a, button, input, label, select, summary, textarea, [role=button]";
/// The usual width, and two for a crowded screen.
const WIDTHS: [&str; 3] = ["21rem", "15rem", "42rem"];
/// How far an outline in the drawing may reach beyond its shape, in pixels.
const OUTLINE: f64 = 12.0;

#[component]
pub(crate) fn Tooltip() -> Html {
    let term = use_state_eq(|| None::<Element>);
    let node = use_node_ref();

    let set_term = term.setter();
    use_effect_with((), move |()| {
        let listeners =
            ["pointerover", "focusin", "keydown"].map(|kind| listen(kind, set_term.clone()));
        move || drop(listeners)
    });

    // Its size is known only once its text is drawn.
    use_effect_with(((*term).clone(), node.clone()), |(term, node)| {
        if let Some(term) = term
            && let Some(tooltip) = node.cast::<Element>()
        {
            put_beside(term, &tooltip);
        }
    });

    let meaning = term.as_ref().and_then(|term| term.get_attribute("data-meaning"));
    html! {
        <div id="tooltip" role="tooltip" hidden={meaning.is_none()} ref={node}>{ for meaning }</div>
    }
}

/// Follows the term that events of this `kind` are aimed at. A key hides the box.
fn listen(kind: &'static str, set_term: UseStateSetter<Option<Element>>) -> EventListener {
    let options = EventListenerOptions::run_in_capture_phase();
    EventListener::new_with_options(&browser::document(), kind, options, move |event| {
        if let Some(key) = event.dyn_ref::<KeyboardEvent>() {
            // Shift is part of Shift+Tab.
            if key.key() != "Shift" {
                set_term.set(None);
            }
        } else if browser::closest(event, "#tooltip").is_none() {
            // The box stays while the pointer is on the box itself.
            set_term.set(browser::closest(event, ".term"));
        }
    })
}

fn put_beside(term: &Element, tooltip: &Element) {
    let Some(root) = browser::document().document_element() else { return };
    let window = Point::new(root.client_width().into(), root.client_height().into());
    let sizes = WIDTHS.map(|width| {
        set_style(tooltip, &format!("width: {width}"));
        bounds(tooltip).size()
    });
    let term = bounds(term);

    let free_place = place_tooltip(&sizes, term, window, &controls());
    let place = free_place.or_else(|| place_tooltip(&sizes, term, window, &[])).unwrap_or_default();
    let Point { x, y } = place.low;
    let width = place.size().x;
    let mut style = format!("left: {x}px; top: {y}px; width: {width}px");
    // Where the whole screen is controls, at least a click goes through to them.
    if free_place.is_none() {
        style += "; pointer-events: none";
    }
    set_style(tooltip, &style);
}

fn set_style(element: &Element, style: &str) {
    // Only an invalid name could make it fail.
    let _ = element.set_attribute("style", style);
}

/// The parts of the page's controls that are in sight.
fn controls() -> Vec<Bounds> {
    let Ok(found) = browser::document().query_selector_all(CONTROLS) else { return Vec::new() };
    let nodes = (0..found.length()).filter_map(|index| found.get(index));
    let controls = nodes.map(JsCast::unchecked_into::<Element>);
    let shown = controls.filter(|control| style_of(control, "visibility") == "visible");
    let parts = shown.map(|control| part_in_sight(&control));
    parts.filter(|part| part.size().x > 0.0 && part.size().y > 0.0).collect()
}

/// What the scrolling boxes around `element` leave of it.
fn part_in_sight(element: &Element) -> Bounds {
    let mut part = bounds(element);
    // The bounds of a shape in the drawing leave out its outline.
    if element.closest("svg").is_ok_and(|drawing| drawing.is_some()) {
        part = Bounds::at(part.middle(), part.size() + Point::new(2.0, 2.0) * OUTLINE);
    }
    for outer in std::iter::successors(element.parent_element(), |inner| inner.parent_element()) {
        if style_of(&outer, "overflow") != "visible" {
            let frame = bounds(&outer);
            part = Bounds { low: frame.nearest(part.low), high: frame.nearest(part.high) };
        }
    }
    part
}

fn style_of(element: &Element, property: &str) -> String {
    let Ok(Some(style)) = browser::window().get_computed_style(element) else {
        return String::new();
    };
    style.get_property_value(property).unwrap_or_default()
}

fn bounds(element: &Element) -> Bounds {
    let area = element.get_bounding_client_rect();
    Bounds {
        low: Point::new(area.left(), area.top()),
        high: Point::new(area.right(), area.bottom()),
    }
}
