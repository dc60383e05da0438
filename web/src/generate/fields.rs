//! The fields of a generator, which the Generate dialog and a sweep's settings share.

use dpop_model::generate::{Generator, Parameter};
use yew::prelude::*;

use super::form::GeneratorForm;
use crate::widgets::Choice;
use crate::widgets::form::field;

/// The list of generators, which it knows by their positions in [`Generator::ALL`].
pub(crate) fn kinds(current: usize, on_choose: Callback<usize>) -> Html {
    let kinds: Vec<_> = Generator::ALL.iter().map(Generator::title).enumerate().collect();
    Choice::new("Kind", &kinds, &current, on_choose).labelled_list()
}

/// A field for each parameter but the one that `varies`.
pub(crate) fn fields(
    form: &GeneratorForm,
    varies: Option<Parameter>,
    on_type: &Callback<(Parameter, String)>,
) -> Html {
    let mut fields = Vec::new();
    for &(parameter, ref text) in &form.texts {
        if Some(parameter) == varies {
            continue;
        }
        let label = parameter.title();
        let on_input = on_type.reform(move |text| (parameter, text));
        fields.push(html! { <div key={label}>{ field(label, text, on_input) }</div> });
    }
    html! { <div>{ for fields }</div> }
}
