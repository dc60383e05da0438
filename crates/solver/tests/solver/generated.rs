//! The generators, against the paper's description of its instances.

use std::rc::Rc;

use dpop_formats::{read_text, write_lp};
use dpop_model::generate::{
    Generator, GraphColouring, MeetingScheduling, Parameter, PowerNetwork, RandomGraph,
};
use dpop_model::{Algorithm, Encoding, Experiment, Instance, Options};
use dpop_solver::{Conditions, Ending, Limits, Run, solve};

fn run(instance: &Instance, encoding: Encoding) -> Run {
    let loaded = read_text("generated.lp", &write_lp(instance)).unwrap();
    assert_eq!(loaded.warnings, []);
    let options = Options { encoding, ..Options::default() };
    solve(
        &loaded.instance,
        &options,
        Conditions::new(Limits { memory: 500 << 20, seconds: None }, Rc::new(|| 0.0)),
    )
    .unwrap()
}

fn run_with(instance: &Instance, algorithm: Algorithm) -> Run {
    let mut options = Options::default();
    options.set_algorithm(algorithm);
    solve(
        instance,
        &options,
        Conditions::new(Limits { memory: 1 << 30, seconds: None }, Rc::new(|| 0.0)),
    )
    .unwrap()
}

#[test]
fn power_networks_have_the_papers_message_sizes() {
    for (buses, variables, total) in [(13, 50, 24), (34, 134, 66), (37, 146, 72)] {
        for domain in [5, 7, 9, 11] {
            let instance = PowerNetwork { buses, domain }.generate(1).unwrap();
            let metrics = run(&instance, Encoding::Rules).metrics;
            let size = domain as u64;
            assert_eq!(
                (instance.variables.len(), metrics.util_size_largest, metrics.util_size_total),
                (variables, 2 * size, total * size)
            );
        }
    }
}

#[test]
fn dpop_and_odpop_have_the_papers_message_sizes_on_power_networks() {
    for (buses, width) in [(13, 5), (34, 4), (37, 5)] {
        for domain in [5, 7, 9, 11] {
            let instance = PowerNetwork { buses, domain }.generate(1).unwrap();
            let optimum = run(&instance, Encoding::Rules).ending().solution().unwrap().0;
            for (algorithm, largest) in [
                (Algorithm::Dpop, (domain as u64).pow(width)),
                (Algorithm::Odpop, u64::from(width) + 1),
            ] {
                let run = run_with(&instance, algorithm);
                assert_eq!(run.metrics.util_size_largest, largest, "{algorithm} on {buses} buses");
                assert!(
                    matches!(*run.ending(), Ending::Optimal { utility, .. } if utility == optimum)
                );
            }
        }
    }
}

#[test]
fn odpop_sends_one_good_on_each_edge_if_all_constraints_prefer_the_same_values() {
    for (buses, total) in [(13, 140), (34, 372), (37, 413)] {
        for domain in [5, 11] {
            let text = write_lp(&PowerNetwork { buses, domain }.generate(1).unwrap());
            // Each balance and line costs the sum of its values' sizes, and nothing else costs.
            let idle = |line: &str| match line.split_once("(0,X") {
                Some((name, rest)) => {
                    let sizes = rest.split_once(')').unwrap().0.replace(',', "|+|");
                    format!("{name}(|X{sizes}|,X{rest}\n")
                }
                None => format!("{}\n", line.replace('*', "*0*")),
            };
            let instance = read_text("idle.lp", &text.lines().map(idle).collect::<String>());
            let Run { metrics, instance, .. } =
                run_with(&instance.unwrap().instance, Algorithm::Odpop);
            assert_eq!(
                (metrics.messages.of("GOOD"), metrics.util_size_total),
                (instance.variables.len() as u64 - 1, total)
            );
        }
    }
}

#[test]
fn dpop_has_the_papers_total_sizes_on_power_networks() {
    let totals = [
        (13, [9_325, 43_687, 143_433, 375_859]),
        (34, [9_185, 29_575, 73_341, 153_923]),
        (37, [17_665, 71_953, 215_793, 531_025]),
    ];
    for (buses, totals) in totals {
        let total = |domain| {
            run_with(&PowerNetwork { buses, domain }.generate(1).unwrap(), Algorithm::Dpop)
                .metrics
                .util_size_total
        };
        assert_eq!([5, 7, 9, 11].map(total), totals);
    }
}

