//! Marking against the oracle, on random problems.

use dpop_model::{AgentId, Heuristic, Options, SeededRng};
use dpop_solver::{Snapshot, StepKind};
use dpop_tutor::practice::{Answer, Move, Practice, Skill};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::oracle::Oracle;
use super::problem::{Problem, problems};
use super::{begin, read};

fn accepts(practice: &Practice, answer: &Answer) -> bool {
    practice.mark(answer).unwrap().is_ok()
}

/// Answers each question with any of the right answers, or skips it. Gives the skills in which an
/// answer other than the run's own was taken.
fn play(problem: &Problem, heuristic: Heuristic, seed: u64) -> Vec<Skill> {
    let options = Options { heuristic, ..Options::default() };
    let mut rng = SeededRng::new(seed);
    let mut deviations = Vec::new();
    let mut practice = begin(read(&problem.text()), &options);
    let mut asked = 0;
    while let Some(sheet) = practice.sheet() {
        asked += 1;
        assert_eq!(sheet.number, asked);
        let (steps, step) = practice.steps();
        let instance = practice.run().instance.clone();
        let oracle = Oracle {
            problem,
            instance: &instance,
            heuristic,
            now: Snapshot::of(&steps[..=step], instance.agents.len()),
        };
        let answers = oracle.answers(&sheet);
        let own = practice.solution().unwrap();
        assert!(accepts(&practice, &own), "{sheet:?}");
        for (answer, is_right) in &answers {
            assert_eq!(accepts(&practice, answer), *is_right, "{answer:?} to {sheet:?}");
        }
        if rng.below(8) > 0 {
            let right = answers.into_iter().filter(|(_, is_right)| *is_right).collect();
            let (answer, _) = rng.pick(right, 1).remove(0);
            if answer != own {
                deviations.push(sheet.skill);
            }
            practice.apply(Move::Check(answer.clone())).unwrap();
            assert!(matches!(practice.sheet().unwrap().checked, Some((_, Ok(_)))));
            let (later, shown) = practice.steps();
            assert_eq!(later[..=step], steps[..=step]);
            if let (Skill::Search, Answer::Picks(picks)) = (sheet.skill, answer) {
                assert_eq!(
                    later[shown].receivers().first().copied().or(later[shown].actor()),
                    Some(AgentId(picks[0]))
                );
            }
        }
        practice.apply(Move::Next).unwrap();
    }
    assert_eq!(
        practice.summary().scores.iter().map(|(_, score)| score.asked() as usize).sum::<usize>(),
        asked
    );
    if let Some(optimum) = problem.optimum() {
        let instance = &practice.run().instance;
        let mut chosen = vec![0; problem.variables.len()];
        for step in practice.steps().0 {
            let StepKind::Choose { values, .. } = step.kind else { continue };
            for (id, text) in values {
                let mut domain = instance[id].domain.values();
                chosen[id.0] = domain.position(|value| value.plain() == text).unwrap();
            }
        }
        assert_eq!(problem.total(&chosen), Some(optimum));
    }
    deviations
}

#[test]
fn all_right_answers_count_and_no_wrong_one_does() {
    let config = ProptestConfig {
        cases: 250,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let deviations = std::cell::RefCell::new(Vec::new());
    let heuristics =
        prop::sample::select(vec![Heuristic::MaxDegree, Heuristic::MinDegree, Heuristic::Declared]);
    proptest!(config, |(problem in problems(), heuristic in heuristics, seed in any::<u64>())| {
        deviations.borrow_mut().extend(play(&problem, heuristic, seed));
    });
    for skill in [Skill::Search, Skill::Values] {
        let ties = deviations.borrow().iter().filter(|&&one| one == skill).count();
        assert!(ties >= 15, "only {ties} ties in {skill:?}");
    }
}
