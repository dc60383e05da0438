//! Turns the browser's events into a component's own messages.

use yew::{Callback, MouseEvent};

/// An event handler that passes on `message()`.
pub(crate) fn on<Event, T: 'static>(
    receiver: &Callback<T>,
    message: impl Fn() -> T + 'static,
) -> Callback<Event> {
    receiver.reform(move |_| message())
}

/// An event handler that passes on what `convert` makes of the event, if anything.
pub(crate) fn maybe<Event, T: 'static>(
    receiver: &Callback<T>,
    convert: impl Fn(Event) -> Option<T> + 'static,
) -> Callback<Event> {
    let receiver = receiver.clone();
    Callback::from(move |event| {
        if let Some(message) = convert(event) {
            receiver.emit(message);
        }
    })
}

/// Like [`on`], for a button that removes something. The second click of a double click is ignored,
/// because it would hit whatever has moved into that place.
pub(crate) fn once<T: 'static>(
    receiver: &Callback<T>,
    message: impl Fn() -> T + 'static,
) -> Callback<MouseEvent> {
    maybe(
        receiver,
        move |event: MouseEvent| if event.detail() <= 1 { Some(message()) } else { None },
    )
}
