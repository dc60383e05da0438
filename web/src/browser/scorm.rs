//! Finds the interface of the course system around a SCORM 1.2 package.

use gloo_events::EventListener;
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{EventTarget, PageTransitionEvent};

use super::window;

/// How many frames up the standard has a package look.
const MAX_DEPTH: usize = 8;

/// The functions that a course system offers.
pub(crate) trait Api {
    /// `None` if the function is missing, or throws.
    fn call(&self, name: &str, arguments: &[&str]) -> Option<String>;

    /// False if the browser knows that it has no network.
    fn is_online(&self) -> bool;
}

/// The interface in a window around the page.
#[derive(Clone)]
pub(crate) struct WindowApi {
    api: JsValue,
    /// The course system's own window.
    host: EventTarget,
}

/// `None` if it is missing, or if `object` is a window of another origin, which throws.
fn property(object: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(object, &name.into()).ok().filter(JsValue::is_truthy)
}

/// The window that opened the outermost one around `frame`.
fn opener(frame: &JsValue) -> Option<JsValue> {
    property(&property(frame, "top")?, "opener")
}

impl WindowApi {
    /// Looks in the windows around the page, and then in those around their opener.
    pub(crate) fn find() -> Option<Self> {
        let page = JsValue::from(window());
        Self::around(page.clone()).or_else(|| Self::around(opener(&page)?))
    }

    fn around(mut frame: JsValue) -> Option<Self> {
        for _ in 0..MAX_DEPTH {
            if let Some(api) = property(&frame, "API") {
                return Some(Self { api, host: frame.unchecked_into() });
            }
            frame = property(&frame, "parent")?;
        }
        None
    }

    /// Calls `listener` when the course system's page is left for good.
    pub(crate) fn on_closing(&self, listener: impl Fn() + 'static) -> EventListener {
        on_leaving(&self.host, listener)
    }
}

/// Calls `listener` when this window's page is left, unless Back may restore it.
pub(crate) fn on_leaving(window: &EventTarget, listener: impl Fn() + 'static) -> EventListener {
    EventListener::new(window, "pagehide", move |event| {
        if !event.unchecked_ref::<PageTransitionEvent>().persisted() {
            listener();
        }
    })
}

impl Api for WindowApi {
    fn call(&self, name: &str, arguments: &[&str]) -> Option<String> {
        let function: Function = property(&self.api, name)?.unchecked_into();
        let arguments: Array = arguments.iter().copied().map(JsValue::from).collect();
        let answer = function.apply(&self.api, &arguments).ok()?;
        // Some systems answer with a boolean or a `String` object, where the standard has a string.
        // Joining makes text of any of them.
        Some(Array::of1(&answer).join("").into())
    }

    fn is_online(&self) -> bool {
        window().navigator().on_line()
    }
}
