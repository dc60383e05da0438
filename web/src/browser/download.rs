//! Hands a file to the browser, and finds out what it can of the result. A sandbox without
//! `allow-downloads` drops the file without an error.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::{Array, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, EventTarget, HtmlAnchorElement, Url};

use super::{document, frame, window};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    Saved,
    /// A sandbox has dropped it.
    Blocked,
    /// A sandbox may have dropped it, and this browser does not tell.
    Unknown,
    Failed,
}

impl Outcome {
    /// What has become of the file that has this name.
    pub(crate) fn describe(self, name: &str) -> String {
        match self {
            Self::Saved => format!("Saved {name}."),
            Self::Unknown => format!("Asked the browser to save {name}."),
            Self::Blocked | Self::Failed => format!("{name} was not saved."),
        }
    }
}

pub(crate) fn text(name: &str, text: &str) -> Outcome {
    let content = Blob::new_with_str_sequence(&Array::of1(&text.into()));
    content.map_or(Outcome::Failed, |content| blob(name, &content))
}

pub(crate) fn bytes(name: &str, bytes: &[u8]) -> Outcome {
    let content = Blob::new_with_u8_array_sequence(&Array::of1(&js_sys::Uint8Array::from(bytes)));
    content.map_or(Outcome::Failed, |content| blob(name, &content))
}

pub(super) fn blob(name: &str, content: &Blob) -> Outcome {
    let has_begun = Rc::new(Cell::new(false));
    let witness = announcer().map(|navigation| {
        let has_begun = has_begun.clone();
        EventListener::new(&navigation, "navigate", move |_| has_begun.set(true))
    });
    match click_link(name, content) {
        Err(_) => Outcome::Failed,
        Ok(()) if has_begun.get() || !frame::may_be_sandboxed() => Outcome::Saved,
        Ok(()) if witness.is_some() => Outcome::Blocked,
        Ok(()) => Outcome::Unknown,
    }
}

/// Chromium announces a download as a navigation, and only once the sandbox has let it pass. Others
/// cannot be trusted to keep that order, and a page without an origin hears of no navigation.
fn announcer() -> Option<EventTarget> {
    let is_chromium = window().navigator().user_agent().is_ok_and(|name| name.contains("Chrome/"));
    let navigation = Reflect::get(&window(), &"navigation".into()).ok()?;
    if !is_chromium || frame::hides_origin() {
        return None;
    }
    navigation.dyn_into().ok()
}

fn click_link(name: &str, content: &Blob) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(content)?;
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    // The browser fetches the content later, so the address must last a while.
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&address))).forget();
    Ok(())
}
