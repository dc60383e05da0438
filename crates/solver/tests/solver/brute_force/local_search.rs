//! DSA, MGM and MGM-2, round by round against gains found by brute force.

mod team;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use dpop_model::{AgentId, Algorithm};
use dpop_solver::{Ending, Run, descriptor};
use proptest::prelude::*;

use super::examples::{chain, costs, in_order, modi, start, yeoh};
use super::problem::{Problem, problems, problems_of};
use super::support::{acts, run, schedules, seeded, solution, trajectory};
use super::{baselines, config, options};
use team::{Team, score};

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, ..config() })]

    #[test]
    fn with_certainty_dsa_moves_just_those_that_its_variant_lets(
        problem in problems(),
        options in options(),
    ) {
        for variant in ["A", "B", "C"] {
            let run = run(
                &problem,
                &options,
                Algorithm::Dsa,
                &[("variant", variant), ("p", "1"), ("rounds", "3")],
            );
            let team = Team::of(&problem, &run);
            prop_assert_eq!(run.metrics.messages.total(), 3 * 2 * team.pairs().len() as u64);
            for round in trajectory(&run).windows(2) {
                let before = &round[0];
                let after = &round[1];
                let movers = team.movers(before, after);
                for agent in 0..team.agents {
                    let gain = team.best_gain(&[agent], before);
                    let may_drift =
                        || variant == "C" || variant == "B" && team.is_discontent(agent, before);
                    prop_assert_eq!(team.gain(&[agent], before, after), gain);
                    prop_assert_eq!(
                        movers.contains(&agent),
                        gain > 0 || may_drift() && team.has_tie(agent, before)
                    );
                }
            }
        }
    }

    #[test]
    fn dsa_a_comes_to_rest_at_a_local_optimum_unless_p_is_zero(
        problem in problems(),
        options in options(),
    ) {
        let with_p = |p| run(&problem, &options, Algorithm::Dsa, &[("variant", "A"), ("p", p), ("rounds", "80")]);
        let frozen = with_p("0");
        let free = with_p("0.5");
        prop_assert!(trajectory(&frozen).windows(2).all(|round| round[0] == round[1]));
        let team = Team::of(&problem, &free);
        let seen = trajectory(&free);
        let rest = seen.iter().position(|assignment| team.is_one_optimal(assignment)).unwrap();
        prop_assert!(seen[rest..].iter().all(|assignment| *assignment == seen[rest]));
    }

    #[test]
    fn mgm_moves_just_the_winner_of_each_neighbourhood(
        problem in problems(),
        options in options(),
    ) {
        let run = run(&problem, &options, Algorithm::Mgm, &[("rounds", "15")]);
        let team = Team::of(&problem, &run);
        let seen = trajectory(&run);
        for round in seen.windows(2) {
            let before = &round[0];
            let after = &round[1];
            let gains: Vec<i64> =
                (0..team.agents).map(|agent| team.best_gain(&[agent], before)).collect();
            let rank = |agent: usize| (gains[agent], Reverse(agent));
            let wins = |&agent: &usize| {
                gains[agent] > 0
                    && (0..team.agents).all(|other| {
                        !team.are_neighbours(agent, other) || rank(agent) > rank(other)
                    })
            };
            let winners: Vec<usize> = (0..team.agents).filter(wins).collect();
            prop_assert_eq!(&team.movers(before, after), &winners);
            prop_assert_eq!(
                score(&problem, after) - score(&problem, before),
                winners.iter().map(|&agent| gains[agent]).sum::<i64>()
            );
        }
        prop_assert!(team.is_one_optimal(&seen[15]));
        prop_assert_eq!(run.metrics.messages.total(), 15 * 4 * team.pairs().len() as u64);
    }

    #[test]
    fn cycles_and_checks_follow_the_longest_chain_of_messages(
        problem in problems(),
        options in options(),
    ) {
        for (algorithm, exchanges) in [(Algorithm::Dsa, 1), (Algorithm::Mgm, 2)] {
            let run = run(&problem, &options, algorithm, &[("rounds", "4")]);
            let team = Team::of(&problem, &run);
            let mut checks = vec![0; team.agents];
            for _ in 0..4 {
                checks = team.hear(&checks);
                for (agent, count) in checks.iter_mut().enumerate() {
                    *count += team.cells_in_a_round(agent);
                }
                for _ in 1..exchanges {
                    checks = team.hear(&checks);
                }
            }
            prop_assert_eq!(run.metrics.nccc, checks.into_iter().max());
            prop_assert_eq!(run.metrics.cycles, if team.pairs().is_empty() { 0 } else { 4 * exchanges });
        }
    }

    #[test]
    fn a_constraint_clashes_where_it_forbids_or_gives_two_variables_its_worst(
        problem in problems(),
        options in options(),
    ) {
        let run = run(&problem, &options, Algorithm::Dsa, &[("rounds", "2")]);
        let all = problem.assignments();
        let sign = if problem.maximize { 1 } else { -1 };
        for (round, held) in trajectory(&run).iter().enumerate() {
            let clashes = |&at: &usize| {
                let gain = |values: &Vec<usize>| problem.constraints[at].utility(values).map(|it| sign * it);
                let worst = all.iter().map(gain).min().unwrap();
                let best = all.iter().map(gain).max().unwrap();
                let variables: std::collections::BTreeSet<_> = problem.constraints[at].scope.iter().collect();
                gain(held).is_none() || variables.len() == 2 && gain(held) == worst && worst < best
            };
            prop_assert_eq!(
                run.history().clashes(round, &run.instance).iter().map(|id| id.0).collect::<Vec<_>>(),
                (0..problem.constraints.len()).filter(clashes).collect::<Vec<_>>()
            );
        }
    }

    /// Pearce and Tambe's bound for k = 2, on a ring with one chord.
    #[test]
    fn mgm2_gets_its_guaranteed_share_of_the_best_reward(
        rewards in prop::collection::vec(prop::array::uniform4(prop_oneof![Just(0), 0i64..50]), 6),
        options in options(),
    ) {
        let scopes = [[0, 1], [1, 2], [2, 3], [3, 4], [0, 4], [1, 3]];
        let tables: Vec<_> = scopes.iter().zip(&rewards).map(|(scope, it)| (&scope[..], &it[..])).collect();
        let problem = Problem { maximize: true, ..costs(&[2; 5], &tables) };
        let run = run(&problem, &options, Algorithm::Mgm2, &[("rounds", "150")]);
        prop_assert!(solution(&run).unwrap().0 * (2 * 5 - 3) >= problem.optimum().unwrap());
    }

    #[test]
    fn mgm2_is_mgm_if_nobody_or_everybody_offers(problem in problems(), options in options()) {
        let alone = trajectory(&run(&problem, &options, Algorithm::Mgm, &[("rounds", "8")]));
        for q in ["0", "1"] {
            prop_assert_eq!(
                &trajectory(&run(
                    &problem,
                    &options,
                    Algorithm::Mgm2,
                    &[("rounds", "8"), ("q", q)]
                )),
                &alone
            );
        }
    }

    #[test]
    fn in_mgm2_each_mover_or_pair_gains_the_most_that_it_can(
        problem in problems_of(2..8, 2..4, 3..10, 0.8),
        options in options(),
    ) {
        let run = run(&problem, &options, Algorithm::Mgm2, &[("rounds", "10")]);
        let team = Team::of(&problem, &run);
        let accepted = acts(&run, "accept");
        let bids = acts(&run, "gain");
        for (number, round) in (1..).zip(trajectory(&run).windows(2)) {
            let before = &round[0];
            let after = &round[1];
            let pairs = accepted
                .iter()
                .filter(|act| act.round == number)
                .map(|act| vec![act.agent.0, act.to[0].0]);
            let group_of = |agent: usize| {
                pairs.clone().find(|pair| pair.contains(&agent)).unwrap_or(vec![agent])
            };
            let movers = team.movers(before, after);
            for pair in
                team.pairs().iter().filter(|pair| pair.iter().all(|agent| movers.contains(agent)))
            {
                prop_assert_eq!(group_of(pair[0]), group_of(pair[1]));
            }
            let mut groups: Vec<_> = movers.iter().map(|&agent| group_of(agent)).collect();
            groups.sort();
            groups.dedup();
            let gains: i64 = groups.iter().map(|group| team.best_gain(group, before)).sum();
            prop_assert_eq!(score(&problem, after) - score(&problem, before), gains);
            prop_assert!(gains > 0 || team.is_one_optimal(before));
            if problem.total(before).is_some() {
                for bid in bids.iter().filter(|act| act.round == number) {
                    prop_assert_eq!(
                        bid.payload(&run),
                        team.best_gain(&group_of(bid.agent.0), before).to_string()
                    );
                }
            }
        }
    }

    #[test]
    fn mgm2_ends_where_no_two_agents_can_gain(problem in problems(), options in options()) {
        let run = run(&problem, &options, Algorithm::Mgm2, &[("rounds", "150")]);
        let team = Team::of(&problem, &run);
        let last = trajectory(&run).pop().unwrap();
        prop_assert!(
            team.is_one_optimal(&last)
                && team.pairs().iter().all(|pair| team.best_gain(pair, &last) == 0)
        );
    }
}

