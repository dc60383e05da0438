//! The search, against the definition of a stable model and against puzzles whose counts are known.

use std::collections::BTreeSet;

use dpop_asp::{AnswerSet, Budget, Error, Language, Limit, ground};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const ATOMS: usize = 7;

fn answers_within(text: &str, budget: &Budget) -> Result<Vec<AnswerSet>, Error> {
    ground(&Language::Full.parse(text, 0).unwrap(), budget)?.answer_sets().collect()
}

fn answers(text: &str) -> Vec<AnswerSet> {
    answers_within(text, &Budget::unlimited()).unwrap()
}

/// `head :- least <= #sum{ … }.` The head [`ATOMS`] stands for none.
#[derive(Clone, Debug)]
struct Rule {
    head: usize,
    is_choice: bool,
    least: i64,
    /// Each with its atom, its number of `not`s and its weight.
    body: Vec<(usize, usize, i64)>,
}

/// An atom, its priority and its weight.
type Cost = (usize, usize, i64);

fn has(set: u32, atom: usize) -> bool {
    set >> atom & 1 == 1
}

/// Whether `model` is just what follows from the rules, if it is used to settle each `not`.
fn is_stable(model: u32, rules: &[Rule]) -> bool {
    let derive = |derived: u32| {
        let applies = |rule: &&Rule| {
            let holds = |&&(atom, nots, _): &&(usize, usize, i64)| {
                [has(derived, atom), !has(model, atom), has(model, atom)][nots]
            };
            rule.body.iter().filter(holds).map(|part| part.2).sum::<i64>() >= rule.least
                && (!rule.is_choice || has(model, rule.head))
        };
        rules.iter().filter(applies).fold(derived, |set, rule| set | 1 << rule.head)
    };
    (0..=ATOMS).fold(0, |derived, _| derive(derived)) == model
}

fn text(rules: &[Rule], costs: &[Cost]) -> String {
    let rule = |Rule { head, is_choice, least, body }: &Rule| {
        let head = match (*head, is_choice) {
            (ATOMS, true) => return String::new(),
            (ATOMS, false) => String::new(),
            (atom, true) => format!("{{ p({atom}) }}"),
            (atom, false) => format!("p({atom})"),
        };
        let part = |(at, &(atom, nots, weight))| {
            format!("{weight},{at} : {}p({atom})", "not ".repeat(nots))
        };
        format!(
            "{head} :- {least} <= #sum{{ {} }}.\n",
            (0..).zip(body).map(part).collect::<Vec<_>>().join("; ")
        )
    };
    let cost = |(at, (atom, priority, weight)): (usize, &Cost)| {
        format!(":~ p({atom}). [{weight}@{priority},{at}]\n")
    };
    rules.iter().map(rule).chain(costs.iter().enumerate().map(cost)).collect()
}

fn rule() -> impl Strategy<Value = Rule> {
    let part = (0..ATOMS, prop::sample::select(vec![0, 0, 0, 1, 2]), 1..3i64);
    (0..=ATOMS, any::<bool>(), 0..4i64, prop::collection::vec(part, 1..4))
        .prop_map(|(head, is_choice, least, body)| Rule { head, is_choice, least, body })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_answer_sets_are_the_cheapest_stable_models(
        rules in prop::collection::vec(rule(), 4..16),
        costs in prop::collection::vec((0..ATOMS, 0..2usize, -3..4i64), 0..4),
    ) {
        let paid = |model: u32| [1, 0].map(|level| {
            costs.iter().filter(|cost| cost.1 == level && has(model, cost.0)).map(|cost| cost.2).sum::<i64>()
        });
        let mut stable: Vec<_> = (0..1 << ATOMS).filter(|&model| is_stable(model, &rules)).collect();
        let least = stable.iter().map(|&model| paid(model)).min();
        stable.retain(|&model| Some(paid(model)) == least);
        let as_set = |answer: &AnswerSet| {
            let atoms = answer.atoms().collect::<BTreeSet<_>>();
            (0..ATOMS).filter(|atom| atoms.contains(&format!("p({atom})"))).map(|atom| 1 << atom).sum()
        };
        let mut found: Vec<u32> = answers(&text(&rules, &costs)).iter().map(as_set).collect();
        found.sort_unstable();
        prop_assert_eq!(found, stable, "{}", text(&rules, &costs));
    }
}

