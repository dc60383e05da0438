//! ADOPT: its bounds at every report, and the problems on which its published version fails.

use dpop_model::{AgentId, Algorithm};
use dpop_solver::{Run, Snapshot};
use proptest::prelude::*;

use super::examples::{chain, costs, in_order, modi, yeoh};
use super::problem::{Problem, problems, problems_of};
use super::support::{acts, agrees, positions, run, schedules, solution, text, values_in};
use super::{config, options, subtree};

fn bounds(text: &str, between: &str) -> (i64, i64) {
    let (lower, upper) = text.split_once(between).unwrap();
    (lower.parse().unwrap(), if upper == "∞" { i64::MAX } else { upper.parse().unwrap() })
}

/// Each allowed way to assign an agent's subtree, with its loss there.
fn losses(problem: &Problem, run: &Run, end: &Snapshot, agent: AgentId) -> Vec<(Vec<usize>, i64)> {
    let below = subtree(end, agent);
    let all = problem.assignments();
    let sign = if problem.maximize { 1 } else { -1 };
    let is_below = |variable: &usize| below.contains(&run.instance.variables[*variable].owner);
    let counted: Vec<_> =
        problem.constraints.iter().filter(|c| c.scope.iter().any(is_below)).collect();
    let ideal: i64 = counted
        .iter()
        .map(|c| all.iter().filter_map(|one| Some(sign * c.utility(one)?)).fold(0, i64::max))
        .sum();
    let loss = |assignment: Vec<usize>| {
        let total: i64 = counted.iter().map(|c| c.utility(&assignment)).sum::<Option<i64>>()?;
        Some((assignment, ideal - sign * total))
    };
    all.into_iter().filter_map(loss).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, ..config() })]

    #[test]
    fn dense_problems_end_at_the_optimum(
        problem in problems_of(4..7, 2..4, 5..10, 0.85),
        options in options(),
    ) {
        for options in schedules(&options, 3) {
            let found = solution(&run(&problem, &options, Algorithm::Adopt, &[]));
            let optimum = problem.optimum();
            prop_assert_eq!(
                found.map(|(total, values)| (total, problem.total(&values))),
                optimum.map(|total| (total, optimum))
            );
        }
    }

    #[test]
    fn reported_bounds_enclose_the_truth(problem in problems(), options in options()) {
        let run = run(&problem, &options, Algorithm::Adopt, &[]);
        let end = Snapshot::of(run.steps(), run.instance.agents.len());
        let losses: Vec<_> =
            run.instance.agent_ids().map(|agent| losses(&problem, &run, &end, agent)).collect();
        for report in acts(&run, "cost") {
            let (lower, upper) = bounds(&report.payload(&run), "–");
            let context = positions(&run, &values_in(&report.words.detail));
            let fitting = losses[report.agent.0]
                .iter()
                .filter(|(assignment, _)| agrees(assignment, &context));
            if let Some(least) = fitting.map(|one| one.1).min() {
                prop_assert!(
                    (lower..=upper).contains(&least),
                    "{least} is outside {lower} to {upper}"
                );
            }
            prop_assert!(lower == upper || !end.agents[report.agent.0].children.is_empty());
        }
        let mut known = vec![(0, i64::MAX); end.agents.len()];
        for act in
            acts(&run, "decide").iter().filter(|act| end.agents[act.agent.0].parent.is_none())
        {
            let new =
                bounds(&text(&run, act.words.standing.as_ref().unwrap())["LB ".len()..], ", UB ");
            let old = std::mem::replace(&mut known[act.agent.0], new);
            prop_assert!(old.0 <= new.0 && new.1 <= old.1);
        }
    }
}

#[test]
fn the_worked_examples_have_their_first_reports_and_optima() {
    for (problem, expected) in [(modi(), ["1–∞", "2–2", "1–1"]), (yeoh(), ["5–∞", "10–10", "3–3"])]
    {
        let run = run(&problem, &in_order(), Algorithm::Adopt, &[]);
        let reports = acts(&run, "cost");
        assert_eq!(
            [1, 2, 3].map(|agent| reports
                .iter()
                .find(|act| act.agent.0 == agent)
                .unwrap()
                .payload(&run)),
            expected
        );
    }
    for (problem, total, values) in
        [(modi(), 0, vec![1; 4]), (yeoh(), 12, vec![1; 4]), (chain(), -1, vec![0, 1, 0])]
    {
        for options in schedules(&in_order(), 20) {
            assert_eq!(
                solution(&run(&problem, &options, Algorithm::Adopt, &[])),
                Some((total, values.clone()))
            );
        }
    }
}

/// One for each of the three flaws that Noshiro and Hasebe found.
#[test]
fn the_counterexamples_end_at_the_optimum() {
    let free: &[i64] = &[0; 4];
    let empty_context =
        costs(&[2, 1, 2], &[(&[0, 1], free), (&[1, 2], free), (&[0, 2], &[100, 100, 100, 0])]);
    let stale_records = costs(
        &[2, 1, 2, 2, 1],
        &[
            (&[0, 1], free),
            (&[1, 2], free),
            (&[2, 3], &[0, 100, 10, 0]),
            (&[0, 3], &[1, 1000, 1000, 100]),
            (&[0, 4], &[0, 1000]),
        ],
    );
    let late_reports = costs(
        &[1, 2, 1, 1, 1, 1, 2, 1, 1, 1, 1],
        &[
            (&[0, 1], free),
            (&[1, 2], free),
            (&[2, 3], free),
            (&[1, 3], &[5, 6]),
            (&[1, 4], free),
            (&[4, 5], free),
            (&[1, 5], &[2, 3]),
            (&[0, 6], free),
            (&[6, 7], free),
            (&[7, 8], free),
            (&[6, 8], &[5, 6]),
            (&[6, 9], free),
            (&[9, 10], free),
            (&[6, 10], &[2, 3]),
        ],
    );
    for (problem, optimum) in [(empty_context, 0), (stale_records, 1), (late_reports, 14)] {
        for options in schedules(&in_order(), 200) {
            let (total, values) =
                solution(&run(&problem, &options, Algorithm::Adopt, &[])).unwrap();
            assert_eq!((total, problem.total(&values)), (optimum, Some(optimum)));
        }
    }
}

#[test]
fn the_example_that_opens_adopt_has_its_bounds() {
    let run = run(&costs(&[2, 2], &[(&[0, 1], &[3, 5, 4, 6])]), &in_order(), Algorithm::Adopt, &[]);
    let mut seen = Vec::new();
    for act in acts(&run, "decide").iter().filter(|act| act.agent == AgentId(0)) {
        let (_, value) = positions(&run, &values_in(act.words.payload.as_ref().unwrap()))[0];
        seen.push(format!("{}: {value}", text(&run, act.words.standing.as_ref().unwrap())));
    }
    seen.dedup();
    assert_eq!(seen, ["LB 0, UB ∞: 0", "LB 0, UB 3: 1", "LB 3, UB 3: 0"]);
    assert_eq!(solution(&run), Some((3, vec![0, 0])));
}
