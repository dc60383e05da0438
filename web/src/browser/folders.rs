//! The files inside folders that are picked or dropped.

use js_sys::{Array, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry};

/// A class has far fewer, so a folder with more was dropped by mistake.
const MAX_FILES: usize = 10_000;

/// A file, and its name after those of the folders around it.
pub(super) struct Located {
    pub path: String,
    pub file: web_sys::File,
}

impl Located {
    /// A file from a picker, which knows its path if a whole folder was picked.
    pub(super) fn picked(file: web_sys::File) -> Self {
        let path =
            Reflect::get(&file, &"webkitRelativePath".into()).ok().and_then(|it| it.as_string());
        Self { path: path.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name()), file }
    }
}

/// The files and folders that have been dropped. They can be had only during the event.
pub(super) fn dropped(data: &DataTransfer) -> Vec<FileSystemEntry> {
    let items = data.items();
    (0..items.length()).filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?).collect()
}

/// The files among the `pending` entries, and all inside the folders among them.
pub(super) async fn files_in(mut pending: Vec<FileSystemEntry>) -> Result<Vec<Located>, String> {
    let mut files = Vec::new();
    while let Some(entry) = pending.pop() {
        let path = entry.full_path().trim_start_matches('/').to_owned();
        let unreadable = |_| format!("error: the browser cannot read {path}");
        if entry.is_directory() {
            pending.extend(entries_of(entry.unchecked_ref()).await.map_err(unreadable)?);
        } else {
            let file = file_of(entry.unchecked_ref()).await.map_err(unreadable)?;
            files.push(Located { path, file });
        }
        if files.len() > MAX_FILES {
            return Err("error: this folder has too many files to be opened".to_owned());
        }
    }
    if files.is_empty() { Err("error: this folder is empty".to_owned()) } else { Ok(files) }
}

async fn file_of(entry: &FileSystemFileEntry) -> Result<web_sys::File, JsValue> {
    let promise =
        Promise::new(&mut |done, failed| entry.file_with_callback_and_callback(&done, &failed));
    Ok(JsFuture::from(promise).await?.unchecked_into())
}

async fn entries_of(folder: &FileSystemDirectoryEntry) -> Result<Vec<FileSystemEntry>, JsValue> {
    let reader = folder.create_reader();
    let mut entries = Vec::new();
    // The browser gives them a hundred at a time, and then none.
    loop {
        let promise = Promise::new(&mut |done, failed| {
            if let Err(error) = reader.read_entries_with_callback_and_callback(&done, &failed) {
                let _ = failed.call1(&JsValue::NULL, &error);
            }
        });
        let batch: Array = JsFuture::from(promise).await?.unchecked_into();
        if batch.length() == 0 {
            return Ok(entries);
        }
        entries.extend(batch.iter().map(JsCast::unchecked_into));
    }
}
