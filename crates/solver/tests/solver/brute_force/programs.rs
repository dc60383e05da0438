//! Programs as messages: against brute force, and against the tables that they stand for.

use dpop_model::{Algorithm, Options, VarId};
use dpop_solver::{Ending, Run, Source, StepKind};
use proptest::prelude::*;

use super::problem::{Problem, problems, problems_of};
use super::{config, options, rows, run};

fn with_programs(problem: &Problem, options: &Options, max_rows: &str) -> Run {
    let mut options = options.clone();
    options.algorithm = Algorithm::AspDpopPrograms;
    options.parameters.insert("max-rows".to_owned(), max_rows.to_owned());
    run(problem, &options)
}

fn check_answer(problem: &Problem, run: &Run, optimum: Option<i64>) -> Result<(), TestCaseError> {
    let Ending::Optimal { utility, assignment } = run.ending() else {
        prop_assert!(
            matches!(run.ending(), Ending::Infeasible { .. }) && optimum.is_none(),
            "{:?}",
            run.ending()
        );
        return Ok(());
    };
    let variables = run.instance.variables.iter().zip(assignment);
    let chosen: Vec<usize> =
        variables.map(|(one, value)| one.domain.position(value).unwrap()).collect();
    prop_assert_eq!((Some(*utility), problem.total(&chosen)), (optimum, optimum));
    prop_assert_eq!(run.contributions().unwrap().iter().map(|part| part.1).sum::<i64>(), *utility);
    Ok(())
}

/// Whatever it sent, each agent stands for the table that it has under ASP-DPOP.
fn check_tables(run: &Run, plain: &Run, max_rows: usize) -> Result<(), TestCaseError> {
    for step in run.steps() {
        let Some((child, _)) = step.kind.message() else { continue };
        match step.kind {
            StepKind::Util { rows: sent, .. } => {
                prop_assert!(sent <= max_rows);
                prop_assert_eq!(rows(run, child), rows(plain, child));
            }
            StepKind::Program { .. } => {
                for row in rows(plain, child).into_iter().rev().step_by(7).take(3) {
                    let at: Vec<(VarId, _)> = run
                        .variables_of(Source::Child(child))
                        .into_iter()
                        .zip(row.values)
                        .collect();
                    prop_assert_eq!(
                        run.utility_of(Source::Child(child), &at),
                        Some(Some(row.utility))
                    );
                    prop_assert_eq!(
                        run.join(child, &at, 9).unwrap().rows,
                        plain.join(child, &at, 9).unwrap().rows
                    );
                }
            }
            _ => {}
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_bound_changes_no_answer_and_no_table(problem in problems(), options in options(), max_rows in 0..6usize) {
        let (run, plain) = (with_programs(&problem, &options, &max_rows.to_string()), run(&problem, &options));
        check_answer(&problem, &run, problem.optimum())?;
        prop_assert_eq!(run.ending().solution(), plain.ending().solution());
        check_tables(&run, &plain, max_rows)?;
    }

    #[test]
    fn with_no_bound_it_is_asp_dpop(problem in problems(), options in options()) {
        let (run, plain) = (with_programs(&problem, &options, "none"), run(&problem, &options));
        prop_assert!(run.steps().iter().map(|step| &step.kind).eq(plain.steps().iter().map(|step| &step.kind)));
        for agent in run.instance.agent_ids() {
            let programs = |run: &Run| {
                let notebook = run.notebook(agent);
                [notebook.programs.util_program(), notebook.programs.value_program()].map(|program| program.unwrap().to_string())
            };
            prop_assert_eq!(programs(&run), programs(&plain));
        }
    }

    /// A program discloses the constraints in it that have no variable of the receiver.
    #[test]
    fn disclosure_is_counted(problem in problems(), options in options()) {
        let run = with_programs(&problem, &options, "1");
        let mut all = std::collections::BTreeSet::new();
        for step in run.steps() {
            let StepKind::Program { child, parent, .. } = step.kind else { continue };
            let parts = run.notebook(child).programs.program_message().unwrap().parts();
            let mut expected: Vec<_> = parts.iter().flat_map(|part| part.constraints()).copied().collect();
            expected.retain(|&id| !run.instance.owners(id).contains(&parent));
            expected.sort_unstable();
            prop_assert_eq!(&run.disclosed(child, parent), &expected);
            all.extend(expected);
        }
        prop_assert_eq!(run.program_costs().unwrap().disclosed_constraints, all.len() as u64);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, ..config() })]

    /// These are large enough for branch and bound to be used.
    #[test]
    fn wide_problems_are_solved(problem in problems_of(10..12, 3..4, 25..50, 0.85), options in options(), max_rows in prop::sample::select(vec![0, 30, 1000])) {
        let optimum = problem.optimum();
        let plain = run(&problem, &options);
        let run = with_programs(&problem, &options, &max_rows.to_string());
        check_answer(&problem, &plain, optimum)?;
        check_answer(&problem, &run, optimum)?;
        check_tables(&run, &plain, max_rows)?;
    }
}
