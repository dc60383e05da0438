//! The solver against trying every assignment.

mod abt;
mod adopt;
mod afb;
mod baselines;
mod examples;
mod local_search;
mod max_sum;
mod mb_dpop;
mod odpop;
mod problem;
mod programs;
mod support;
mod syncbb;
mod traces;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use dpop_asp::Budget;
use dpop_formats::Target;
use dpop_model::{AgentId, Agents, Algorithm, Encoding, Heuristic, Instance, Options, VarId};
use dpop_solver::{
    Conditions, DeadEnd, Ending, Limits, Run, Snapshot, Source, StepKind, Table, UtilRow, solve,
};
use problem::{Problem, Style, problems};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

const NAMES: [&str; 12] = [
    "<b>x</b>", "=1+1", "a\"b", "50%_&", "not", "value", "Größe", "会议", "no", "<<", "1e3",
    "a\\|#:",
];

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn options() -> impl Strategy<Value = Options> {
    let heuristics =
        prop::sample::select(vec![Heuristic::MaxDegree, Heuristic::MinDegree, Heuristic::Declared]);
    (heuristics, any::<[bool; 4]>(), any::<Option<u64>>()).prop_map(
        |(heuristic, [facts, split, rooted, ordered], seed)| {
            let root = if split { "x0" } else { "a(0)" };
            let mut options = Options {
                encoding: if facts { Encoding::Facts } else { Encoding::Rules },
                agents: if split { Agents::Variables } else { Agents::Owners },
                root: if rooted { Some(root.to_owned()) } else { None },
                heuristic,
                ..Options::default()
            };
            options.order.extend(["a(0)", "x0"].into_iter().filter(|_| ordered).map(str::to_owned));
            options.set_all_chance(seed);
            options
        },
    )
}

fn run(problem: &Problem, options: &Options) -> Run {
    let instance = dpop_formats::read_text("random.lp", &problem.text()).unwrap().instance;
    solve(
        &instance,
        options,
        Conditions::new(Limits { memory: 1 << 30, seconds: None }, Rc::new(|| 0.0)),
    )
    .unwrap()
}

fn rows(run: &Run, agent: AgentId) -> Vec<UtilRow> {
    let table = run.notebook(agent).programs.util_message().unwrap();
    (0..table.rows()).map(|position| table.row(position)).collect()
}

