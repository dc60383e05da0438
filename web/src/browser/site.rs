//! The site's own files. They come from its server, or if all is one file, from elements of that.

use dpop_engine::File;
use dpop_homework::PACKAGED;
use dpop_manual::{Edition, FOLDER, ONE_PAGE, Place};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, HtmlLinkElement, RequestCache, RequestInit, Response};

use super::{address, document, window};

/// The links that make the page install itself, which a copy is not to do.
const APP_LINKS: &str = r#"<link rel="manifest" href="app.webmanifest"><link rel="apple-touch-icon" href="app-icon-192.png">"#;
const LOADING: &str =
    r#"<div id="page"><main class="loading"><p class="status">Loading…</p></main></div>"#;
/// What the single file and a package call the manual, which they carry on one page.
const CARRIED_MANUAL: &str = "manual.html";

fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

/// The address in the `<link>` that matches.
pub(super) fn linked(selector: &str) -> Option<String> {
    Some(find(&format!("link{selector}"))?.unchecked_into::<HtmlLinkElement>().href())
}

/// The address of a worker's script. The name of the `bindings` has a hash in it, so with that as
/// a query, no cache answers with an older build's.
pub(super) fn worker_script(bindings: &str) -> String {
    let (folder, name) = bindings.rsplit_once('/').unwrap_or((".", bindings));
    format!("{folder}/worker.js?{name}")
}

/// The content of the `<meta>` element that has this name.
pub(crate) fn meta(name: &str) -> Option<String> {
    find(&format!("meta[name={name}]"))?.get_attribute("content")
}

/// The element of the single file that holds this file of the site.
fn part(path: &str) -> Option<Element> {
    find(&format!("script[data-file=\"{path}\"]"))
}

/// A file that `cargo xtask dist` has put into the page, in base64.
pub(super) fn inlined(path: &str) -> Option<Vec<u8>> {
    let text = part(path)?.text_content()?;
    // `atob` gives a character for each byte.
    Some(window().atob(&text).ok()?.chars().map(|byte| byte as u8).collect())
}

/// The whole address of a place in the manual, in the edition that this copy of the page has.
pub(crate) fn manual_address(place: Place) -> String {
    if part(CARRIED_MANUAL).is_some() {
        // With this query, `static/start.js` shows the single file's manual in place of the page.
        return address::with(&format!("?manual{}", place.address(Edition::OnePage)));
    }
    let page = address::with("");
    let folder = page.rsplit_once('/').map_or(".", |(folder, _)| folder);
    if meta(PACKAGED).is_some() {
        format!("{folder}/{CARRIED_MANUAL}{}", place.address(Edition::OnePage))
    } else {
        format!("{folder}/{FOLDER}/{}", place.address(Edition::Pages))
    }
}

/// A file of this site, as the server has it now.
pub(crate) async fn fetch(path: &str) -> Option<Vec<u8>> {
    if let Some(bytes) = inlined(path) {
        return Some(bytes);
    }
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let request = window().fetch_with_str_and_init(path, &options);
    let response: Response = JsFuture::from(request).await.ok()?.unchecked_into();
    if !response.ok() {
        return None;
    }
    let buffer = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    Some(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// All that this build needs to run on another server, but for the lessons: the text of its page,
/// the files that it loads, and the manual. `None` if the server cannot be reached, or has another build by now.
pub(crate) async fn copy() -> Option<(String, Vec<File>)> {
    let Some(module) = linked("[rel=preload][as=fetch]") else {
        // The site is one file, whose head holds everything.
        let head = find("head")?.outer_html();
        let page = format!("<!doctype html><html lang=\"en\">{head}<body>{LOADING}</body></html>");
        return Some((page, Vec::new()));
    };
    let bindings = linked("[rel=modulepreload]")?;
    let icon = linked("[rel=icon]")?;
    let start = find("script[src^='start.js']")?.get_attribute("src")?;
    let worker = worker_script(&bindings);
    let mut files = Vec::new();
    for address in [&module, &bindings, &icon, &start, &worker] {
        files.push(File::new(file_name(address), fetch(address).await?));
    }
    files.push(File::new(CARRIED_MANUAL, fetch(&format!("{FOLDER}/{ONE_PAGE}")).await?));
    let page = String::from_utf8(fetch("index.html").await?).ok()?;
    // The module's name has a hash in it, so the page of another build does not mention it.
    if !page.contains(file_name(&module)) {
        return None;
    }
    Some((page.replace(APP_LINKS, ""), files))
}

/// The last part of an address, without its query.
fn file_name(address: &str) -> &str {
    let last = address.rsplit_once('/').map_or(address, |(_, last)| last);
    last.split_once('?').map_or(last, |(name, _)| name)
}
