//! A list for each variable, to pick the value with which a local search begins.

use dpop_engine::Recording;
use dpop_model::Options;
use dpop_solver::{Allowed, Parameter, descriptor};
use yew::prelude::*;

use crate::widgets::Choice;

/// More are better typed.
const MAX_VARIABLES: usize = 16;

/// A variable of the last run.
#[derive(Clone)]
pub(super) struct StartValue {
    variable: String,
    domain: Vec<String>,
    value: String,
}

impl StartValue {
    /// Whether its values are known, and each can be written as `variable=value` in a list.
    fn can_be_picked(&self) -> bool {
        !self.variable.contains('=')
            && !self.domain.is_empty()
            && self.domain.iter().all(|value| is_plain(value))
    }
}

fn is_plain(value: &str) -> bool {
    !value.contains([',', '=', '"', '(', ')']) && value.trim() == value
}

/// Empty, unless the variables are few and all can be picked.
pub(super) fn start_values(recording: &Recording) -> Vec<StartValue> {
    let mut all = Vec::new();
    for (id, value) in recording.start_values().unwrap_or_default() {
        all.push(StartValue {
            variable: recording.variables[id.0].clone(),
            domain: recording.domains[id.0].clone(),
            value: value.clone(),
        });
    }
    let has_lists = all.len() <= MAX_VARIABLES && all.iter().all(StartValue::can_be_picked);
    if has_lists { all } else { Vec::new() }
}

pub(super) fn view(all: &[StartValue], options: &Options, on_change: &Callback<Options>) -> Html {
    let parameters = descriptor(options.algorithm).parameters;
    let start = parameters.iter().find(|parameter| parameter.allowed == Allowed::StartValues);
    match start {
        Some(start) if !all.is_empty() => html! {
            <fieldset class="start-values">
                <legend>{ "Starting values" }</legend>
                { for (0..all.len()).map(|index| list(all, index, start, options, on_change)) }
            </fieldset>
        },
        _ => Html::default(),
    }
}

/// The list of the variable at `index`, which sets the parameter `start`.
fn list(
    all: &[StartValue],
    index: usize,
    start: &'static Parameter,
    options: &Options,
    on_change: &Callback<Options>,
) -> Html {
    let StartValue { variable, domain, value } = &all[index];
    let all = all.to_vec();
    let options = options.clone();
    let on_pick = on_change.reform(move |picked: String| {
        let mut options = options.clone();
        start.set(&mut options.parameters, &with_value(&all, index, &picked));
        options
    });
    let values: Vec<_> = domain.iter().map(|value| (value.clone(), value.as_str())).collect();
    Choice::new(variable.clone(), &values, value, on_pick).labelled_list()
}

/// The parameter's text, with `picked` for the variable at `index`, and the others as they were.
fn with_value(all: &[StartValue], index: usize, picked: &str) -> String {
    let mut pairs = Vec::new();
    for (other, start) in all.iter().enumerate() {
        let value = if other == index { picked } else { &start.value };
        pairs.push(format!("{}={value}", start.variable));
    }
    pairs.join(",")
}
