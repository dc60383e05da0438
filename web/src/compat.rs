//! What only programs written against 0.1.0 call. Its page had a second module, the annex.

use wasm_bindgen::JsValue;

/// Runs a worker, if that is where the module has been started.
#[deprecated(note = "`start_page` starts everything")]
pub fn start_annex() {
    crate::browser::panic::handle();
    if web_sys::window().is_none() {
        crate::browser::worker::serve();
    }
}

/// Gives `null`, as for a page of another build. This build's page has all modes itself.
#[deprecated(note = "`start_page` starts everything")]
pub fn mount_annex(_stamp: &str, _report: js_sys::Function) -> JsValue {
    JsValue::NULL
}
