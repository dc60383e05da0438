//! Builds the user's pages of `docs/` into the site's manual.
//!
//! `source` reads the Markdown, `article` turns it into HTML, and `layout` puts the navigation around
//! that. Trunk runs this as a hook, so `serve` has the manual too, and rebuilds it when a page changes.

mod article;
mod layout;
mod source;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use dpop_manual::{FOLDER, INDEX, ONE_PAGE};

/// Writes the manual into the site that Trunk is building.
pub(crate) fn add_for_trunk() -> Result<()> {
    let repository = folder_from_trunk("TRUNK_SOURCE_DIR")?;
    let folder = folder_from_trunk("TRUNK_STAGING_DIR")?.join(FOLDER);
    fs::create_dir_all(&folder)?;
    for (name, text) in build(&repository)? {
        fs::write(folder.join(name), text)?;
    }
    Ok(())
}

fn folder_from_trunk(variable: &str) -> Result<PathBuf> {
    let folder = env::var_os(variable).with_context(|| format!("Trunk has not set {variable}"))?;
    Ok(folder.into())
}

/// The text of each file of the manual, by its name.
fn build(repository: &Path) -> Result<BTreeMap<String, String>> {
    let pages = source::read_all(&repository.join("docs"))?;
    let assets = repository.join("static");
    // The page's own stylesheet brings the colours of both themes.
    let style = read(&assets.join("styles/base.css"))? + &read(&assets.join("manual/manual.css"))?;

    let mut files = BTreeMap::new();
    for page in &pages {
        files.insert(format!("{}.html", page.name), layout::page(page, &pages));
    }
    files.insert(format!("{INDEX}.html"), layout::index(&pages));
    files.insert(ONE_PAGE.to_owned(), layout::one_page(&pages, &style));
    files.insert("manual.css".to_owned(), style);
    files.insert("theme.js".to_owned(), read(&assets.join("manual/theme.js"))?);
    files.insert("icon.svg".to_owned(), read(&assets.join("icon.svg"))?);
    Ok(files)
}

fn read(file: &Path) -> Result<String> {
    fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))
}
