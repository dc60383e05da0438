//! A table is one stop for Tab. Within it, the arrows go from row to row and from number to number.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use crate::browser;

/// For the element that scrolls the table.
pub(crate) fn on_grid_key(event: KeyboardEvent) {
    if browser::is_plain(&event) && !event.shift_key() && go(&event).is_some() {
        event.prevent_default();
    }
}

/// Does what the key asks for. `None` leaves the key to others.
fn go(event: &KeyboardEvent) -> Option<()> {
    let area = browser::closest(event, ".rows, .scroller")?;
    let body = area.query_selector("tbody").ok()??;
    let Some(row) = browser::closest(event, "tbody tr") else {
        // Until the table is entered, the other keys go on stepping through the run.
        if event.key() != "ArrowDown" || browser::closest(event, "input").is_some() {
            return None;
        }
        return focus(&body.first_element_child()?, 0);
    };
    let target: Element = event.target()?.unchecked_into();
    let place = stops(&row).iter().position(|stop| *stop == target)?;
    // A long table has only the rows in view, and gives them other content as it scrolls.
    let scroll = |by: i32| area.set_scroll_top(area.scroll_top().saturating_add(by));
    match event.key().as_str() {
        "ArrowDown" => match row.next_element_sibling() {
            Some(next) => focus(&next, place)?,
            None => scroll(row.client_height()),
        },
        "ArrowUp" => match row.previous_element_sibling() {
            Some(previous) => focus(&previous, place)?,
            None => scroll(-row.client_height()),
        },
        "ArrowRight" => focus(&row, place + 1)?,
        "ArrowLeft" => focus(&row, place.saturating_sub(1))?,
        "Home" => {
            area.set_scroll_top(0);
            focus(&body.first_element_child()?, place)?
        }
        "End" => {
            area.set_scroll_top(area.scroll_height());
            focus(&body.last_element_child()?, place)?
        }
        "Enter" | " " if place == 0 => row.unchecked_ref::<HtmlElement>().click(),
        "Escape" => area.unchecked_ref::<HtmlElement>().focus().ok()?,
        _ => return None,
    }
    Some(())
}

/// The row itself, and then its buttons.
fn stops(row: &Element) -> Vec<Element> {
    let mut stops = vec![row.clone()];
    let mut next_cell = row.first_element_child();
    while let Some(cell) = next_cell {
        if let Ok(Some(button)) = cell.query_selector("button") {
            stops.push(button);
        }
        next_cell = cell.next_element_sibling();
    }
    stops
}

/// A row can take the focus only from here, so a click on it leaves the arrows to the player.
fn focus(row: &Element, place: usize) -> Option<()> {
    let stops = stops(row);
    let stop = stops.get(place).or(stops.last())?;
    stop.set_attribute("tabindex", "-1").ok()?;
    stop.unchecked_ref::<HtmlElement>().focus().ok()
}
