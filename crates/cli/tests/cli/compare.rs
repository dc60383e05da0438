//! `dpop compare`, `dpop generate`, and the other commands under the other algorithms.

use crate::dpop::{Outcome, dpop, dpop_line};
use serde_json::Value;

const TRIANGLE: &str = include_str!("../../../../static/examples/triangle.lp");

/// The first seven cells of a table's line.
fn cells(line: &str) -> String {
    let cells = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
    cells.take(7).collect::<Vec<_>>().join("|")
}

#[test]
fn all_seven_stand_side_by_side() {
    let Outcome { code, out, errors } = dpop(&["compare", "-"], TRIANGLE);
    assert_eq!((code, errors.as_str()), (0, ""));

    assert_eq!(
        out.lines().skip(1).map(cells).collect::<Vec<_>>(),
        [
            "Algorithm|Optimum|Agents|Messages|Largest UTIL size|Total UTIL size|Induced width",
            "ASP-DPOP (rules)|45|3|8|12|16|2",
            "ASP-DPOP (facts)|45|3|8|12|16|2",
            "DPOP|45|3|8|4|6|2",
            "H-DPOP|45|3|8|8|12|2",
            "PH-DPOP|45|3|8|8|12|2",
            "ODPOP|45|3|12|3|8|2",
            "AFB|45|3|20|–|–|–",
        ]
    );
}

#[test]
fn a_limit_does_not_end_a_sweep() {
    let Outcome { code, out, .. } = dpop_line(
        "compare --sweep random --vary variables=25,3 --set domain=5 --seeds 2 --algorithms dpop,afb --csv",
        "",
    );
    let rows: Vec<Vec<&str>> = out.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((code, rows.len()), (0, 9));
    assert_eq!(
        rows[0][..10].join(" "),
        "instance variables agents domain p1 p2 seed algorithm status utility"
    );
    assert_eq!(rows[1][..10].join(" "), "random 25 5 5 0.6 0.6 1 dpop limit ");
    assert!(out.contains("The tables cannot fit in the memory limit of 4 GB."));
    assert_eq!(rows[7][..9].join(" "), "random 3 3 5 0.6 0.6 2 dpop optimal");
    assert_eq!(rows[7][9], rows[8][9]);
}

#[test]
fn a_bad_sweep_is_refused_before_anything_runs() {
    let cases = [
        ("--sweep power --vary domain=5,6", "the domain size must be odd"),
        ("--sweep power --vary p2=0.5", "`power` has no parameter `p2`"),
        ("--preset p2 --seeds 0", "1 to 1000 seeds"),
        ("--preset p2 --set domain=2.5", "domain must be a whole number"),
        ("--preset p2 --set domain=2,3", "--set takes one value"),
        ("--sweep random --vary size=3", "`size` is none of"),
        ("--preset p2 --set p2=0.5", "p2 is what varies"),
        ("--sweep random", "--vary"),
    ];
    for (flags, message) in cases {
        let Outcome { code, out, errors } = dpop_line(&format!("compare {flags}"), "");
        assert!(code == 2 && out.is_empty() && errors.contains(message), "{flags}: {errors}");
    }
}

#[test]
fn each_kind_is_generated_and_solved_alike_by_all() {
    for kind in ["random --variables 6", "power --domain 1", "colouring", "meetings"] {
        let Outcome { out: instance, .. } = dpop_line(&format!("generate {kind}"), "");
        let solve = |algorithm| {
            let Outcome { out, errors, .. } =
                dpop(&["solve", "-", "--json", "--algorithm", algorithm], &instance);
            serde_json::from_str::<Value>(&out).expect(&errors)["utility"].as_i64().unwrap()
        };
        let optima = ["asp-dpop", "dpop", "h-dpop", "ph-dpop", "odpop", "afb"].map(solve);
        assert_eq!(optima, [optima[0]; 6], "{kind}");
    }
}

#[test]
fn the_others_have_an_agent_for_each_variable_unless_told_otherwise() {
    let trace = |flags: &str| dpop_line(&format!("trace - --algorithm {flags}"), TRIANGLE).out;
    assert!(trace("odpop").contains("x3 sends a GOOD to x2: 40 for x1 = 1 and x2 = 1."));
    assert!(
        trace("odpop").contains("Its most promising combination, x1 = 1 and x2 = 0, may reach 60.")
    );
    assert!(trace("afb").contains("Its loss of 15 is the first bound"));
    assert!(trace("dpop --agents owners").contains("a3 sends its UTIL message to a2."));
    let Outcome { code, errors, .. } =
        dpop_line("programs - --algorithm afb --out unused", TRIANGLE);
    assert!(code == 2 && errors.contains("AFB generates no programs"));
}
