//! A list for each variable, to pick the value with which a local search begins.

use dpop_engine::Recording;
use dpop_model::Options;
use dpop_solver::{Allowed, descriptor};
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

/// None, unless the variables are few, and each value can be picked and written in the parameter.
pub(super) fn start_values(recording: &Recording) -> Vec<StartValue> {
    let one = |(id, value): &(dpop_model::VarId, String)| StartValue {
        variable: recording.variables[id.0].clone(),
        domain: recording.domains[id.0].clone(),
        value: value.clone(),
    };
    let all: Vec<_> = recording.start_values().unwrap_or_default().iter().map(one).collect();
    let is_plain = |text: &String| !text.contains([',', '=', '"', '(', ')']) && text.trim() == text;
    let can_be_picked = |one: &StartValue| {
        !one.variable.contains('=') && !one.domain.is_empty() && one.domain.iter().all(is_plain)
    };
    if all.len() <= MAX_VARIABLES && all.iter().all(can_be_picked) { all } else { Vec::new() }
}

/// Picking one value keeps the others as they were.
pub(super) fn view(all: &[StartValue], options: &Options, on_change: &Callback<Options>) -> Html {
    let mut parameters = descriptor(options.algorithm).parameters.iter();
    let Some(start) = parameters.find(|it| it.allowed == Allowed::StartValues && !all.is_empty())
    else {
        return Html::default();
    };
    let list = |(at, one): (usize, &StartValue)| {
        let all = all.to_vec();
        let options = options.clone();
        let on_pick = on_change.reform(move |value: String| {
            let mut all = all.clone();
            let mut options = options.clone();
            all[at].value = value;
            let pairs = all.iter().map(|one| format!("{}={}", one.variable, one.value));
            start.set(&mut options.parameters, &pairs.collect::<Vec<_>>().join(","));
            options
        });
        let values: Vec<_> =
            one.domain.iter().map(|value| (value.clone(), value.as_str())).collect();
        Choice::new(one.variable.clone(), &values, &one.value, on_pick).labelled_list()
    };
    html! {
        <fieldset class="start-values">
            <legend>{ "Starting values" }</legend>
            { for all.iter().enumerate().map(list) }
        </fieldset>
    }
}