proptest! {
    #![proptest_config(config())]

    /// `baselines` checks the steps of the algorithms that prove an optimum.
    #[test]
    fn a_run_without_proof_has_unique_keys_and_all_its_messages(problem in problems(), options in options()) {
        for algorithm in Algorithm::all().filter(|&algorithm| !descriptor(algorithm).proves_optimality) {
            let run = baselines::run(&problem, &options, algorithm);
            prop_assert!(!matches!(run.ending(), Ending::Optimal { .. }), "{}", algorithm);
            let messages: u64 = run.steps().iter().map(|step| step.kind.messages()).sum();
            prop_assert_eq!(messages, run.metrics.messages.total(), "{}", algorithm);
            let keys: BTreeSet<_> = run.steps().iter().map(|step| step.key(&run.instance)).collect();
            prop_assert_eq!(keys.len(), run.steps().len(), "{}", algorithm);
        }
    }
}

fn totals(run: &Run) -> Vec<i64> {
    run.history().rounds().iter().map(|round| round.total().unwrap()).collect()
}

#[test]
fn two_neighbours_that_always_move_clash_for_ever() {
    let problem = costs(&[2, 2], &[(&[0, 1], &[1, 0, 0, 1])]);
    let run = run(
        &problem,
        &in_order(),
        Algorithm::Dsa,
        &[("p", "1"), ("start", "first"), ("rounds", "3")],
    );
    assert_eq!(trajectory(&run), [[0, 0], [1, 1], [0, 0], [1, 1]]);
}

