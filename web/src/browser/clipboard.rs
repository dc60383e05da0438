//! Writing to the clipboard. Safari allows that only while the user's click is being handled, so
//! each write begins at once, even if its text is still to come.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, Clipboard, ClipboardEvent, HtmlDocument};

use super::{document, window};

const PLAIN: &str = "text/plain";

/// `None` on a site without HTTPS.
fn clipboard() -> Option<Clipboard> {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() { None } else { Some(clipboard) }
}

/// Begins before it is awaited. Says whether the browser allowed it.
pub(crate) fn copy(text: String) -> impl Future<Output = bool> {
    let write = clipboard().map(|clipboard| JsFuture::from(clipboard.write_text(&text)));
    let is_copied = write.is_none() && copy_by_command(&text);
    async move {
        match write {
            Some(write) => write.await.is_ok() || copy_by_command(&text),
            None => is_copied,
        }
    }
}

/// The older way, which needs neither HTTPS nor a frame's `allow="clipboard-write"`.
fn copy_by_command(text: &str) -> bool {
    let is_written = Rc::new(Cell::new(false));
    // With nothing selected, Safari copies only if `beforecopy` is cancelled.
    let _listeners = ["beforecopy", "copy"].map(|kind| {
        let text = text.to_owned();
        let is_written = is_written.clone();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&document(), kind, options, move |event| {
            event.prevent_default();
            if kind == "copy"
                && let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data()
            {
                is_written.set(data.set_data(PLAIN, &text).is_ok());
            }
        })
    });
    let outcome = document().unchecked_into::<HtmlDocument>().exec_command("copy");
    outcome == Ok(true) && is_written.get()
}

/// A write that waits for its text. Dropping it leaves the clipboard as it was.
pub(crate) struct PendingCopy {
    supply: Function,
    cancel: Function,
    write: Promise,
}

impl PendingCopy {
    /// `None` if the browser cannot wait for a text. Firefox before 127 cannot, and need not.
    pub(crate) fn begin() -> Option<Self> {
        let mut ends = None;
        let content = Promise::new(&mut |supply, cancel| ends = Some((supply, cancel)));
        let (supply, cancel) = ends?;
        let kinds = Object::new();
        Reflect::set(&kinds, &PLAIN.into(), &content).ok()?;
        // The class is looked up by name, because not every browser has it.
        let class = Reflect::get(&window(), &"ClipboardItem".into()).ok()?;
        let item = Reflect::construct(class.dyn_ref::<Function>()?, &Array::of1(&kinds)).ok()?;
        let write = clipboard()?.write(&Array::of1(&item));
        // A promise that fails while nobody waits for it counts as an error of the page.
        for promise in [content, write.clone()] {
            spawn_local(async { drop(JsFuture::from(promise).await) });
        }
        Some(Self { supply, cancel, write })
    }

    /// Whether the browser allowed it.
    pub(crate) async fn finish(self, text: String) -> bool {
        let options = BlobPropertyBag::new();
        options.set_type(PLAIN);
        let parts = Array::of1(&text.as_str().into());
        let supplied = Blob::new_with_str_sequence_and_options(&parts, &options)
            .and_then(|content| self.supply.call1(&JsValue::NULL, &content));
        if supplied.is_ok() && JsFuture::from(self.write.clone()).await.is_ok() {
            return true;
        }
        // A browser that refuses a write which waits may still allow a plain one.
        copy(text).await
    }
}

impl Drop for PendingCopy {
    fn drop(&mut self) {
        // This does nothing once the text has been supplied.
        let _ = self.cancel.call0(&JsValue::NULL);
    }
}
