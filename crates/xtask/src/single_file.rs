//! The whole site as one HTML file, which runs from disk. `static/start.js` and `web/src/browser/site.rs` read its parts.

use std::fs;

use anyhow::{Context, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use dpop_manual::{FOLDER, ONE_PAGE};
use sha2::{Digest, Sha256};

use crate::built::{Built, replace};
use crate::offline::LINKS;
use crate::shell::root;

pub(crate) fn write(site: &Built) -> Result<String> {
    let mut page = replace(&site.page()?, LINKS, "")?;
    for (start, end) in [
        (r#"<link rel="icon""#, ">"),
        (r#"<link rel="modulepreload""#, ">"),
        (r#"<link rel="preload""#, ">"),
        ("<script defer", "</script>"),
    ] {
        let from = page.find(start).with_context(|| format!("the page has no `{start}`"))?;
        let length = page[from..].find(end).context("the page is cut off")? + end.len();
        page.replace_range(from..from + length, "");
    }
    // The policy lets in the one script that is in the file, and what that makes of the other parts.
    let script = fs::read_to_string(site.path("start.js"))?.replace('\r', "");
    let hash = STANDARD.encode(Sha256::digest(&script));
    page = replace(&page, "script-src 'self'", &format!("script-src 'sha256-{hash}' blob:"))?
        .replace(" 'self'", "");
    for source in [" connect-src;", " manifest-src;"] {
        page = replace(&page, source, "")?;
    }
    page = replace(&page, ", and must come from a web server", "")?;

    let encoded = |name: &str| Ok::<_, anyhow::Error>(STANDARD.encode(fs::read(site.path(name))?));
    let mut parts = vec![
        ("module.wasm".to_owned(), site.module.clone()),
        ("bindings.js".to_owned(), site.bindings.clone()),
        ("worker.js".to_owned(), "worker.js".to_owned()),
        ("manual.html".to_owned(), format!("{FOLDER}/{ONE_PAGE}")),
    ];
    for lesson in site.path("lessons").read_dir()? {
        let name = format!("lessons/{}", lesson?.file_name().to_string_lossy());
        parts.push((name.clone(), name));
    }
    parts.sort();
    let mut head = format!("<!--\n{}-->\n", fs::read_to_string(root().join("LICENSE-MIT"))?);
    head += &format!(
        "<link rel=\"icon\" href=\"data:image/svg+xml;base64,{}\">\n",
        encoded(&site.icon)?
    );
    for (name, file) in parts {
        head += &format!(
            "<script type=\"text/plain\" data-file=\"{name}\">{}</script>\n",
            encoded(&file)?
        );
    }
    replace(&page, "</head>", &format!("{head}<script type=\"module\">{script}</script></head>"))
}
