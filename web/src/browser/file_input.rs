//! Files and texts that come in: from the picker, dropped on the page, or pasted.

use dpop_engine::File;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, FileList, HtmlInputElement};
use yew::{Callback, TargetCast};

use crate::browser;

/// Gets the files, or why they could not be read. A pasted text is one too.
pub(crate) type OnFiles = Callback<Result<Vec<File>, String>>;

pub(crate) const PASTED: &str = "pasted text";

/// The handler of an `<input type="file">`.
pub(crate) fn picked(on_files: &OnFiles) -> Callback<Event> {
    let on_files = on_files.clone();
    Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        open_files(input.files(), &on_files);
        // Emptied, the picker reports the same file again after the user has mended it.
        input.set_value("");
    })
}

/// Opens the files, if there are any.
fn open_files(files: Option<FileList>, on_files: &OnFiles) -> bool {
    let Some(reading) = files.filter(|files| files.length() > 0).as_ref().map(browser::read_files)
    else {
        return false;
    };
    let on_files = on_files.clone();
    wasm_bindgen_futures::spawn_local(async move { on_files.emit(reading.await) });
    true
}

/// Text is opened unless it is meant for a text box. Files always are.
fn take(event: &Event, data: Option<DataTransfer>, on_files: &OnFiles) {
    let Some(data) = data else { return };
    let is_for_box = browser::closest(event, "textarea, [type=text], dialog").is_some();
    // This fails only if the module has no room for the text.
    let Ok(text) = data.get_data("text/plain") else {
        let cause = "error: the browser refused the memory to read the text";
        return on_files.emit(Err(cause.to_owned()));
    };
    let text = Some(text).filter(|text| !text.trim().is_empty());
    // A spreadsheet copies a picture of the cells along with their text.
    if (event.type_() == "drop" || text.is_none()) && open_files(data.files(), on_files) {
        event.prevent_default();
    } else if let Some(text) = text.filter(|_| !is_for_box && event.type_() == "paste") {
        event.prevent_default();
        on_files.emit(Ok(vec![File::new(PASTED, text)]));
    }
}

pub(crate) fn listen(on_files: &OnFiles) -> [EventListener; 4] {
    ["dragover", "dragleave", "drop", "paste"].map(|kind| {
        let on_files = on_files.clone();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&browser::window(), kind, options, move |event| {
            let dragged = || event.unchecked_ref::<DragEvent>().data_transfer();
            let is_over = kind == "dragover"
                && dragged().is_some_and(|data| data.types().includes(&"Files".into(), 0));
            browser::document()
                .body()
                .iter()
                .for_each(|body| body.set_class_name(if is_over { "dropping" } else { "" }));
            match kind {
                "dragover" if is_over => event.prevent_default(),
                "drop" => take(event, dragged(), &on_files),
                "paste" => {
                    take(event, event.unchecked_ref::<ClipboardEvent>().clipboard_data(), &on_files)
                }
                _ => {}
            }
        })
    })
}
