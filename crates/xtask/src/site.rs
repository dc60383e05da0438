//! Builds and serves the page, with Trunk.

use std::process::Command;

use anyhow::Result;

use crate::shell::{Run, say};
use crate::tools::{self, WasmToolchain};

/// Offline, Trunk downloads no tools of its own, and takes ours from the `PATH`.
fn trunk(arguments: &str) -> Result<Command> {
    let toolchain = WasmToolchain::find_or_install()?;
    tools::site_builders()?;
    toolchain.command("cargo fetch --locked").run()?;
    let mut trunk = toolchain.command(&format!("trunk {arguments} --offline --cargo-profile web"));
    // Trunk reads this variable as a flag, and rejects the usual value 1.
    trunk.env_remove("NO_COLOR");
    Ok(trunk)
}

pub(crate) fn build() -> Result<()> {
    tools::node_packages()?;
    let mut trunk = trunk("build --release")?;
    say("Building the release site into dist/");
    trunk.run()
}

/// The same code as the release, without the pass of wasm-opt, so that it needs no Node.js.
/// Trunk's script for reloading is inline, which the content security policy forbids.
pub(crate) fn serve(port: u16) -> Result<()> {
    let mut trunk = trunk(&format!(
        "serve --address 127.0.0.1 --port {port} --dist target/serve --public-url / --no-autoreload"
    ))?;
    say(&format!("Building the page; it will be at http://127.0.0.1:{port}/"));
    trunk.run()
}
