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

/// A line of `expected.tsv`.
pub(crate) struct Row {
    pub file: String,
    /// The optimum, `infeasible` or `refuse`.
    pub expected: String,
    util_rows: String,
    pub is_wide: bool,
}

impl Row {
    fn parse(line: &str) -> Option<Self> {
        let [file, expected, util_rows, wide, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        Some(Self {
            file: file.into(),
            expected: expected.into(),
            util_rows: util_rows.into(),
            is_wide: wide == "wide",
        })
    }

    /// `None` unless it is one of the paper's instances, and fits in memory.
    fn as_entry(&self, folder: &Path) -> Option<Entry> {
        if self.is_wide {
            return None;
        }
        Some(Entry {
            name: self.file.strip_prefix("paper/")?.to_owned(),
            path: folder.join(&self.file),
            optimum: self.expected.parse().ok()?,
            rows: self.util_rows.parse().ok()?,
        })
    }
}

pub(crate) fn rows(folder: &Path) -> Result<Vec<Row>> {
    let table = fs::read_to_string(folder.join("expected.tsv"))?;
    Ok(table.lines().skip(1).filter_map(Row::parse).collect())
}

/// The paper's instances, except those marked as too wide for the memory limit.
pub(crate) fn paper_instances(folder: &Path) -> Result<Vec<Entry>> {
    Ok(rows(folder)?.iter().filter_map(|row| row.as_entry(folder)).collect())
}
