//! The module's one export.

use std::rc::Rc;

use wasm_bindgen::prelude::wasm_bindgen;

/// See [`dpop_converter::convert`].
///
/// # Errors
/// The rendered diagnostics, which JavaScript gets as a thrown string.
#[wasm_bindgen]
pub fn convert(name: &str, text: String, target: &str) -> Result<Vec<String>, String> {
    dpop_converter::convert(name, text, target, Rc::new(js_sys::Date::now)).map(Vec::from)
}

fn main() {}
