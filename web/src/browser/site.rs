//! The site's own files. They come from its server, or if all is one file, from elements of that.

use dpop_engine::File;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, HtmlLinkElement};

use super::{document, window};

/// They make the page install itself, which a copy is not to do.
const APP_LINKS: &str = r#"<link rel="manifest" href="app.webmanifest"><link rel="apple-touch-icon" href="app-icon-192.png">"#;
const LOADING: &str =
    r#"<div id="page"><main class="loading"><p class="status">Loading…</p></main></div>"#;

fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

/// The address in the `<link>` that matches.
pub(super) fn linked(selector: &str) -> Option<String> {
    Some(find(&format!("link{selector}"))?.unchecked_into::<HtmlLinkElement>().href())
}

/// The address of a worker's script. The name of the `bindings` has a hash in it, so with that as a query, no
/// cache answers with an older build's.
pub(super) fn worker_script(bindings: &str) -> String {
    let (folder, name) = bindings.rsplit_once('/').unwrap_or((".", bindings));
    format!("{folder}/worker.js?{name}")
}

/// The content of the `<meta>` element that has this name.
pub(crate) fn meta(name: &str) -> Option<String> {
    find(&format!("meta[name={name}]"))?.get_attribute("content")
}

/// A file that `cargo xtask dist` has put into the page, in base64.
pub(super) fn inlined(path: &str) -> Option<Vec<u8>> {
    let text = find(&format!("script[data-file=\"{path}\"]"))?.text_content()?;
    Some(window().atob(&text).ok()?.chars().map(|byte| byte as u8).collect())
}

/// A file of this site, as the server has it now.
pub(crate) async fn fetch(path: &str) -> Option<Vec<u8>> {
    if let Some(bytes) = inlined(path) {
        return Some(bytes);
    }
    let options = web_sys::RequestInit::new();
    options.set_cache(web_sys::RequestCache::NoCache);
    let response: web_sys::Response =
        JsFuture::from(window().fetch_with_str_and_init(path, &options))
            .await
            .ok()?
            .unchecked_into();
    let buffer =
        JsFuture::from(response.array_buffer().ok().filter(|_| response.ok())?).await.ok()?;
    Some(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// All that this build needs to run on another server, but for the lessons: the text of its page,
/// and the files that it loads. `None` if the server cannot be reached, or has another build by now.
pub(crate) async fn copy() -> Option<(String, Vec<File>)> {
    let Some(module) = linked("[rel=preload][as=fetch]") else {
        let head = find("head")?.outer_html();
        return Some((
            format!("<!doctype html><html lang=\"en\">{head}<body>{LOADING}</body></html>"),
            Vec::new(),
        ));
    };
    let bindings = linked("[rel=modulepreload]")?;
    let start = find("script[src^='start.js']")?.get_attribute("src")?;
    let mut files = Vec::new();
    for address in [&module, &bindings, &linked("[rel=icon]")?, &start, &worker_script(&bindings)] {
        files
            .push(File::new(address.rsplit('/').next()?.split('?').next()?, fetch(address).await?));
    }
    let page = String::from_utf8(fetch("index.html").await?).ok()?.replace(APP_LINKS, "");
    page.contains(&files[0].name).then_some((page, files))
}
