//! What the keys do in a cell of the grid.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Message, Place};
use crate::browser;

/// `size` is the number of rows and of columns. `None` leaves the key to the browser.
pub(super) fn on_key(
    event: &KeyboardEvent,
    place: Place,
    size: (usize, usize),
    is_released: bool,
) -> Option<Message> {
    let message = match event.key().as_str() {
        "Escape" => return Some(Message::Release),
        "Tab" if is_released => return None,
        _ if !browser::is_plain(event) => return None,
        "x" | "X" => Message::Forbid,
        _ => Message::Go(destination(event, place, size)?),
    };
    event.prevent_default();
    Some(message)
}

/// The cell to which a key leads, if it leads to one.
fn destination(event: &KeyboardEvent, place: Place, size: (usize, usize)) -> Option<Place> {
    let (row, column) = place;
    let (rows, columns) = size;
    let input: HtmlInputElement = event.target_unchecked_into();
    // The browser counts the caret's position in units of UTF-16.
    let length = input.value().encode_utf16().count() as u32;
    let destination = match event.key().as_str() {
        "Tab" if event.shift_key() && column > 0 => (row, column - 1),
        "Tab" if event.shift_key() && row > 0 => (row - 1, columns - 1),
        _ if event.shift_key() => return None,
        "ArrowUp" => (row.saturating_sub(1), column),
        "ArrowDown" => ((row + 1).min(rows - 1), column),
        "Enter" | "Tab" if column + 1 < columns => (row, column + 1),
        "Enter" | "Tab" if row + 1 < rows => (row + 1, 0),
        // Left and right leave a cell only from the edge of its text.
        "ArrowLeft" if input.selection_start().ok()? == Some(0) => (row, column.saturating_sub(1)),
        "ArrowRight" if input.selection_end().ok()? == Some(length) => {
            (row, (column + 1).min(columns - 1))
        }
        _ => return None,
    };
    Some(destination)
}
