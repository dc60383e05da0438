//! SyncBB against brute force, and on worked examples.

use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{AgentId, Algorithm, Heuristic, Options, VarId};
use dpop_solver::{Block, Conditions, Limits, Phrase, Run, Step, StepKind, solve};
use proptest::prelude::*;

use super::baselines::run;
use super::examples::{costs, in_order};
use super::problem::{Problem, problems};
use super::support::{acts, number, solution};
use super::{config, options};

fn operations<'a>(run: &'a Run, wanted: &'a str) -> impl Iterator<Item = (usize, &'a Step)> {
    let is_wanted =
        move |step: &Step| matches!(&step.kind, StepKind::Operation { name, .. } if name == wanted);
    run.steps().iter().enumerate().filter(move |(_, step)| is_wanted(step))
}

/// A variable that has no value among these is at its first.
fn positions(run: &Run, values: &[(VarId, Value)]) -> Vec<usize> {
    let mut positions = vec![0; run.instance.variables.len()];
    for (id, value) in values {
        positions[id.0] = run.instance[*id].domain.position(value).unwrap();
    }
    positions
}

fn chosen(run: &Run) -> Option<Vec<usize>> {
    let values = run.instance.variable_ids().zip(run.ending().solution()?.1.iter().cloned());
    Some(positions(run, &values.collect::<Vec<_>>()))
}

fn best_first(mut options: Options) -> Options {
    options.parameters.insert("value-order".into(), "best-first".into());
    options
}

/// The same constraints, as costs that are never negative.
fn with_plain_costs(mut problem: Problem) -> Problem {
    let cells = problem.constraints.iter_mut().flat_map(|constraint| &mut constraint.cells);
    for cost in cells.flatten() {
        *cost = cost.abs();
    }
    Problem { maximize: false, ..problem }
}

#[test]
fn the_example_that_opens_syncbb_has_its_steps() {
    let problem = costs(&[3, 2], &[(&[0], &[0, 1, 4]), (&[0, 1], &[3, 5, 4, 1, 0, 0])]);
    let run = run(&problem, &in_order(), Algorithm::Syncbb);
    let payloads = |name| acts(&run, name).iter().map(|act| act.payload(&run)).collect::<Vec<_>>();
    assert_eq!(payloads("forward"), ["cost 0", "cost 1"]);
    assert_eq!(payloads("back"), ["bound 3", "bound 2"]);
    let pruners: Vec<usize> = acts(&run, "prune").iter().map(|act| act.agent.0).collect();
    assert_eq!(pruners, [1, 1, 0]);
    assert_eq!(solution(&run), Some((2, vec![1, 1])));
}

#[test]
fn the_examples_have_these_solutions_and_messages() {
    let cases: [(&str, &[&str], i64); 2] = [
        (include_str!("../../../../../tests/instances/adopt.lp"), &["0000", "1110", "1111"], 0),
        (include_str!("../../../../../tests/instances/bnb-adopt.lp"), &["0000", "1111"], 12),
    ];
    for (text, solutions, optimum) in cases {
        let instance = dpop_formats::read_text("example.lp", text).unwrap().instance;
        let mut options = Options { heuristic: Heuristic::Declared, ..Options::default() };
        options.set_algorithm(Algorithm::Syncbb);
        let limits = Limits { memory: 1 << 20, seconds: None };
        let run = solve(&instance, &options, Conditions::new(limits, Rc::new(|| 0.0))).unwrap();
        let found = operations(&run, "solution").map(|(at, _)| {
            run.explain(at).unwrap().values.iter().map(|pair| pair.1.plain()).collect::<String>()
        });
        assert_eq!(found.collect::<Vec<_>>(), solutions);
        assert_eq!(run.ending().solution().unwrap().0, optimum);
        assert_eq!(["FORWARD", "BACK", "END"].map(|kind| run.metrics.messages.of(kind)), [8, 8, 3]);
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn domain_order_finds_the_first_optimum_and_best_first_an_optimum(problem in problems(), options in options()) {
        let in_order = run(&problem, &options, Algorithm::Syncbb);
        let lines = operations(&in_order, "order").map(|(_, step)| [step.actor().as_slice(), step.receivers()].concat());
        let owned = in_order.instance.variables_by_owner();
        let variables: Vec<_> = lines.flatten().flat_map(|agent| &owned[agent.0]).collect();
        let optimum = problem.optimum();
        let optima = problem.assignments().into_iter().filter(|one| optimum.is_some() && problem.total(one) == optimum);
        let first = optima.min_by_key(|one| variables.iter().map(|id| one[id.0]).collect::<Vec<_>>());
        prop_assert_eq!(chosen(&in_order), first);

        let greedy = run(&problem, &best_first(options), Algorithm::Syncbb);
        prop_assert_eq!(chosen(&greedy).map(|values| problem.total(&values).unwrap()), optimum);
    }

    #[test]
    fn each_solution_beats_the_last_and_each_forward_comes_back(problem in problems(), options in options()) {
        for options in [options.clone(), best_first(options)] {
            let run = run(&problem, &options, Algorithm::Syncbb);
            prop_assert_eq!(run.metrics.messages.of("FORWARD"), run.metrics.messages.of("BACK"));
            for last in run.instance.agent_ids() {
                let total = |(at, _)| -> i64 {
                    let values = run.explain(at).unwrap().values;
                    let is_set = |variable: &usize| values.iter().any(|(id, _)| id.0 == *variable);
                    let within = problem.constraints.iter().filter(|one| one.scope.iter().all(is_set));
                    within.map(|one| one.utility(&positions(&run, &values)).unwrap()).sum()
                };
                let own = operations(&run, "solution").filter(|(_, step)| step.actor() == Some(last));
                let totals: Vec<_> = own.map(total).collect();
                prop_assert!(totals.is_sorted_by(|a, b| if problem.maximize { a < b } else { a > b }), "{:?}", totals);
            }
        }
    }

    #[test]
    fn no_schedule_changes_what_an_agent_does(problem in problems(), mut options in options(), seed in any::<u64>()) {
        options.set_all_chance(None);
        let usual = run(&problem, &options, Algorithm::Syncbb);
        options.set_all_chance(Some(seed));
        let random = run(&problem, &options, Algorithm::Syncbb);
        let deeds = |run: &Run, agent: AgentId| {
            let own = run.steps().iter().enumerate().filter(|(_, step)| step.actor() == Some(agent));
            own.map(|(at, step)| (step.clone(), run.explain(at))).collect::<Vec<_>>()
        };
        for agent in usual.instance.agent_ids() {
            prop_assert_eq!(deeds(&usual, agent), deeds(&random, agent));
        }
    }

    #[test]
    fn the_costs_shown_are_the_problems_and_add_up(problem in problems().prop_map(with_plain_costs), options in options()) {
        let run = run(&problem, &options, Algorithm::Syncbb);
        for (at, _) in ["forward", "prune", "solution", "back"].iter().flat_map(|name| operations(&run, name).take(8)) {
            let Block::Table(_, rows) = &run.work(at, at).unwrap()[1] else { panic!() };
            for row in rows {
                let [entries @ .., so_far, sum] = &row.cells[..] else { panic!() };
                let mut costs = vec![number(so_far)];
                for entry in entries {
                    let Phrase::Entry(shown, id, values) = entry else { continue };
                    prop_assert_eq!(number(shown), problem.constraints[id.0].utility(&positions(&run, values)));
                    costs.push(number(shown));
                }
                prop_assert_eq!(costs.into_iter().sum::<Option<i64>>(), number(sum));
            }
        }
    }

}