/// An agent and everyone below it.
fn subtree(end: &Snapshot, agent: AgentId) -> BTreeSet<AgentId> {
    end.agents[agent.0]
        .children
        .iter()
        .flat_map(|&child| subtree(end, child))
        .chain([agent])
        .collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_answer_is_optimal(problem in problems(), options in options()) {
        let run = run(&problem, &options);
        match (run.ending(), problem.optimum()) {
            (Ending::Infeasible { agent }, None) => prop_assert_eq!(rows(&run, *agent), []),
            (Ending::Optimal { utility, assignment }, Some(optimum)) => {
                let chosen: Vec<usize> = run
                    .instance
                    .variables
                    .iter()
                    .zip(assignment)
                    .map(|(v, value)| v.domain.position(value).unwrap())
                    .collect();
                prop_assert_eq!((*utility, problem.total(&chosen)), (optimum, Some(optimum)));
                let parts: Vec<_> = run
                    .contributions()
                    .unwrap()
                    .into_iter()
                    .map(|(_, utility)| Some(utility))
                    .collect();
                prop_assert_eq!(
                    parts,
                    problem.constraints.iter().map(|c| c.utility(&chosen)).collect::<Vec<_>>()
                );
            }
            (outcome, optimum) => {
                prop_assert!(false, "{outcome:?}, but the optimum is {optimum:?}")
            }
        }
        let edges = (run.instance.agents.len() - run.graph.components().len()) as u64;
        let sent = run.metrics.messages;
        prop_assert_eq!((sent.of("tree"), sent.of("UTIL"), sent.of("VALUE")), (2 * edges, edges, edges));
    }

    /// By the paper's definitions: the separator, and for each of its combinations, the best total
    /// of the constraints that touch the subtree.
    #[test]
    fn every_table_is_right(problem in problems(), options in options()) {
        let run = run(&problem, &options);
        let instance = &run.instance;
        let end = Snapshot::of(run.steps(), run.instance.agents.len());
        for agent in instance.agent_ids() {
            let below = subtree(&end, agent);
            let is_below = |variable: &usize| below.contains(&instance.variables[*variable].owner);
            let touching: Vec<_> =
                problem.constraints.iter().filter(|c| c.scope.iter().any(is_below)).collect();
            let expected: BTreeSet<usize> =
                touching.iter().flat_map(|c| c.scope.clone()).filter(|v| !is_below(v)).collect();
            let separator: Vec<usize> =
                run.notebook(agent).tables.table().unwrap().separator().iter().map(|id| id.0).collect();
            prop_assert_eq!(&separator.iter().copied().collect::<BTreeSet<_>>(), &expected);

            let mut totals: BTreeMap<Vec<usize>, Vec<i64>> = BTreeMap::new();
            for assignment in problem.assignments() {
                if let Some(total) = touching.iter().map(|c| c.utility(&assignment)).sum() {
                    totals
                        .entry(separator.iter().map(|&v| assignment[v]).collect())
                        .or_default()
                        .push(total);
                }
            }
            let expected: Vec<_> = totals
                .into_iter()
                .map(|(key, all)| (key, problem.best(all.into_iter()).unwrap()))
                .collect();
            let positions = |row: &UtilRow| {
                separator
                    .iter()
                    .zip(&row.values)
                    .map(|(&v, value)| instance.variables[v].domain.position(value).unwrap())
                    .collect()
            };
            prop_assert_eq!(
                rows(&run, agent).iter().map(|row| (positions(row), row.utility)).collect::<Vec<(
                    Vec<usize>,
                    _
                )>>(
                ),
                expected
            );

            for row in run.join(agent, &[], usize::MAX).unwrap().rows {
                prop_assert_eq!(row.terms.iter().sum::<i64>(), row.sum);
            }
        }
    }

    /// Each cell that an explanation reads is the problem's, and a row has dead ends just if it is
    /// missing. Those then rule out every choice, each for a true reason.
    #[test]
    fn explanations_are_true(problem in problems(), mut options in options(), algorithm in 0..4usize) {
        options.algorithm = Algorithm::all().nth(algorithm).unwrap();
        let run = run(&problem, &options);
        let instance = &run.instance;
        for positions in problem.assignments().into_iter().step_by(3).take(12) {
            let value = |id: VarId| (id, instance[id].domain.value(positions[id.0]));
            let assignment: Vec<_> = instance.variable_ids().map(value).collect();
            for (id, constraint) in instance.constraint_ids().zip(&problem.constraints) {
                let read = run.utility_of(Source::Constraint(id), &assignment);
                prop_assert_eq!(read, Some(constraint.utility(&positions)));
            }
            for agent in instance.agent_ids() {
                let table = Source::Child(agent);
                let given: Vec<_> = run.variables_of(table).into_iter().map(value).collect();
                let ends = run.dead_ends(agent, &given, usize::MAX);
                prop_assert_eq!(ends.is_some(), run.utility_of(table, &given) == Some(None));
                let Some(ends) = ends else { continue };
                let is_taken = |end: &&DeadEnd| end.choice.iter().all(|v| assignment.contains(v));
                let taken: Vec<_> = ends.iter().filter(is_taken).collect();
                prop_assert_eq!(taken.len(), 1);
                for &source in &taken[0].forbidden_by {
                    prop_assert_eq!(run.utility_of(source, &assignment), Some(None));
                }
            }
        }
    }

    #[test]
    fn every_format_reads_back_with_the_same_optimum_and_names(problem in problems(), first in 0..NAMES.len()) {
        let mut instance = dpop_formats::read_text("random.lp", &problem.text()).unwrap().instance;
        let mut names = NAMES.iter().cycle().skip(first);
        instance.rename_agent(AgentId(0), names.next().unwrap()).unwrap();
        instance.rename_variable(VarId(0), names.next().unwrap()).unwrap();
        for (id, name) in instance.constraint_ids().zip(names).take(3) {
            instance.rename_constraint(id, name).unwrap();
        }
        let shown = |all: &Instance| {
            let agents = all.agents.iter().map(|agent| agent.name.to_string());
            let variables = all.variables.iter().map(|one| format!("{} of {}", one.name, all[one.owner].name));
            agents.chain(variables).chain(all.constraints.iter().map(|one| one.name.to_string())).collect::<Vec<_>>()
        };
        for target in [Target::Lp, Target::Xcsp, Target::Pydcop] {
            let text = dpop_formats::write(&instance, target, &Budget::unlimited()).unwrap().text;
            let back = dpop_formats::read_text("written", &text).map_err(TestCaseError::fail)?.instance;
            prop_assert_eq!(shown(&back), shown(&instance), "{}", text);
            let limits = Limits { memory: 1 << 30, seconds: None };
            let found = match solve(&back, &Options::default(), Conditions::new(limits, Rc::new(|| 0.0))).unwrap().ending() {
                Ending::Optimal { utility, .. } => Some(*utility),
                _ => None,
            };
            prop_assert_eq!(found, problem.optimum(), "{}", text);
        }
    }

    #[test]
    fn the_schedule_changes_only_the_order_of_steps(problem in problems(), seed in any::<u64>()) {
        let mut options = Options::default();
        let in_phases = run(&problem, &options);
        prop_assert!(in_phases.steps().iter().filter_map(|step| step.phase).is_sorted());
        options.set_all_chance(Some(seed));
        let overlapping = run(&problem, &options);
        prop_assert_eq!(run(&problem, &options).steps().to_vec(), overlapping.steps());

        let by_key = |run: &Run| {
            run.steps()
                .iter()
                .map(|step| (step.key(&run.instance), step.clone()))
                .collect::<BTreeMap<_, _>>()
        };
        prop_assert_eq!(by_key(&in_phases).len(), in_phases.steps().len());
        prop_assert_eq!(by_key(&in_phases), by_key(&overlapping));
        for agent in in_phases.instance.agent_ids() {
            let program = |run: &Run| run.notebook(agent).programs.value_program().unwrap().to_string();
            prop_assert_eq!(program(&in_phases), program(&overlapping));
        }
    }
}

