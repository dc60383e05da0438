//! What the form makes of what is typed.

use dpop_formats::{read_settings, write_settings};
use dpop_model::generate::{Generator, Parameter};
use dpop_model::{Comparison, Experiment};

use crate::compare::form::{Edit, Form};

#[test]
fn each_experiment_survives_the_form_and_a_link() {
    for experiment in Experiment::ALL {
        let linked: Comparison = read_settings(&write_settings(&experiment.comparison())).unwrap();
        assert_eq!(Form::new(&linked).experiment(), Some(experiment));
    }
}

#[test]
fn an_experiment_fills_the_form_and_a_change_makes_it_the_users_own() {
    let mut form = Form::new(&Experiment::P1.comparison());
    form.apply(Edit::Experiment(Some(Experiment::Power13)));
    form.apply(Edit::Experiment(None));
    assert_eq!(form.experiment(), Some(Experiment::Power13));
    form.apply(Edit::Seeds("17".into()));
    assert_eq!(form.experiment(), None);
}

#[test]
fn the_suggested_values_of_every_parameter_give_instances() {
    let mut form = Form::new(&Experiment::P1.comparison());
    for kind in 0..Generator::ALL.len() {
        form.apply(Edit::Kind(kind));
        for (parameter, _) in form.generator.texts.clone() {
            form.apply(Edit::Vary(parameter));
            let sweep = form.read().unwrap().sweep.unwrap();
            for &value in &sweep.values {
                assert!(sweep.instance((value, 1)).is_ok(), "{value} in {sweep:?}");
            }
        }
    }
}

#[test]
fn a_mistake_in_the_form_is_named() {
    let cases = [
        (Edit::Values("0.4, x".into()), "Values: “x” is not a number."),
        (Edit::Seconds("inf".into()), "Time limit: “inf” is not a number."),
        (Edit::Seeds("2.5".into()), "Seeds: “2.5” is not a whole number."),
        (
            Edit::GeneratorParameter(Parameter::Domain, "-1".into()),
            "Domain size |D|: domain must be a whole number, not -1.",
        ),
    ];
    for (edit, message) in cases {
        let mut form = Form::new(&Experiment::P1.comparison());
        form.apply(edit);
        assert_eq!(form.read().unwrap_err(), message);
    }
}

#[test]
fn a_comparison_needs_an_algorithm() {
    let mut form = Form::new(&Experiment::P1.comparison());
    for contender in form.contenders.clone() {
        form.apply(Edit::Contender(contender, false));
    }
    let message = "That cannot be run: there must be at least one algorithm.";
    assert_eq!(form.read().unwrap_err(), message);
}
