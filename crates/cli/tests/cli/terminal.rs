//! What a person at a terminal sees: progress, Ctrl-C, and no control character of a file's.

use crate::dpop::{Outcome, dpop, dpop_line};

/// Runs `dpop` with a terminal for its errors, and presses Ctrl-C once `cue` has appeared there.
const PRESS_CTRL_C: &str = "
import os, pty, signal, subprocess, sys
cue, command = sys.argv[1].encode(), sys.argv[2:]
ours, theirs = pty.openpty()
signal.alarm(120)
child, seen = subprocess.Popen(command, stderr=theirs), b''
os.close(theirs)
while cue not in seen: seen += os.read(ours, 4096)
child.send_signal(signal.SIGINT)
try:
    while part := os.read(ours, 4096): seen += part
except OSError: pass
sys.stderr.buffer.write(seen)
sys.exit(child.wait())";

fn interrupt(cue: &str, line: &str, input: &str) -> (String, String) {
    let start = ["-c", PRESS_CTRL_C, cue, env!("CARGO_BIN_EXE_dpop")];
    let arguments: Vec<_> =
        start.into_iter().chain(line.split(' ')).chain(["--time-limit", "100"]).collect();
    let Outcome { code, out, errors: terminal } =
        crate::dpop::run(std::process::Command::new("python3"), &arguments, input);
    assert_eq!(code, 130, "{terminal}");
    (out, terminal)
}

#[test]
#[cfg(unix)]
#[ignore = "needs python3"]
fn a_long_run_shows_who_is_at_work_and_ctrl_c_keeps_what_was_found() {
    let line = "generate random --variables 40 --agents 40 --domain 8 --p1 0.5 --p2 0";
    let dense = dpop_line(line, "").out;
    let (out, terminal) = interrupt("is at work", "solve - --algorithm syncbb --json", &dense);
    let result: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!((&result["status"], &result["utility"]), (&"limit".into(), &().into()));
    assert_eq!(result["best_found"]["assignment"].as_object().unwrap().len(), 40);
    assert!(terminal.contains("The search was interrupted"), "{terminal}");

    let (out, _) = interrupt("run 1 of 2", "compare - --algorithms afb,dpop --csv", &dense);
    assert_eq!(out.lines().count(), 2);
}

#[test]
#[cfg(unix)]
#[ignore = "needs python3"]
fn a_long_evaluation_shows_its_rule() {
    let program = "n(1..9999).\nslow :- n(A), n(B), n(C), A * B * C < 0.";
    let (_, terminal) = interrupt("grounding slow :- n(A)", "asp -", program);
    assert!(terminal.contains("interrupted") && terminal.contains("input:2:1"), "{terminal}");
}

#[test]
fn no_control_character_of_a_file_is_printed() {
    let text = r#"objective: max
domains: {d: {values: ["\e[31mred\x9b\x7f\nstatus: forged"]}}
variables: {"\ax": {domain: d}}"#;
    for line in ["solve -", "solve - --json", "trace -", "compare -", "solve - --root \x1b"] {
        let Outcome { out, errors, .. } = dpop_line(line, text);
        assert!(
            !(out.clone() + &errors).contains(|letter: char| letter.is_control() && letter != '\n'),
            "{line}"
        );
        assert!(!out.contains("\nstatus: forged"), "{line}");
    }
    let json: serde_json::Value =
        serde_json::from_str(&dpop(&["solve", "-", "--json"], text).out).unwrap();
    assert_eq!(json["assignment"]["\x07x"], "\x1b[31mred\u{9b}\x7f\nstatus: forged");
    let converted = dpop(&["convert", "-", "--to", "lp"], text).out;
    assert!(dpop(&["solve", "-"], &converted).out.contains(r"\u0007x = \u001b[31mred"));
    assert_eq!(dpop(&["asp", "-"], "p(\"\x1b\").").out, "Answer: 1\np(\"\\u001b\")\nSATISFIABLE\n");
}
