//! The best-first searches on a pseudo-tree: ADOPT's bounds at every report, the problems on which
//! its published version fails, and the order of ODPOP's GOODs.

use dpop_model::{AgentId, Algorithm};
use dpop_solver::{Block, Run, Snapshot};
use proptest::prelude::*;

use super::baselines::{self, rows};
use super::examples::{chain, costs, in_order, modi, yeoh};
use super::problem::{Problem, problems, problems_of};
use super::support::{
    Act, acts, agrees, cells, positions, run, schedules, solution, text, values_in,
};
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

/// The total of the combination that a step of ODPOP shows under this title, which must be the sum of
/// its terms. `None` if it shows none.
fn checked_total(run: &Run, act: &Act, title: &str) -> Option<i64> {
    let blocks = run.work(act.position, act.position).unwrap();
    let heading = blocks.iter().position(
        |block| matches!(block, Block::Heading(words) if text(run, words).starts_with(title)),
    )?;
    let mut numbers: Vec<i64> = Vec::new();
    for row in &cells(run, &blocks[heading + 1])[1..] {
        numbers.push(row[1].trim_start_matches(['≤', '≥', ' ']).parse().unwrap());
    }
    let total = numbers.pop().unwrap();
    assert_eq!(numbers.iter().sum::<i64>(), total);
    Some(total)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn goods_are_rows_of_the_table_best_first(problem in problems(), options in options()) {
        let asp = baselines::run(&problem, &options, Algorithm::AspDpop);
        let open = baselines::run(&problem, &options, Algorithm::Odpop);
        let mut unsent: Vec<_> = asp.instance.agent_ids().map(|agent| rows(&asp, agent)).collect();
        // A root proves its one row, and every other agent sends its rows.
        for act in acts(&open, "good").into_iter().chain(acts(&open, "prove")) {
            let left = &mut unsent[act.agent.0];
            let Some(total) = checked_total(&open, &act, "Its best combination") else {
                prop_assert_eq!(act.payload(&open), "none left");
                prop_assert!(left.is_empty(), "{:?} are never sent", left);
                continue;
            };
            prop_assert_eq!(act.payload(&open), total.to_string());
            prop_assert_eq!(problem.best(left.iter().map(|&(_, utility)| utility)), Some(total));

            let mut separator = act.words.values.clone();
            separator.retain(|&(id, _)| open.instance[id].owner != act.agent);
            let values = positions(&open, &separator).into_iter().map(|(_, position)| position);
            let row = (values.collect(), total);
            left.remove(left.iter().position(|other| *other == row).unwrap());

            // The rival's bound is no worse than any row that is left, and no better than this one.
            let rival = checked_total(&open, &act, "The next most promising");
            prop_assert_eq!(problem.best(left.iter().map(|&(_, utility)| utility).chain(rival)), rival);
            prop_assert_eq!(problem.best(rival.into_iter().chain([total])), Some(total));
        }
    }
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

#[test]
fn the_example_that_opens_odpop_never_sends_its_last_row() {
    let problem = costs(&[3, 2], &[(&[0], &[4, 1, 2]), (&[0, 1], &[1, 6, 5, 2, 7, 8])]);
    let run = run(&problem, &in_order(), Algorithm::Odpop, &[]);
    let goods: Vec<String> = acts(&run, "good").iter().map(|act| act.payload(&run)).collect();
    assert_eq!(goods, ["1", "2"]);
    assert_eq!(solution(&run), Some((3, vec![1, 1])));
}
