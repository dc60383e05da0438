//! What happens when our own code fails.

use std::cell::RefCell;

use web_sys::Event;

/// How the error of a panic begins.
pub(super) const PANIC: &str = "DPOP Explorer panicked";
/// The event on which `start.js` tells the user. This module can draw nothing after a panic.
const EVENT: &str = "dpop-panic";

thread_local! {
    static RESCUER: RefCell<Option<Box<dyn Fn()>>> = const { RefCell::new(None) };
}

/// A panic would otherwise end in the same trap as a failed allocation, and without its message.
pub(crate) fn handle() {
    // Yew would replace a hook that was set in any other way.
    yew::set_custom_panic_hook(Box::new(|panic| {
        if let Some(window) = web_sys::window() {
            // The user is told first, in case the rescue fails too.
            if let Ok(event) = Event::new(EVENT) {
                let _ = window.dispatch_event(&event);
            }
            if let Some(rescue) = RESCUER.take() {
                rescue();
            }
        }
        wasm_bindgen::throw_str(&format!("{PANIC}: {panic}"))
    }));
}

/// Has `rescuer` keep the user's work if the page panics.
pub(crate) fn set_rescuer(rescuer: impl Fn() + 'static) {
    RESCUER.set(Some(Box::new(rescuer)));
}
