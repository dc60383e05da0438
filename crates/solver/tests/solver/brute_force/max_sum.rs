//! Max-Sum, which is exact where the factor graph has no cycle.

use std::collections::BTreeSet;

use dpop_model::Algorithm;
use dpop_solver::{Decision, Marking, Run};
use proptest::prelude::*;

use super::examples::{chain, costs, in_order};
use super::problem::{Constraint, Problem, problems};
use super::support::{acts, cells, run, schedules, solution, text, trajectory};
use super::{config, options};

type Scope = BTreeSet<usize>;
type Vector = Vec<Option<f64>>;

fn scope(constraint: &Constraint) -> Scope {
    constraint.scope.iter().copied().collect()
}

/// The variables that these factors connect with those of `reached`.
fn reach(factors: &BTreeSet<Scope>, mut reached: Scope) -> Scope {
    while let Some(next) =
        factors.iter().find(|next| !next.is_disjoint(&reached) && !next.is_subset(&reached))
    {
        reached.extend(next);
    }
    reached
}

/// Problems without the constraints that would close a cycle.
fn forests() -> impl Strategy<Value = Problem> {
    problems().prop_map(|mut problem| {
        let mut factors = BTreeSet::new();
        problem.constraints.retain(|constraint| {
            let new = scope(constraint);
            let is_apart = |&variable: &usize| {
                reach(&factors, [variable].into()).intersection(&new).count() == 1
            };
            factors.contains(&new) || new.iter().all(is_apart) && factors.insert(new)
        });
        problem
    })
}

/// Shifted so that its first allowed number is 0.
fn shifted(vector: &[Option<f64>]) -> Vector {
    let first = vector.iter().flatten().next().unwrap_or(&0.0);
    vector.iter().map(|number| number.map(|number| number - first)).collect()
}

/// Each vector of a round, with the first constraint of its factor and the variable that gets it.
fn vectors(run: &Run, round: usize) -> Vec<(usize, usize, Vector)> {
    let mut all = Vec::new();
    for act in acts(run, "factor").iter().filter(|act| act.round == round) {
        let Some(Decision::Vectors { constraints, received, sent, .. }) =
            run.decision(act.position)
        else {
            panic!("a factor has vectors")
        };
        all.extend(
            received
                .iter()
                .zip(&sent)
                .map(|((variable, _), vector)| (constraints[0].0, variable.0, shifted(vector))),
        );
    }
    all
}

/// For each value of the variable, the best total of all that lies on the factor's side of it.
fn best_behind(problem: &Problem, factor: &Scope, variable: usize) -> Vector {
    let elsewhere =
        problem.constraints.iter().map(scope).filter(|other| !other.contains(&variable)).collect();
    let behind = reach(&elsewhere, factor - &[variable].into());
    let counted: Vec<_> = problem
        .constraints
        .iter()
        .filter(|c| scope(c) == *factor || !scope(c).is_disjoint(&behind))
        .collect();
    let all = problem.assignments();
    let best = |position: usize| {
        let fitting = all.iter().filter(|assignment| assignment[variable] == position);
        problem
            .best(
                fitting
                    .filter_map(|assignment| counted.iter().map(|c| c.utility(assignment)).sum()),
            )
            .map(|total| total as f64)
    };
    shifted(&(0..problem.variables[variable].size).map(best).collect::<Vec<_>>())
}

