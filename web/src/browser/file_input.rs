//! Files and texts that come in: from the picker, dropped on the page, or pasted.

use dpop_asp::format_bytes;
use dpop_engine::File;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, FileList, HtmlInputElement};
use yew::{Callback, TargetCast};

use crate::browser;
use crate::browser::folders::{self, Located};

/// Gets the files, or why they could not be read. A pasted text is one too.
pub(crate) type OnFiles = Callback<Result<Vec<File>, String>>;

pub(crate) const PASTED: &str = "pasted text";
/// The page and a worker each hold a copy of the files.
const MAX_TOTAL: usize = 256 << 20;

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

/// Opens the files. Returns whether there are any.
fn open_files(list: Option<FileList>, on_files: &OnFiles) -> bool {
    let Some(list) = list else { return false };
    if list.length() == 0 {
        return false;
    }
    // The list is emptied once the event is over, so its files are taken out before any waiting.
    let chosen =
        (0..list.length()).filter_map(|index| list.get(index)).map(Located::picked).collect();
    let on_files = on_files.clone();
    spawn_local(async move { on_files.emit(read_files(chosen).await) });
    true
}

/// Opens all that has been dropped, if a folder is among it. Returns whether one is.
fn open_folders(data: &DataTransfer, on_files: &OnFiles) -> bool {
    let entries = folders::dropped(data);
    if !entries.iter().any(|entry| entry.is_directory()) {
        return false;
    }
    let on_files = on_files.clone();
    spawn_local(async move {
        match folders::files_in(entries).await {
            Ok(chosen) => on_files.emit(read_files(chosen).await),
            Err(error) => on_files.emit(Err(error)),
        }
    });
    true
}

async fn read_files(chosen: Vec<Located>) -> Result<Vec<File>, String> {
    let mut files = Vec::new();
    let mut total = 0;
    for Located { path, file } in chosen {
        let file = read_file(path, &file).await?;
        total += file.bytes.len();
        if total > MAX_TOTAL {
            let limit = format_bytes(MAX_TOTAL as u64);
            return Err(format!(
                "error: these files have over {limit} in all, so open them in parts"
            ));
        }
        files.push(file);
    }
    Ok(files)
}

/// Reads only just past the size limit, which is enough for a file to be refused.
async fn read_file(name: String, file: &web_sys::File) -> Result<File, String> {
    let unreadable = |_| format!("error: the browser cannot read {name}");
    let end = dpop_formats::MAX_INPUT as i32 + 1;
    let start_of_file = file.slice_with_i32_and_i32(0, end).map_err(unreadable)?;
    let buffer = JsFuture::from(start_of_file.array_buffer()).await.map_err(unreadable)?;
    let content = js_sys::Uint8Array::new(&buffer);

    // An ordinary allocation would end the page if it failed.
    let length = content.length() as usize;
    let mut bytes = Vec::new();
    if bytes.try_reserve_exact(length).is_err() {
        return Err(format!("error: the browser refused the memory to read {name}"));
    }
    bytes.resize(length, 0);
    content.copy_to(&mut bytes);
    Ok(File::new(name, bytes))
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
    let has_text = !text.trim().is_empty();
    // A spreadsheet copies a picture of the cells along with their text.
    let prefers_files = event.type_() == "drop" || !has_text;
    if prefers_files && (open_folders(&data, on_files) || open_files(data.files(), on_files)) {
        event.prevent_default();
    } else if has_text && !is_for_box && event.type_() == "paste" {
        event.prevent_default();
        on_files.emit(Ok(vec![File::new(PASTED, text)]));
    }
}

pub(crate) fn listen(on_files: &OnFiles) -> [EventListener; 4] {
    ["dragover", "dragleave", "drop", "paste"].map(|kind| {
        let on_files = on_files.clone();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&browser::window(), kind, options, move |event| {
            handle(kind, event, &on_files);
        })
    })
}

fn handle(kind: &str, event: &Event, on_files: &OnFiles) {
    let are_files_over_page = kind == "dragover"
        && dragged(event).is_some_and(|data| data.types().includes(&"Files".into(), 0));
    if let Some(body) = browser::document().body() {
        body.set_class_name(if are_files_over_page { "dropping" } else { "" });
    }
    match kind {
        // The browser allows a drop only where this event is cancelled.
        "dragover" if are_files_over_page => event.prevent_default(),
        "drop" => take(event, dragged(event), on_files),
        "paste" => take(event, event.unchecked_ref::<ClipboardEvent>().clipboard_data(), on_files),
        _ => {}
    }
}

fn dragged(event: &Event) -> Option<DataTransfer> {
    event.unchecked_ref::<DragEvent>().data_transfer()
}
