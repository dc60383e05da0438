//! MB-DPOP against brute force, and against DPOP's tables.

use dpop_model::{AgentId, Algorithm, VarId};
use dpop_solver::{Ending, Run, Snapshot};
use proptest::prelude::*;

use super::baselines::rows;
use super::examples::{in_order, yeoh};
use super::problem::{problems, problems_of};
use super::support::{acts, cells, run, solution};
use super::{config, options};

fn combinations(run: &Run, variables: &[VarId]) -> usize {
    variables.iter().map(|&id| run.instance[id].domain.size()).product()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, ..config() })]

    #[test]
    fn every_bound_gives_the_optimum_with_narrow_tables(
        problem in prop_oneof![problems(), problems_of(5..8, 2..4, 6..12, 0.85)],
        options in options(),
    ) {
        let dpop = run(&problem, &options, Algorithm::Dpop, &[]);
        let optimum = problem.optimum();
        for k in 0..4 {
            let run = run(&problem, &options, Algorithm::MbDpop, &[("k", &k.to_string())]);
            prop_assert_eq!(
                solution(&run).map(|(total, values)| (total, problem.total(&values))),
                optimum.map(|total| (total, optimum))
            );
            prop_assert!(
                matches!(run.ending(), Ending::Optimal { .. } | Ending::Infeasible { .. }),
                "{:?}",
                run.ending()
            );
            let end = Snapshot::of(run.steps(), run.instance.agents.len());
            let separator = |agent: AgentId| end.agents[agent.0].separator.clone().unwrap();
            for agent in run.instance.agent_ids() {
                prop_assert_eq!(run.notebook(agent).tables.table().is_some(), separator(agent).len() <= k);
                if separator(agent).len() <= k {
                    prop_assert_eq!(rows(&run, agent), rows(&dpop, agent));
                }
            }
            for slice in acts(&run, "slice") {
                let mut free = separator(slice.agent);
                free.retain(|id| slice.words.values.iter().all(|(cut, _)| cut != id));
                prop_assert!(free.len() <= k);
                prop_assert_eq!(slice.payload(&run), combinations(&run, &free).to_string());
            }
        }
    }

    #[test]
    fn a_cluster_has_a_round_for_each_combination_and_one_more(
        problem in problems(),
        options in options(),
        k in 0..3usize,
    ) {
        let run = run(&problem, &options, Algorithm::MbDpop, &[("k", &k.to_string())]);
        // Otherwise the trace may have a gap.
        prop_assume!(run.steps().len() < 5000);
        let rounds = acts(&run, "context");
        let repeats = acts(&run, "last-context");
        for root in acts(&run, "table") {
            let own: Vec<_> = rounds.iter().filter(|act| act.agent == root.agent).collect();
            let cut: Vec<VarId> = own[0].words.values.iter().map(|pair| pair.0).collect();
            prop_assert_eq!(own.len(), combinations(&run, &cut));
            let again = repeats.iter().filter(|act| act.agent == root.agent).count();
            prop_assert!(again == 1 || again == 0 && problem.optimum().is_none());
        }
    }

    #[test]
    fn with_room_for_the_widest_table_it_is_dpop(problem in problems(), options in options()) {
        let dpop = run(&problem, &options, Algorithm::Dpop, &[]);
        let run = run(
            &problem,
            &options,
            Algorithm::MbDpop,
            &[("k", &dpop.metrics.induced_width.to_string())],
        );
        prop_assert_eq!(solution(&run), solution(&dpop));
        let [ours, theirs] =
            [&run, &dpop].map(|run| Snapshot::of(run.steps(), run.instance.agents.len()).agents);
        prop_assert_eq!(ours, theirs);
        let [ours, theirs] = [&run, &dpop].map(|Run { metrics, .. }| {
            (metrics.messages.of("UTIL"), metrics.messages.of("VALUE"), metrics.util_size_total)
        });
        prop_assert_eq!((ours, run.metrics.messages.of("CONTEXT")), (theirs, 0));
    }
}

#[test]
fn the_worked_example_has_its_slices() {
    let run = run(&yeoh(), &in_order(), Algorithm::MbDpop, &[("k", "1")]);
    let best_sums = |position: usize| {
        let join = cells(&run, &run.work(position, position).unwrap()[1]);
        join.iter()
            .filter(|row| row[row.len() - 1] == "best")
            .map(|row| row[row.len() - 2].clone())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let slices: Vec<_> =
        acts(&run, "slice").iter().map(|act| (act.agent.0, best_sums(act.position))).collect();
    assert_eq!(slices, [(2, "10 8".into()), (2, "7 6".into())]);
    assert_eq!(rows(&run, AgentId(3)), [(vec![0], 3), (vec![1], 3)]);
    assert_eq!(rows(&run, AgentId(1)), [(vec![0], 18), (vec![1], 12)]);
    assert_eq!(solution(&run), Some((12, vec![1; 4])));
}
