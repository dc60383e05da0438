//! AFB: the numbers that it shows against brute force, and a worked example.

use dpop_model::{AgentId, Algorithm};
use dpop_solver::{Block, BlockRow, Mark, Phrase, Run};
use proptest::prelude::*;

use super::baselines::run;
use super::examples::{costs, in_order};
use super::problem::{Problem, problems};
use super::support::{self, Act, acts, agrees, number, solution};
use super::{config, options};

/// The phrase that stands for `{name}` in a template.
fn part<'a>(phrase: &'a Phrase, name: &str) -> &'a Phrase {
    let Phrase::Template(_, parts) = phrase else { panic!("{phrase:?} is no template") };
    let (_, part) = parts.iter().find(|(other, _)| *other == name).unwrap();
    part
}

/// The rows of the table of a step's work that has a column with this name.
fn table_with(run: &Run, act: &Act, column: &'static str) -> Vec<BlockRow> {
    for block in run.work(act.position, act.position).unwrap() {
        if let Block::Table(columns, rows) = block
            && columns.contains(&Phrase::Words(column.into()))
        {
            return rows;
        }
    }
    panic!("no table has the column {column}")
}

/// The loss at the end of a row of AFB's choices, which must be the sum of its constraints' losses.
fn checked_sum(row: &BlockRow) -> Option<i64> {
    let (sum, cells) = row.cells.split_last().unwrap();
    let terms = cells.iter().filter(|cell| !matches!(cell, Phrase::Value(_)));
    assert_eq!(terms.map(number).sum::<Option<i64>>(), number(sum));
    number(sum)
}

/// The least that each of the acting agent's constraints can lose with the values of its step, in all.
fn least_loss(problem: &Problem, run: &Run, act: &Act) -> i64 {
    let all = problem.assignments();
    let taken = support::positions(run, &act.words.values);
    let is_own = |&variable: &usize| run.instance.variables[variable].owner == act.agent;
    let mut loss = 0;
    for constraint in problem.constraints.iter().filter(|one| one.scope.iter().any(is_own)) {
        let best = problem.best(all.iter().filter_map(|values| constraint.utility(values)));
        let fitting = all.iter().filter(|values| agrees(values, &taken));
        let left = problem.best(fitting.filter_map(|values| constraint.utility(values)));
        loss += (best.unwrap() - left.unwrap()).abs();
    }
    loss
}

/// What AFB says that the choice of an `extend` or `solution` step will add to the loss.
fn outlook(run: &Run, act: &Act, name: &str) -> Option<i64> {
    if name == "extend" {
        return number(part(&act.words.detail, "outlook"));
    }
    // The last agent's choice settles all its constraints, so that is its part of the solution.
    let rows = table_with(run, act, "time stamp");
    let [.., own, _in_all] = &rows[..] else { panic!("a solution has a part") };
    number(own.cells.last().unwrap())
}

#[test]
fn the_example_that_opens_afb_has_its_estimates() {
    let problem =
        costs(&[2; 3], &[(&[0, 1], &[0, 1, 1, 0]), (&[2], &[3, 0]), (&[0, 2], &[0, 2, 0, 5])]);
    let run = run(&problem, &in_order(), Algorithm::Afb);
    let mut estimates = acts(&run, "estimate");
    estimates.retain(|act| act.agent == AgentId(2) && act.to == [AgentId(0)]);
    assert_eq!(estimates.iter().map(|act| act.payload(&run)).collect::<Vec<_>>(), ["2", "3"]);
    assert!(acts(&run, "prune").iter().any(|act| act.agent == AgentId(0)));
    assert_eq!(solution(&run), Some((2, vec![0, 0, 1])));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn afbs_numbers_follow_from_its_tables_of_losses(problem in problems(), options in options()) {
        let run = run(&problem, &options, Algorithm::Afb);
        for act in acts(&run, "estimate") {
            let estimate = number(act.words.payload.as_ref().unwrap());
            prop_assert_eq!(checked_sum(&table_with(&run, &act, "sum")[0]), estimate);
        }
        for name in ["extend", "solution"] {
            for act in acts(&run, name) {
                let outlook = outlook(&run, &act, name);
                prop_assert_eq!(outlook, Some(least_loss(&problem, &run, &act)));
                let rows = table_with(&run, &act, "sum");
                if let Some(chosen) = rows.iter().find(|row| row.mark == Some(Mark::Chosen)) {
                    prop_assert_eq!(checked_sum(chosen), outlook);
                } else {
                    // The table has room for only the best twelve choices.
                    prop_assert_eq!(rows.len(), 12);
                    prop_assert!(checked_sum(&rows[11]).unwrap() <= outlook.unwrap());
                }
            }
        }
    }
}
