//! The site that Trunk has built.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

/// A built site, and the names of its files that have a hash in them.
pub(crate) struct Built {
    pub folder: PathBuf,
    pub module: String,
    pub bindings: String,
    pub icon: String,
}

impl Built {
    pub(crate) fn in_folder(folder: PathBuf) -> Result<Self> {
        Ok(Self {
            module: find_file(&folder, "dpop-web-", ".wasm")?,
            bindings: find_file(&folder, "dpop-web-", ".js")?,
            icon: find_file(&folder, "icon-", ".svg")?,
            folder,
        })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub(crate) fn page(&self) -> Result<String> {
        Ok(fs::read_to_string(self.path("index.html"))?)
    }
}

fn find_file(folder: &Path, start: &str, end: &str) -> Result<String> {
    for entry in folder.read_dir()? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.starts_with(start) && name.ends_with(end) {
            return Ok(name);
        }
    }
    bail!("the site has no {start}*{end}")
}

/// `text` with `new` in place of `old`, which must be in it just once.
pub(crate) fn replace(text: &str, old: &str, new: &str) -> Result<String> {
    ensure!(text.matches(old).count() == 1, "the site should have `{old}` just once");
    Ok(text.replace(old, new))
}
