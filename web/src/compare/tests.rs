//! Compare from its form to its charts.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_engine::{EXAMPLES, Engine, Reply, Request};
use dpop_model::Options;
use dpop_model::generate::Generator;

use super::*;

fn compare(comparison: Comparison, text: &str) -> (Results, Option<String>) {
    let instance = ("=evil.lp".to_owned(), text.to_owned());
    let mut results = Results::new(Plan::new(comparison, instance, Options::default(), 1 << 20));
    let replies = Rc::new(RefCell::new(Vec::new()));
    let mut refusal = None;
    let inbox = replies.clone();
    Engine::new(Rc::new(|| 0.0), Rc::new(move |reply| inbox.borrow_mut().push(reply)))
        .handle(Request::Job(results.job().into()));
    for reply in replies.take() {
        let Reply::Job(reply) = reply else { unreachable!() };
        match *reply {
            JobReply::Measured(run) => results.runs.push(*run),
            JobReply::Refused(error) => refusal = Some(error),
            _ => unreachable!(),
        }
    }
    (results, refusal)
}

#[test]
fn each_experiment_survives_the_form_and_a_link() {
    for experiment in Experiment::ALL {
        let linked: Comparison = read_settings(&write_settings(&experiment.comparison())).unwrap();
        assert_eq!(Form::new(&linked).experiment(), Some(experiment));
    }
}

#[test]
fn the_suggested_values_of_every_parameter_give_instances() {
    let mut form = Form::new(&Experiment::P1.comparison());
    for kind in 0..Generator::ALL.len() {
        form.set_kind(kind);
        for (parameter, _) in form.generator.texts.clone() {
            form.set_vary(parameter);
            let sweep = form.read().unwrap().sweep.unwrap();
            assert!(
                sweep.values.iter().all(|&value| sweep.instance((value, 1)).is_ok()),
                "{sweep:?}"
            );
        }
    }
}

#[test]
fn a_mistake_in_the_form_is_named() {
    type Change = fn(&mut Form);
    let cases: [(Change, &str); 5] = [
        (|form| form.values = "0.4, x".into(), "Values: “x” is not a number."),
        (|form| form.seconds = "inf".into(), "Time limit: “inf” is not a number."),
        (|form| form.seeds = "2.5".into(), "Seeds: “2.5” is not a whole number."),
        (
            |form| form.contenders.clear(),
            "That cannot be run: there must be at least one algorithm.",
        ),
        (
            |form| form.generator.texts[2].1 = "-1".into(),
            "Domain size |D|: domain must be a whole number, not -1.",
        ),
    ];
    for (change, message) in cases {
        let mut form = Form::new(&Experiment::P1.comparison());
        change(&mut form);
        assert_eq!(form.read().unwrap_err(), message);
    }
}

#[test]
fn a_sweep_goes_on_past_a_limit_and_means_cover_only_solved_runs() {
    let mut form = Form::new(&Experiment::Variables.comparison());
    form.contenders = vec![Contender::of(Algorithm::Afb), Contender::of(Algorithm::Dpop)];
    form.values = "16 2".into();
    form.seeds = "2".into();
    let (results, refusal) = compare(form.read().unwrap(), "");
    assert_eq!((results.pending(), refusal), (None, None));
    let rows: Vec<String> = results
        .table()
        .0
        .rows
        .iter()
        .map(|row| [&row[..3], &row[5..6]].concat().join("|"))
        .collect();
    assert_eq!(
        rows,
        ["16|DPOP|0 of 2, out of memory|–", "16|AFB|2 of 2|–", "2|DPOP|2 of 2|6", "2|AFB|2 of 2|–"]
    );
    let [_, solved, largest, ..] = &results.charts()[..] else { panic!() };
    assert!(
        solved.svg(Some("<b>")).contains("DPOP at 16: 0<")
            && solved.svg(Some("<b>")).contains("DPOP at 2: 100<")
    );
    assert!(
        !largest.svg(Some("<b>")).contains("at 16") && !largest.svg(Some("<b>")).contains("AFB")
    );
    assert!(
        solved.svg(Some("<b>")).contains("&lt;b&gt;") && results.subject().contains("agents ≤ 5")
    );
    assert_eq!(results.csv().lines().count(), 1 + 8);
}

#[test]
fn an_instance_has_a_row_and_a_bar_for_each_contender() {
    let (results, _) = compare(Comparison::default(), EXAMPLES[0].text);
    assert!(results.table().0.rows.iter().map(|row| &row[1]).eq(["45"; 7]));
    assert_eq!(results.charts()[0].svg(None).matches("<rect").count(), 7);
    assert!(results.csv().contains("'=evil.lp,dpop,optimal,45"));
    let (_, refusal) = compare(Comparison::default(), "variable(x");
    assert!(refusal.unwrap().starts_with("error: "));
}
