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
    let control = |parameter: &'static Parameter| {
        let (all, value) = (values.clone(), parameter.value(values).to_owned());
        let on_set = on_change.reform(move |text: String| {
            let mut all = all.clone();
            parameter.set(&mut all, &text);
            all
        });
        let input = match parameter.allowed {
            Allowed::Words(words) => {
                let choices: Vec<_> = words.iter().map(|&word| (word.to_owned(), word)).collect();
                Choice::new(parameter.name, &choices, &value, on_set).labelled_list()
            }
            allowed => html! { <Number name={parameter.name} {allowed} {value} {on_set} /> },
        };
        html! { <div key={format!("{algorithm} {}", parameter.name)}>{ input }{ note(parameter.about) }</div> }
    };
    html! { <div class="parameters">{ for descriptor(algorithm).parameters.iter().map(control) }</div> }
}

#[derive(Properties, PartialEq)]
pub(crate) struct NumberProps {
    pub name: &'static str,
    pub allowed: Allowed,
    pub value: String,
    pub on_set: Callback<String>,
}

/// What is refused stays in the box, with the reason below it.
#[component]
pub(crate) fn Number(props: &NumberProps) -> Html {
    let (&NumberProps { name, allowed, .. }, error) = (props, use_state(|| None::<String>));
    // A new value takes the place of the refused text, and so of its reason.
    let clear = error.setter();
    use_effect_with(props.value.clone(), move |_| clear.set(None));
    let (on_set, set_error) = (props.on_set.clone(), error.setter());
    let on_commit = move |text: String| match text.trim() {
        text if allowed.contains(text) => {
            set_error.set(None);
            on_set.emit(text.to_owned());
        }
        text => set_error.set(Some(format!("{name} must be {allowed}, and “{text}” is not."))),
    };
    let field = html! { <Field label={name} value={props.value.clone()} is_refused={error.is_some()} {on_commit} /> };
    Html::from_iter([setting(name, field), fault(error.as_ref())])
}
