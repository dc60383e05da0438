//! The other algorithms against brute force, and against ASP-DPOP's tables.

use std::collections::BTreeSet;

use dpop_model::{AgentId, Algorithm, Options};
use dpop_solver::{Ending, Run, Step, StepKind, descriptor};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::problem::{Problem, problems};
use super::{config, options};

pub(crate) fn run(problem: &Problem, options: &Options, algorithm: Algorithm) -> Run {
    let mut options = options.clone();
    options.algorithm = algorithm;
    super::run(problem, &options)
}

pub(crate) fn rows(run: &Run, agent: AgentId) -> Vec<(Vec<usize>, i64)> {
    let table = run.notebook(agent).tables.table().unwrap();
    (0..table.rows()).map(|row| (table.positions(row), table.utility(row))).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_complete_algorithm_finds_the_optimum_under_each_schedule(problem in problems(), mut options in options(), seeds in any::<[u64; 2]>()) {
        let optimum = problem.optimum();
        let complete = Algorithm::all().filter(|&one| descriptor(one).proves_optimality);
        for (algorithm, seed) in complete.flat_map(|one| [None, Some(seeds[0]), Some(seeds[1])].map(|seed| (one, seed))) {
            options.set_all_chance(seed);
            let run = run(&problem, &options, algorithm);
            match run.ending() {
                Ending::Optimal { utility, assignment } => {
                    let position = |(id, value)| run.instance.variables[id as usize].domain.position(value).unwrap();
                    let chosen: Vec<usize> = (0u32..).zip(assignment).map(position).collect();
                    prop_assert_eq!((Some(*utility), problem.total(&chosen)), (optimum, optimum), "{}", algorithm);
                    prop_assert_eq!(run.contributions().unwrap().iter().map(|part| part.1).sum::<i64>(), *utility);
                }
                ending => prop_assert!(optimum.is_none() && matches!(ending, Ending::Infeasible { .. }), "{algorithm}: {ending:?}"),
            }
            prop_assert_eq!(run.steps().iter().map(|step| step.kind.messages()).sum::<u64>(), run.metrics.messages.total());
            let keys: BTreeSet<_> = run.steps().iter().map(|step| step.key(&run.instance)).collect();
            prop_assert_eq!(keys.len(), run.steps().len());
            prop_assert_eq!(self::run(&problem, &options, algorithm).steps().to_vec(), run.steps());
        }
    }

    #[test]
    fn finite_cells_and_private_paths_are_asp_dpops_rows(problem in problems(), options in options()) {
        let asp = run(&problem, &options, Algorithm::AspDpop);
        for algorithm in [Algorithm::Dpop, Algorithm::PhDpop] {
            let other = run(&problem, &options, algorithm);
            prop_assert_eq!(other.ending(), asp.ending());
            let choices = |run: &Run| -> BTreeSet<String> {
                run.steps().iter().filter(|step| matches!(step.kind, StepKind::Choose { .. })).map(|step| format!("{:?}", step.kind)).collect()
            };
            prop_assert_eq!(choices(&other), choices(&asp));
            for agent in asp.instance.agent_ids() {
                prop_assert_eq!(rows(&other, agent), rows(&asp, agent));
                let [ours, theirs] = [&other, &asp].map(|run| run.join(agent, &[], usize::MAX).unwrap().rows);
                prop_assert_eq!(ours, theirs);
            }
        }
    }

    /// H-DPOP drops just the rows that break a constraint inside the separator, or that need a row
    /// which a child has dropped.
    #[test]
    fn h_dpop_prunes_with_every_constraint_inside_the_separator(problem in problems(), options in options()) {
        let [asp, pruned] = [Algorithm::AspDpop, Algorithm::HDpop].map(|one| run(&problem, &options, one));
        for agent in asp.instance.agent_ids() {
            let separator = asp.notebook(agent).tables.table().unwrap().separator();
            let is_consistent = |positions: &[usize]| {
                let mut assignment = vec![0; problem.variables.len()];
                separator.iter().zip(positions).for_each(|(id, &at)| assignment[id.0] = at);
                let inside = problem.constraints.iter().filter(|c| c.scope.iter().all(|v| separator.iter().any(|id| id.0 == *v)));
                inside.into_iter().all(|c| c.utility(&assignment).is_some())
            };
            let mut expected = rows(&asp, agent);
            expected.retain(|(positions, _)| is_consistent(positions));
            prop_assert_eq!(rows(&pruned, agent), expected);
        }
    }
}

#[test]
fn the_generator_makes_every_act_and_every_saving() {
    let mut runner = TestRunner::new(config());
    let mut options = Options::default();
    options.set_algorithm(Algorithm::Afb);
    options.set_all_chance(Some(1));
    let sample: Vec<_> =
        (0..300).map(|_| problems().new_tree(&mut runner).unwrap().current()).collect();
    let runs = |algorithm| -> Vec<Run> {
        sample.iter().map(|problem| run(problem, &options, algorithm)).collect()
    };
    let [asp, pruned, open, bounded] =
        [Algorithm::AspDpop, Algorithm::HDpop, Algorithm::Odpop, Algorithm::Afb].map(runs);
    for fewer in [&pruned, &open] {
        let saves = asp
            .iter()
            .zip(fewer)
            .filter(|(all, some)| some.metrics.util_rows < all.metrics.util_rows)
            .count();
        assert!(saves >= 20, "{} saves rows in only {saves} problems", fewer[0].options.algorithm);
    }
    for act in ["estimate", "prune", "backtrack", "discard", "solution"] {
        let is_act =
            |step: &Step| matches!(&step.kind, StepKind::Operation { name, .. } if name == act);
        let found = bounded.iter().filter(|run| run.steps().iter().any(is_act)).count();
        assert!(found >= 20, "only {found} problems have {act:?}");
    }
}
