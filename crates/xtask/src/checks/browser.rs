//! The tests in `tests/browser`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::rust::build_dpop;
use crate::built::Built;
use crate::shell::{Run, command, root, say, target};
use crate::{dist, tools};

const FOLDER: &str = "tests/browser";
const ENDING: &str = ".test.mjs";

/// The test files with these names, or all of them if no name is given. A name may be a file's path.
pub(super) fn files(names: &[String]) -> Result<Vec<PathBuf>> {
    let known = known_names()?;
    let wanted = if names.is_empty() { &known } else { names };
    let mut files = Vec::new();
    for given in wanted {
        let file_name = Path::new(given).file_name().unwrap_or_default().to_string_lossy();
        let name = file_name.trim_end_matches(ENDING);
        ensure!(
            known.iter().any(|known| known == name),
            "{FOLDER} has no `{name}{ENDING}`. The names are: {}",
            known.join(", ")
        );
        files.push(Path::new(FOLDER).join(format!("{name}{ENDING}")));
    }
    Ok(files)
}

fn known_names() -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in root().join(FOLDER).read_dir()? {
        if let Some(name) = entry?.file_name().to_string_lossy().strip_suffix(ENDING) {
            names.push(name.to_owned());
        }
    }
    names.sort();
    Ok(names)
}

/// Installs what the tests start. Returns the name of Chromium.
pub(super) fn install() -> Result<String> {
    tools::node_packages()?;
    tools::require("firefox-esr", "firefox-esr")?;
    tools::require("bsdtar", "libarchive-tools")?;
    tools::require("xmllint", "libxml2-utils")?;
    tools::headless_chromium()
}

pub(super) fn run(files: &[PathBuf], site: &Built, corpus: Option<&Path>) -> Result<()> {
    let chromium = install()?;
    let dpop = build_dpop()?;
    // These hold no release build of `dpop`, so they stay out of the folder that `dist` fills.
    let archives = target().join("test-archives");
    dist::write(site, &dpop, &archives)?;

    say("Running the browser tests");
    // A test often waits for a frame or a timer, so it takes three to keep two cores busy.
    let mut tests = command("node --test --test-concurrency=3");
    tests.args(files);
    tests.env("CHROMIUM", chromium);
    tests.env("DPOP_SITE", &site.folder);
    tests.env("DPOP_ARCHIVES", archives);
    tests.env("DPOP_PROGRAM", dpop);
    tests.env("DPOP_SCORM_SCHEMAS", tools::scorm_schemas()?);
    if let Some(folder) = corpus {
        tests.env("DPOP_CORPUS", folder);
    }
    tests.run()
}