fn queens(size: usize) -> String {
    format!(
        "1 {{ q(R,1..{size}) }} 1 :- R = 1..{size}. :- q(R,C), q(S,C), R < S.
         :- q(R,C), q(S,D), R < S, S - R = |C - D|."
    )
}

/// These take thousands of conflicts, so clauses are deleted and the search restarts on the way.
#[test]
fn each_solution_of_a_puzzle_is_listed_once() {
    let tours = "s((1..5,1..6)). e((X,Y),(U,V)) :- s((X,Y)), s((U,V)), |(X-U)*(Y-V)| = 2.
        1 { m(A,B) : e(A,B) } 1 :- s(A). 1 { m(A,B) : e(A,B) } 1 :- s(B).
        r(B) :- m((1,1),B). r(B) :- r(A), m(A,B). :- s(A), not r(A).";
    // A board of 5 by 6 has eight closed knight's tours, and each can be gone either way.
    for (program, count) in [(&*queens(10), 724), (tours, 16)] {
        let found = answers(program);
        let distinct: BTreeSet<_> =
            found.iter().map(|one| one.atoms().collect::<Vec<_>>()).collect();
        assert_eq!((found.len(), distinct.len()), (count, count));
    }
}

#[test]
fn a_conflict_is_not_found_again_under_every_unrelated_guess() {
    let program = "1 { sits(G,1..11) } 1 :- G = 1..11. :- sits(G,S), sits(H,S), G < H.
        1 { held(T,1..3) } 1 :- T = 1..4. :- held(T,R), held(U,R), T < U.";
    let budget = Budget::unlimited();
    assert!(answers_within(program, &budget).unwrap().is_empty());
    assert!(budget.work_done() < 100_000, "{}", budget.work_done());
}

#[test]
fn learned_clauses_make_room_for_each_other() {
    let pigeons = "1 { in(P,1..7) } 1 :- P = 1..8. :- in(P,H), in(Q,H), P < Q.";
    assert!(answers_within(pigeons, &Budget::new(128 << 10, None)).unwrap().is_empty());
    let stopped = answers_within(pigeons, &Budget::new(32 << 10, None));
    assert!(matches!(stopped, Err(Error::Limit { limit: Limit::Memory(_), .. })));
}

#[test]
fn costs_have_64_bits() {
    let paying = |weight: i64| format!("1 {{ a; b }}. :~ a. [{weight},a] :~ b. [{weight},b]");
    assert_eq!(answers(&paying(i64::MAX))[0].costs(), [i64::MAX]);
    let error = answers_within(&paying(i64::MIN), &Budget::unlimited()).unwrap_err();
    assert!(error.message().contains("does not fit in 64 bits"));
}

#[test]
fn a_recursion_through_two_atoms_takes_work_in_proportion() {
    let work = |rounds: i64| {
        let text = format!(
            "x(0,0). v(0,1). x(T+1,X+V) :- x(T,X), v(T,V), T < {rounds}.
            v(T+1,1+X\\3) :- x(T,X), v(T,V), T < {rounds}."
        );
        let budget = Budget::unlimited();
        let answer = answers_within(&text, &budget).unwrap().remove(0);
        let places = answer.relation(&dpop_asp::Signature::new("x", 2)).unwrap();
        assert_eq!(places.len() as i64, rounds + 1);
        budget.work_done()
    };
    assert!(work(3000) < 12 * work(300));
}

#[test]
fn many_false_cycles_take_work_in_proportion() {
    let work = |count: usize| {
        let line = |at| format!("p{at}(a,1). p{at}(b,S) :- S = #sum{{ N : p{at}(a,N) }}.");
        let budget = Budget::unlimited();
        let text: String = (0..count).map(line).collect();
        assert_eq!(answers_within(&text, &budget).unwrap().len(), 1);
        budget.work_done()
    };
    assert!(work(1000) < 12 * work(100));
}
