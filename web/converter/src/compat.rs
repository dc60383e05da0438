//! The one function of 0.1.0.

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::{Engine, ExportRequest, Reply, Request};

/// The instance in the file `name` in the format `target`, and then the warnings.
///
/// # Errors
/// The rendered diagnostics.
#[deprecated(note = "use `dpop_formats::read` and `dpop_formats::write`")]
pub fn convert(
    name: &str,
    text: String,
    target: &str,
    clock: Clock,
) -> Result<[String; 2], String> {
    let wanted = ExportRequest::Instance { name: name.to_owned(), text, format: target.to_owned() };
    match Engine::new(clock, Rc::new(|_| {})).handle(Request::Export(wanted)) {
        Reply::Exported(export) => export.map(|export| [export.text, export.warnings]),
        _ => unreachable!("each request has its own kind of reply"),
    }
}
