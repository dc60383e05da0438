//! Each example's trace, JSON and CSV under each algorithm. Programs and links depend on these, so
//! a snapshot may change only to correct a wrong result. `INSTA_UPDATE=always` writes new ones.

use crate::dpop::{Outcome, dpop};
use dpop_model::Algorithm;
use strum::VariantNames;

/// A longer trace is kept as its two ends and a hash of the whole.
const MAX_LINES: usize = 400;
/// Branch and bound would run for years on the power network.
const SEARCH_SECONDS: &str = "3";

/// Steps of work are left out too, since any change to the evaluator changes them.
const TIMES: [(&str, &str); 4] = [
    (r#"_ms":[\d.e-]+"#, r#"_ms":TIME"#),
    (r"(?m),[\d.]+,[\d.]+,((?:,\d*)*)\r?$", ",TIME,TIME,$1"),
    (r#"_work":\d+"#, r#"_work":STEPS"#),
    (r"(?m)(,asp-dpop-programs,.*),\d+,\d+$", "$1,STEPS,STEPS"),
];

/// FNV-1a, which is the same in every release of Rust.
fn hash(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

fn shortened(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    if lines.len() <= MAX_LINES {
        return text.to_owned();
    }
    let gap = format!("[{} lines in all, with the hash {:016x}]", lines.len(), hash(text));
    [&lines[..MAX_LINES - 50], &[&gap], &lines[lines.len() - 50..]].concat().join("\n") + "\n"
}

fn outputs(example: &str, algorithm: &str) -> String {
    let file = format!("static/examples/{example}.lp");
    let searches_on = example == "power-13" && ["afb", "syncbb"].contains(&algorithm);
    let limit = if searches_on { SEARCH_SECONDS } else { "600" };
    let Outcome { code, out: trace, errors } =
        dpop(&["trace", &file, "--algorithm", algorithm, "--time-limit", limit], "");
    if code == 3 && searches_on {
        // Only the steps before the gap do not depend on the machine's speed.
        let (start, _) = trace.split_once("The trace leaves out").unwrap();
        return format!("== trace, until the time limit\n{}", shortened(start));
    }
    let Outcome { out: json, .. } = dpop(&["solve", &file, "--algorithm", algorithm, "--json"], "");
    let Outcome { out: csv, .. } =
        dpop(&["compare", &file, "--algorithms", algorithm, "--time-limit", limit, "--csv"], "");
    format!("== trace, exit code {code}\n{}{errors}== JSON\n{json}== CSV\n{csv}", shortened(&trace))
}

fn check(example: &str) {
    let mut settings = insta::Settings::clone_current();
    for (pattern, replacement) in TIMES {
        settings.add_filter(pattern, replacement);
    }
    settings.set_prepend_module_to_snapshot(false);
    settings.set_snapshot_path("../snapshots");
    settings.set_omit_expression(true);
    for algorithm in Algorithm::VARIANTS {
        settings.bind(|| {
            insta::assert_snapshot!(format!("{algorithm}.{example}"), outputs(example, algorithm));
        });
    }
}

macro_rules! examples {
    ($($name:ident),*) => {
        $(#[test] fn $name() { check(&stringify!($name).replace('_', "-")); })*

        #[test]
        fn every_example_has_snapshots() {
            let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples");
            assert_eq!(std::fs::read_dir(folder).unwrap().count(), [$(stringify!($name)),*].len());
        }
    };
}

examples!(
    triangle,
    tree,
    back_edges,
    colouring,
    meetings,
    budget,
    power_line,
    clocks,
    infeasible,
    power_13,
    adopt,
    chain,
    local_optima,
    routers,
    queens,
    antennas,
    sensors
);
