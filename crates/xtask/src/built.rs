//! The site that Trunk has built.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::shell::root;

/// The names of its files that have a hash in them.
pub(crate) struct Built {
    pub module: String,
    pub bindings: String,
    pub icon: String,
}

impl Built {
    pub(crate) fn find() -> Result<Self> {
        let entries = root().join("dist").read_dir()?.flatten();
        let names: Vec<_> =
            entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
        let find = |start: &str, end: &str| {
            let found = names.iter().find(|name| name.starts_with(start) && name.ends_with(end));
            found.cloned().with_context(|| format!("the site has no {start}*{end}"))
        };
        Ok(Self {
            module: find("dpop-web-", ".wasm")?,
            bindings: find("dpop-web-", ".js")?,
            icon: find("icon-", ".svg")?,
        })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        root().join("dist").join(name)
    }

    pub(crate) fn page(&self) -> Result<String> {
        Ok(fs::read_to_string(self.path("index.html"))?)
    }
}

/// `text` with `new` in place of `old`, which must be in it just once.
pub(crate) fn replace(text: &str, old: &str, new: &str) -> Result<String> {
    ensure!(text.matches(old).count() == 1, "the site should have `{old}` just once");
    Ok(text.replace(old, new))
}
