//! Other people's instances, with their right answers. They are not in the repository.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::shell::say;

/// `DPOP_CORPUS` as an absolute path, since each test runs in a different folder.
pub(crate) fn folder() -> Result<Option<PathBuf>> {
    let Some(folder) = env::var_os("DPOP_CORPUS").filter(|folder| !folder.is_empty()) else {
        say("DPOP_CORPUS is not set, so whatever needs the corpus is left out");
        return Ok(None);
    };
    let folder = std::path::absolute(folder)?;
    ensure!(
        folder.join("expected.tsv").exists(),
        "DPOP_CORPUS is {}, which has no expected.tsv",
        folder.display()
    );
    Ok(Some(folder))
}

/// One of the paper's random instances.
pub(crate) struct Entry {
    pub name: String,
    pub path: PathBuf,
    pub optimum: i64,
    pub rows: u64,
}

/// The paper's instances, except those marked as too wide for the memory limit.
pub(crate) fn paper_instances(folder: &Path) -> Result<Vec<Entry>> {
    let entry = |line: &str| {
        let [file, optimum, rows, "-", ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let name = file.strip_prefix("paper/")?.to_owned();
        Some(Entry {
            name,
            path: folder.join(file),
            optimum: optimum.parse().ok()?,
            rows: rows.parse().ok()?,
        })
    };
    Ok(fs::read_to_string(folder.join("expected.tsv"))?.lines().filter_map(entry).collect())
}
