//! Runs the binary from the root of the repository.

use std::io::Write;
use std::process::{Command, Stdio};

/// What a finished command has left.
#[derive(Debug, PartialEq)]
pub(crate) struct Outcome {
    pub code: i32,
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub errors: String,
}

impl Outcome {
    /// The outcome of a command that prints `out`, and no warning.
    pub(crate) fn success(out: &str) -> Self {
        Self { code: 0, out: out.to_owned(), errors: String::new() }
    }
}

/// Runs `dpop` with the words of `line` as its arguments.
pub(crate) fn dpop_line(line: &str, input: &str) -> Outcome {
    dpop(&line.split_whitespace().collect::<Vec<_>>(), input)
}

/// `input` is its standard input.
pub(crate) fn dpop(arguments: &[&str], input: &str) -> Outcome {
    run(Command::new(env!("CARGO_BIN_EXE_dpop")), arguments, input)
}

pub(crate) fn run(mut command: Command, arguments: &[&str], input: &str) -> Outcome {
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
    Outcome {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}
