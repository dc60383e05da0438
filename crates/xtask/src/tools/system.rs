//! Programs that come from the system's package manager.

use anyhow::{Result, bail, ensure};

use crate::shell::{Run, command, say};

fn is_installed(program: &str) -> bool {
    command(&format!("{program} --version")).read().is_some()
}

/// Makes sure that `program` runs, by installing the Debian `package` if need be.
pub(crate) fn require(program: &str, package: &str) -> Result<()> {
    if is_installed(program) { Ok(()) } else { install(program, package) }
}

/// pdfLaTeX, with TikZ.
pub(crate) fn latex() -> Result<()> {
    require("pdflatex", "texlive-latex-base")?;
    match command("kpsewhich tikz.sty").read() {
        Some(_) => Ok(()),
        None => install("tikz.sty", "texlive-pictures"),
    }
}

fn install(program: &str, package: &str) -> Result<()> {
    ensure!(
        is_installed("apt-get"),
        "`{program}` is needed: install {package} with your package manager"
    );
    let install = format!("apt-get install -y -qq --no-install-recommends {package}");
    if command("id -u").read().as_deref() != Some("0") {
        bail!(
            "`{program}` is needed, and installing it takes root. Run this, then try again:\n    \
             sudo apt-get update && sudo {install}"
        );
    }
    say(&format!("Installing {package} with apt"));
    command("apt-get update -qq").run()?;
    command(&install).env("DEBIAN_FRONTEND", "noninteractive").run()
}

/// The name or path of a Chromium as people use it. `CHROMIUM` can name one that is not on the `PATH`.
pub(crate) fn chromium() -> Result<String> {
    any_chromium("chromium")
}

/// The name or path of a Chromium for tests. The build without toolbar and tabs opens a page in half the time.
pub(crate) fn headless_chromium() -> Result<String> {
    any_chromium("chromium-headless-shell")
}

/// Installs the `preferred` one only if there is no other.
fn any_chromium(preferred: &str) -> Result<String> {
    let on_path = || {
        [preferred, "chromium", "chromium-browser", "google-chrome"]
            .into_iter()
            .find(|name| is_installed(name))
    };
    match std::env::var("CHROMIUM").ok().or_else(|| on_path().map(str::to_owned)) {
        Some(browser) => Ok(browser),
        None => require(preferred, preferred).map(|()| preferred.to_owned()),
    }
}
