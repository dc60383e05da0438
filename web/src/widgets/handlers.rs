//! Turns the browser's events into a component's own messages.

use yew::Callback;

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
    Callback::from(move |event| convert(event).into_iter().for_each(|value| receiver.emit(value)))
}
