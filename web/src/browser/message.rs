//! The form in which requests and replies pass between the page and a worker.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Event, MessageEvent};

/// A worker's first message.
pub(super) const READY: &str = "ready";

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    // A seed has 64 bits, which a JavaScript number cannot hold.
    let serializer =
        serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    value.serialize(&serializer).expect_throw("wire types are plain data")
}

/// `None` if it is garbled, which from a worker counts as its death.
pub(super) fn read<T: DeserializeOwned>(event: &Event) -> Option<T> {
    serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()).ok()
}