#[test]
fn the_generator_makes_the_hard_cases() {
    type Case = fn(&Problem, &Run) -> bool;
    let cases: [(&str, Case); 11] = [
        ("infeasible", |problem, _| problem.optimum().is_none()),
        ("feasible and minimizing", |problem, _| !problem.maximize && problem.optimum().is_some()),
        ("disconnected", |_, run| {
            run.graph.components().iter().filter(|agents| agents.len() > 1).count() >= 1
                && run.graph.components().len() > 1
        }),
        ("ternary", |problem, _| {
            problem.constraints.iter().any(|c| c.scope.iter().collect::<BTreeSet<_>>().len() == 3)
        }),
        ("rules", |problem, _| problem.constraints.iter().any(|c| c.style == Style::Rules)),
        ("several variables", |_, run| run.instance.has_teams()),
        ("no variable", |_, run| run.instance.variables_by_owner().iter().any(Vec::is_empty)),
        ("unconstrained", |problem, _| {
            (0..problem.variables.len())
                .any(|v| problem.constraints.iter().all(|c| !c.scope.contains(&v)))
        }),
        ("back edge", |_, run| {
            run.steps().iter().any(|step| matches!(step.kind, StepKind::BackEdges { .. }))
        }),
        ("tie", |_, run| {
            run.steps().iter().any(|step| matches!(step.kind, StepKind::Choose { ties: 2.., .. }))
        }),
        ("overlapping phases", |_, run| {
            !run.steps().iter().filter_map(|step| step.phase).is_sorted()
        }),
    ];
    let mut runner = TestRunner::new(config());
    let mut options = Options::default();
    options.set_all_chance(Some(1));
    let sample: Vec<_> = (0..300)
        .map(|_| problems().new_tree(&mut runner).unwrap().current())
        .map(|p| (run(&p, &options), p))
        .collect();
    for (name, is_case) in cases {
        let found = sample.iter().filter(|(run, problem)| is_case(problem, run)).count();
        assert!(found >= 30, "only {found} of 300 problems are of the kind: {name}");
    }
}
