//! What every algorithm owes the rest of the project. A new one is checked by being registered.

use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_model::{Algorithm, Options};
use dpop_solver::{
    Allowed, Block, Conditions, Descriptor, Limits, Run, StepKind, descriptors, solve,
};
use dpop_tutor::{narrate, render};

const INSTANCES: [&str; 6] = [
    include_str!("../../../../static/examples/triangle.lp"),
    include_str!("../../../../static/examples/back-edges.lp"),
    include_str!("../../../../static/examples/meetings.lp"),
    include_str!("../../../../static/examples/infeasible.lp"),
    include_str!("../../../../tests/instances/awkward.lp"),
    include_str!("../../../../tests/instances/soft.xml"),
];

/// On each instance: with the defaults, with the instance's own agents, and with each parameter at
/// each end of its range, up to 100.
fn runs(descriptor: &Descriptor) -> Vec<Run> {
    let mut usual = Options::default();
    usual.set_algorithm(descriptor.algorithm);
    let mut all = vec![usual.clone(), usual.clone()];
    all[1].set_agents(dpop_model::Agents::Owners);
    all[1].set_all_chance(Some(1));
    for parameter in descriptor.parameters {
        let values = match parameter.allowed {
            Allowed::Integers(low, high) => vec![low.to_string(), high.min(100).to_string()],
            Allowed::StartValues => ["initial", "random", "first"].map(str::to_owned).into(),
            Allowed::Numbers(low, high) => vec![low.to_string(), high.to_string()],
            Allowed::Words(words) => words.iter().map(ToString::to_string).collect(),
            Allowed::Bound => vec!["0".to_owned(), "3".to_owned(), Allowed::NO_BOUND.to_owned()],
        };
        all.extend(values.iter().map(|value| {
            let mut options = usual.clone();
            parameter.set(&mut options.parameters, value);
            options
        }));
    }
    let limits = Limits { memory: 1 << 30, seconds: None };
    let instances = INSTANCES.map(|text| dpop_formats::read_text("test", text).unwrap().instance);
    let run = |instance, options| {
        solve(instance, options, Conditions::new(limits, Rc::new(|| 0.0))).unwrap()
    };
    instances.iter().flat_map(|one| all.iter().map(move |options| run(one, options))).collect()
}

#[test]
fn the_registry_has_a_row_for_each_variant_in_order() {
    assert!(descriptors().map(|descriptor| descriptor.algorithm).eq(Algorithm::all()));
}

#[test]
fn parameters_have_names_of_their_own_and_allowed_defaults() {
    for Descriptor { algorithm, parameters, .. } in descriptors() {
        let names: BTreeSet<_> = parameters.iter().map(|parameter| parameter.name).collect();
        assert_eq!(names.len(), parameters.len(), "{algorithm}");
        assert!(parameters.iter().all(|one| one.allowed.contains(one.default)), "{algorithm}");
    }
}

#[test]
fn every_step_has_a_line_and_every_message_is_listed() {
    for descriptor in descriptors() {
        let mut sent = BTreeSet::new();
        let mut lines = BTreeSet::new();
        for run in runs(descriptor) {
            sent.extend(run.metrics.messages.sent().into_iter().map(|(kind, _)| kind.to_owned()));
            for step in run.steps() {
                let is_outside =
                    matches!(step.kind, StepKind::Start | StepKind::End | StepKind::Skipped { .. });
                assert_eq!(step.line.is_none(), is_outside, "{} {step:?}", descriptor.algorithm);
                lines.extend(step.line);
            }
        }
        assert_eq!(sent, descriptor.messages.iter().map(ToString::to_string).collect());
        let pseudocode = (1..).zip(descriptor.phases.iter().flat_map(|phase| phase.pseudocode));
        let with_steps = pseudocode.filter(|(_, line)| !line.steps.is_empty());
        assert_eq!(lines, with_steps.map(|(number, _)| number).collect());
    }
}

#[test]
fn every_step_is_told_in_sentences_and_every_operation_shows_its_work() {
    for run in descriptors().flat_map(runs) {
        assert_eq!(narrate(&run).count(), run.steps().len());
        for (position, (step, words)) in run.steps().iter().zip(narrate(&run)).enumerate() {
            let text = format!("{} {}", words.headline, words.detail);
            assert!(words.headline.ends_with('.'), "{text}");
            assert!(!["{", "  ", " .", " ,"].iter().any(|gap| text.contains(gap)), "{text}");
            if !matches!(step.kind, StepKind::Operation { .. }) {
                continue;
            }
            let blocks = run.work(position, position).unwrap();
            assert!(!blocks.is_empty(), "{text}");
            for block in blocks {
                let Block::Table(columns, rows) = block else { continue };
                assert!(rows.iter().all(|row| row.cells.len() == columns.len()), "{text}");
                let mut cells = rows.iter().flat_map(|row| &row.cells).chain(&columns);
                assert!(cells.all(|cell| !render(&run.instance, cell).contains('{')), "{text}");
            }
        }
    }
}
