//! Builds and serves the page, with Trunk.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{Run, root, say};
use crate::tools::{self, WasmToolchain};

/// Offline, Trunk downloads no tools of its own, and takes ours from the `PATH`.
fn trunk(arguments: &str) -> Result<Command> {
    let toolchain = WasmToolchain::find_or_install()?;
    tools::site_builders()?;
    toolchain.command("cargo fetch --locked").run()?;
    Ok(toolchain.command(&format!("trunk {arguments} --offline")))
}

pub(crate) fn build() -> Result<()> {
    tools::node_packages()?;
    let mut trunk = trunk("build --release --cargo-profile web")?;
    say("Building the release site into dist/");
    trunk.run()?;
    note_size()
}

/// Tells the loading screen how large the module is.
fn note_size() -> Result<()> {
    let site = root().join("dist");
    let mut files = site.read_dir()?.flatten();
    let module = files.find(|file| file.path().extension().is_some_and(|kind| kind == "wasm"));
    let bytes = module.context("the site has no module")?.metadata()?.len();
    let page = site.join("index.html");
    let html = fs::read_to_string(&page)?;
    Ok(fs::write(page, html.replace(r#"data-bytes="""#, &format!(r#"data-bytes="{bytes}""#)))?)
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
