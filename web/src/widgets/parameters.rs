//! A control for each parameter that an algorithm's descriptor lists.

use dpop_model::{Algorithm, Parameters};
use dpop_solver::{Allowed, Parameter, descriptor};
use yew::prelude::*;

use super::form::fault;
use super::{Choice, Field, note, setting};

/// `on_change` gets only values that are allowed.
pub(crate) fn parameters(
    algorithm: Algorithm,
    values: &Parameters,
    on_change: &Callback<Parameters>,
) -> Html {
    let listed = descriptor(algorithm).parameters.iter();
    let controls = listed.map(|parameter| control(algorithm, parameter, values, on_change));
    html! { <div class="parameters">{ for controls }</div> }
}

fn control(
    algorithm: Algorithm,
    parameter: &'static Parameter,
    values: &Parameters,
    on_change: &Callback<Parameters>,
) -> Html {
    let value = parameter.value(values).to_owned();
    let values = values.clone();
    let on_set = on_change.reform(move |text: String| {
        let mut changed = values.clone();
        parameter.set(&mut changed, &text);
        changed
    });
    let input = match parameter.allowed {
        Allowed::Words(words) => {
            let choices: Vec<_> = words.iter().map(|&word| (word.to_owned(), word)).collect();
            Choice::new(parameter.name, &choices, &value, on_set).labelled_list()
        }
        allowed => html! { <Number name={parameter.name} {allowed} {value} {on_set} /> },
    };
    // With this key, what was typed for one algorithm does not stay in the box for another.
    let key = format!("{algorithm} {}", parameter.name);
    html! { <div key={key}>{ input }{ note(parameter.about) }</div> }
}

#[derive(Properties, PartialEq)]
pub(crate) struct NumberProps {
    pub name: &'static str,
    pub allowed: Allowed,
    pub value: String,
    pub on_set: Callback<String>,
}

/// The document that parameters are typed for, where their menu may close on a refusal.
#[derive(Clone, PartialEq)]
pub(crate) struct TypedFor {
    pub lineage: Option<usize>,
    /// Gets the words about a refusal, and `None` once that is mended.
    pub on_refusal: Callback<Option<String>>,
}

/// What is refused stays in the box, with the reason below it.
#[component]
pub(crate) fn Number(props: &NumberProps) -> Html {
    let &NumberProps { name, allowed, .. } = props;
    let error = use_state(|| None::<String>);
    let typed_for = use_context::<TypedFor>();
    let lineage = typed_for.as_ref().and_then(|typed_for| typed_for.lineage);
    // A new value or document takes the place of the refused text, and so of its reason.
    let clear = error.setter();
    use_effect_with((props.value.clone(), lineage), move |_| clear.set(None));
    let on_refusal = typed_for.map(|typed_for| typed_for.on_refusal).unwrap_or_default();
    let on_set = props.on_set.clone();
    let value = props.value.clone();
    let reason = error.clone();
    let on_commit = move |text: String| {
        let text = text.trim();
        if !allowed.contains(text) {
            reason.set(Some(format!("{name} must be {allowed}, and “{text}” is not.")));
            on_refusal
                .emit(Some(format!("“{text}” does not suit {name}, which is still {value}.")));
            return;
        }
        if reason.is_some() {
            reason.set(None);
            on_refusal.emit(None);
        }
        on_set.emit(text.to_owned());
    };
    let field = html! {
        <Field label={name} value={props.value.clone()} {lineage} is_refused={error.is_some()} {on_commit} />
    };
    html! { <>{ setting(name, field) }{ fault(error.as_ref()) }</> }
}
