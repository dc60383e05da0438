//! The runtime under an algorithm unlike all in the registry: it has rounds, numbers for
//! parameters, no tree and no proof.

use std::rc::Rc;

use dpop_model::{Algorithm, Options};

use super::{Conditions, run_algorithm};
use crate::descriptor::{Descriptor, Family, Topology};
use crate::explain::{Block, Context, Explanation, Reason, phrase};
use crate::parameter::{Allowed, Parameter};
use crate::run::Run;
use crate::runtime::{Agent, AgentError, spawn};
use crate::table::{Dimension, ValueMessage};
use crate::trace::{Ending, Line, MessageCounts, Operation, Phase, Stage};

const TELL: Operation = Operation::sending("tell", "HIGHEST");
const ROUNDS: Parameter =
    Parameter { name: "rounds", about: "", allowed: Allowed::Integers(0, 9), default: "1" };
const P: Parameter =
    Parameter { name: "p", about: "", allowed: Allowed::Numbers(0.0, 1.0), default: "0.7" };

/// Each agent starts with its own number as its value, and takes the highest that it hears of.
static SPREAD: Descriptor = Descriptor {
    algorithm: Algorithm::Dpop,
    family: Family::Satisfaction,
    summary: "",
    citation: "",
    parameters: &[ROUNDS, P],
    topology: Topology::ConstraintGraph,
    proves_optimality: false,
    tables: None,
    marks: &[],
    messages: &["HIGHEST"],
    phases: &[Phase {
        name: "Rounds",
        direction: "",
        stage: Stage::Work,
        pseudocode: &[Line::new("tell", &[TELL.name]), Line::new("choose", &["choose"])],
    }],
    knowledge: "",
    loss: None,
    terms: &[],
    repeats_messages: false,
    start: |agents, _, options| {
        let rounds = ROUNDS.value(&options.parameters).parse().unwrap();
        spawn(agents, |agent| spread(agent, rounds))
    },
};

struct Told;

impl Reason for Told {
    fn explain(&self, context: &Context) -> Explanation {
        Explanation::new(phrase!("{agent} tells.", agent = context.agent), "")
    }

    fn work(&self, _: &Context) -> Vec<Block> {
        Vec::new()
    }
}

async fn spread(agent: Agent, rounds: u64) -> Result<(), AgentError> {
    let Agent { board, briefing, module, .. } = &agent;
    let mut highest = board.me.0;
    board.next_round().await;
    for _ in 0..rounds {
        for &neighbour in &briefing.neighbours {
            board.send(neighbour, highest);
        }
        board.note(&TELL, &briefing.neighbours, || Told);
        board.give_way().await;
        let heard = board.next_exchange::<usize>().await;
        board.next_round().await;
        assert_eq!(heard.len(), briefing.neighbours.len());
        highest = heard.into_iter().map(|(_, number)| number).fold(highest, usize::max);
    }
    let id = module.own_variables()[0];
    let term = module.variables[&id].name.term.clone();
    let domain = module.variables[&id].domain.clone();
    let own =
        Dimension { id, owner_term: term.clone(), term, domain, owner: board.me, owner_rank: 0 };
    agent.choose(ValueMessage::of(&[own], Some(&[highest])), 1).await;
    Ok(())
}

/// A chain, in which b and c must differ.
fn run(
    descriptor: &Descriptor,
    parameters: &[(&str, &str)],
    seed: Option<u64>,
) -> Result<Run, String> {
    let text =
        "variable(a;b;c). value((a;b;c),0..2). constraint(f;g). scope(f,(a;b)). scope(g,(b;c)).
        f(10*A+B,A,B) :- value(a,A), value(b,B). g(100,B,C) :- value(b,B), value(c,C), B != C.";
    let instance = dpop_formats::read_text("chain.lp", text).unwrap().instance;
    let mut options = Options::default();
    options.set_all_chance(seed);
    options.parameters.extend(parameters.iter().map(|&(name, value)| (name.into(), value.into())));
    let budget = dpop_asp::Budget::new(1 << 20, None);
    run_algorithm(descriptor, &instance, &options, Conditions::with_budget(budget, Rc::new(|| 0.0)))
        .map_err(|errors| dpop_asp::Sources::default().render(&errors))
}

