//! ODPOP: its GOODs are the rows of ASP-DPOP's tables, the best first.

use dpop_model::Algorithm;
use dpop_solver::{Block, Run};
use proptest::prelude::*;

use super::baselines::{self, rows};
use super::examples::{costs, in_order};
use super::problem::problems;
use super::support::{Act, acts, cells, positions, run, solution, text};
use super::{config, options};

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

#[test]
fn the_example_that_opens_odpop_never_sends_its_last_row() {
    let problem = costs(&[3, 2], &[(&[0], &[4, 1, 2]), (&[0, 1], &[1, 6, 5, 2, 7, 8])]);
    let run = run(&problem, &in_order(), Algorithm::Odpop, &[]);
    let goods: Vec<String> = acts(&run, "good").iter().map(|act| act.payload(&run)).collect();
    assert_eq!(goods, ["1", "2"]);
    assert_eq!(solution(&run), Some((3, vec![1, 1])));
}
