//! Other people's files, and the answers that `expected.tsv` has for them.

mod dpop;

use dpop::dpop;
use serde_json::Value;

/// Checks the rows of the files in `folder`, and returns how many there were.
fn check(folder: &str) -> usize {
    let corpus = std::env::var("DPOP_CORPUS").expect("DPOP_CORPUS names the corpus folder");
    let table = std::fs::read_to_string(format!("{corpus}/expected.tsv")).unwrap();
    let lines: Vec<&str> = table.lines().filter(|line| line.starts_with(folder)).collect();
    for line in &lines {
        let [file, expected, rows, wide, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        // A wide file may end at the limit, and gets there sooner with a low one.
        let (path, memory) =
            (format!("{corpus}/{file}"), if wide == "wide" { "100M" } else { "4G" });
        let (code, out, errors) = dpop(&["solve", &path, "--json", "--memory-limit", memory], "");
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
                wide == "wide" && code == 3 && errors.contains("memory limit of 100 MB"),
                "{file}"
            ),
            "infeasible" => assert_eq!(expected, "infeasible", "{file}"),
            _ => {
                // The expected numbers have at most eight decimal places.
                let gap = result["utility"].as_f64().unwrap() - expected.parse::<f64>().unwrap();
                assert!(gap.abs() <= 0.5e-8, "{file}: {}", result["utility"]);
                let sent = result["metrics"]["util_rows"].to_string();
                assert!(rows == "-" || rows == sent, "{file}: {sent} rows");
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