#[test]
fn a_result_without_a_proof_is_never_optimal() {
    let allowed = run(&SPREAD, &[("rounds", "0")], None).unwrap();
    let assignment = vec![0.into(), 1.into(), 2.into()];
    assert_eq!(*allowed.ending(), Ending::Feasible { utility: 101, assignment });
    assert_eq!(allowed.contributions().unwrap().iter().map(|part| part.1).sum::<i64>(), 101);
    let forbidden = run(&SPREAD, &[], None).unwrap();
    assert_eq!(*forbidden.ending(), Ending::Unknown);
}

#[test]
fn a_message_takes_one_round_under_every_schedule() {
    for seed in [None].into_iter().chain((0..20).map(Some)) {
        for (rounds, expected) in [(1, "1 2 2"), (2, "2 2 2")] {
            let run = run(&SPREAD, &[("rounds", &rounds.to_string())], seed).unwrap();
            let chosen =
                run.instance.agent_ids().map(|id| run.notebook(id).chosen().unwrap().values());
            assert_eq!(chosen.map(|own| own[0].1.clone()).collect::<Vec<_>>().join(" "), expected);
            let told = run.steps().iter().filter(|step| step.line == Some(1));
            assert!(
                told.map(|step| step.round).eq((1..=rounds).flat_map(|round| [Some(round); 3]))
            );
            assert_eq!(run.metrics.messages.of("HIGHEST"), 4 * rounds);
        }
    }
}

#[test]
fn an_agent_can_take_all_waiting_messages_at_once() {
    static BATCH: Descriptor = Descriptor {
        start: |agents, _, _| {
            spawn(agents, |Agent { board, .. }| async move {
                let last = dpop_model::AgentId(2);
                if board.me != last {
                    board.send(last, "of another type");
                    board.send(last, 0_u8);
                    board.send(last, 1_u8);
                } else {
                    let all = board.receive_all::<u8>().await;
                    let all: Vec<_> =
                        all.iter().map(|(sender, number)| (sender.0, *number)).collect();
                    assert_eq!(all, [(0, 0), (0, 1), (1, 0), (1, 1)]);
                    assert_eq!(board.receive_all::<&str>().await.len(), 2);
                }
                Ok(())
            })
        },
        ..SPREAD
    };
    assert_eq!(*run(&BATCH, &[], None).unwrap().ending(), Ending::Unknown);
}

#[test]
fn a_bad_parameter_gets_the_valid_ones() {
    let cases = [
        ("round", "1", "its parameters are: rounds, p"),
        ("rounds", "10", "a whole number from 0 to 9"),
        ("rounds", "1.5", "a whole number from 0 to 9"),
        ("p", "1.01", "a number from 0 to 1"),
        ("p", "NaN", "a number from 0 to 1"),
        ("p", "", "a number from 0 to 1"),
    ];
    for (name, value, help) in cases {
        let error = run(&SPREAD, &[(name, value)], None).err().unwrap();
        assert!(error.contains(help) && error.contains(name), "{error}");
    }
    assert!(run(&SPREAD, &[("p", "1"), ("rounds", "9")], None).is_ok());
}

#[test]
fn every_algorithms_messages_can_be_counted() {
    for descriptor in crate::algorithms::descriptors() {
        let mut counts = MessageCounts::default();
        for kind in descriptor.messages {
            counts.add(kind, 1);
        }
        let read: MessageCounts =
            dpop_formats::read_settings(&dpop_formats::write_settings(&counts)).unwrap();
        assert_eq!(counts.total(), descriptor.messages.len() as u64);
        assert_eq!(read, counts);
    }
}
