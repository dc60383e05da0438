//! What 0.1.0 offered: its events and outcomes under every algorithm, and its reasons, which are
//! also the proofs of ODPOP and AFB.
#![expect(deprecated)]

use std::collections::BTreeSet;

use dpop_model::{AgentId, Algorithm};
use dpop_solver::{Act, Event, Outcome, Reason, Run, Snapshot};
use proptest::prelude::*;

use super::baselines::{rows, run};
use super::problem::problems;
use super::{config, options};

fn reasons(run: &Run) -> impl Iterator<Item = (Act, AgentId, &Reason)> {
    run.events.iter().enumerate().filter_map(|(step, event)| match event {
        Event::Search { act, agent, .. } => Some((*act, *agent, run.reason(step).unwrap())),
        _ => None,
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn events_and_outcomes_say_what_steps_and_endings_do(problem in problems(), options in options()) {
        for algorithm in Algorithm::all() {
            let run = run(&problem, &options, algorithm);
            let utility = if let Outcome::Optimal { utility, .. } = run.outcome { Some(utility) } else { None };
            prop_assert_eq!(utility, problem.optimum().filter(|_| run.descriptor().proves_optimality));
            prop_assert_eq!(run.events.iter().map(Event::messages).sum::<u64>(), run.metrics.messages.total());
            let keys = Vec::from_iter(run.events.iter().map(|event| event.key(&run.instance)));
            prop_assert_eq!(BTreeSet::from_iter(&keys).len(), run.steps().len());
            if Algorithm::ALL.contains(&algorithm) {
                prop_assert_eq!(keys, Vec::from_iter(run.steps().iter().map(|step| step.key(&run.instance))));
                let agents = run.instance.agents.len();
                prop_assert_eq!(Snapshot::after(&run.events, agents), Snapshot::of(run.steps(), agents));
            }
        }
    }

    #[test]
    fn goods_are_rows_of_the_table_best_first(problem in problems(), options in options()) {
        let [asp, open] = [Algorithm::AspDpop, Algorithm::Odpop].map(|one| run(&problem, &options, one));
        for agent in asp.instance.agent_ids() {
            let mut left = rows(&asp, agent);
            for (_, _, reason) in reasons(&open).filter(|step| step.1 == agent) {
                match reason {
                    Reason::Proof { best, rival } => {
                        prop_assert_eq!(problem.best(left.iter().map(|row| row.1)), Some(best.total));
                        prop_assert_eq!(best.terms.iter().map(|term| term.utility).sum::<i64>(), best.total);
                        let positions = best.separator.iter().map(|(id, value)| asp.instance[*id].domain.position(value).unwrap());
                        let row = (positions.collect(), best.total);
                        left.remove(left.iter().position(|other| *other == row).unwrap());
                        let bound = rival.as_ref().map(|rival| rival.terms.iter().map(|term| term.utility).sum::<i64>());
                        prop_assert_eq!(bound, rival.as_ref().map(|rival| rival.total));
                        prop_assert_eq!(problem.best(left.iter().map(|row| row.1).chain(bound)), bound);
                        prop_assert_eq!(problem.best(bound.into_iter().chain([best.total])), Some(best.total));
                    }
                    Reason::Exhausted => prop_assert_eq!(&left, &[]),
                    _ => {}
                }
            }
        }
    }

    #[test]
    fn afbs_numbers_follow_from_its_tables_of_losses(problem in problems(), options in options()) {
        let run = run(&problem, &options, Algorithm::Afb);
        for (_, agent, reason) in reasons(&run) {
            match reason {
                Reason::Estimated { cpa, estimate } => {
                    let best = &run.losses(agent, cpa, 1).unwrap().rows[0];
                    prop_assert_eq!((best.sum, best.terms.iter().copied().sum()), (*estimate, *estimate));
                }
                Reason::Chosen { cpa, outlook, .. } => {
                    let rows = run.losses(agent, cpa, usize::MAX).unwrap().rows;
                    let chosen = rows.iter().find(|row| row.values == cpa.assigned.last().unwrap().values);
                    prop_assert_eq!(chosen.unwrap().sum, Some(*outlook));
                }
                _ => {}
            }
        }
    }
}