#[test]
fn in_the_example_that_opens_mgm_only_the_middle_moves() {
    let problem = costs(&[2; 3], &[(&[0, 1], &[3, 0, 0, 3]), (&[1, 2], &[2, 0, 0, 2])]);
    let run = run(&problem, &in_order(), Algorithm::Mgm, &[("start", "first"), ("rounds", "1")]);
    let gains: Vec<String> = acts(&run, "gain").iter().map(|act| act.payload(&run)).collect();
    assert_eq!(gains, ["3", "5", "2"]);
    assert_eq!(trajectory(&run), [[0, 0, 0], [0, 1, 0]]);
}

#[test]
fn another_seed_gives_other_luck() {
    let seen =
        |seed| trajectory(&run(&yeoh(), &seeded(&in_order(), Some(seed)), Algorithm::Dsa, &[]));
    assert!((1..5).all(|seed| seen(seed) != seen(0)));
}

#[test]
fn mgm_has_the_gains_of_the_worked_examples() {
    let cases = [
        (yeoh(), "1001", ["30 24 18 5", "0 4 0 5"], [53, 23, 18, 18]),
        (modi(), "0101", ["1 0 1 0", "0 0 4 0"], [5, 4, 0, 0]),
    ];
    for (problem, digits, gains, expected) in cases {
        for options in schedules(&in_order(), 3) {
            let run = run(
                &problem,
                &options,
                Algorithm::Mgm,
                &[("start", &start(digits)), ("rounds", "3")],
            );
            let bids = acts(&run, "gain");
            let gain = |round, agent| {
                bids.iter()
                    .find(|act| (act.round, act.agent) == (round, AgentId(agent)))
                    .unwrap()
                    .payload(&run)
            };
            assert_eq!(
                [1, 2].map(|round| [0, 1, 2, 3].map(|agent| gain(round, agent)).join(" ")),
                gains
            );
            assert_eq!(totals(&run), expected);
        }
    }
}

#[test]
fn a_pair_leaves_some_traps_and_not_others() {
    let selfless = costs(&[2, 2], &[(&[0], &[2, 0]), (&[1], &[2, 0]), (&[0, 1], &[0, 9, 9, 3])]);
    let cases = [
        (yeoh(), "0101", 19, &[12, 18][..]),
        (yeoh(), "0000", 18, &[18]),
        (modi(), "0000", 4, &[4]),
        (chain(), "101", 1, &[1]),
        (selfless, "00", 4, &[3]),
    ];
    for (problem, digits, alone, in_pairs) in cases {
        for options in schedules(&in_order(), 10) {
            let total = |algorithm| {
                solution(&run(&problem, &options, algorithm, &[("start", &start(digits))]))
                    .unwrap()
                    .0
            };
            assert_eq!(total(Algorithm::Mgm), alone);
            assert!(in_pairs.contains(&total(Algorithm::Mgm2)), "from {digits}");
        }
    }
}
