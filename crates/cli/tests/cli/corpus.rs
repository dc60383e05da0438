//! Other people's files, and the answers that `expected.tsv` has for them.

use crate::dpop::{Outcome, dpop};
use serde_json::Value;

/// Checks the rows of the files in `folder`, and returns how many there were.
fn check(folder: &str) -> usize {
    check_under("asp-dpop-programs", folder);
    check_under("asp-dpop", folder)
}

fn check_under(algorithm: &str, folder: &str) -> usize {
    let sends_tables = algorithm == "asp-dpop";
    let corpus = std::env::var("DPOP_CORPUS").expect("DPOP_CORPUS names the corpus folder");
    let table = std::fs::read_to_string(format!("{corpus}/expected.tsv")).unwrap();
    let lines: Vec<&str> = table.lines().filter(|line| line.starts_with(folder)).collect();
    for line in &lines {
        let [file, expected, rows, wide, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        // A wide file may end at the limit, and gets there sooner with a low one.
        let path = format!("{corpus}/{file}");
        let memory = if wide == "wide" || !sends_tables { "100M" } else { "4G" };
        let Outcome { code, out, errors } = dpop(
            &["solve", &path, "--json", "--memory-limit", memory, "--algorithm", algorithm],
            "",
        );
        if expected == "refuse" {
            assert!(
                code == 2 && errors.starts_with("error: ") && errors.contains(&format!("{file}:")),
                "{file}: {errors}"
            );
            continue;
        }
        let result: Value =
            serde_json::from_str(&out).unwrap_or_else(|_| panic!("{file}: {errors}"));
        match result["status"].as_str().unwrap() {
            "limit" => assert!(
                sends_tables
                    && wide == "wide"
                    && code == 3
                    && errors.contains("memory limit of 100 MB"),
                "{file}"
            ),
            "infeasible" => assert_eq!(expected, "infeasible", "{file}"),
            _ => {
                // The expected numbers have at most eight decimal places.
                let gap = result["utility"].as_f64().unwrap() - expected.parse::<f64>().unwrap();
                assert!(gap.abs() <= 0.5e-8, "{file}: {}", result["utility"]);
                let sent = result["metrics"]["util_rows"].to_string();
                assert!(!sends_tables || rows == "-" || rows == sent, "{file}: {sent} rows");
            }
        }
    }
    lines.len()
}

#[test]
#[ignore = "needs DPOP_CORPUS"]
fn corpus_of_the_paper() {
    assert!(check("paper/") >= 120);
}

#[test]
#[ignore = "needs DPOP_CORPUS"]
fn corpus_of_xcsp_and_pydcop() {
    assert!(check("xcsp/") >= 22 && check("pydcop/") >= 21);
}

/// AFB and H-DPOP get all the time they need on the paper's files. All else gets little.
#[test]
#[ignore = "needs DPOP_CORPUS"]
fn corpus_under_the_other_algorithms() {
    let corpus = std::env::var("DPOP_CORPUS").expect("DPOP_CORPUS names the corpus folder");
    let table = std::fs::read_to_string(format!("{corpus}/expected.tsv")).unwrap();
    let mut finished = std::collections::BTreeMap::<String, usize>::new();
    for line in table.lines().skip(1).filter(|line| !line.contains("\trefuse\t")) {
        let [file, expected, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let is_of_paper = file.starts_with("paper/");
        for (algorithms, must_finish) in
            [("h-dpop,afb", is_of_paper), ("dpop,ph-dpop,odpop,syncbb", false)]
        {
            let path = format!("{corpus}/{file}");
            let seconds = if must_finish { "300" } else { "0.4" };
            let arguments = [
                "compare",
                &path,
                "--csv",
                "--algorithms",
                algorithms,
                "--time-limit",
                seconds,
                "--memory-limit",
                "200M",
            ];
            let Outcome { code, out, errors } = dpop(&arguments, "");
            assert_eq!(
                (code, out.lines().count()),
                (0, 1 + algorithms.split(',').count()),
                "{file}: {errors}"
            );
            for row in out.lines().skip(1) {
                let [_, algorithm, status, utility, ..] = row.split(',').collect::<Vec<_>>()[..]
                else {
                    panic!("{row}")
                };
                match status {
                    "limit" => assert!(!must_finish, "{row}"),
                    "infeasible" => assert_eq!(expected, status, "{row}"),
                    _ => assert!(
                        (utility.parse::<f64>().unwrap() - expected.parse::<f64>().unwrap()).abs()
                            <= 0.5e-8,
                        "{row}"
                    ),
                }
                *finished.entry(algorithm.to_owned()).or_default() +=
                    usize::from(status != "limit");
            }
        }
    }
    assert!(finished.len() == 6 && finished.values().all(|&files| files >= 30), "{finished:?}");
}
