//! Runs the binary from the root of the repository.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code, standard output and standard error.
pub(crate) fn dpop(arguments: &[&str], input: &str) -> (i32, String, String) {
    run(Command::new(env!("CARGO_BIN_EXE_dpop")), arguments, input)
}

pub(crate) fn run(mut command: Command, arguments: &[&str], input: &str) -> (i32, String, String) {
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments may be gone before it is given its input.
    let written = child.stdin.take().unwrap().write_all(input.as_bytes());
    assert!(written.err().is_none_or(|error| error.kind() == std::io::ErrorKind::BrokenPipe));
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}