/// The edges of the longest path that ends by going from this factor to this variable.
fn longest_path(factors: &BTreeSet<Scope>, factor: &Scope, variable: usize) -> usize {
    let through = |&other: &usize| {
        let before = factors.iter().filter(|one| *one != factor && one.contains(&other));
        1 + before.map(|one| longest_path(factors, one, other)).max().unwrap_or(0)
    };
    1 + factor.iter().filter(|&&other| other != variable).map(through).max().unwrap_or(0)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, ..config() })]

    #[test]
    fn on_a_forest_it_finds_the_optimum(problem in forests(), options in options()) {
        for parameters in
            [[("damping", "0"), ("rounds", "14")], [("damping", "0.5"), ("rounds", "80")]]
        {
            let run = run(&problem, &options, Algorithm::MaxSum, &parameters);
            prop_assert_eq!(run.history().rounds().last().unwrap().total(), problem.optimum());
        }
    }

    #[test]
    fn on_a_forest_each_vector_ends_as_the_best_behind_it(
        problem in forests(),
        options in options(),
    ) {
        // No path has more edges than this.
        let rounds = 2 * problem.variables.len();
        let run = run(
            &problem,
            &options,
            Algorithm::MaxSum,
            &[("damping", "0"), ("rounds", &rounds.to_string())],
        );
        let factors = problem.constraints.iter().map(scope).collect();
        for round in 1..=rounds {
            for (constraint, variable, vector) in vectors(&run, round) {
                let factor = scope(&problem.constraints[constraint]);
                if round >= longest_path(&factors, &factor, variable) {
                    prop_assert_eq!(vector, best_behind(&problem, &factor, variable));
                }
            }
        }
    }

    #[test]
    fn a_value_is_said_to_win_only_if_its_belief_is_the_best(
        problem in problems(),
        options in options(),
    ) {
        let run = run(&problem, &options, Algorithm::MaxSum, &[("rounds", "12")]);
        let seen = trajectory(&run);
        for act in acts(&run, "believe")
            .iter()
            .filter(|act| text(&run, &act.words.detail).ends_with("wins."))
        {
            let Marking::Holds(own) = &act.words.markings[0] else {
                panic!("a variable takes a value")
            };
            let belief =
                cells(&run, &run.work(act.position, act.position).unwrap()[1]).pop().unwrap();
            let hundredths = |cell: &String| {
                cell.parse().ok().map(|number: f64| (number * 100.0).round() as i64)
            };
            prop_assert_eq!(
                hundredths(&belief[1 + seen[act.round][own[0].0.0]]),
                problem.best(belief.iter().filter_map(hundredths))
            );
        }
    }

    #[test]
    fn a_round_has_one_message_each_way_on_each_edge(problem in problems(), options in options()) {
        let factors: BTreeSet<Scope> = problem.constraints.iter().map(scope).collect();
        let edges = factors.iter().map(Scope::len).sum::<usize>() as u64;
        let sent = run(&problem, &options, Algorithm::MaxSum, &[("rounds", "3")]).metrics.messages;
        prop_assert_eq!((sent.of("Q"), sent.of("R")), (3 * edges, 3 * edges));
    }
}

#[test]
fn the_chain_has_the_vectors_of_the_worked_example() {
    for options in schedules(&in_order(), 3) {
        let run = run(&chain(), &options, Algorithm::MaxSum, &[("damping", "0"), ("rounds", "6")]);
        let mut between: Vec<_> = vectors(&run, 6)
            .into_iter()
            .filter(|one| one.0 < 2)
            .map(|(factor, variable, vector)| (factor, variable, vector[1].unwrap()))
            .collect();
        between.sort_by_key(|one| (one.0, one.1));
        assert_eq!(between, [(0, 0, 0.0), (0, 1, -2.0), (1, 1, 2.0), (1, 2, 4.0)]);
        assert_eq!(solution(&run), Some((-1, vec![0, 1, 0])));
    }
}

#[test]
fn variables_agree_on_one_of_several_optima() {
    let clash = [1, 0, 0, 1];
    let problem = costs(&[2; 4], &[(&[0, 1], &clash), (&[1, 2], &clash), (&[2, 3], &clash)]);
    for options in schedules(&in_order(), 20) {
        let run = run(&problem, &options, Algorithm::MaxSum, &[]);
        assert_eq!(run.history().rounds().last().unwrap().total(), Some(0));
    }
}

#[test]
fn the_example_that_opens_max_sum_is_solved_in_the_third_round() {
    let problem = costs(&[2, 2], &[(&[0, 1], &[3, 5, 4, 0]), (&[0], &[0, 4])]);
    let run = run(&problem, &in_order(), Algorithm::MaxSum, &[("damping", "0"), ("rounds", "3")]);
    assert_eq!(trajectory(&run)[1..], [[0, 1], [0, 1], [0, 0]]);
    assert_eq!(solution(&run), Some((3, vec![0, 0])));
}
