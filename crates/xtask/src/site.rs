//! Builds and serves the page, with Trunk.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::built::{Built, replace};
use crate::shell::{Run, root, say, target};
use crate::tools::{self, WasmToolchain};
use crate::{fonts, offline};

/// Offline, Trunk downloads no tools of its own, and takes ours from the `PATH`.
fn trunk(arguments: &str) -> Result<Command> {
    let toolchain = WasmToolchain::find_or_install()?;
    tools::site_builders()?;
    toolchain.command("cargo fetch --locked").run()?;
    Ok(toolchain.command(&format!("trunk {arguments} --offline")))
}

pub(crate) fn build() -> Result<Built> {
    tools::node_packages()?;
    let mut trunk = trunk("build --release --cargo-profile web")?;
    say("Building the release site into dist/");
    trunk.run()?;
    finish(root().join("dist"))
}

/// The whole site, compiled as `serve` compiles it. The two share their work.
pub(crate) fn build_quickly() -> Result<Built> {
    let folder = target().join("quick-site");
    let mut trunk = trunk("build --cargo-profile serve")?;
    say("Building the page");
    trunk.arg("--dist").arg(&folder).run()?;
    finish(folder)
}

/// Adds what Trunk does not write.
fn finish(folder: PathBuf) -> Result<Built> {
    let site = Built::in_folder(folder)?;
    note_size(&site)?;
    fonts::inline(&site)?;
    offline::add(&site)?;
    Ok(site)
}

/// Tells the loading screen how large the module is.
fn note_size(site: &Built) -> Result<()> {
    let bytes = site.path(&site.module).metadata()?.len();
    let page = replace(&site.page()?, r#"data-bytes="""#, &format!(r#"data-bytes="{bytes}""#))?;
    Ok(fs::write(site.path("index.html"), page)?)
}

/// It leaves out link-time optimization and wasm-opt, so it is quick and needs no Node.js.
/// Trunk's script for reloading is inline, which the content security policy forbids.
pub(crate) fn serve(port: u16) -> Result<()> {
    let mut trunk = trunk(&format!(
        "serve --cargo-profile serve --address 127.0.0.1 --port {port} --dist target/serve --public-url / --no-autoreload"
    ))?;
    say(&format!("Building the page; it will be at http://127.0.0.1:{port}/"));
    trunk.run()
}
