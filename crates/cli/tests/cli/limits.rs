//! Each limit is refused by name, in a process that has little memory to do otherwise.
#![cfg(target_os = "linux")]

use std::process::Command;

use base64::Engine;

use crate::dpop::Outcome;

fn refuses(input: &str, limit: &str) {
    let mut capped = Command::new("sh");
    capped.args(["-c", "ulimit -v 400000 && exec \"$0\" \"$@\"", env!("CARGO_BIN_EXE_dpop")]);
    let Outcome { code, errors, .. } = crate::dpop::run(capped, &["solve", "-"], input);
    assert!(code == 2 && errors.contains(limit), "{limit}: {code} {:.400}", errors);
}

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn sizes() {
    refuses(&" ".repeat((64 << 20) + 1), "limit of 64 MB");
    assert!(crate::dpop::dpop(&["solve", "/dev/zero"], "").errors.contains("limit of 64 MB"));
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 500 << 20], 1);
    refuses(
        &format!("#v1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb)),
        "at most 16 MB",
    );
}

#[test]
fn expansions() {
    let aliases = repeated(12, |at| {
        format!("k{}: &k{} [{}]\n", at + 1, at + 1, format!("*k{at},").repeat(10))
    });
    refuses(
        &format!("objective: min\nk0: &k0 text\n{aliases}"),
        "aliases expand this file past the limit of 64 MB",
    );
    let chain = repeated(300, |at| format!("k{}: &k{} {{<<: *k{at}}}\n", at + 1, at + 1));
    refuses(&format!("objective: min\nk0: &k0 {{}}\n{chain}"), "at most 200 deep");
    let entities =
        repeated(12, |at| format!("<!ENTITY e{} \"{}\">", at + 1, format!("&e{at};").repeat(10)));
    refuses(
        &format!("<!DOCTYPE instance [<!ENTITY e0 \"text\">{entities}]><instance>&e12;</instance>"),
        "entities could expand past the limit of 64 MB",
    );
}

#[test]
fn nesting() {
    let deep = 1_000_000;
    refuses(&format!("p({}).", "(".repeat(deep)), "200");
    refuses(&format!("<instance>{}", "<a>".repeat(deep)), "at most 200 deep");
    refuses(&format!("objective: {}", "[".repeat(deep)), "at most 200 deep");
    refuses(&format!("objective:\n{}x", "- ".repeat(deep)), "at most 200 deep");
    let start = "objective: min\ndomains: {d: {values: [0]}}\nvariables:\n  x:\n    domain: d\n    cost_function: 1 + ";
    for opening in ["(", "-", "abs(", "2 ** "] {
        refuses(&format!("{start}{}x", opening.repeat(deep / 10)), "at most 200 deep");
    }
}

#[test]
fn variables_and_values() {
    refuses("variable(1..100001). value(X,0) :- variable(X).", "at most 100000 variables");
    refuses("variable(x(1..9999999999)).", "100000");
    refuses("variable(x). value(x,f(1..9999,1..9999)).", "1000000 values");
    refuses("variable(x). value(x,1..9999999999).", "at most 1000000 values");
    for format in [xcsp, pydcop] {
        refuses(&format("0..1", 100_001), "at most 100000 variables");
        refuses(&format("1..9999999999", 1), "at most 1000000 values");
    }
}

/// A file with `count` variables over these `values`.
fn xcsp(values: &str, count: usize) -> String {
    let variables = repeated(count, |index| format!("<variable name=\"v{index}\" domain=\"d\"/>"));
    format!(
        "<instance><domains><domain name=\"d\">{values}</domain></domains><variables>{variables}</variables></instance>"
    )
}

/// A file with `count` variables over these `values`.
fn pydcop(values: &str, count: usize) -> String {
    let variables = repeated(count, |index| format!("  v{index}: {{domain: d}}\n"));
    format!("objective: min\ndomains: {{d: {{values: {values}}}}}\nvariables:\n{variables}")
}
