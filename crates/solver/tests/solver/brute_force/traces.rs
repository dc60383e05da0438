//! What holds of a run whichever algorithm made it.

use std::collections::BTreeSet;

use dpop_model::Algorithm;
use dpop_solver::{Ending, Run, Snapshot, StepKind, descriptor};
use proptest::prelude::*;

use super::examples::{costs, in_order};
use super::problem::{Problem, problems};
use super::support::{cells, run, solution, text, trajectory};
use super::{config, options};

const BRIEF_RUNS: [(Algorithm, &[(&str, &str)]); 8] = [
    (Algorithm::Dsa, &[("rounds", "5")]),
    (Algorithm::Mgm, &[("rounds", "5")]),
    (Algorithm::Mgm2, &[("rounds", "5")]),
    (Algorithm::MaxSum, &[("rounds", "5")]),
    (Algorithm::Adopt, &[]),
    (Algorithm::Abt, &[]),
    (Algorithm::MbDpop, &[("k", "0")]),
    (Algorithm::MbDpop, &[("k", "1")]),
];

fn explain_all(run: &Run) {
    let is_operation =
        |&position: &usize| matches!(run.steps()[position].kind, StepKind::Operation { .. });
    (0..run.steps().len()).filter(is_operation).for_each(|position| explain(run, position));
}

fn explain(run: &Run, position: usize) {
    let step = &run.steps()[position];
    let words = run.explain(position).unwrap();
    assert!(step.line.is_some(), "{step:?} has no line of pseudocode");
    for phrase in [&words.headline, &words.detail] {
        let sentence = text(run, phrase);
        assert!(sentence.ends_with('.') && !sentence.contains(" ."), "{sentence}");
    }
    for block in run.work(position, run.steps().len() - 1).unwrap() {
        let rows = cells(run, &block);
        assert!(rows.iter().all(|row| row.len() == rows[0].len()), "{rows:?}");
    }
    run.decision(position);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, ..config() })]

    #[test]
    fn every_step_can_be_explained(problem in problems(), options in options()) {
        for (algorithm, parameters) in BRIEF_RUNS {
            let run = run(&problem, &options, algorithm, parameters);
            explain_all(&run);
            let snapshot = Snapshot::of(run.steps(), run.instance.agents.len());
            prop_assert_eq!(snapshot.messages, run.metrics.messages.total(), "{}", algorithm);
            prop_assert!(
                run.metrics
                    .messages
                    .sent().into_iter()
                    .all(|(kind, _)| run.descriptor().messages.contains(&kind))
            );
            for agent in run.instance.agent_ids() {
                run.deciding_step(agent, usize::MAX);
                run.join(agent, &[], usize::MAX);
                run.dead_ends(agent, &[], usize::MAX);
            }
        }
    }

    #[test]
    fn a_seed_reproduces_a_run(problem in problems(), options in options()) {
        for (algorithm, parameters) in BRIEF_RUNS {
            let [first, second] = [(); 2].map(|()| run(&problem, &options, algorithm, parameters));
            prop_assert_eq!((first.steps(), first.ending()), (second.steps(), second.ending()));
            prop_assert_eq!(trajectory(&first), trajectory(&second));
            prop_assert_eq!(
                (first.metrics.cycles, first.metrics.nccc),
                (second.metrics.cycles, second.metrics.nccc)
            );
            let keys: BTreeSet<_> =
                first.steps().iter().map(|step| step.key(&first.instance)).collect();
            prop_assert_eq!(keys.len(), first.steps().len());
        }
    }

    /// No seed and the seed 0 give the agents the same luck, on different schedules.
    #[test]
    fn rounds_end_with_the_best_seen_and_claim_no_proof(
        problem in problems(),
        mut options in options(),
    ) {
        for algorithm in Algorithm::all().filter(|&one| descriptor(one).has_rounds()) {
            let [run, shuffled] = [None, Some(0)].map(|seed| {
                options.set_all_chance(seed);
                run(&problem, &options, algorithm, &[("rounds", "8")])
            });
            let seen = trajectory(&run);
            prop_assert_eq!((seen.len(), &seen), (9, &trajectory(&shuffled)));
            for (round, assignment) in run.history().rounds().iter().zip(&seen) {
                let parts = || problem.constraints.iter().map(|c| c.utility(assignment));
                prop_assert_eq!(
                    (round.sum, round.violations),
                    (parts().flatten().sum::<i64>(), parts().filter(Option::is_none).count())
                );
            }
            let best = problem.best(seen.iter().filter_map(|assignment| problem.total(assignment)));
            let first = seen.iter().find(|assignment| problem.total(assignment) == best).cloned();
            prop_assert_eq!(solution(&run), best.zip(first));
            prop_assert!(
                matches!(run.ending(), Ending::Feasible { .. } | Ending::Unknown),
                "{:?}",
                run.ending()
            );
        }
    }
}

/// Four variables that must be equal, of which the first has these numbers.
fn equal_four(maximize: bool, numbers: [i64; 2]) -> Problem {
    let pairs = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
    let equal = pairs.iter().map(|pair| (&pair[..], &[0; 4][..]));
    let mut problem = costs(&[2; 4], &equal.chain([(&[0][..], &numbers[..])]).collect::<Vec<_>>());
    for constraint in &mut problem.constraints[..pairs.len()] {
        constraint.cells[1] = None;
        constraint.cells[3] = None;
    }
    Problem { maximize, ..problem }
}

#[test]
fn the_largest_numbers_overflow_nowhere() {
    let most = (1 << 62) - 1;
    for problem in [false, true].map(|maximize| equal_four(maximize, [most, -most])) {
        for (algorithm, parameters) in BRIEF_RUNS {
            let run = run(&problem, &in_order(), algorithm, parameters);
            explain_all(&run);
            let total = solution(&run).map(|(total, values)| {
                assert_eq!(problem.total(&values), Some(total), "{algorithm}");
                total
            });
            assert!(total == problem.optimum() || !run.descriptor().proves_optimality);
        }
    }
}

/// Round these cycles, the differences in Max-Sum's vectors double every other round.
#[test]
fn vectors_that_grow_without_end_keep_their_answer() {
    for problem in [false, true].map(|maximize| equal_four(maximize, [3, 7])) {
        let run =
            run(&problem, &in_order(), Algorithm::MaxSum, &[("damping", "0"), ("rounds", "3000")]);
        explain_all(&run);
        assert!(
            run.history().rounds()[10..].iter().all(|round| round.total() == problem.optimum())
        );
    }
}

#[test]
fn a_problem_without_variables_has_the_total_zero() {
    let problem = Problem { agents: 1, ..costs(&[], &[]) };
    for (algorithm, parameters) in BRIEF_RUNS {
        let run = run(&problem, &in_order(), algorithm, parameters);
        explain_all(&run);
        assert_eq!(solution(&run), Some((0, Vec::new())), "{algorithm}");
    }
}
