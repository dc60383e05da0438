//! Adds to the built site what lets it work without a network, and be installed on a phone.

use std::fs;

use anyhow::Result;
use dpop_manual::FOLDER;
use sha2::{Digest, Sha256};

use crate::built::{Built, replace};
use crate::shell::root;

const FILES: [&str; 3] = ["app.webmanifest", "app-icon-192.png", "app-icon-512.png"];
pub(crate) const LINKS: &str = r#"<link rel="manifest" href="app.webmanifest"><link rel="apple-touch-icon" href="app-icon-192.png">"#;

pub(crate) fn add(site: &Built) -> Result<()> {
    let source = root().join("static/offline");
    for name in FILES {
        fs::copy(source.join(name), site.path(name))?;
    }
    let manual = manual_files(site)?;
    // The module's name has a hash of the Rust code. This adds one of all the rest.
    let mut hash = Sha256::new();
    for name in ["index.html", "start.js", "worker.js"].into_iter().chain(FILES) {
        hash.update(fs::read(site.path(name))?);
    }
    for name in &manual {
        hash.update(fs::read(site.path(name))?);
    }
    let plain = format!("start.js?{}", site.module);
    let start = format!("{plain}-{:.16x}", hash.finalize());
    let page =
        replace(&replace(&site.page()?, &plain, &start)?, "</head>", &format!("{LINKS}</head>"))?;
    fs::write(site.path("index.html"), page)?;

    let worker = format!("worker.js?{}", site.bindings);
    let files = [&start, &worker, &site.bindings, &site.module, &site.icon].map(String::as_str);
    let build = serde_json::json!({
        "files": ([&files[..], &FILES].concat()),
        "manual": manual,
        "start": start,
    });
    let script = fs::read_to_string(source.join("service-worker.js"))?;
    let script = replace(&script, r#"{ files: [], manual: [], start: "" }"#, &build.to_string())?;
    Ok(fs::write(site.path("service-worker.js"), script)?)
}

/// The paths of the manual's files in the site. They are sorted, so that the same files give the same hash.
fn manual_files(site: &Built) -> Result<Vec<String>> {
    let mut paths = Vec::new();
    for entry in site.path(FOLDER).read_dir()? {
        paths.push(format!("{FOLDER}/{}", entry?.file_name().to_string_lossy()));
    }
    paths.sort();
    Ok(paths)
}