#[test]
fn colourings_and_meetings_have_their_sizes_and_are_always_feasible() {
    for seed in 0..20 {
        let colouring =
            GraphColouring { variables: 10, colours: 3, density: 0.4 }.generate(seed).unwrap();
        assert_eq!(colouring.constraints.len(), 10 + 18);
        // Every slot is full.
        let meetings = MeetingScheduling { people: 5, meetings: 6, attendees: 2, slots: 3 }
            .generate(seed)
            .unwrap();
        assert_eq!((meetings.agents.len(), meetings.variables.len()), (5, 12));
        for instance in [colouring, meetings] {
            assert!(matches!(run(&instance, Encoding::Rules).ending(), Ending::Optimal { .. }));
        }
    }
    let crowded = MeetingScheduling { people: 5, meetings: 7, attendees: 2, slots: 3 }.generate(1);
    assert_eq!(
        crowded.unwrap_err().to_string(),
        "these people and slots have room for at most 6 meetings"
    );
}

#[test]
fn no_value_of_a_parameter_makes_a_generator_panic() {
    for generator in Generator::ALL {
        for (parameter, _) in generator.parameters() {
            let made = [f64::NAN, -1.0, 0.0, 0.5, 1.0, 3.0, 13.0, 1e7, 1e300]
                .map(|value| generator.with(parameter, value)?.generate(1));
            assert!(
                made[0].is_err() && made[1].is_err() && made[8].is_err(),
                "{generator} {parameter}"
            );
            assert!(made.iter().any(Result::is_ok), "{generator} {parameter}");
        }
    }
    let error = Generator::ALL[1].with(Parameter::P2, 0.5).unwrap_err();
    assert_eq!(error.to_string(), "`power` has no parameter `p2`, only domain, buses");
}

#[test]
fn each_experiment_has_instances() {
    for experiment in Experiment::ALL {
        let comparison = experiment.comparison();
        let first = comparison.trials().unwrap()[0].point.unwrap();
        assert!(comparison.sweep.unwrap().instance(first).is_ok());
    }
}

#[test]
fn rules_and_facts_give_the_same_run() {
    let instance = PowerNetwork { buses: 13, domain: 7 }.generate(2).unwrap();
    let rules = run(&instance, Encoding::Rules);
    let facts = run(&instance, Encoding::Facts);
    assert!(matches!(rules.ending(), Ending::Optimal { utility: 1.., .. }));
    assert_eq!((rules.ending(), rules.steps()), (facts.ending(), facts.steps()));
    assert!(facts.instance.constraints.iter().all(|constraint| constraint.rules().is_empty()));
}

#[test]
fn random_graphs_are_like_the_authors_and_always_feasible() {
    let setting = RandomGraph { variables: 15, agents: 5, domain: 6, density: 0.6, tightness: 0.6 };
    for seed in 0..20 {
        let instance = setting.generate(seed).unwrap();
        assert_eq!(instance.constraints.len(), 63);
        assert!(instance.variables_by_owner().iter().all(|owned| owned.len() == 3));
        let utilities: Vec<i64> = instance
            .constraint_ids()
            .flat_map(|id| instance.cells(id).unwrap().into_values())
            .collect();
        assert!((0.37..0.47).contains(&(utilities.len() as f64 / (63.0 * 36.0))));
        assert!(utilities.iter().all(|utility| (0..=1000).contains(utility)));
        assert!(matches!(run(&instance, Encoding::Rules).ending(), Ending::Optimal { .. }));
    }
    assert!(RandomGraph { agents: 16, ..setting }.generate(0).is_err());
    assert!(RandomGraph { density: f64::NAN, ..setting }.generate(0).is_err());
    assert!(RandomGraph { variables: 100_000, ..setting }.generate(0).is_err());
    assert!(PowerNetwork { buses: 13, domain: 4 }.generate(0).is_err());
}

/// People cite seeds, so what a seed gives must not change.
#[test]
fn a_seed_always_gives_the_same_instance() {
    let random = RandomGraph { variables: 3, agents: 2, domain: 2, density: 0.7, tightness: 0.5 }
        .generate(1)
        .unwrap();
    let power = PowerNetwork { buses: 13, domain: 3 }.generate(1).unwrap();
    let lines = |instance: &Instance, start: &[&str]| {
        let text = write_lp(instance);
        text.lines()
            .filter(|line| start.iter().any(|s| line.starts_with(s)))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(
        lines(&random, &["c1(", "c2("]),
        "c1(483,0,1). c1(836,1,0).\nc2(448,0,0). c2(280,0,1). c2(913,1,1)."
    );
    assert_eq!(
        lines(&power, &["fuel650(", "unserved675("]),
        "fuel650(5*X1,X1) :- value(gen650,X1).\nunserved675(2*(2 - X1),X1) :- value(load675,X1)."
    );
}
