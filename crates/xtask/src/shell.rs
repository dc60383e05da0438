//! Runs other programs from the root of the workspace.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

pub(crate) fn root() -> PathBuf {
    let manifest =
        env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).expect("xtask lies in crates/").to_owned()
}

/// Where downloaded tools are kept, outside the checkout so that every clone shares them.
pub(crate) fn cache() -> PathBuf {
    let home = || env::home_dir().unwrap_or_else(root).join(".cache");
    env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from).join("dpop-explorer")
}

/// Cargo's build folder.
pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

pub(crate) fn say(message: &str) {
    eprintln!("==> {message}");
}

/// A command that finds our own tools first. `line` is split at its spaces.
pub(crate) fn command(line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or(line));
    let is_trunk = line.starts_with("trunk ");
    let mut ours = vec![cache().join("tools/bin"), root().join("node_modules/.bin")];
    if is_trunk && let Ok(this_program) = env::current_exe() {
        // `Trunk.toml` has a hook that runs this very program.
        ours.extend(this_program.parent().map(Path::to_owned));
    }
    let path = env::var_os("PATH").unwrap_or_default();
    let path =
        env::join_paths(ours.into_iter().chain(env::split_paths(&path))).unwrap_or(path.clone());
    command.args(words).current_dir(root()).env("PATH", path);
    if is_trunk {
        // Trunk reads this variable as a flag, and rejects the usual value 1.
        command.env_remove("NO_COLOR");
    }
    // Cargo sets these for xtask itself. Build scripts watch them, so they would cause rebuilds.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") || text == "CARGO"
        {
            command.env_remove(name);
        }
    }
    command
}

pub(crate) trait Run {
    /// Runs it with its output showing, and fails if it does.
    fn run(&mut self) -> Result<()>;
    /// Its standard output, or `None` if it is missing or fails.
    fn read(&mut self) -> Option<String>;
    /// Whether it succeeds before the time is up.
    fn succeeds_within(&mut self, seconds: u64) -> bool;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let words = [self.get_program()].into_iter().chain(self.get_args());
        let line = words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ");
        let status = self.status().with_context(|| format!("cannot start `{line}`"))?;
        ensure!(status.success(), "`{line}` failed");
        Ok(())
    }

    fn read(&mut self) -> Option<String> {
        let output =
            self.stdin(Stdio::null()).output().ok().filter(|output| output.status.success())?;
        Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    fn succeeds_within(&mut self, seconds: u64) -> bool {
        let Ok(mut child) = self.stdin(Stdio::null()).spawn() else { return false };
        let deadline = Instant::now() + Duration::from_secs(seconds);
        while Instant::now() < deadline {
            match child.try_wait() {
                Ok(Some(status)) => return status.success(),
                _ => std::thread::sleep(Duration::from_millis(100)),
            }
        }
        // It may have ended this very moment, in which case there is nothing to kill.
        let _ = child.kill().and_then(|()| child.wait());
        false
    }
}
