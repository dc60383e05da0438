//! Choosing the tree: `--order`, and `--root` under another algorithm.

use crate::dpop::{Outcome, dpop_line};

const TREE: &str = include_str!("../../../../static/examples/back-edges.lp");

/// The agents in the order in which the token reaches them.
fn visits(flags: &str, input: &str) -> String {
    let Outcome { code, out: trace, errors } = dpop_line(&format!("trace - {flags}"), input);
    assert_eq!((code, errors.as_str()), (0, ""));
    trace.lines().filter_map(visited).collect::<Vec<_>>().join(" ")
}

/// The agent that gets the token in this line of a trace.
fn visited(line: &str) -> Option<&str> {
    let (_, sentence) = line.split_once(". ")?;
    match sentence.split_once(" passes the token to ") {
        Some((_, child)) => Some(child.trim_end_matches('.')),
        None => sentence.strip_suffix(" becomes the root."),
    }
}

#[test]
fn the_order_comes_before_the_heuristic_and_after_the_root() {
    let cases = [
        ("--heuristic max-degree", "hub a2 a3 a4 a1"),
        ("--order hub,a4", "hub a4 a3 a2 a1"),
        ("--order a1,a2,hub", "a1 a2 hub a3 a4"),
        ("--order a1,a4,a1 --root a3", "a3 a4 hub a1 a2"),
        ("--order a1,a2,hub --algorithm syncbb", "x1 x2 h x3 x4"),
        ("--order x1,x2,h", "a1 a2 hub a3 a4"),
    ];
    for (flags, expected) in cases {
        assert_eq!(visits(flags, TREE), expected, "{flags}");
    }
    let cells = "variable(c(1,1..2)). value(X,0) :- variable(X). constraint(f). scope(f,c(1,1..2)). f(0,0,0).";
    assert_eq!(visits("--order c(1,2),c(1,1)", cells), "c(1,2) c(1,1)");
    assert!(
        dpop_line("trace - --order hub,a4", TREE)
            .out
            .contains("Of its unvisited neighbours, a4 was picked by hand.")
    );
    let Outcome { code, errors, .. } = dpop_line("solve - --order hub,a9", TREE);
    assert!(
        code == 2
            && errors.contains("`a9` in the order is not an agent")
            && errors.contains("a4, hub")
    );
}

#[test]
fn a_links_root_and_order_survive_another_algorithm() {
    let rooted = dpop_line("link - --root a4", TREE).out;
    assert_eq!(visits("--algorithm dpop", &rooted), "x4 h x2 x3 x1");
    let ordered = include_str!("../../../../tests/frozen/v1-order.link");
    assert_eq!(visits("--algorithm asp-dpop", ordered), "a1 a2 hub a3 a4");
    assert_eq!(visits("--algorithm afb", ordered), "x1 x2 h x3 x4");
}
