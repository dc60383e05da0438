//! The sentence on why ASP-DPOP or DPOP wins.

use std::rc::Rc;

use dpop_model::{Agents, Algorithm, Comparison, Contender, Options};
use dpop_solver::{Conditions, Limits, solve};
use dpop_tutor::{Measurement, explain_winner};

fn sentence(text: &str, agents: Option<Agents>, memory: u64) -> Option<String> {
    let instance = dpop_formats::read_text("test.lp", text).unwrap().instance;
    let contenders = vec![Contender::of(Algorithm::AspDpop), Contender::of(Algorithm::Dpop)];
    let comparison = Comparison { contenders, agents, ..Comparison::default() };
    let limits = Limits { memory, seconds: None };
    let mut runs = Vec::new();
    for trial in comparison.trials().unwrap() {
        let options = comparison.options(trial.contender, &Options::default());
        let run = solve(&instance, &options, Conditions::new(limits, Rc::new(|| 0.0))).unwrap();
        runs.push(Measurement::new(trial, &run));
    }
    explain_winner(&runs)
}

#[test]
fn it_names_the_true_cause_whoever_wins() {
    let triangle = include_str!("../../../../static/examples/triangle.lp");
    let clocks = include_str!("../../../../static/examples/clocks.lp");
    let colouring = include_str!("../../../../static/examples/infeasible.lp");
    let power = include_str!("../../../../static/examples/power-13.lp");
    let wide = clocks.replace("1..6", "1..200");
    let cases = [
        (
            triangle,
            "DPOP beats ASP-DPOP here, with 6 cells against 6 rows (16 values): no message loses a row to pruning, and a row also counts its separator's values.",
        ),
        (
            clocks,
            "ASP-DPOP beats DPOP here, with 18 rows (54 values) against 258 cells: hard constraints prune 240 of the messages' 258 rows.",
        ),
        (
            colouring,
            "ASP-DPOP and DPOP tie here, with 2 rows (6 values) against 6 cells: hard constraints prune 4 of the messages' 6 rows, but a row also counts its separator's values.",
        ),
        (
            power,
            "ASP-DPOP beats DPOP here, with 36 rows (72 values) against 1,083 cells: ASP-DPOP's tree of 13 agents has smaller tables than DPOP's of 50, and no message loses a row to pruning.",
        ),
        (
            &wide,
            "ASP-DPOP beats DPOP here, whose run ended “out of memory”: it sends 600 rows, and hard constraints prune 8,039,600 of the messages' 8,040,200 rows.",
        ),
        (
            "variable(x). value(x,1).",
            "ASP-DPOP and DPOP tie here, as neither sends a row or a cell.",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(sentence(text, None, 16 << 20).unwrap(), expected);
    }
    assert_eq!(sentence(clocks, Some(Agents::Owners), 16 << 20), sentence(clocks, None, 16 << 20));
    assert_eq!(sentence(clocks, None, 1), None);
}
